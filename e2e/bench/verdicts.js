// How long a dozen points wait for their verdict, and whether the page is held up meanwhile.
import { cli } from "../support/site.js";

/** Each lab's curve at twelve places, from the first by this step. */
const CURVES = [
  ["lab=cells", 0, 1.5],
  ["lab=line&block=4&detectors=exact", 8, 2],
  ["lab=plane&detectors=exact", 8, 2],
  ["lab=pilots&detectors=parity", 8, 2],
  ["lab=hex&block=7&detectors=exact", 8, 2],
  ["lab=quantized&detectors=quantized", 8, 2],
  ["lab=sphere&constellation=qam16&tx=4&detectors=schnorr-euchner", 4, 2],
  ["lab=sequence&detectors=magnitude", 0, 0.75],
  ["lab=sequence&generators=171,133&detectors=coherent", -1, 0.5],
];
/** A curve that no mistake explains is the slowest, since every one is tried. */
const LOSSES = { right: 0, "doubled noise": 3.0103, "a loss of 1.3 dB": 1.3 };

/** Runs in the page. */
async function timeVerdict(text) {
  const [tasks, dataTransfer] = [[0], new DataTransfer()];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)));
  observer.observe({ type: "longtask" });
  dataTransfer.items.add(new File([text], "mine.csv"));
  const start = performance.now();
  dispatchEvent(new DragEvent("drop", { dataTransfer }));
  while (!document.querySelector(".verdict .headline")) await new Promise((wake) => setTimeout(wake, 10));
  return [(performance.now() - start) / 1000, Math.max(...tasks)];
}

export async function verdicts(page, url) {
  const rows = [];
  for (const [link, first, step] of CURVES) {
    const [places, row, tasks] = [Array.from({ length: 12 }, (_, k) => first + k * step), { link }, []];
    for (const [name, loss] of Object.entries(LOSSES)) {
      const lines = cli("simulate", `${link}&seed=7&errors=1000&trials=1e6&sweep=${places.map((x) => x - loss)}`).trim().split("\n");
      const counts = lines.slice(1).map((line, k) => [places[k], ...line.split(",").slice(3, 5)]);
      await page.goto("about:blank");
      await page.goto(`${url}#${link}`);
      await page.locator("#curves-status").waitFor();
      const [seconds, task] = await page.evaluate(timeVerdict, ["snr,trials,errors", ...counts].join("\n"));
      row[`${name} (s)`] = seconds.toFixed(1);
      tasks.push(task);
    }
    rows.push({ ...row, "longest task (ms)": Math.max(...tasks) || "under 50" });
  }
  return rows;
}
