// Each chapter's exercise in code: its solution passes, and its starter and two typical slips do not.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chapters, open, until } from "../support/lab.js";
import { lacking } from "../support/site.js";

const skip = lacking("Python");

/** What a slip has in place of a part of the solution. */
const SLIPS = {
  cells: [["abs(y[0] - c)", "abs(y[0].real - c.real)"], ["abs(y[0] - c)", "-(y[0] * np.conj(c)).real"]],
  design: [["- np.log(prior)", "+ np.log(prior)"], ["/ n0", "/ (2 * n0)"]],
  fading: [["rho**2", "rho"], ["/ peak", ""]],
  line: [["metric, x.copy()", "metric, x"], ["sorted(walls)", "walls"]],
  plane: [["np.vdot(x, y)", "np.dot(x, y)"], ["abs(alpha) ** 2 / beta", "abs(alpha) ** 2"]],
  pilots: [["p1 = 1 - sum", "p1 = sum"], ["abs(alpha) ** 2 / beta", "alpha.real / beta"]],
  hex: [["2j * cmath.pi * k", "0.5j * cmath.pi * k"], ["g.conjugate() * y[t]", "g * y[t]"]],
  mimo: [["r[k, k] ** 2 * ", ""], ["x.copy(), metric", "x, metric"]],
  viterbi: [["inputs[::-1]", "inputs"], ["[0, np.inf, np.inf, np.inf]", "[0, 0, 0, 0]"]],
  noncoherent: [["[1 - memory :]", "[-memory:]"], ["longer.metric > kept", "longer.metric < kept"]],
};

const exercise = (lab) => lab.page.locator(".live:has(.task)");

/** The right decisions of a run, and all of them. */
async function mark(lab, code) {
  await lab.run(code);
  const said = await until(() => exercise(lab).locator(".headline").innerText(), /^\d+ of|^Stopped|limit/, 120);
  assert.match(said, /^\d+ of/);
  return said.match(/\d+/g).slice(0, 2).map(Number);
}

test("each solution passes, and each starter and slip fails", { skip, timeout: 600_000 }, async (t) => {
  const lab = await open(t, "");
  assert.deepEqual((await chapters(lab)).filter((link) => !SLIPS[link.split("=")[1]]), ["chapter=simulation"]);
  for (const [name, slips] of Object.entries(SLIPS)) {
    await lab.go(`chapter=${name}`);
    await lab.page.locator(`article a[href$="slide=1&of=${name}"]`).waitFor();
    const press = (name) => exercise(lab).getByRole("button", { name, exact: true }).click();
    await press("Show the solution");
    const solution = await exercise(lab).locator(".solution").textContent();
    await press("Try again");
    await press("Code");
    for (const slip of [undefined, ...slips]) {
      assert.ok(!slip || solution.includes(slip[0]), `${name}: ${slip}`);
      const [right, count] = await mark(lab, slip && solution.replaceAll(...slip));
      assert.ok(right < count, `${name}: ${slip ?? "the starter"} passes`);
    }
    assert.equal(await exercise(lab).locator(".solution").count(), 0);
    const [right, count] = await mark(lab, solution);
    assert.equal(right, count, name);
    await exercise(lab).locator(".solution").waitFor();
  }

  await lab.go("course");
  const progress = await lab.download("Save my progress");
  const other = await open(t, "course");
  await other.drop("progress.json", String(progress));
  await other.shows(".contents", /1 of \d+ answered/);
  await other.go("chapter=line");
  await other.shows(".task", /sorted\(walls\)[^]*Your mark: 500 of 500/);
});

test("a lesson's question asks for code, and brute force cannot answer it", { skip }, async (t) => {
  const lab = await open(t, "");
  const brute = ["from itertools import product", "def detect(y, points):", "    return max(product(points, repeat=len(y)), key=lambda x: (y @ x) ** 2 / sum(v * v for v in x))"];
  const question = (block) => [`[question] Blocks of ${block}`, `link: lab=line&constellation=pam4&block=${block}&count=20`, "show: main", "controls: block", "ask: Find it.", "guess: code", "right: any | Well found.", "starter:", ...brute.map((line) => `| ${line}`), ""];
  await lab.drop("lesson.txt", ["lesson: Search", "", ...question(3), ...question(30)].join("\n"));
  const says = (pattern) => until(() => lab.text("#lesson"), pattern, 90);
  await lab.press("Code");
  await lab.run();
  await says(/20 of 20[^]*Well found/);
  await lab.press("Next");
  await lab.press("Code");
  await lab.slide("block", 2);
  await lab.run();
  assert.doesNotMatch(await says(/20 of 20[^]*not the settings that you are marked on/), /Well found/);
  await lab.press("Go back to them");
  await says(/limit of 10 seconds/);
});
