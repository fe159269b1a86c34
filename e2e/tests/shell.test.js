// What every lab shares: links, the player, the curves and their workers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, open, site, until } from "../support/lab.js";
import { cli } from "../support/site.js";

test("every lab opens drawn, fits 1366×768, and asks nothing of any other site", async (t) => {
  const requests = [];
  const lab = await open(t, "", { prepare: (page) => page.on("request", (request) => requests.push(request.url())) });
  assert.equal(await lab.text("h1"), "Voronoi cells");
  const pictures = new Set();
  for (const key of LABS) {
    await lab.page.locator(`nav a[href^="#lab=${key}"]`).click();
    await until(lab.chart, /from .* to/);
    pictures.add(await lab.picture());
    const overflow = await lab.page.evaluate(() => {
      const left = document.querySelector(".left");
      return [Math.max(0, document.querySelector(".lab").getBoundingClientRect().bottom - innerHeight), left.scrollHeight - left.clientHeight];
    });
    assert.deepEqual(overflow, [0, 0], key);
    assert.ok((await lab.page.locator(".maths math").count()) > 5);
  }
  assert.equal(pictures.size, LABS.length);
  assert.deepEqual(requests.filter((url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url)), []);
});

test("one worker, several workers and the CLI give identical counts", async (t) => {
  const lab = await open(t, "only=scene");
  const own = { cells: "constellation=hex64&channel=rayleigh", quantized: "ratio=trained", sphere: "constellation=qam16&tx=3&detectors=layered,lll,fincke-pohst,probabilistic&cap=2000", sequence: "jitter=3&detectors=bessel,msdd,coherent" };
  for (const key of LABS) {
    const link = `lab=${key}&${own[key] ?? "seed=5"}&sweep=6,16&errors=700&trials=30000`;
    for (const workers of [1, 3]) {
      await lab.go("only=scene");
      await lab.shows("h1", Boolean);
      await lab.go(`${link}&workers=${workers}`);
      assert.equal(await lab.csv(), cli("simulate", link), link);
    }
  }
});

test("a slider writes the link, and back, forward, reload and a pasted link follow it", async (t) => {
  const lab = await open(t, "lab=cells&snr=20");
  const quiet = await lab.result("Errors in the cloud");
  await lab.slide("snr", 5);
  await lab.links(/snr=5/);
  const noisy = await lab.result("Errors in the cloud", (text) => parseInt(text) > 400);
  await lab.page.goBack();
  await lab.result("Errors in the cloud", (text) => text === quiet);
  await lab.page.goForward();
  await lab.page.reload();
  await lab.result("Errors in the cloud", (text) => text === noisy);
  await lab.go("lab=line&y=1,-3&constellation=pam4");
  await lab.result("Decision", /^1, −3$/);
});

test("a bad value falls back alone, and is named as text", async (t) => {
  const lab = await open(t, "lab=plane&block=5&snr=<img src=x>&colour=red");
  assert.match(await lab.text("#notices"), /snr must be.*<img src=x>[^]*colour/);
  assert.deepEqual([await lab.page.inputValue("[name=block]"), await lab.page.inputValue("[name=snr]")], ["5", "20"]);
});

test("the player steps both ways, scrubs and plays", async (t) => {
  const lab = await open(t, "lab=plane");
  await lab.press("Restart");
  await lab.says(/Press Play/);
  await lab.press("Step forward");
  const first = await lab.says(/the best so far/);
  await lab.slide("step", 2);
  await lab.says((text) => text !== first);
  await lab.press("Step back");
  await lab.says((text) => text === first);
  await lab.slide("step", 53);
  await lab.press("Play");
  await lab.says(/The search ends/);
});

test("curves pause, pin, show as a table, and move the scene when clicked", async (t) => {
  const lab = await open(t, "lab=cells&sweep=10,30&errors=100");
  await lab.press("Pause");
  await lab.shows("#curves-status", /Paused/);
  await lab.go("lab=cells&sweep=4,14&trials=4e5");
  await lab.finished();
  await lab.page.locator(".chart").click({ position: { x: 70, y: 100 } });
  await lab.links(/snr=4(&|$)/);
  await lab.press("Pin");
  await lab.choose("constellation", "qam64");
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as SVG")), /nearest point \(16-QAM\)/);
  await lab.press("Close");
  await lab.choose("constellation", "qam16");
  await lab.finished();
  await lab.press("Table");
  await lab.shows("tbody tr:last-child", /14\s+0\.03[67].*trials/);
});

for (const deviceScaleFactor of [1, 1.5, 2]) {
  test(`at a pixel ratio of ${deviceScaleFactor}, the picture is sharp and a drag hits its point, after a resize too`, async (t) => {
    const lab = await open(t, "lab=cells&y=1,1", { deviceScaleFactor });
    await lab.page.setViewportSize({ width: 1201, height: 701 });
    const misfit = () => lab.page.locator(".main canvas").evaluate((canvas) => Math.abs(canvas.width - canvas.clientWidth * devicePixelRatio));
    await until(misfit, (pixels) => pixels <= 1);
    const [x, y] = await lab.drag("Received point", -100, 0);
    await lab.result("Decision", /^−1\+i$/);
    await until(() => lab.centre("Received point"), (centre) => Math.hypot(centre[0] - x, centre[1] - y) < 2);
  });
}

test("a drag may leave the canvas or be cancelled", async (t) => {
  const lab = await open(t, "lab=cells&y=1,1");
  await lab.drag("Received point", 650, -290);
  await lab.result("Decision", /^3\+3i$/);
  const [x, y] = await lab.centre("Received point");
  await lab.page.mouse.move(x - 2, y + 2);
  await lab.page.mouse.down();
  await lab.page.locator(".main .surface").dispatchEvent("pointercancel");
  await lab.page.mouse.move(x - 400, y + 400, { steps: 3 });
  assert.equal(await lab.result("Decision"), "3+3i");
});
