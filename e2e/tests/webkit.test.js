// WebKit is the engine of every browser on an iPhone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, cli, serve } from "../support/site.js";
import { until } from "../support/wait.js";
import { startWebKit } from "../support/webkit.js";

const skip = process.platform !== "linux" && "WebKitGTK and its driver exist on Linux alone";

test("in WebKit the labs give the CLI's counts, a handle drags, and a chapter answers", { skip, timeout: 240_000 }, async (t) => {
  const site = await serve();
  t.after(site.close);
  const webkit = await startWebKit(t);
  const open = async (link) => (await webkit.go("about:blank"), webkit.go(`${site.url}#${link}`));
  const text = (selector) => webkit.run((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const colours = (selector) =>
    webkit.run((selector) => {
      const canvas = document.querySelector(selector);
      return canvas?.width ? new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size : 0;
    }, selector);
  const press = (name) => webkit.run((name) => [...document.querySelectorAll("button")].find((button) => button.textContent === name).click(), name);

  for (const link of [...LABS.map((key) => `lab=${key}&sweep=6,12&errors=500&trials=1e6`), "lab=sphere&sweep=60&estimator=importance"]) {
    await open(link);
    await until(() => text("#curves-status"), /^Finished/, 60);
    assert.ok((await colours(".main canvas")) > 50, link);
    await webkit.run(() => void (window.host.download = (name, csv) => (window.csv = csv)));
    await press("Download CSV");
    assert.equal(await webkit.run(() => window.csv), cli("simulate", link));
  }

  await open("lab=cells&y=1.2,0.8");
  const [x, y] = await until(() =>
    webkit.run(() => {
      const box = document.querySelector('.main button[aria-label^="Received"]')?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }),
  );
  await webkit.drag([x, y], [x - 150, y + 120]);
  await until(() => webkit.run(() => location.hash), /y=-[\d.]+,-/);

  await open("chapter=line");
  await until(() => colours("figure canvas"), (count) => count > 20);
  await press("The same block");
  await until(() => text(".reply.correct"), /the angles have not changed/);
});
