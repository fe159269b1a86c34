// Marking a user's work: their curves, their decisions, and the files that they keep.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { LABS, PHONE, open, until } from "../support/lab.js";
import { cli, cliPath, root } from "../support/site.js";

const QPSK = "lab=cells&constellation=qam4&measure=ber&axis=ebn0";
const input = (name) => readFileSync(`${root}/reference/inputs/${name}`);
const CASES = String(input("../verdicts.jsonl")).trim().split("\n").map((line) => JSON.parse(line));
const known = (note) => CASES.find((one) => one.note === note);
const detect = (lines) => execFileSync(cliPath, ["detect"], { input: lines, encoding: "utf8" });

async function choose(lab, name, buffer) {
  await lab.press("Import");
  await lab.page.locator("[type=file]").setInputFiles({ name, mimeType: "", buffer });
}

function npy(numbers) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${numbers.length},), }\n`;
  return Buffer.concat([Buffer.from("\x93NUMPY\x01\x00", "latin1"), Buffer.from([header.length, 0]), Buffer.from(header), Buffer.from(Float64Array.from(numbers).buffer)]);
}

test("the chart is large while a file lies on it, with the mistake's curve, and the user picks what it stands beside", async (t) => {
  const { link, file } = known("MMSE by name, with unshared power");
  const lab = await open(t, link);
  await lab.drop("mine.csv", file);
  await lab.shows(".verdict.differs .headline", /^It is 6\.0 dB better than ours, as if the power had not been shared/);
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as SVG")), /ours with that mistake/);
  await lab.press("Close");
  assert.equal(await lab.page.locator(".large .chart").count(), 1);
  await lab.page.getByLabel("Set it beside").selectOption({ label: "zero forcing" });
  await lab.shows(".verdict .headline", (said) => !said.includes("6.0 dB better"));
  await lab.press("Present");
  assert.ok(await lab.page.locator(".verdict").isVisible());
  await lab.press("Remove mine.csv");
  await until(() => lab.page.locator(".large .chart").count(), (count) => count === 0);
});

test("the page's verdicts are those of the reference", async (t) => {
  const lab = await open(t, "");
  for (const [place, { link, file, verdict }] of CASES.entries()) {
    await lab.go(link);
    await lab.page.locator(`nav a[aria-current][href^="#${link.split("&")[0]}"]`).waitFor();
    await lab.drop(`${place}.csv`, file);
    await lab.shows(`.verdict.${verdict} .headline`, /\.$/);
    await lab.press(`Remove ${place}.csv`);
  }
});

test("a file that is dropped during a lesson gets its verdict and a chart", async (t) => {
  const lab = await open(t, "lab=cells&of=cells&lesson=2");
  await lab.shows("#lesson h2", /2 of/);
  await lab.drop("mine.csv", cli("simulate", "lab=cells&sweep=4:4:16&seed=5"));
  await lab.shows(".slide .verdict", /It agrees/);
  await until(lab.chart, /yours/);
});

test("on a phone a verdict is in sight with its chart, and axe-core finds no fault in the cards", async (t) => {
  const { link, file } = known("the chart's second curve");
  const lab = await open(t, link, { ...PHONE, prepare: (page) => page.addInitScript(axe.source) });
  await lab.drop("mine.csv", file);
  await lab.shows(".verdict", /It agrees/);
  const { y, height } = await lab.page.locator(".verdict").boundingBox();
  assert.ok(y + height < PHONE.viewport.height);
  await lab.drop("many.csv", String(input("twenty-curves.csv")));
  await lab.drop("x.jsonl", detect(cli("vectors", `${link}&seed=2`)));
  await lab.shows(".marks", /of 500/);
  const { violations } = await lab.page.evaluate(() => window.axe.run(".right", { runOnly: ["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"] }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("every lab gives the command line's draws, and marks decisions on them", async (t) => {
  const lab = await open(t, "");
  for (const key of LABS) {
    await lab.go(`lab=${key}`);
    await lab.page.locator(`nav a[aria-current][href^="#lab=${key}"]`).waitFor();
    await lab.press("Import");
    await lab.page.getByText("Mark your own detector").click();
    assert.equal(String(await lab.download("Draws as CSV")), cli("vectors", `lab=${key}`, "--format", "csv"), key);
    const lines = String(await lab.download("Draws as JSON lines"));
    await lab.page.getByRole("textbox", { name: "Decisions" }).fill(detect(lines));
    await lab.press("Use the decisions");
    await lab.shows(".marks .agrees", /^500 of 500/);
  }
  await lab.press("Import");
  await lab.page.getByText("Mark your own detector").click();
  await lab.page.getByLabel("With what was sent").check();
  assert.equal(String(await lab.download("Draws as CSV")), cli("vectors", `lab=${LABS.at(-1)}`, "--format", "csv", "--sent"));
});

test("the least reliable soft bit of a vector is the command line's", async (t) => {
  const link = "lab=sphere&constellation=qam16&tx=3&soft=max-log";
  const lab = await open(t, `${link}&draw=0`);
  const ratios = JSON.parse(detect(cli("vectors", link, "--count", "1"))).llr.flat();
  const place = ratios.map(Math.abs).indexOf(Math.min(...ratios.map(Math.abs)));
  const expected = `bit ${(place % 4) + 1} of x${"₁₂₃"[place >> 2]}: ${ratios[place].toPrecision(4).replace("-", "−")}`;
  assert.equal(await lab.result("Least reliable"), expected);
});

test("a wrong decision opens beside ours, in a link that lasts, and the file can be marked for other settings", async (t) => {
  const link = "lab=sphere&snr=8";
  const lab = await open(t, `${link}&search=brute`);
  await lab.drop("zf.jsonl", detect(cli("vectors", `${link}&search=zf`)));
  await lab.shows(".marks .differs", /overlooks the best/);
  await lab.press(/^Show draw/);
  await lab.links(/&yours=/);
  const [yours, ours] = [await lab.result("Yours"), await lab.result("Decision")];
  assert.notEqual(yours, ours);
  assert.ok(await lab.button("Mark it for the present settings").isHidden());
  await lab.choose("search", "zf");
  await lab.press("Mark it for the present settings");
  await lab.shows(".marks .agrees", /^500 of 500/);
  await lab.drop("wide.csv", "1,3,1\n".repeat(500));
  await lab.shows("#notices", /its row has 3 numbers, and a decision has 2/);
  await lab.shows(".marks", /zf\.jsonl/);
  await lab.page.reload();
  assert.equal(await lab.result("Yours"), yours);
});

test("a detector that would hold up the page is left to the command line", async (t) => {
  const lab = await open(t, "lab=hex&constellation=hex256&block=100&detectors=exact&trials=1&sweep=40");
  await lab.press("Import");
  await lab.page.getByText("Mark your own detector").click();
  await lab.shows(".marking", /too slow to mark in the page/);
});

test("workbooks and the files of MATLAB and NumPy are read, and a pickle changes nothing", async (t) => {
  const lab = await open(t, QPSK);
  const names = ["workbook.xlsx", "workspace.mat", "table.npy", "arrays.npz"];
  for (const name of names) await choose(lab, name, input(name));
  await until(() => lab.page.locator(".verdict.agrees").count(), (count) => count === names.length);
  await choose(lab, "results.pkl", Buffer.from([0x80, 4, 78, 46]));
  await lab.shows("#notices", /results\.pkl.*pickle/);
  assert.equal(await lab.page.locator(".file").count(), names.length);
});

test("of over twelve curves, the user picks those to draw", async (t) => {
  const lab = await open(t, QPSK);
  await choose(lab, "study.csv", input("twenty-curves.csv"));
  await lab.shows(".picker", /20 curves/);
  await lab.page.getByRole("checkbox", { name: "w17" }).check();
  await lab.shows(".verdict", /It agrees/);
  assert.deepEqual((await lab.chart()).match(/yours: \w+/g), ["yours: w17"]);
});

test("a file's variable stands in for a paste", async (t) => {
  const lab = await open(t, "lab=line");
  await choose(lab, "y.npy", npy([0.5, -1.5, 2.5]));
  await lab.shows("dialog", /Read as 3 samples/);
  await lab.press("Use the samples");
  await lab.links(/y=0\.5,-1\.5,2\.5/);
  await lab.go("lab=plane");
  await lab.shows("h1", /Plane/);
  await choose(lab, "workspace.mat", input("workspace.mat"));
  await lab.shows(".file", /workspace\.mat/);
  await lab.press("Import");
  await lab.page.getByLabel("Variable for the samples").selectOption({ label: "rx (1×50)" });
  await lab.shows("dialog", /Read as 50 /);
});

test("a punctured, tail-biting code is set under More", async (t) => {
  const lab = await open(t, "lab=sequence&scheme=convolutional&snr=20");
  await lab.page.locator(".controls summary").first().click();
  await lab.page.getByRole("textbox", { name: "Puncture" }).fill("111001");
  await lab.page.keyboard.press("Enter");
  await lab.links(/puncture=1,?1,?1,?0,?0,?1/);
  await lab.page.getByLabel("Tail-biting").getByText("Yes").click();
  await lab.links(/tailbiting=yes/);
  await lab.result("Against what was sent", /right/);
  await lab.shows("#result", /was punctured/);
  assert.equal(await lab.csv(), cli("simulate", await lab.link()));
});

test("the count of draws outlasts a reload, several files are all marked, and a doubtful one is asked about", async (t) => {
  const link = "lab=hex&count=100";
  const lab = await open(t, link);
  const files = [1, 2, 3].map((seed) => ({ name: `${seed}.jsonl`, mimeType: "", buffer: Buffer.from(detect(cli("vectors", `${link}&seed=${seed}`))) }));
  await lab.page.reload();
  await lab.press("Import");
  await lab.page.locator("[type=file]").setInputFiles(files);
  await until(() => lab.page.locator(".marks .headline").allInnerTexts(), (said) => said.length === 3 && said.filter((one) => one.startsWith("100 of 100")).length === 1);
  await lab.go("lab=cells");
  await lab.result("Decision");
  await lab.drop("recording.csv", cli("vectors", "lab=cells", "--format", "csv").replace(/,[^,\n]*$/gm, "").replace(/^.*\n/, ""));
  await lab.shows(".verdict .headline", /What is in this file/);
});
