// How long a class of 80 takes to mark, each with two exercises of code.
import { MIMO_CODE, blankHandIn, choose, handIn } from "../support/homework.js";

const STUDENTS = 80;
const ENDLESS = "def detect(y):\n    while True:\n        pass\n";

/** No two have the same code. One in twenty has an endless loop, and one in five forgets the bias of MMSE. */
function code(number) {
  const [equaliser, search] = MIMO_CODE.map((text) => `${text}# ${number}\n`);
  return [number % 5 === 1 ? equaliser.replace(" / np.diag(g @ h)", "") : equaliser, number % 20 === 0 ? ENDLESS : search];
}

export async function marking(page, url) {
  await page.goto(`${url}#homework=mimo-homework`);
  const model = await blankHandIn(page);
  const files = Array.from({ length: STUDENTS }, (_, number) => [`${number}.json`, handIn(model, `Student ${number}`, ...code(number))]);
  await page.goto(`${url}#mark`);
  await page.evaluate(() => new PerformanceObserver((list) => (window.longest = Math.max(window.longest ?? 0, ...list.getEntries().map((task) => task.duration)))).observe({ type: "longtask" }));
  const start = performance.now();
  await choose(page, Object.fromEntries(files));
  await page.locator("#marks-status").getByText("Finished").waitFor({ timeout: 1_200_000 });
  const seconds = (performance.now() - start) / 1000;
  const count = (kind) => page.locator(`td .${kind}`).count();
  const outcome = `${await count("good")} right, ${await count("bad")} wrong, ${await count("stopped")} stopped`;
  return [
    { what: `${STUDENTS} hand-ins are marked (${outcome})`, measured: `${seconds.toFixed(0)} s` },
    { what: "The page's longest task meanwhile", measured: `${await page.evaluate(() => window.longest)} ms` },
  ];
}
