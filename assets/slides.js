// What slides need of the browser: type that fits, and the speaker's window. src/browser/mod.rs declares the same functions.

const slides = {
  /**
   * Shrinks an element's type, by its `--fit`, until nothing of it is cut off. Past a limit it scrolls.
   * @param {HTMLElement} element
   */
  fit(element) {
    const SMALLEST = 0.4;
    let share = 1;
    const isCut = () => element.scrollHeight > element.clientHeight + 1 || element.scrollWidth > element.clientWidth + 1;
    // An editor scrolls by itself.
    const shrink = () => {
      while (share > SMALLEST && !element.querySelector(".writing") && isCut()) element.style.setProperty("--fit", String((share *= 0.95)));
    };
    const afresh = () => {
      element.style.setProperty("--fit", String((share = 1)));
      shrink();
    };
    // Type that grew again at each change of a live number would flicker.
    const [changes, sizes] = [new MutationObserver(shrink), new ResizeObserver(afresh)];
    changes.observe(element, { subtree: true, childList: true, characterData: true, attributeFilter: ["hidden", "open"] });
    sizes.observe(element);
    element.addEventListener("load", shrink, true);
    shrink();
    return () => [changes, sizes].forEach((observer) => observer.disconnect());
  },

  /** @type {Window | null} */
  notes: null,

  openNotes() {
    const own = (slides.notes = open("", "voronoi-lab-notes", "popup,width=720,height=640"));
    if (!own) return false;
    own.document.head.replaceChildren(...Array.from(document.querySelectorAll("style"), (style) => style.cloneNode(true)));
    own.document.title = "Speaker’s notes";
    // A clicker's keys go to whichever window has the focus.
    own.onkeydown = ({ key, shiftKey }) => /^Page|^Arrow(Left|Right)/.test(key) && dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
    addEventListener("pagehide", () => own.close());
    return true;
  },

  /** @param {string} html */
  showNotes(html) {
    if (slides.notes?.closed === false) slides.notes.document.body.innerHTML = `<div class="notes text apart">${html}</div>`;
  },
};
Object.assign(globalThis, { slides });
