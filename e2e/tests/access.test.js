// Screen readers, keyboards and phones.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { LABS, chapters, open, until } from "../support/lab.js";

async function violations(lab) {
  await lab.page.waitForTimeout(250);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await lab.page.evaluate((runOnly) => window.axe.run({ runOnly, resultTypes: ["violations"] }), tags);
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no WCAG 2.2 AA violation in the ${colorScheme} theme`, async (t) => {
    const lab = await open(t, "", { colorScheme, reducedMotion: "reduce", prepare: (page) => page.addInitScript(axe.source) });
    const [found, links] = [[], [...LABS.map((key) => `lab=${key}&trials=100`), "paper=4", "", "course", "chapter=line", "chapter=viterbi", "edit=simulation", "lab=cells&constellation=custom&soft=exact", "lab=sequence&scheme=convolutional", "lab=line&lesson=2", "lab=line&slide=4&of=line", "homework=line-homework", "lab=cells&snr=x"]];
    for (const link of links) {
      await lab.go(link);
      await lab.page.waitForTimeout(300);
      await lab.page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
      found.push(...(await violations(lab)).map((violation) => `${link}: ${violation}`));
    }
    await lab.press("Dismiss");
    await lab.press("Table");
    for (const sheet of ["Share", "Import", "Export"]) {
      found.push(...(await violations(lab)));
      await lab.press(sheet);
      found.push(...(await violations(lab)));
      await lab.press("Close");
    }
    assert.deepEqual(found, []);
  });
}

test("on a phone, axe-core finds none in any chapter or in the maths, and keys scroll a wide formula", async (t) => {
  const lab = await open(t, "", { viewport: { width: 390, height: 844 }, reducedMotion: "reduce", prepare: (page) => page.addInitScript(axe.source) });
  const found = [];
  for (const link of [...LABS.map((key) => `lab=${key}&trials=100`), ...(await chapters(lab))]) {
    await lab.go(link);
    await lab.page.locator(`nav a[aria-current][href^="#${link}"], article:has(.live) a[href$="slide=1&of=${link.split("=")[1]}"]`).waitFor({ state: "attached" });
    await lab.page.evaluate(() => document.querySelector(".maths")?.setAttribute("open", ""));
    found.push(...(await violations(lab)).map((violation) => `${link}: ${violation}`));
    assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 390, link);
  }
  assert.deepEqual(found, []);

  await lab.page.route("**/hex.txt", (route) => route.fulfill({ body: `chapter: Wide\n\n$$ ${"x + ".repeat(40)} y $$` }));
  await lab.go("chapter=hex");
  await lab.page.reload();
  await lab.shows("h1", /Wide/);
  assert.deepEqual(await violations(lab), []);
  const formula = lab.page.getByRole("group", { name: "Formula" }).first();
  await formula.press("ArrowRight");
  await until(() => formula.evaluate((formula) => formula.scrollLeft), (left) => left > 0);
});

test("at 390 px every page fits the width, picture first, and a finger drags", async (t) => {
  const lab = await open(t, "", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  for (const link of ["paper=3", ...LABS.map((key) => `lab=${key}`), "lab=cells&y=1,1"]) {
    await lab.go(link);
    await lab.page.waitForTimeout(150);
    assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 390, link);
  }
  const top = async (part) => (await lab.page.locator(part).boundingBox()).y;
  assert.ok((await top(".large")) < (await top(".controls")));
  const [[x, y], session] = [await lab.centre("Received point"), await lab.page.context().newCDPSession(lab.page)];
  for (const [type, touchPoints] of [["touchStart", [{ x, y }]], ["touchMove", [{ x, y: y + 40 }]], ["touchMove", [{ x, y: y + 80 }]], ["touchEnd", []]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await lab.result("Decision", /^1−i$/);
});

test("each picture has a summary that follows it", async (t) => {
  const lab = await open(t, "lab=cells&y=-3,3");
  assert.match(await lab.page.locator(".main canvas").getAttribute("aria-label"), /cell of −3\+3i/);
});
