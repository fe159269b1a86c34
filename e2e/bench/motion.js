// The frames of every reveal of the course, of Play in every lab, and of turning the two solids.
import { LABS } from "../support/site.js";

const SOLIDS = ["lab=line&block=3&picture=solid", "lab=plane&constellation=pam4&picture=solid"];

/** Runs in the page: presses `element`, or drags it, and gives the time from the start of each frame to its end. */
async function timeFrames(element, { milliseconds, dragging }) {
  const [surface, { x, y }, times] = [element.closest(".surface"), element.getBoundingClientRect(), []];
  const point = (type, shift) => surface.dispatchEvent(new PointerEvent(type, { bubbles: true, pointerType: "mouse", clientX: x + 14 + shift, clientY: y + 14 }));
  if (dragging) {
    surface.setPointerCapture = () => {};
    point("pointerdown", 0);
  }
  await new Promise((done) => {
    const end = performance.now() + milliseconds;
    // It asks for each frame before the page does, and so runs first in it.
    const frame = (count) => {
      const [start, { port1, port2 }] = [performance.now(), new MessageChannel()];
      if (start > end) return done();
      requestAnimationFrame(() => frame(count + 1));
      if (dragging) point("pointermove", 3 * count);
      else if (count === 0) element.click();
      // A message posted in a frame's callback arrives once that frame has been painted.
      port1.onmessage = () => times.push(performance.now() - start);
      port2.postMessage(0);
    };
    requestAnimationFrame(() => frame(0));
  });
  if (dragging) point("pointerup", 0);
  return times;
}

const percentile = (times) => times.toSorted((a, b) => a - b)[Math.floor(0.95 * (times.length - 1))];

/** One row for several named series of frames: all of them together, and the worst alone. */
function row(movement, series) {
  const [name, times] = series.toSorted((a, b) => percentile(b[1]) - percentile(a[1]))[0];
  const over = series.filter((one) => percentile(one[1]) > 16).length;
  const all = percentile(series.flatMap((one) => one[1])).toFixed(1);
  return { movement, "frame, 95%, ms": all, "worst one": `${percentile(times).toFixed(1)} (${name})`, "over 16 ms": `${over} of ${series.length}` };
}

export async function motion(page, url) {
  const [reveals, plays, turns] = [[], [], []];
  await page.goto(`${url}#course`);
  await page.locator(".contents h3 a").first().waitFor();
  for (const chapter of await page.locator(".contents h3 a").evaluateAll((links) => links.map((link) => link.hash))) {
    await page.goto(`${url}${chapter}`);
    await page.locator(".question").first().waitFor();
    for (const question of await page.locator(".question:has(figure)").all()) {
      const button = question.getByRole("button", { name: "Show the answer" });
      if (!(await button.count())) continue;
      await question.evaluate((box) => box.scrollIntoView({ block: "center" }));
      await page.waitForTimeout(400);
      reveals.push([await question.getAttribute("aria-label"), await button.evaluate(timeFrames, { milliseconds: 1200 })]);
    }
  }
  for (const link of [...LABS.map((lab) => `lab=${lab}`), ...SOLIDS]) {
    // So many errors keep the workers busy throughout.
    await page.goto(`${url}#${link}&errors=1e9`);
    await page.waitForTimeout(2000);
    if (SOLIDS.includes(link)) turns.push([link, await page.getByRole("button", { name: "Turn the picture" }).evaluate(timeFrames, { milliseconds: 3000, dragging: true })]);
    plays.push([link, await page.getByRole("button", { name: "Play", exact: true }).evaluate(timeFrames, { milliseconds: 4000 })]);
  }
  return [row("a reveal", reveals), row("Play", plays), row("turning a solid", turns)];
}
