// The lecture hall: getting the class in, phones, the projector, and the lecturer's own lesson.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, PHONE, open, until } from "../support/lab.js";

const inSight = (locator) =>
  locator.evaluate((element) => {
    const box = element.getBoundingClientRect();
    return box.width > 0 && box.top >= 0 && box.left >= 0 && box.bottom <= innerHeight && box.right <= innerWidth;
  });
const shared = (lab) => lab.page.getByRole("textbox", { name: "Link", exact: true }).inputValue();

test("Share says that a phone cannot open this address, takes a hosted one, and copies without a secure page", async (t) => {
  const plainHttp = () => {
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    addEventListener("copy", () => (window.copied = document.activeElement.value));
  };
  const lab = await open(t, "lab=line&snr=9", { prepare: (page) => page.addInitScript(plainHttp) });
  await lab.press("Share");
  await lab.shows("dialog", /no phone can open it.*--lan/s);
  const address = lab.page.getByLabel(/Address of a hosted copy/);
  await address.fill("javascript://alert");
  await lab.shows("dialog", /no web address/);
  await address.fill("example.org/lab/");
  await lab.page.reload();
  await lab.press("Share");
  await lab.press("Copy link");
  await lab.shows("dialog", (text) => text.includes("Copied") && !text.includes("no phone"));
  assert.equal(await lab.page.evaluate(() => window.copied), "https://example.org/lab/#lab=line&snr=9");
});

for (const [name, viewport] of [["upright", PHONE.viewport], ["on its side", { width: 844, height: 390 }], ["as a tablet", { width: 820, height: 1180 }]]) {
  test(`${name}, a phone shows a slider with the picture or the chart in every lab`, async (t) => {
    const lab = await open(t, "lab=hex", { ...PHONE, viewport });
    for (const key of LABS) {
      await lab.go(`lab=${key}&seed=2`);
      await lab.page.locator(`nav a[aria-current][href^="#lab=${key}"]`).waitFor({ state: "attached" });
      const slider = lab.page.locator(".controls .docked:not([hidden]) [type=range]").first();
      assert.deepEqual([await inSight(lab.page.locator(".large .main canvas")), await inSight(slider)], [true, true], key);
      await lab.press("Chart");
      assert.deepEqual([await inSight(lab.page.locator(".large .chart canvas")), await inSight(slider)], [true, true], key);
      assert.ok((await lab.page.locator("header").boundingBox()).height < 60);
    }
  });
}

test("Present fills the screen with the view that the link names, and the header fits 1024 pixels", async (t) => {
  const lab = await open(t, "lab=sphere", { viewport: { width: 1024, height: 768 } });
  for (const link of await lab.page.locator("header :is(a, button):visible").all()) assert.ok(await inSight(link));
  const area = async () => Object.values((await lab.page.locator(".large canvas").first().boundingBox()) ?? {}).slice(2).reduce((a, b) => a * b, 1);
  const before = await area();
  await lab.press("Present");
  await until(area, (now) => now > 1.7 * before && now > 0.6 * 1024 * 768);
  await lab.press("Chart");
  await lab.links(/large=chart/);
  await lab.page.reload();
  await lab.page.locator(".large .chart").waitFor();
});

test("a lesson is collected, edited, kept, saved, dropped and shared", async (t) => {
  const lab = await open(t, "lab=cells&snr=7");
  await lab.press("Add this view to my lesson");
  await lab.go("lab=plane&block=4");
  await lab.shows("h1", /Plane/);
  await lab.press("Add this view to my lesson");
  await lab.press("My lesson (2)");
  const step = lab.page.locator(".steps li").nth(1);
  for (const [name, text] of [["Title", "<b>Four</b>"], ["Question", "How many?\n\nlink: oops"], ["Answer", "Just {Blocks scored}."]]) await step.getByLabel(name).fill(text);
  await lab.press("Move up step 2");
  await lab.press("Delete step 1");
  await lab.press("Undo delete");
  await lab.page.reload();
  await lab.press("My lesson (2)");
  const file = await lab.download("Save as a file");
  await lab.press("Share as a link");
  const link = (await shared(lab)).split("#")[1];
  await lab.press("Preview step 1");
  await lab.shows("#lesson h2", /^<b>Four<\/b> · 1 of 2/);

  const student = await open(t, link);
  await student.shows("#lesson", /<b>Four<\/b>.*link: oops.*not ours/s);
  await student.press("Show the answer");
  await student.shows("#lesson .answer", /^Just \d+ of 65,536/);
  await student.press("Next");
  await student.links(/lab=cells.*snr=7/);

  const colleague = await open(t, "course");
  await colleague.drop("lesson.txt", String(file));
  await colleague.shows("#lesson h2", /^<b>Four/);
  await colleague.drop("lesson.txt", String(file).replace("block=4", "block=many"));
  await colleague.shows("#notices", /Line 4: block must be/);
  await colleague.shows("#lesson h2", /^<b>Four/);

  await lab.go(link.slice(0, -9));
  await lab.shows("#notices", /damaged or cut short/);
  await lab.page.reload();
  await lab.button("My lesson (2)").waitFor();
});
