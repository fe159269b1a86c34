// A browser moves a slider as soon as a finger lands on it, though the finger may only be scrolling the page.
// So the page hears of it only once the touch is a tap or a sideways drag.

{
  /** How far a finger may slip in a tap, in CSS pixels. */
  const SLIP = 10;
  /** @type {{ slider: HTMLInputElement, value: string, start: Touch, scrolls: boolean } | undefined} */
  let held;

  const settle = () => {
    if (!held) return;
    const { slider, value, scrolls } = held;
    held = undefined;
    if (scrolls) slider.value = value;
    else if (slider.value !== value) slider.dispatchEvent(new Event("input", { bubbles: true }));
  };

  const begin = (/** @type {TouchEvent} */ { target, changedTouches }) => {
    if (target instanceof HTMLInputElement && target.type === "range") held = { slider: target, value: target.value, start: changedTouches[0], scrolls: false };
  };

  const follow = (/** @type {TouchEvent} */ { changedTouches }) => {
    if (!held) return;
    const across = Math.abs(changedTouches[0].clientX - held.start.clientX);
    held.scrolls ||= Math.abs(changedTouches[0].clientY - held.start.clientY) > Math.max(across, SLIP);
    if (held.scrolls) held.slider.value = held.value;
    else if (across > SLIP) settle();
  };

  const first = { capture: true, passive: true };
  addEventListener("touchstart", begin, first);
  addEventListener("touchmove", follow, first);
  for (const name of ["touchend", "touchcancel"]) addEventListener(name, settle, first);
  addEventListener("input", (event) => event.target === held?.slider && event.stopImmediatePropagation(), first);
}
