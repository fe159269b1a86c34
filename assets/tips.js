// One tooltip for the whole page. An element with `data-tip` explains itself on hover, on focus and on touch.

{
  const tip = Object.assign(document.createElement("div"), { id: "tip", role: "tooltip", hidden: true });
  /** @type {Element | undefined} */
  let described;

  const hide = () => {
    tip.hidden = true;
    described?.removeAttribute("aria-describedby");
    described = undefined;
  };

  /**
   * @param {Element | null | undefined} source What holds the text.
   * @param {Element} [anchor] What the tip stands under, and describes.
   */
  const show = (source, anchor) => {
    hide();
    if (!source) return;
    described = anchor ?? source;
    described.setAttribute("aria-describedby", tip.id);
    (source.closest("dialog") ?? document.body).append(tip);
    Object.assign(tip, { textContent: source.getAttribute("data-tip"), hidden: false }).style.left = "0";
    const [box, own, margin] = [described.getBoundingClientRect(), tip.getBoundingClientRect(), 6];
    const below = box.bottom + own.height + 2 * margin < innerHeight;
    tip.style.left = `${Math.max(margin, Math.min(box.left, document.documentElement.clientWidth - own.width - margin))}px`;
    tip.style.top = `${below ? box.bottom + margin : box.top - own.height - margin}px`;
  };

  const target = (/** @type {Event} */ event) => (event.target instanceof Element ? event.target : undefined);
  document.addEventListener("pointerover", (event) => event.pointerType === "mouse" && !event.buttons && show(target(event)?.closest("[data-tip]")));
  document.addEventListener("click", (event) => {
    // A label passes its click on to its control, which must not put the tip away again.
    if (!target(event)?.matches("input, select")) show(target(event)?.closest("[data-tip]:not(button)"));
  });
  document.addEventListener("focusin", (event) => {
    const focused = target(event);
    if (focused?.matches(":focus-visible")) show(focused.closest("[data-tip]") ?? focused.closest(".control")?.querySelector("[data-tip]"), focused);
  });
  for (const name of ["focusout", "input"]) document.addEventListener(name, hide);
  document.addEventListener("scroll", () => described && (described === document.activeElement && described.hasAttribute("data-tip") ? show(described) : hide()), true);
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  addEventListener("hashchange", hide);
}
