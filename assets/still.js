// A page of the course is there before the program is. This keeps it as the reader has it when the program
// takes over.

/* global host */

const still = {
  /**
   * What the program has stored under a key: see src/browser/storage.rs.
   * @param {"localStorage" | "sessionStorage"} where
   * @param {string} key
   */
  stored(where, key) {
    try {
      const folder = location.protocol === "file:" ? "" : host.root.pathname;
      return window[where].getItem(`voronoi-lab:${folder}:${key}`) ?? window[where].getItem(key) ?? undefined;
    } catch {
      return undefined;
    }
  },

  /** Resolves once the text stands in its fonts. Until then, the program would only slow it down. */
  async shown() {
    if (document.readyState === "loading") await new Promise((done) => addEventListener("DOMContentLoaded", done));
    // The program has taken over from the browser the return to a place: see src/pages/place.rs.
    still.returnTo(still.stored("sessionStorage", `place-${history.state}`));
    // Fonts are asked for when they are first laid out.
    document.documentElement.getBoundingClientRect();
    await document.fonts.ready;
    still.returnTo(still.unmovedFrom());
  },

  /**
   * The place that a reload was to return to, and how the page stood there.
   * @type {{ place: string, offset: number, reached: string } | undefined}
   */
  returned: undefined,

  /** @param {string | undefined} place */
  returnTo(place) {
    if (!place) return;
    host.goToPlace(place, "");
    still.returned = { place, offset: scrollY, reached: host.readingPlace() };
  },

  /** That place, unless the reader has since scrolled. As fonts come, a browser holds either the offset or the text. */
  unmovedFrom() {
    const { place, offset, reached } = still.returned ?? {};
    return offset === scrollY || reached === host.readingPlace() ? place : undefined;
  },

  /**
   * Notes what the reader has made of a block, and gives the function that does the same to its live twin.
   * @param {Element} block
   */
  note(block) {
    const all = (/** @type {Element} */ within, /** @type {string} */ selector) => Array.from(within.querySelectorAll(selector));
    const [FOLDS, STOPS] = [".aside, .hint", "a, summary, .term"];
    // The program fills these only once they come into sight.
    const LATE = [".playing", ".listed", ".results", ".by-hand"];
    const open = all(block, FOLDS).map((fold) => fold.hasAttribute("open"));
    const [isAnswered, focus] = [block.querySelector(".turns[open]"), all(block, STOPS).findIndex((stop) => stop === document.activeElement)];
    const { top, bottom } = block.getBoundingClientRect();
    const inSight = bottom > 0 && top < innerHeight;
    const pictures = inSight ? all(block, ".still") : [];
    const late = LATE.map((selector) => all(block, `${selector} > *`));
    return (/** @type {Element} */ live) => {
      LATE.forEach((selector, place) => still.standIn(late[place], live.querySelector(`${selector}:empty`)));
      all(live, ".surface canvas").forEach((canvas, place) => {
        if (!Number(canvas.getAttribute("width"))) still.standIn(pictures.slice(place, place + 1), canvas.parentElement);
      });
      all(live, FOLDS).forEach((fold, place) => fold.toggleAttribute("open", open[place] ?? false));
      /** @type {HTMLElement | undefined} */ (all(live, STOPS)[focus])?.focus({ preventScroll: true });
      // A second view would fade in, though it has been there all along.
      live.getAnimations({ subtree: true }).forEach((animation) => animation.finish());
      if (isAnswered) /** @type {HTMLElement | null} */ (live.querySelector(".skip"))?.click();
    };
  },

  /**
   * Leaves parts of the built page in a box that the program has yet to fill or paint.
   * @param {Element[]} parts
   * @param {Element | null} box
   */
  standIn(parts, box) {
    parts.forEach((part) => part.classList.add("stand-in"));
    box?.prepend(...parts);
  },

  /**
   * The program calls this as it does so. The drawings that stills refer to go with the last of them.
   * @param {Element} [box]
   */
  dropStandIns(box) {
    box?.querySelectorAll(".stand-in").forEach((part) => part.remove());
    if (still.isHandedOver && !document.querySelector(".still")) document.getElementById("drawings")?.remove();
  },

  isHandedOver: false,

  /** Takes the page away for the program, which builds its own before the next frame. Gives the reader's place. */
  handOver() {
    const page = document.getElementById("still");
    if (!page) return undefined;
    const blocks = () => Array.from(document.querySelectorAll(":is(article, .contents) > *"));
    const [place, noted] = [still.unmovedFrom() ?? host.readingPlace(), blocks().map(still.note)];
    // With no height, the window would scroll to its top.
    document.body.style.minHeight = `${page.offsetHeight}px`;
    page.remove();
    requestAnimationFrame(() => {
      // A chapter that was edited on the server has other blocks.
      if (blocks().length === noted.length) blocks().forEach((live, index) => noted[index](live));
      document.body.style.removeProperty("min-height");
      still.isHandedOver = true;
      still.dropStandIns();
    });
    return place;
  },
};
Object.assign(globalThis, { still });

{
  const theme = still.stored("localStorage", "theme");
  if (theme === "dark" || theme === "light") document.documentElement.dataset.theme = theme;

  /** A `#` part that is a link of its own asks for another page: see crates/course/src/path.rs. */
  const follow = () => /[=&]|^#(course|glossary)$/.test(location.hash) && location.replace(new URL(location.hash, host.root));
  if (host.meta("site")) {
    follow();
    // Asked for now, the page's own font is ready for its first frame.
    document.fonts.load("1em Inter").catch(() => {});
    host.shown = still.shown();
    addEventListener("hashchange", () => document.getElementById("still") && follow());
  }
}
