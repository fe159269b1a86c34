// The reader keeps their place, and a swipe only scrolls.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, open, until } from "../support/lab.js";

const top = async (locator) => (await locator.boundingBox())?.y;
const scrolled = (lab) => lab.page.evaluate(() => scrollY);

for (const [name, options] of [["a laptop", {}], ["a phone", PHONE]]) {
  test(`on ${name}, Back from any link and a reload return to the reader's place`, async (t) => {
    const lab = await open(t, "chapter=line&at=3", options);
    await lab.page.locator(".live").first().waitFor();
    const links = [lab.page.locator(".to-lab").nth(2), lab.page.locator("article .text a").last(), lab.page.getByRole("link", { name: /^Next:/ })];
    for (const link of links) {
      await link.evaluate((link) => link.scrollIntoView({ block: "center" }));
      await lab.page.waitForTimeout(300);
      const before = await top(link);
      const isBack = () => until(() => top(link), (now) => Math.abs(now - before) < 5);
      await link.click();
      await lab.links((now) => !now.startsWith("chapter=line"));
      await until(() => scrolled(lab), (now) => now === 0);
      await lab.page.goBack();
      await lab.shows("article h1", /unknown gain/i);
      await isBack();
      await lab.page.reload();
      await isBack();
    }
  });
}

test("a figure's settings outlast a reload, and the glossary is a page that leads back", async (t) => {
  const lab = await open(t, "chapter=line");
  const gain = lab.page.locator("[name=gain]").first();
  await gain.fill("1.5");
  await lab.page.reload();
  assert.equal(await gain.inputValue(), "1.5");
  await lab.page.getByRole("link", { name: "Glossary" }).click();
  await lab.links(/^glossary$/);
  await lab.page.reload();
  await lab.shows(".glossary", /packing gain/);
  await lab.page.goBack();
  await gain.waitFor();
});

test("a swipe over an open question scrolls, and a tap or a drag of its handle acts", async (t) => {
  const lab = await open(t, "chapter=viterbi", PHONE);
  const centred = async (locator) => {
    await locator.evaluate((element) => element.scrollIntoView({ block: "center" }));
    await lab.page.waitForTimeout(400);
    const box = await locator.boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  };
  const scrolls = async (from) => {
    const before = await scrolled(lab);
    await lab.swipe(from, 3, -150);
    await until(() => scrolled(lab), (now) => now > before + 80);
  };
  const asked = lab.question("The lightest detour");
  await asked.scrollIntoViewIfNeeded();
  const [bit, link] = [asked.getByRole("button", { name: "Flip message bit 1" }), () => asked.locator(".to-lab").getAttribute("href")];
  const untouched = await link();
  await scrolls(await centred(bit));
  assert.equal(await link(), untouched);
  await lab.page.touchscreen.tap(...(await centred(bit)));
  await until(link, (now) => now !== untouched);

  await lab.go("chapter=line");
  const point = lab.question("Which block was sent?");
  await point.scrollIntoViewIfNeeded();
  const [handle, place] = [point.getByRole("button", { name: "Your guess" }), () => point.locator(".note").first().innerText()];
  const beside = async () => centred(handle).then(([x, y]) => [x + 60, y - 40]);
  const start = await until(place, /It is at/);
  await scrolls(await beside());
  assert.equal(await place(), start);
  await lab.page.touchscreen.tap(...(await beside()));
  const tapped = await until(place, (now) => now !== start);
  const [from, before] = [await centred(handle), await scrolled(lab)];
  await lab.swipe(from, 0, 60);
  await until(place, (now) => now !== tapped);
  assert.equal(await scrolled(lab), before);
});

test("a swipe that begins on a slider scrolls, and a tap or a sideways drag moves the slider", async (t) => {
  const lab = await open(t, "chapter=cells", PHONE);
  const figure = lab.page.locator("figure", { has: lab.page.locator("[name=snr]") }).first();
  const [slider, link] = [figure.locator("[name=snr]"), () => figure.locator(".to-lab").getAttribute("href")];
  const along = async (share) => {
    await slider.evaluate((element) => element.scrollIntoView({ block: "center" }));
    await lab.page.waitForTimeout(400);
    const box = await slider.boundingBox();
    return [box.x + share * box.width, box.y + box.height / 2];
  };
  const [from, untouched, before] = [await along(0.9), [await link(), await slider.inputValue()], await scrolled(lab)];
  await lab.swipe(from, 3, -150);
  await until(() => scrolled(lab), (now) => now > before + 80);
  assert.deepEqual([await link(), await slider.inputValue()], untouched);
  await lab.page.touchscreen.tap(...(await along(0.99)));
  await until(link, /snr=45/);
  await lab.swipe(await along(0.98), -400, 4);
  await until(link, /snr=-5/);
});

test("Back returns to the same card of the figures", async (t) => {
  const lab = await open(t, "paper=1");
  const cards = lab.page.locator(".cards > *");
  for (const card of await cards.all()) {
    await card.scrollIntoViewIfNeeded();
    await card.locator(".exports").waitFor();
  }
  await lab.page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await lab.page.waitForTimeout(500);
  const top = async () => (await cards.last().boundingBox()).y;
  const before = await top();
  await lab.go("lab=line");
  await lab.result("Decision");
  await lab.page.goBack();
  await until(top, (now) => Math.abs(now - before) < 3);
});
