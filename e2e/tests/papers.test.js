// The papers whole: listings beside their pictures, stored counts, and figures for TeX.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { LABS, PHONE, open, until } from "../support/lab.js";
import { lacking } from "../support/site.js";

const needsTex = { skip: lacking("TeX") };

/** Compiles a file, and gives its log. */
function compile(source) {
  const folder = mkdtempSync(join(tmpdir(), "voronoi-tex-"));
  try {
    writeFileSync(join(folder, "figure.tex"), source);
    const run = spawnSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "-interaction=batchmode", "figure.tex"], { cwd: folder });
    const log = readFileSync(join(folder, "figure.log"), "latin1");
    assert.equal(run.status, 0, log.slice(-1500));
    return log;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
const pages = (source) => Number(/\((\d+) pages?,/.exec(compile(source))[1]);
const card = (lab, name) => lab.page.locator(".figure", { has: lab.page.getByRole("heading", { name, exact: true }) });
const lit = (lab) => lab.page.locator(".algorithm li.lit code").allInnerTexts();
const variable = (lab, name) => lab.page.locator(`.algorithm dt:text-is("${name}") + dd`).innerText();

test("the listing opens beside the picture, follows the player, and outlasts a reload", async (t) => {
  const lab = await open(t, "lab=line&y=2.5,1.45&step=2");
  assert.equal(await lab.page.locator(".algorithm").count(), 0);
  await lab.press("Algorithm");
  await until(() => variable(lab, "α"), /^3\.95$/);
  await lab.press("Step forward");
  await until(() => variable(lab, "α"), /^8\.95$/);
  assert.deepEqual([await variable(lab, "wall λ"), await variable(lab, "β")], ["0.8", "10"]);
  assert.ok((await lit(lab)).includes("α ← α + 2·a[t]"));
  await lab.links(/algorithm=open/);
  await lab.page.reload();
  await until(() => variable(lab, "β"), /^10$/);
  const rows = String(await lab.download("Download trace")).split("\n");
  assert.equal(rows[0], "step,lines,wall,t,y,from,to,x1,x2,alpha,beta,metric,best,winner1,winner2");
  assert.match(rows[4], /^3,8 9 10 11 12 13 14,0\.8\d*,1,2\.5,1,3,3,1,8\.95\d*,10,/);
});

test("every lab has a listing, which can be the large view in Present, and fits a phone", async (t) => {
  const [lab, phone] = [await open(t, "lab=cells"), await open(t, "lab=cells", PHONE)];
  await lab.press("Present");
  for (const key of LABS) {
    await lab.go(`lab=${key}&trials=100&step=2`);
    await lab.press("Algorithm, large");
    await until(() => lab.page.locator(".large .algorithm .lit").count(), Boolean);
    await lab.press("Picture");
    await lab.page.locator(".right .algorithm .lit").first().waitFor();
    await phone.go(`lab=${key}&trials=100&step=2&algorithm=open`);
    await phone.links(new RegExp(`lab=${key}`));
    await phone.page.locator(".algorithm .lit").first().waitFor();
    assert.equal(await phone.page.evaluate(() => document.documentElement.scrollWidth), 390, key);
  }
});

test("a paper's cards are finished at once, and a longer run outlives a look at the lab", async (t) => {
  const lab = await open(t, "paper=5");
  const figure = card(lab, "Fig. 6");
  await figure.scrollIntoViewIfNeeded();
  await until(() => figure.innerText(), /Computed earlier[^]*±\u00a0.*(agrees|differs)/, 5);
  await figure.getByRole("button", { name: "Go on" }).click();
  await until(() => figure.innerText(), /left[^]*±.*not settled yet/);
  await figure.getByRole("link").click();
  await lab.shows("#curves-status", /^Running/);
  await lab.page.goBack();
  await figure.scrollIntoViewIfNeeded();
  await until(() => figure.innerText(), /left/);
  await figure.getByRole("button", { name: "Stop" }).click();
  await until(() => figure.innerText(), /Stopped; the counts so far are kept/);
});

test("a card that is run again ends on its stored counts", async (t) => {
  const lab = await open(t, "paper=1");
  const figure = card(lab, "Table I brackets");
  await figure.scrollIntoViewIfNeeded();
  await until(() => figure.innerText(), /Computed earlier/);
  const summary = () => figure.locator(".chart canvas").getAttribute("aria-label");
  const stored = await until(summary, /from/);
  await figure.getByRole("button", { name: "Run again" }).click();
  await until(() => figure.innerText(), /Computed just now/, 60);
  assert.equal(await summary(), stored);
});

test("on a phone, a chapter's note on its stored counts lies clear of the chart", async (t) => {
  const lab = await open(t, "chapter=mimo", PHONE);
  const question = lab.page.getByRole("group", { name: "What does the short cut cost?" });
  await question.getByRole("button", { name: "Show the answer" }).click();
  const note = await question.getByText("Computed earlier").boundingBox();
  const chart = await question.locator(".chart").boundingBox();
  assert.ok(note.y >= chart.y + chart.height);
});

test("a chart compiles with pgfplots, and the name of a user's curve stays text", needsTex, async (t) => {
  const lab = await open(t, "lab=plane&detectors=exact,polygons,coherent&sweep=10:20:90&trials=500");
  await lab.finished();
  const name = "\\input{x} 5% #1 $_^&~]é中";
  await lab.drop("mine.csv", `name,snr,cer\n${name},10,0.8\n${name},30,0.07\nother,10,0.9\nother,30,0.1\n`);
  await until(lab.chart, /yours/);
  await lab.press("Export");
  const source = String(await lab.download("The chart as pgfplots"));
  assert.match(source, /\\addlegendentry\{exact sweep\}/);
  assert.match(source, /\\addlegendentry\{yours: \$\\backslash\$input/);
  assert.equal(pages(source), 1);
});

test("each lab's picture compiles with TikZ, and a search's steps as Beamer overlays", needsTex, async (t) => {
  const lab = await open(t, "lab=cells");
  for (const key of LABS) {
    await lab.go(`lab=${key}&trials=100`);
    await lab.shows(`nav a[aria-current][href*="${key}"]`, Boolean);
    await lab.press("Export");
    assert.equal(pages(await lab.download(/as TikZ/)), 1, key);
    await lab.page.keyboard.press("Escape");
  }
  await lab.go("lab=line&y=2.5,1.45");
  await lab.shows(".player span", /^8 of 8$/);
  await lab.press("Export");
  await lab.page.getByRole("checkbox", { name: /Beamer/ }).check();
  assert.equal(pages(await lab.download(/as TikZ/)), 9);
});

test("SVG and PNG come in the size that is chosen", async (t) => {
  const lab = await open(t, "lab=line&trials=100");
  await lab.press("Export");
  await lab.page.getByRole("combobox", { name: "Size" }).selectOption({ label: "A whole slide, 16:9" });
  assert.match(String(await lab.download("The chart as SVG")), /width="800" height="450"/);
  const png = await lab.download("Every block of two symbols as PNG");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [2400, 1350]);
});
