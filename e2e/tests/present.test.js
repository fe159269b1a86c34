// A clicker in Present, and a lab in a frame.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, site, until } from "../support/lab.js";

const isPresenting = (lab) => lab.page.evaluate(() => document.documentElement.className === "presenting");

test("a clicker with either kind of key goes on after a typed guess, and back into the chapter before", async (t) => {
  const lab = await open(t, "lab=cells&lesson=2");
  const key = (name) => lab.page.keyboard.press(name);
  await lab.press("Present");
  await key("Space");
  await lab.page.getByRole("textbox", { name: "Your answer" }).fill("200");
  await key("Enter");
  await lab.shows("#lesson .reply", /^✓/);
  await key("ArrowRight");
  await lab.shows("#lesson h2", /^The symbol error rate/);
  await key("ArrowDown");
  await lab.shows("#lesson h2", /^The waterfall/);
  await lab.page.getByRole("textbox", { name: "Your answer" }).fill("0.001");
  await key("PageUp");
  await lab.shows("#lesson h2", /^The symbol error rate/);
  await key("PageUp");
  await lab.shows("#lesson h2", /^An error is a crossed wall/);
  await lab.page.getByRole("textbox", { name: "Your answer" }).fill("80");
  await key("ArrowRight");
  await lab.shows("#lesson .reply", /^✗ That is the count for one wall/);
  await lab.page.locator("[name=snr]").click();
  await key("ArrowRight");
  await lab.shows("#lesson h2", /^The symbol error rate/);
  await lab.go("lab=cells&slide=1&of=design");
  await lab.shows(".counter", /^1 of/);
  await key("PageUp");
  await lab.links(/of=cells/);
  await lab.shows(".counter", /^(\d+) of \1$/);
  assert.ok(await isPresenting(lab));
});

test("Controls changes what a question shows, and that stays for its answer", async (t) => {
  const lab = await open(t, "lab=cells&lesson=2");
  await lab.press("Present");
  await lab.press("Controls");
  await lab.page.locator("dialog").getByRole("button", { name: "Constellation" }).click();
  await lab.press("Close");
  await lab.page.locator("select[name=constellation]").waitFor();
  await lab.page.keyboard.press("PageDown");
  await lab.page.locator("[name=snr]").waitFor();
  assert.ok(await lab.page.locator("select[name=constellation]").isVisible());
});

for (const width of [700, 1200]) {
  test(`a frame ${width} pixels wide is filled by what its link asks for, and leaves the history alone`, async (t) => {
    const lab = await open(t, "course", { viewport: { width, height: 700 } });
    const framed = async (link) => {
      await lab.page.setContent(`<iframe src="${site.url}?framed#${link}" width="100%" height="600"></iframe>`);
      const frame = lab.page.frameLocator("iframe");
      await frame.locator("canvas:visible").first().waitFor();
      return frame;
    };
    const share = async (frame, part) => Object.values((await frame.locator(part).boundingBox()) ?? {}).slice(2).reduce((a, b) => a * b, 1) / (width * 600);
    for (const link of ["only=curves&controls=hidden", "only=curves&controls=hidden&large=chart"]) {
      const frame = await framed(`lab=plane&${link}`);
      await until(() => share(frame, ".chart"), (filled) => filled > 0.65);
    }
    const frame = await framed("lab=plane&only=scene&large=chart");
    await until(() => share(frame, ".main canvas"), (filled) => filled > 0.25);
    assert.equal(await frame.getByRole("button", { name: "Chart", exact: true }).count(), 0);
    const entries = await lab.page.evaluate(() => history.length);
    await frame.locator("[name=snr]").fill("9");
    await until(() => lab.page.frames()[1].evaluate(() => location.hash), /snr=9/);
    assert.equal(await lab.page.evaluate(() => history.length), entries);
  });
}
