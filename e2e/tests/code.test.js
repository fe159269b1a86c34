// The Code pane: what a run shows, and what becomes of code that goes wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { LINE_SEARCH, NEAREST, mmse } from "../support/detectors.js";
import { LABS, PHONE, open, until } from "../support/lab.js";
import { checkSandbox, runEach } from "../support/sandbox.js";
import { cli, lacking } from "../support/site.js";

const skip = lacking("Python");
const go = async (lab, link) => (await lab.go(`${link}&code=open`), await lab.page.waitForTimeout(300));

/** The trials, errors, rate and interval of each point of a curve. */
const counts = (csv, name) => csv.split("\n").filter((row) => row.startsWith(`${name},`)).map((row) => row.split(",").slice(1, 9));

/** The share of the main picture that has the colour of hatching. */
const hatched = (lab) =>
  lab.page.locator(".main canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > 180 && data[at + 1] < 130 && data[at + 2] > 70 && data[at + 2] < 150).length / (data.length / 4);
  });

test("nothing of Python is fetched until Code is pressed, and then every lab's starter runs", { skip }, async (t) => {
  const fetched = [];
  const lab = await open(t, "lab=cells", { prepare: (page) => page.on("request", (request) => fetched.push(request.url())) });
  await lab.finished();
  assert.deepEqual(fetched.filter((address) => address.includes("python")), []);
  await lab.press("Code");
  await lab.marks(/is ready/);
  const more = ["sequence&generators=133,171&puncture=111001", "sequence&scheme=coded-qpsk", "pilots&search=pilot", "sphere&constellation=qam16&tx=3", "hex&picture=code"];
  for (const link of [...LABS, ...more]) {
    await go(lab, `lab=${link}&sweep=10&trials=100`);
    await lab.run();
    await lab.marks(/^\d+ of 500/);
    await lab.shows(".outcome", /On the picture’s draw it decides/);
    await lab.result("Yours");
    assert.equal(counts(await lab.csv(), "mine").length, 1, link);
  }
  assert.equal(fetched.filter((address) => address.endsWith("numpy.zip")).length, 1);
});

test("a run gives the mark, the picture's draw, the regions and our own counts", { skip }, async (t) => {
  const link = "lab=cells&channel=rayleigh&measure=ber&sweep=10,20&errors=300&y=1.2,0.8";
  const lab = await open(t, `${link}&code=open`, { prepare: (page) => page.addInitScript(axe.source) });
  await lab.run(NEAREST.replace("    return", '    print("<b>", y[0].real > 0)\n    return'));
  await lab.marks(/^500 of 500/);
  await lab.shows(".outcome", /decides \[1\+1i\][^]*They are those of[^]*<b> True[^]*cannot be told from[^]*takes [\d.]+ µs/);
  const csv = await lab.csv();
  assert.deepEqual(counts(csv, "mine"), counts(cli("simulate", link), "nearest"));
  await lab.drag("Received point", -150, 0);
  await lab.shows(".outcome", /decides \[-\d\+1i\][^]*<b> False/);
  assert.doesNotMatch(await lab.link(), /yours/);
  await lab.press("Table");
  await lab.shows("tbody", /mine\s+20/);
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as pgfplots")), /mine/);
  await lab.press("Close");
  const { violations } = await lab.page.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"] }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);

  await lab.run("def detect_all(y, points, n0):\n    assert n0.shape == (len(y),)\n    return points[abs(y - points).argmin(axis=1)]\n");
  await lab.marks(/^500 of 500/);
  assert.deepEqual(counts(await lab.csv(), "mine"), counts(csv, "mine"));
  await lab.choose("constellation", "psk8");
  assert.deepEqual(counts(await lab.csv(), "mine"), counts(await lab.csv(), "nearest"));

  await go(lab, "lab=line&block=2&sweep=20,30&errors=200&detectors=exact");
  await lab.run(LINE_SEARCH);
  await lab.shows(".outcome", /^500 of 500[^]*They are those of/);
  assert.deepEqual(counts(await lab.csv(), "mine"), counts(await lab.csv(), "exact"));

  await go(lab, "lab=sphere&search=mmse&snr=8&sweep=10&trials=100");
  await lab.run(mmse(true));
  await lab.shows(".outcome", /^500 of 500[^]*They are those of “MMSE”/);
  const before = await hatched(lab);
  await lab.run(mmse(false));
  await lab.shows(".outcome", /^[1-4]\d\d of 500[^]*hatched where “MMSE”/);
  await until(() => hatched(lab), (share) => share > before + 0.005);
  await lab.press(/^Show draw/);
  await until(async () => (await lab.result("Yours")) !== (await lab.result("Decision")));

  // Real parts and then imaginary ones, as the real model gives them.
  await go(lab, "lab=sphere&constellation=qam4&search=zf&detectors=zf&sweep=10&errors=100");
  await lab.run("import numpy as np\ndef detect(y, h):\n    z = np.linalg.solve(h, y)\n    return np.sign([*z.real, *z.imag])\n");
  await lab.marks(/^500 of 500/);
  assert.deepEqual(counts(await lab.csv(), "mine"), counts(await lab.csv(), "zf"));
  await lab.press("Code");
  assert.deepEqual(counts(await lab.csv(), "mine"), []);
});

test("each fault is named with its line and its draw, and the next run works", { skip }, async (t) => {
  const lab = await open(t, "lab=cells&sweep=10&trials=1000&code=open");
  const late = cli("vectors", "lab=cells").trim().split("\n").findIndex((line) => JSON.parse(line).y[0][0] > 3.9);
  await lab.run(NEAREST.replace("    return", '    if y[0].real > 3.9: print("far"); 1 / 0\n    return'));
  await lab.marks(new RegExp(`^Stopped at line 2, on draw ${late}. ZeroDivisionError`));
  await lab.shows(".cm-fault", /1 \/ 0/);
  await lab.shows(".outcome", /y = \[[34]\.[^]*far/);
  await lab.press(`Show draw ${late}`);
  await lab.links(new RegExp(`draw=${late}`));
  for (const [code, said] of [
    ["def detect(y):\n  return (", /^Stopped at line 2. SyntaxError/],
    ["x = 1", /needs a function named detect/],
    ["def detect(y, sent): return sent", /asks for sent, and this receiver has only: .*points/],
    ["def detect(y): return n0", /NameError.*add it to the function's parameters/],
    ["import scipy", /no scipy here, only NumPy/],
    ["def detect(y): return detect(y)", /RecursionError/],
    ["def detect(y): exit()", /SystemExit/],
    ["def detect(y): input()", /EOFError/],
    ["def detect(y):\n    return next(iter([]))", /^Stopped at line 2, on draw 0. StopIteration/],
    ["def detect_all(y): return 1", /a decision for each draw/],
    ["def detect(y): pass", /^0 of 500[^]*returned None/],
    ["def detect(y): return [1, 2, 3]", /^0 of 500[^]*returned 3 numbers, and a decision has 1/],
    ["def detect(y): return y", /^\d of 500[^]*no codeword: its entry 0/],
    ["def detect(y): return float('nan')", /^0 of 500[^]*no codeword/],
    ["def detect(y):\n    print('\\ud800' + 'x' * 10**6)\n    return 1+1j", /x… \(cut at 4000 characters\)/],
  ]) {
    await lab.run(code);
    await lab.shows(".outcome", said);
  }
  // Neither what it does to its arguments nor an array that it uses again touches another draw.
  await lab.run("import numpy as np\nx = np.zeros(1, complex)\ndef detect(*, y, points, spare=0):\n    points -= y\n    x[:] = points[abs(points).argmin()] + y\n    return x");
  await lab.marks(/^500 of 500/);
  await lab.run("def detect(y): return 0");
  assert.equal(counts(await lab.csv(), "mine")[0][4], "1");

  await lab.run("def detect(y):\n    while True: pass");
  await lab.choose("constellation", "qam4");
  await until(lab.chart, /nearest point: from 0.00/);
  await lab.marks(/longer than the limit of 10 seconds/);
  await lab.run(NEAREST);
  await lab.marks(/^500 of 500/);
});

test("the code reaches no server and no storage, and neither a loop nor a lack of memory outlasts it", { skip }, async (t) => {
  // The browser logs each request that it blocks.
  const lab = await open(t, "course", { errorsExpected: true });
  await checkSandbox(t, (files) => lab.page.evaluate(runEach, files));
});

test("on a phone the pane fits, and runs", { skip }, async (t) => {
  const lab = await open(t, "lab=cells&trials=1000", PHONE);
  await lab.press("Code");
  await lab.run(NEAREST);
  await lab.marks(/^500 of 500/);
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 390);
});
