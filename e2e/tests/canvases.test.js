// The memory of the pictures, which an iPhone caps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, until } from "../support/lab.js";

/** Runs in the page: keeps every canvas that was drawn on, and refuses all while `window.refusing`. */
function watchCanvases() {
  const get = HTMLCanvasElement.prototype.getContext;
  window.canvases = new Set();
  HTMLCanvasElement.prototype.getContext = function (...options) {
    window.canvases.add(this);
    return window.refusing ? null : get.apply(this, options);
  };
}
const watching = { prepare: (page) => page.addInitScript(watchCanvases) };
const holding = (lab) => lab.page.evaluate(() => [...window.canvases].filter((canvas) => canvas.width * canvas.height > 0).length);

test("a canvas gives its pixels back when it is out of sight or gone, and paints again on return", async (t) => {
  const lab = await open(t, "chapter=line", { ...watching, viewport: { width: 390, height: 844 } });
  const first = lab.page.locator("figure canvas").first();
  const pixels = () => first.evaluate((canvas) => canvas.toDataURL());
  await lab.page.waitForLoadState("networkidle");
  await first.scrollIntoViewIfNeeded();
  await until(() => first.getAttribute("width"), (width) => width > 0);
  const before = await pixels();
  for (const canvas of await lab.page.locator("figure canvas").all()) {
    await canvas.scrollIntoViewIfNeeded();
    await until(() => canvas.getAttribute("width"), (width) => width > 0);
  }
  assert.ok((await lab.page.evaluate(() => window.canvases.size)) >= 6);
  await until(() => holding(lab), (count) => count <= 3);
  await first.scrollIntoViewIfNeeded();
  await until(pixels, (now) => now === before);

  await lab.go("lab=line");
  await lab.result("Decision");
  const detached = () => lab.page.evaluate(() => [...window.canvases].filter((canvas) => !canvas.isConnected && canvas.width > 0).length);
  await until(detached, (count) => count === 0);
});

test("a picture that the browser refuses says so, and Retry draws it", async (t) => {
  const lab = await open(t, "lab=line", watching);
  await lab.page.evaluate(() => (window.refusing = true));
  await lab.go("lab=plane&trials=100");
  await lab.result("Metric", /2\.1941/);
  await lab.finished();
  for (const part of [".main", ".chart"]) await lab.shows(`${part} .failure`, /refused the memory/);
  await lab.press("Export");
  await lab.press("The chart as PNG");
  await lab.shows("dialog", /refused the memory/);
  await lab.page.evaluate(() => (window.refusing = false));
  assert.equal((await lab.download("The chart as PNG")).toString("latin1", 1, 4), "PNG");
  await lab.press("Close");
  for (const part of [".main", ".chart"]) {
    await lab.page.locator(`${part} .failure button`).click();
    await lab.page.locator(`${part} .failure`).waitFor({ state: "detached" });
    assert.ok((await lab.page.locator(`${part} canvas`).getAttribute("width")) > 300);
  }
  assert.equal(await lab.link(), "lab=plane&trials=100");
});
