// WebKit is the engine of every browser on an iPhone.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { checkSandbox, runEach } from "../support/sandbox.js";
import { LABS, cli, lacking, serve } from "../support/site.js";
import { until } from "../support/wait.js";
import { startWebKit } from "../support/webkit.js";

const skip = process.platform === "linux" ? lacking("WebKit") : "WebKitGTK and its driver exist on Linux alone";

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
    // A page that has not started fails with its address and its words.
    const status = async () => (await text("#curves-status")) || webkit.run(() => `${location.href}: ${document.body.innerText}`);
    await until(status, /^Finished/, 60);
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

test("in WebKit the downloads reach the disk, and Back and a reload return to a setting and to a place", { skip, timeout: 120_000 }, async (t) => {
  const site = await serve();
  t.after(site.close);
  const webkit = await startWebKit(t);
  const link = "lab=cells&sweep=6,12&trials=9000&pins=constellation:qam4~sweep:6,12~trials:9000";
  const press = (name) =>
    until(() =>
      webkit.run((name) => {
        const button = [...document.querySelectorAll("button")].find((button) => (button.ariaLabel ?? button.textContent) === name);
        button?.click();
        return Boolean(button);
      }, name),
    );
  const saved = (name, accept) => until(() => readFile(join(webkit.downloads, name), "latin1").catch(() => ""), accept);
  await webkit.go(`${site.url}#${link}`);
  await until(() => webkit.run(() => document.querySelector("#curves-status")?.textContent ?? ""), /^Finished/, 60);
  await press("Download CSV");
  await saved("cells-curves.csv", (csv) => csv === cli("simulate", link));
  for (const name of ["Export", "The chart as SVG"]) await press(name);
  await saved("cells-chart.svg", /4-QAM[^]*<\/svg>/);
  await press("The chart as PNG");
  await saved("cells-chart.png", /^.PNG[^]*IEND/);
  await press("Close");

  // WebKit's Back passes over entries that no real press has made.
  const click = async (selector, place = 0) => {
    const middle = (selector, place) => {
      const box = document.querySelectorAll(selector)[place].getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    const at = await webkit.run(middle, selector, place);
    await webkit.drag(at, at);
  };
  await click("[name=snr]");
  await until(() => webkit.run(() => location.hash), /snr=20/);
  await webkit.back();
  await until(() => webkit.run(() => document.querySelector("[name=snr]").value), /^14$/);

  const top = () => webkit.run(() => document.querySelectorAll("body > main .to-lab")[3]?.getBoundingClientRect().top);
  const rest = () => new Promise((wake) => setTimeout(wake, 500));
  for (const chapter of ["#chapter=line", "course/line/"]) {
    await webkit.go(site.url + chapter);
    await until(top).then(rest);
    await webkit.run(() => document.querySelectorAll(".to-lab")[3].scrollIntoView({ block: "center" })).then(rest);
    const before = await top();
    await click(".to-lab", 3);
    await until(() => webkit.run(() => document.querySelector(".lab") !== null));
    for (const leave of [webkit.back, webkit.reload]) {
      await leave();
      await until(top, (now) => now !== null && Math.abs(now - before) < 5);
    }
  }
});

test("in WebKit the user's code runs, reaches nothing, and can be stopped", { skip: skip || lacking("Python"), timeout: 240_000 }, async (t) => {
  const site = await serve({ "visit.html": () => "<!doctype html><body>" });
  t.after(site.close);
  const webkit = await startWebKit(t);
  await webkit.go(`${site.url}visit.html`);
  await checkSandbox(t, async (files) => {
    await webkit.run(`(files) => void (${runEach})(files).catch(String).then((said) => (window.said = said))`, files);
    return until(() => webkit.run(() => window.said), Boolean, 200);
  });
});
