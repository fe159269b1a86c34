// Seeded random use. SEED and ACTIONS change which actions, and how many in each lab.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, open } from "../support/lab.js";

/** Runs in the page. Gives the first trouble that it meets, or nothing. */
async function play({ seed, actions, key }) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const any = (selector) => pick([...document.querySelectorAll(selector)].filter((element) => !element.disabled));
  const send = (element, event) => element?.dispatchEvent(event);
  const set = (element, value, type) => element && send(Object.assign(element, { value }), new Event(type, { bubbles: true }));
  const values = ["0", "1", "2", "7", "-1", "45", "1e-9", "300", "1e300", "NaN", "", "0,0", "1:1:3"];
  // Made-up pointers cannot be captured, and full screen and downloads need a real gesture.
  Element.prototype.setPointerCapture = window.host.fullScreen = window.host.download = () => {};

  const moves = [
    () => any("main button:not(.handle), header button, summary")?.click(),
    () => any(".controls button, .player button")?.click(),
    (slider = any("[type=range]")) => slider && set(slider, +slider.min + (slider.max - slider.min) * pick([0, 1, random(), random() ** 3]), "input"),
    (menu = any("select")) => set(menu, menu && pick([...menu.options].filter((option) => !option.disabled)).value, "change"),
    () => set(any(".controls [type=text]"), pick(values), "change"),
    () => send(any(".handle, .zoom button, main"), new KeyboardEvent("keydown", { bubbles: true, key: pick(["ArrowLeft", "ArrowUp", "ArrowRight", " ", "PageDown", "Escape"]) })),
    (target = any(".handle, .surface")) => {
      if (!target) return;
      const { x, y, width, height } = target.getBoundingClientRect();
      const surface = target.closest(".surface");
      const at = (reach) => ({ bubbles: true, clientX: x + width / 2 + reach * (random() - 0.5), clientY: y + height / 2 + reach * (random() - 0.5) });
      for (const [type, reach] of [["pointerdown", 0], ["pointermove", 90], ["pointermove", 900], [pick(["pointerup", "pointercancel"]), 0]]) send(surface, new PointerEvent(type, at(reach)));
      send(surface, new WheelEvent("wheel", { ...at(200), deltaY: pick([0, 0, -900, 900]) }));
    },
    () => random() < 0.3 && (location.hash = `lab=${key}&${any("[name]:is(input, select)")?.name ?? "snr"}=${pick(values)}`),
  ];
  for (let action = 0; action < actions; action++) {
    const start = performance.now();
    pick(moves)();
    await new Promise((wake) => setTimeout(wake));
    const text = document.querySelector("main").textContent + [...document.querySelectorAll("canvas")].map((canvas) => canvas.ariaLabel);
    const trouble = document.querySelector("#failure, :is(.curves, figure) .failure")?.textContent ?? text.match(/.{0,40}(NaN|\binf\b)/)?.[0] ?? (performance.now() - start > 5000 && "a stall");
    if (trouble) return `${trouble} at action ${action}, ${location.hash.slice(0, 400)}`;
  }
}

for (const [place, key] of LABS.entries()) {
  test(`random use of ${key} meets no panic, error, NaN or stall`, async (t) => {
    const lab = await open(t, `lab=${key}&workers=1`);
    const seed = place + 100 * (process.env.SEED ?? 1);
    assert.equal(await lab.page.evaluate(play, { seed, actions: Number(process.env.ACTIONS ?? 300), key }), undefined);
  });
}
