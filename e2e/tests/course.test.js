// The course, as a student reads it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chapters, open, until } from "../support/lab.js";
import { dist } from "../support/site.js";

const inked = (canvas) => canvas.evaluate((canvas) => (canvas.width ? new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size : 0));

test("the front door leads into the course, and each lab to its chapter", async (t) => {
  const lab = await open(t, "");
  await lab.result("Decision");
  assert.equal(await lab.page.locator(".contents li").count(), 11);
  await lab.page.getByRole("link", { name: "Start the course" }).click();
  await lab.shows("article h1", /The nearest point/);
  await lab.go("lab=sphere");
  await lab.page.getByRole("link", { name: /^Read chapter/ }).click();
  await lab.links(/^chapter=mimo$/);
  await lab.go("chapter=nowhere");
  await lab.shows("#notices", /chapter must be one of cells, /);
});

test("on a phone, every figure of every chapter draws, fits, and gives its numbers", async (t) => {
  const lab = await open(t, "", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  for (const link of await chapters(lab)) {
    await lab.go(link);
    await lab.page.locator(`article a[href$="slide=1&of=${link.split("=")[1]}"]`).waitFor();
    await lab.page.locator(".live").first().waitFor();
    for (const block of await lab.page.locator(".live").all()) {
      await block.scrollIntoViewIfNeeded();
      for (const reveal of await block.getByRole("button", { name: /^Show the/ }).all()) await reveal.click();
      // Python has braces of its own.
      const words = (block) => [...block.querySelectorAll(".python")].reduce((text, code) => text.replace(code.innerText.trim(), ""), block.innerText);
      await until(() => block.evaluate(words), (text) => !/(?<!, )…|[{}]|NaN/.test(text), 60);
      for (const canvas of await block.locator("canvas").all()) await until(() => inked(canvas), (colours) => colours > 8);
    }
    assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 390, link);
  }
});

test("a link to any chapter's lesson opens its first step, whichever lab that is in", async (t) => {
  const lab = await open(t, "");
  for (const link of await chapters(lab)) {
    await lab.go(`lab=pilots&lesson=1&of=${link.split("=")[1]}`);
    await lab.page.locator(`#lesson a[href="#${link}"]`).waitFor();
    await lab.shows("#lesson h2", /· 1 of/);
  }
});

test("a choice, a number and a point each get their own reply, and are kept", async (t) => {
  const lab = await open(t, "chapter=line");
  const [point, choice, exercise] = ["Which block was sent?", "Twice as strong", "Score a block"].map((name) => lab.question(name));
  assert.ok(!(await choice.innerText()).includes("It is still"));
  await choice.getByRole("button", { name: /twice as large/ }).click();
  await until(() => choice.innerText(), /✗ A coherent receiver would.*It is still \(5, 3\)/s);

  await point.scrollIntoViewIfNeeded();
  await point.getByRole("button", { name: "Your guess" }).focus();
  await lab.page.keyboard.press("ArrowRight");
  await point.getByRole("button", { name: "Check" }).click();
  await until(() => point.innerText(), /✗ No gain brings that dot/);

  for (const [typed, reply] of [["many", /not a number/], ["38.44", /✗ Remember to divide/], ["6.2^2/10", /✓.*Solution/s]]) {
    await exercise.getByRole("textbox").fill(typed);
    await lab.page.keyboard.press("Enter");
    await until(() => exercise.innerText(), reply);
  }
  await lab.page.reload();
  await until(() => choice.innerText(), /✗ A coherent receiver would/);
  await lab.go("course");
  await lab.shows(".contents .good", /^3 of \d+ answered/);
});

test("a figure's state goes into the lab, and Back returns to it, even with storage refused", async (t) => {
  const refuse = () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("refused", "SecurityError"); } });
  const lab = await open(t, "chapter=line", { prepare: (page) => page.addInitScript(refuse) });
  const figure = lab.question("The staircase");
  await figure.getByRole("button", { name: "Show the answer" }).click();
  await figure.locator("[name=block]").fill("9");
  await figure.getByRole("link", { name: "Open in the lab" }).scrollIntoViewIfNeeded();
  const top = (await figure.boundingBox()).y;
  await figure.getByRole("link", { name: "Open in the lab" }).click();
  await lab.links(/^lab=line.*block=9/);
  await lab.result("Decision");
  await lab.page.goBack();
  await until(() => figure.boundingBox(), (box) => Math.abs(box.y - top) < 5);
  assert.equal(await figure.locator("[name=block]").inputValue(), "9");
});

test("terms, controls and rows of the result explain themselves", async (t) => {
  const lab = await open(t, "chapter=plane");
  await lab.page.locator("article .term", { hasText: "GLRT" }).first().focus();
  await lab.shows("#tip", /likelihood/);
  await lab.page.keyboard.press("Escape");
  await lab.page.locator("#tip").waitFor({ state: "hidden" });
  await lab.go("lab=plane");
  await lab.page.locator("#result dt", { hasText: "Brute force" }).hover();
  await lab.shows("#tip", /every/i);
  await lab.page.locator(".controls .term", { hasText: "Block length" }).hover();
  await lab.shows("#tip", /symbols/);
});

test("a file edited on the server shows on reload, and its text stays text", async (t) => {
  const body = "chapter: <i>Mine</i>\n\n<img src=x onerror=alert(1)> and $<b>x</b>$ and [this](javascript:alert(1))\n";
  const lab = await open(t, "chapter=hex", { prepare: (page) => page.route("**/hex.txt", (route) => route.fulfill({ body })) });
  await lab.shows("article", /<i>Mine<\/i>.*<img src=x/s);
  assert.equal(await lab.page.locator('article :is(img, i, b, a[href^="javascript"])').count(), 0);
});

test("a chapter prints whole, and reads from the single file", async (t) => {
  const lab = await open(t, "chapter=viterbi", { url: pathToFileURL(`${dist}/voronoi-lab.html`), offline: true });
  await lab.shows("article", /shift register/);
  // The page's own listeners come first, so this one sees what goes on paper.
  await lab.page.evaluate(() => addEventListener("beforeprint", () => (window.printed = { text: document.body.textContent, blank: document.querySelectorAll('canvas:is(:not([width]), [width="0"])').length })));
  await lab.page.pdf();
  const { text, blank } = await until(() => lab.page.evaluate(() => window.printed));
  assert.deepEqual([text.includes("Solution."), blank], [true, 0]);
});

test("a print shows each answer's scene, and then gives the reader's own back", async (t) => {
  const lab = await open(t, "chapter=line");
  const figure = lab.question("Twice as strong");
  const link = () => figure.getByRole("link", { name: "Open in the lab" }).getAttribute("href");
  const asked = await link();
  await lab.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const printed = await until(link, (now) => now !== asked);
  await lab.page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await until(link, (now) => now === asked);
  await figure.getByRole("button", { name: "Show the answer" }).click();
  await until(link, (now) => now === printed);
  await figure.getByRole("button", { name: "Try again" }).click();
  await until(link, (now) => now === asked);
});

const serving = (files) => ({ prepare: (page) => Promise.all(Object.entries(files).map(([name, body]) => page.route(`**/${name}`, (route) => route.fulfill({ body })))) });

test("a chapter joins the course by a line in its list", async (t) => {
  const files = {
    "contents.txt": "[chapter] week-1\ntitle: <i>Tones</i>\nlink: lab=line\n\n[chapter] hex\nshort: Hexagons\nneeds: week-1 plane\nlink: lab=hex\n",
    "week-1.txt": "chapter: Tones\n\n[question] Why?\nlink: block=4\nask: Well?\n",
  };
  const lab = await open(t, "course", serving(files));
  assert.deepEqual(await lab.page.locator(".contents h3").allInnerTexts(), ["1. <i>Tones</i>", "2. hex"]);
  await lab.page.locator(".contents h3 a").first().click();
  await lab.page.getByRole("link", { name: "Its questions as a lesson" }).click();
  await lab.shows("#lesson h2", /^Why\? · 1 of 1/);
  await lab.press("On to Hexagons");
  await lab.page.locator('#lesson a[href="#chapter=hex"]').waitFor();
  await lab.go("lab=line&lesson=1&of=plane");
  await lab.shows("#notices", /of must be one of week-1, hex, mine, link/);
  await lab.result("Decision");
});

test("a damaged list of chapters is named, and the usual course goes on", async (t) => {
  const lab = await open(t, "chapter=line", serving({ "contents.txt": "[chapter] line\nminutes: soon" }));
  await lab.page.locator(".live").first().waitFor();
  await lab.shows("#notices", /contents\.txt: Line 2: “soon”/);
  assert.equal((await chapters(lab)).length, 11);
});

test("a lecturer's formulas are typeset, and the deepest that are allowed leave the page standing", async (t) => {
  const ordinary = [String.raw`\mu + \Delta`, String.raw`\sigma^2_n`, String.raw`\left(\mathbf{H}\right)`, String.raw`\matrix{1 & 2; 3 & 4}`];
  const starts = ["\\sqrt ", "\\frac1", "\\hat ", "\\left(", "\\color{red}", "\\mathbf ", "x^\\bar ", "\\begin{matrix}", "\\paren ", "\\matrix ", "\\not ", "\\sqrt["];
  const deep = starts.map((start) => `${"x^{".repeat(23)}${start.repeat(150)}x${"}".repeat(23)}`);
  const paragraph = (formulas) => formulas.map((tex) => `$${tex}$`).join(" and ");
  const lab = await open(t, "chapter=hex", serving({ "hex.txt": `chapter: Mine\n\n${paragraph(ordinary)}\n\n${paragraph(deep)}\n` }));
  const [good, bad] = [0, 1].map((place) => lab.page.locator("article .text").nth(place));
  await bad.waitFor();
  const counts = [good.locator("math"), good.locator(".untypeset"), good.locator("msubsup"), good.locator("mtr"), bad.locator(".formula, .untypeset")];
  assert.deepEqual(await Promise.all(counts.map((found) => found.count())), [4, 0, 1, 2, deep.length]);
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 1366);
});
