// How the page feels: repaints under a slider, the wait for curves, and long tasks.
import { LABS } from "../support/site.js";

const LARGEST = {
  cells: ["constellation=hex256"],
  line: ["constellation=pam16&block=100"],
  plane: ["constellation=qam256&block=100&search=exact", "constellation=qam16&block=5&search=brute"],
  pilots: ["block=12"],
  hex: ["constellation=hex256&block=100&search=exact", "constellation=hex256&block=100&search=rays"],
  quantized: ["constellation=qam256&bits=12&picture=link", "constellation=qam256&bits=8&picture=training&ratio=trained&guides=bound"],
  sphere: ["constellation=qam256&tx=32&snr=10", "constellation=qam256&tx=32&search=probabilistic&ordering=none", "constellation=pam16"],
  sequence: ["scheme=dqam64&states=1024&memory=24&search=bessel"],
};

/** For each lab, a slider that restarts its curves, with the step and the count of the values that it is moved through. */
const RESTARTING = { line: ["block", 1, 8], plane: ["block", 1, 4], pilots: ["block", 1, 4], hex: ["block", 1, 3], quantized: ["angle", 0.5, 12], sphere: ["rx", 1, 4], sequence: ["jitter", 0.5, 12] };

/** Runs in the page: the times at which a link's chart first has counts at every point, and finishes. */
export async function timeCurves(link) {
  const [start, seen] = [performance.now(), []];
  location.hash = link;
  const status = () => document.querySelector("#curves-status").textContent;
  await new Promise((changed) => addEventListener("hashchange", () => setTimeout(changed), { once: true }));
  for (let done = false; !done; await new Promise((wake) => setTimeout(wake, 10))) {
    done = status().startsWith("Finished");
    seen.push([performance.now() - start, document.querySelector(".chart canvas").ariaLabel]);
  }
  return [seen.find((sight) => !sight[1].endsWith("Starting."))[0], seen.at(-1)[0]];
}

/** Runs in the page: for each input, the time to the end of our own code, and to the end of its frame. */
async function timeRepaints({ dragging, count, slider: [name, step, values] }) {
  const slider = document.querySelector(`.control [name=${name}]`);
  const handle = document.querySelector(".handle:not(.pressable)");
  const [surface, { x, y }, times] = [handle.closest(".surface"), handle.getBoundingClientRect(), []];
  const point = (type, shift) => surface.dispatchEvent(new PointerEvent(type, { bubbles: true, pointerType: "mouse", clientX: x + 14 - shift, clientY: y + 14 + shift }));
  const links = new Set([location.hash]);
  surface.setPointerCapture = () => {};
  if (dragging) point("pointerdown", 0);
  for (let move = 1, from = Number(slider?.value); move <= count; move++) {
    // The second callback of a frame runs once the first one's work is all done.
    const [begun, drawn] = [new Promise(requestAnimationFrame), new Promise((done) => requestAnimationFrame(() => done(performance.now())))];
    await begun;
    const start = performance.now();
    if (dragging) point("pointermove", move % 40);
    else Object.assign(slider, { value: from + (move % values) * step }).dispatchEvent(new Event("input", { bubbles: true }));
    // A message posted in a frame's callback arrives once that frame has been painted.
    await new Promise((painted) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = painted;
      port2.postMessage(0);
    });
    times.push([(await drawn) - start, performance.now() - start]);
    links.add(location.hash);
  }
  point("pointerup", 0);
  if (links.size === 1) throw new Error(`The input changed nothing in ${location.hash}, so its times mean nothing.`);
  return times;
}

export async function page(page, url) {
  await page.goto(`${url}#lab=line&trials=1000`);
  await page.getByText("Finished").waitFor();
  await page.evaluate(() => new PerformanceObserver((list) => list.getEntries().forEach((task) => window.tasks?.push(task.duration))).observe({ type: "longtask" }));
  const rows = [];
  const show = async (link, wait = 700) => {
    await page.evaluate((hash) => (location.hash = hash), link);
    await page.waitForTimeout(wait);
  };
  // These come first: a worker that is dismissed in a long draw of the largest settings keeps its core for two seconds.
  const defaults = new Map();
  for (const lab of LABS) defaults.set(lab, await page.evaluate(timeCurves, `lab=${lab}`));
  for (const [lab, [rough, finished]] of defaults) {
    const row = { lab, "rough curves (s)": (rough / 1000).toFixed(2), "finished (s)": (finished / 1000).toFixed(1) };
    for (const [input, slider] of Object.entries({ slider: ["snr", 0.5, 12], drag: [], "restarting slider": RESTARTING[lab] })) {
      const column = `${input}: frame (our code), 95%, ms`;
      row[column] = "none";
      if (!slider) continue;
      // So many errors keep the workers busy throughout.
      await show(`lab=${lab}&errors=1e9`, 3000);
      const times = await page.evaluate(timeRepaints, { dragging: input === "drag", count: 200, slider });
      const [ours, whole] = [0, 1].map((part) => times.map((pair) => pair[part]).sort((a, b) => a - b)[189].toFixed(1));
      row[column] = `${whole} (${ours})`;
    }
    await page.evaluate(() => (window.tasks = []));
    for (const settings of LARGEST[lab] ?? []) {
      await show(`lab=${lab}&${settings}`);
      await page.getByRole("button", { name: /^New / }).click();
      await page.getByRole("button", { name: "Step back" }).click();
      await page.waitForTimeout(700);
    }
    const longest = Math.max(0, ...(await page.evaluate(() => window.tasks)));
    rows.push({ ...row, "longest task, largest settings (ms)": longest || "under 50" });
  }
  return rows;
}
