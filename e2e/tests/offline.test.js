// A network that drops once the site has loaded.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chapters, open, until } from "../support/lab.js";

async function cutOff(t, link, options) {
  const lab = await open(t, link, options);
  await lab.page.waitForLoadState("networkidle");
  await lab.page.context().setOffline(true);
  return lab;
}

test("without the network, the labs and their buttons work", async (t) => {
  const lab = await cutOff(t, "lab=cells&trials=1000");
  await lab.press("Table");
  await lab.shows("tbody", /trials/);
  assert.match(await lab.csv(), /^detector,/);
  await lab.press("Share");
  await lab.page.getByRole("img", { name: "QR code of the link" }).waitFor();
  await lab.press("Close");
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as SVG")), /<svg/);
  await lab.press("Close");
  await lab.press("Import");
  await lab.page.getByRole("textbox", { name: "Error rates" }).fill("snr,ser\n4,0.5\n12,0.1");
  await lab.press("Use the error rates");
  await lab.shows(".verdict", /^It /);
  await lab.press("Add this view to my lesson");
  await lab.press("My lesson (1)");
  assert.match(String(await lab.download("Save as a file")), /^lesson:/);
  await lab.go("lab=sequence&workers=3");
  await lab.shows("h1", /Trellis/);
  await lab.finished();
  await lab.press("Lesson");
  await lab.shows("#lesson h2", /1 of/);
});

test("without the network, every chapter opens, with its formulas in their font", async (t) => {
  const lab = await cutOff(t, "lab=line");
  for (const link of await chapters(lab)) {
    await lab.go(link);
    await lab.page.locator(`article:has(a[href$="of=${link.split("=")[1]}"]) math`).first().waitFor();
  }
  assert.deepEqual(await lab.page.evaluate(() => [...document.fonts].map((font) => font.status)), ["loaded", "loaded"]);
});

test("a chapter that did not come says so, and comes when the network is back", async (t) => {
  const lab = await cutOff(t, "lab=line", { errorsExpected: true, prepare: (page) => page.route("**/{hex,pilots}.txt", (route) => route.abort()) });
  await lab.go("chapter=hex");
  await lab.shows("article .failure", /hex\.txt: It could not be fetched/);
  await lab.page.unrouteAll();
  const again = lab.page.waitForResponse("**/pilots.txt");
  await lab.page.context().setOffline(false);
  await lab.press("Retry");
  await lab.page.locator(".live").first().waitFor();
  await (await again).finished();
  await lab.page.context().setOffline(true);
  await lab.go("chapter=pilots");
  await until(() => lab.text("article"), /Pilots and parity.*Exercise 1/s);
});
