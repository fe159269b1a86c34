// The pages that the build writes, before the program has come and as it takes over.
import assert from "node:assert/strict";
import { readdir } from "node:fs/promises";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE, open, site, until } from "../support/lab.js";
import { dist } from "../support/site.js";

const folders = (await readdir(`${dist}/course`, { withFileTypes: true })).filter((entry) => entry.isDirectory()).map((entry) => `course/${entry.name}/`);
const at = (t, path, options) => open(t, undefined, { url: site.url + path, ...options });
const alive = (lab) => lab.page.locator("body > main").waitFor();

/** Holds the program back. `arrive` lets it come, and waits for it. */
function held() {
  let gate = Promise.resolve();
  let release;
  const hold = () => (gate = new Promise((done) => (release = done)));
  hold();
  return {
    hold,
    prepare: (page) => page.route("**/*.wasm", (route) => gate.then(() => route.continue())),
    arrive: async (lab) => {
      release();
      await alive(lab);
      await lab.page.waitForTimeout(200);
    },
  };
}

const places = (lab) =>
  lab.page.evaluate(async () => {
    await document.fonts.ready;
    const all = document.querySelectorAll(":is(article, .contents, .glossary) > *, .live :is(figure, figcaption, .surface, .turns):not(.turns *)");
    return Array.from(all, (part) => [`${part.closest(".live")?.id ?? ""} ${part.classList[0] ?? part.tagName}`, part.getBoundingClientRect().top]);
  });

for (const [name, options] of [["a laptop", {}], ["a phone", PHONE]]) {
  test(`on ${name}, nothing on any page moves when the program arrives`, async (t) => {
    const [program, moved] = [held(), []];
    const lab = await at(t, "course/", { ...options, prepare: program.prepare });
    assert.equal(folders.length, 12);
    for (const path of ["course/", ...folders]) {
      program.hold();
      await lab.page.goto("about:blank");
      await lab.page.goto(site.url + path);
      await places(lab);
      await lab.page.evaluate(() => scrollTo(0, document.body.scrollHeight * 0.4));
      const before = await places(lab);
      await program.arrive(lab);
      const after = await places(lab);
      assert.deepEqual(after.map(([part]) => part), before.map(([part]) => part), path);
      const shifts = after.map(([, top], place) => top - before[place][1]);
      shifts.forEach((shift, place) => Math.abs(shift - (shifts[place - 1] ?? 0)) > 1 && moved.push(`${path} ${after[place][0]}: ${shift - (shifts[place - 1] ?? 0)}`));
      await until(() => lab.page.locator(".still").count(), (count) => count === 0);
    }
    assert.deepEqual(moved, []);
  });
}

test("with no script the course can be read, in either theme, with its answers folded away", async (t) => {
  const lab = await open(t, undefined, { javaScriptEnabled: false, colorScheme: "dark", ready: "body" });
  await lab.page.getByRole("link", { name: "course" }).click();
  await lab.page.getByRole("link", { name: "4. An unknown gain" }).click();
  assert.equal(await lab.page.title(), "An unknown gain · Voronoi Lab");
  assert.ok((await lab.page.locator("article math").count()) > 50);
  const question = lab.question("Twice as strong");
  assert.ok(!(await question.innerText()).includes("It is still"));
  await question.getByText("Show the answer").click();
  assert.match(await question.innerText(), /It is still \(5, 3\)/);
  assert.match(await lab.question("The floor").textContent(), /simulation gives 0\.01/);
  const paper = (element) => getComputedStyle(element).fill;
  assert.equal(await lab.page.locator("figure rect").first().evaluate(paper), "rgb(27, 32, 41)");
  assert.equal(await lab.page.locator("main").evaluate((main) => getComputedStyle(main).backgroundColor), "rgb(27, 32, 41)");
  const preview = await lab.page.request.get(new URL(await lab.page.locator('[property="og:image"]').getAttribute("content").then((own) => own.split("/").pop()), lab.page.url()).href);
  assert.deepEqual([16, 20].map((await preview.body()).readUInt32BE, await preview.body()), [1200, 630]);
  await lab.page.getByRole("link", { name: /^Next:/ }).click();
  await lab.page.getByRole("link", { name: "Glossary" }).click();
  await lab.shows(".glossary", /packing gain/);
});

test("axe-core finds no violation before the program has come, in the theme that was chosen", async (t) => {
  const prepare = (page) => Promise.all([held().prepare(page), page.addInitScript(axe.source), page.addInitScript(() => (localStorage.theme = "dark"))]);
  const lab = await at(t, "course/line/", { prepare });
  assert.equal(await lab.page.locator("html").getAttribute("data-theme"), "dark");
  const { violations } = await lab.page.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag22aa"], resultTypes: ["violations"] }));
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`)), []);
});

test("what the reader has opened stays open, and their answers are those of #chapter", async (t) => {
  const program = held();
  const lab = await at(t, "course/line/", program);
  await lab.page.getByText("Why the search can stop early").click();
  await lab.question("Twins").getByText("Show the answer").click();
  const top = (await lab.question("Twins").boundingBox()).y;
  await program.arrive(lab);
  assert.ok(await lab.page.getByText("The best gain leaves a remainder").isVisible());
  assert.ok(Math.abs((await lab.question("Twins").boundingBox()).y - top) < 2);
  await lab.page.goto(`${site.url}#chapter=line`);
  await until(() => lab.question("Twins").innerText(), /all lie on the line/);
});

test("from a page, links work with no network, Back and a reload return, and Share gives the page", async (t) => {
  const lab = await at(t, "course/line/");
  await alive(lab);
  await lab.page.waitForLoadState("networkidle");
  await lab.page.context().setOffline(true);
  const link = lab.page.locator(".to-lab").nth(3);
  await link.scrollIntoViewIfNeeded();
  await lab.page.waitForTimeout(300);
  const top = (await link.boundingBox()).y;
  const isBack = () => until(async () => lab.page.url().endsWith("/course/line/") && Math.abs((await link.boundingBox()).y - top) < 3);
  await link.click();
  await lab.result("Decision");
  await until(() => lab.page.url(), (url) => url.startsWith(`${site.url}#lab=line`));
  await lab.page.goBack();
  await isBack();
  await lab.page.context().setOffline(false);
  await lab.page.reload();
  await alive(lab);
  await isBack();
  await lab.page.goForward();
  await lab.result("Decision");
  await lab.page.reload();
  await lab.result("Decision");
  await lab.page.goBack();
  await isBack();

  await lab.page.getByRole("link", { name: /^Next:/ }).click();
  await lab.shows("h1", /unknown phase/);
  await lab.press("Share");
  assert.equal(await lab.page.getByRole("textbox", { name: "Link", exact: true }).inputValue(), `${site.url}course/plane/`);
  assert.equal(await lab.page.getByRole("link", { name: /^Download the whole/ }).getAttribute("href"), `${site.url}voronoi-lab.html`);
  await lab.page.goto(`${site.url}course/line/#lab=hex`);
  await until(() => lab.page.url(), (url) => url === `${site.url}#lab=hex`);
});

test("a page follows the server's files: an edited chapter, and one that is added, moved or dropped", async (t) => {
  const files = { "contents.txt": "[chapter] extra\n\n[chapter] hex\nlink: lab=hex", "hex.txt": "chapter: Edited\n\nNew words.", "extra.txt": "chapter: Extra\n\nMore." };
  const prepare = (page) => Promise.all(Object.entries(files).map(([name, body]) => page.route(`**/lessons/${name}`, (route) => route.fulfill({ body }))));
  const lab = await at(t, "course/hex/", { prepare });
  await lab.shows("article", /^Chapter 2.*Edited\s+New words/s);
  await lab.page.goto(`${site.url}course/line/`);
  await lab.shows("#notices", /chapter must be one of extra, hex/);
  await lab.page.getByRole("link", { name: "1. extra" }).click();
  await lab.shows("article", /More\./);
  await lab.press("Share");
  assert.equal(await lab.page.getByRole("textbox", { name: "Link", exact: true }).inputValue(), `${site.url}#chapter=extra`);
});

test("if the program does not come, the page says so and can be read on", async (t) => {
  const lab = await at(t, "course/cells/", { errorsExpected: true, prepare: (page) => page.route("**/*.wasm", (route) => route.abort()) });
  await lab.shows("#failure", /could not load/);
  await lab.press("Read on");
  await lab.shows("article", /Exercise 1/);
});
