// How the page feels: repaints under a slider, the wait for curves, long tasks, and the download.
import { gzipSync } from "node:zlib";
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

/** Runs in the page: the times at which a link's chart first has every curve end to end, and finishes. */
async function timeCurves(link) {
  const [start, seen] = [performance.now(), []];
  location.hash = link;
  const status = () => document.querySelector("#curves-status").textContent;
  await new Promise((changed) => addEventListener("hashchange", () => setTimeout(changed), { once: true }));
  for (let done = false; !done; await new Promise((wake) => setTimeout(wake, 10))) {
    done = status().startsWith("Finished");
    seen.push([performance.now() - start, document.querySelector(".chart canvas").ariaLabel.replace(/(from|to) [^:]*? at/g, "")]);
  }
  return [seen.find((sight) => sight[1] === seen.at(-1)[1])[0], seen.at(-1)[0]];
}

/** Runs in the page: for each input, the time to the end of our own code, and to the end of its frame. */
async function timeRepaints({ dragging, count }) {
  const slider = document.querySelector(".control:not([hidden]) :is([name=snr], [name=angle])");
  const handle = document.querySelector(".handle:not(.pressable)");
  const [surface, { x, y }, times] = [handle.closest(".surface"), handle.getBoundingClientRect(), []];
  const point = (type, shift) => surface.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: x + 14 - shift, clientY: y + 14 + shift }));
  surface.setPointerCapture = () => {};
  if (dragging) point("pointerdown", 0);
  for (let move = 1, from = Number(slider.value); move <= count; move++) {
    // The second callback of a frame runs once the first one's work is all done.
    const [begun, drawn] = [new Promise(requestAnimationFrame), new Promise((done) => requestAnimationFrame(() => done(performance.now())))];
    await begun;
    const start = performance.now();
    if (dragging) point("pointermove", move % 40);
    else Object.assign(slider, { value: from + (move % 12) / 2 }).dispatchEvent(new Event("input", { bubbles: true }));
    // A message posted in a frame's callback arrives once that frame has been painted.
    await new Promise((painted) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = painted;
      port2.postMessage(0);
    });
    times.push([(await drawn) - start, performance.now() - start]);
  }
  point("pointerup", 0);
  return times;
}

export async function page(page, url) {
  await page.goto(`${url}#paper=2`);
  await page.locator("main").waitFor();
  await page.evaluate(() => new PerformanceObserver((list) => list.getEntries().forEach((task) => window.tasks?.push(task.duration))).observe({ type: "longtask" }));
  const rows = [];
  const show = async (link, wait = 700) => {
    await page.evaluate((hash) => (location.hash = hash), link);
    await page.waitForTimeout(wait);
  };
  for (const lab of LABS) {
    const [rough, finished] = await page.evaluate(timeCurves, `lab=${lab}`);
    const row = { lab, "rough curves (s)": (rough / 1000).toFixed(2), "finished (s)": (finished / 1000).toFixed(1) };
    for (const dragging of [false, true]) {
      // So many errors keep the workers busy throughout.
      await show(`lab=${lab}&errors=1e9`, 3000);
      const times = await page.evaluate(timeRepaints, { dragging, count: 200 });
      const [ours, whole] = [0, 1].map((part) => times.map((pair) => pair[part]).sort((a, b) => a - b)[189].toFixed(1));
      row[`${dragging ? "drag" : "slider"}: frame (our code), 95%, ms`] = `${whole} (${ours})`;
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

export async function size(page, url) {
  const bodies = [];
  page.on("response", (response) => response.url().startsWith(url) && bodies.push(response.body().then((body) => [response.url(), body])));
  await page.goto(url, { waitUntil: "networkidle" });
  const kinds = {};
  for (const [address, body] of await Promise.all(bodies)) {
    for (const kind of [address.match(/\.(\w+)$/)?.[1] ?? "html", "first load"]) kinds[kind] = (kinds[kind] ?? 0) + gzipSync(body).length;
  }
  return Object.entries(kinds).sort((a, b) => a[1] - b[1]).map(([files, bytes]) => ({ files, "gzipped (kB)": Math.round(bytes / 1000) }));
}
