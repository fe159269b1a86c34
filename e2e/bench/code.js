// How soon the user's code is marked and painted, and what a curve costs beside the function alone.
import { LINE_SEARCH, NEAREST } from "../support/detectors.js";
import { write } from "../support/editor.js";

const ROUNDS = 3;
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** Each with the calls that its curve makes, and how a bare loop makes as many draws. */
const CURVES = [
  ["The nearest of 16 points", "lab=cells&sweep=14&trials=1024000", 1024000, NEAREST, "rng.normal(size=(n, 2)).view(complex) * 2", "np.array([a + 1j * b for a in (-3, -1, 1, 3) for b in (-3, -1, 1, 3)])"],
  ["The line search, T = 3", "lab=line&block=3&detectors=exact&measure=cer&sweep=20&trials=160000", 160000, LINE_SEARCH, "rng.normal(size=(n, 3))", "np.arange(-7.0, 8, 2)"],
];

const bare = (calls, code, samples, points) => `import time, numpy as np
${code}
rng, n = np.random.default_rng(1), ${calls / 4}
samples, points = ${samples}, ${points}
start = time.perf_counter()
for y in samples:
    detect(y, points)
raise SystemExit(n / (time.perf_counter() - start))
`;

/** Runs in the page. It presses Run, and gives the seconds until each text has fitted its pattern. */
async function timeRun(wanted) {
  const [start, times] = [performance.now(), []];
  [...document.querySelectorAll("button")].find((button) => button.textContent === "Run").click();
  for (const [selector, pattern] of wanted) {
    do await new Promise((wake) => setTimeout(wake, 10));
    while (!new RegExp(pattern).test(document.querySelector(selector).textContent));
    times.push((performance.now() - start) / 1000);
  }
  return times;
}

export async function code(page, url) {
  const time = async (link, text, ...wanted) => {
    await page.goto(`${url}#${link}&code=open`);
    await page.waitForTimeout(300);
    await write(page, text);
    await page.locator("#code-status").getByText(/ready|Stopped|of 500/).waitFor({ timeout: 60_000 });
    await page.locator("#curves-status").getByText("Finished").waitFor();
    const times = await page.evaluate(timeRun, wanted);
    await page.locator("button:text-is('Stop')").dispatchEvent("click");
    return times;
  };
  const repeated = async (measure) => {
    const values = [];
    while (values.length < ROUNDS) values.push(await measure());
    return median(values);
  };
  const seconds = async (...given) => `${(await repeated(async () => (await time(...given))[0])).toFixed(2)} s`;
  await page.goto(`${url}#lab=cells&code=open`);
  const ready = await page.waitForFunction(() => document.querySelector("#code-status")?.textContent.includes("ready") && performance.now(), undefined, { timeout: 60_000 });
  const rows = [
    { what: "Python starts", measured: `${((await ready.jsonValue()) / 1000).toFixed(1)} s` },
    { what: "500 draws of the line search are marked", measured: await seconds("lab=line", LINE_SEARCH, ["#code-status", "^500 of 500"]) },
    { what: "Cells' regions first show", measured: await seconds("lab=cells", NEAREST, [".outcome", "its regions"]) },
  ];
  for (const [what, link, calls, text, ...draws] of CURVES) {
    const share = async () => {
      await time(link, bare(calls, text, ...draws), ["#code-status", "SystemExit"]);
      const alone = Number((await page.locator("#code-status").innerText()).split("SystemExit: ")[1]);
      const [marked, finished] = await time(link, text, ["#code-status", "of 500"], ["#curves-status", "^Finished"]);
      return calls / (finished - marked) / alone;
    };
    rows.push({ what: `${what}: a curve against a bare loop`, measured: `${Math.round(100 * (await repeated(share)))}%` });
  }
  return rows;
}
