// The labs, downloads and history in Firefox.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { inFirefox } from "../support/firefox.js";
import { checkSandbox, runEach } from "../support/sandbox.js";
import { LABS, cli, lacking } from "../support/site.js";
import { until } from "../support/wait.js";

const LINKS = LABS.map((key) => `lab=${key}&sweep=6,12&errors=500&trials=1e6`);

/** Runs in Firefox. */
async function visit(links) {
  const reports = [];
  for (const link of links) {
    const frame = Object.assign(document.createElement("iframe"), { src: `./#${link}`, width: 1366, height: 768 });
    document.body.replaceChildren(frame);
    const find = (selector) => frame.contentDocument.querySelector(selector);
    while (!find("#curves-status")?.textContent.startsWith("Finished") && !find("#failure, .failure")) await new Promise((wake) => setTimeout(wake, 100));
    const canvas = find(".main canvas");
    const report = { colours: new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size };
    frame.contentWindow.host.download = (name, csv) => (report.csv = csv);
    [...frame.contentDocument.querySelectorAll("button")].find((button) => button.textContent === "Download CSV").click();
    reports.push(report);
  }
  return reports;
}

test("in Firefox every lab draws, and finishes with the CLI's counts", { skip: lacking("Firefox"), timeout: 180_000 }, async (t) => {
  const { result: reports } = await inFirefox(t, visit, LINKS);
  assert.ok(Array.isArray(reports), reports);
  for (const [place, link] of LINKS.entries()) {
    assert.ok(reports[place].colours > 50, link);
    assert.equal(reports[place].csv, cli("simulate", link));
  }
});

/** Runs in Firefox. A frame would leave the history alone, so the lab gets a window of its own. */
async function saveAndGoBack(link) {
  const tab = window.open(`./#${link}`);
  const find = (selector) => tab.document.querySelector(selector);
  const wait = async (ready) => {
    for (let tries = 0; !ready(); tries++) {
      if (tries === 300) throw new Error(`still not ${ready}`);
      await new Promise((wake) => setTimeout(wake, 100));
    }
  };
  const press = (name) => [...tab.document.querySelectorAll("button")].find((button) => (button.ariaLabel ?? button.textContent) === name).click();
  await wait(() => find("#curves-status")?.textContent.startsWith("Finished"));
  press("Download CSV");
  press("Export");
  await wait(() => find("dialog li"));
  ["The chart as SVG", "The chart as PNG", "Close"].forEach(press);
  Object.assign(find("[name=snr]"), { value: 5 }).dispatchEvent(new tab.Event("input", { bubbles: true }));
  await wait(() => tab.location.hash.includes("snr=5"));
  tab.history.back();
  await wait(() => find("[name=snr]").value === "14");

  tab.location.hash = "chapter=line";
  const figure = () => tab.document.querySelectorAll(".to-lab")[3];
  await wait(figure);
  const rest = () => new Promise((wake) => setTimeout(wake, 500));
  await rest();
  figure().scrollIntoView({ block: "center" });
  await rest();
  const before = figure().getBoundingClientRect().top;
  figure().click();
  await wait(() => find(".lab"));
  tab.history.back();
  await wait(() => Math.abs(figure()?.getBoundingClientRect().top - before) < 5);
  return "done";
}

test("in Firefox the downloads reach the disk, and Back returns to a setting and to a place", { skip: lacking("Firefox"), timeout: 180_000 }, async (t) => {
  const link = "lab=cells&sweep=6,12&trials=9000&pins=constellation:qam4~sweep:6,12~trials:9000";
  const { result, downloads } = await inFirefox(t, saveAndGoBack, link);
  assert.equal(result, "done");
  const saved = (name, accept) => until(() => readFile(join(downloads, name), "latin1").catch(() => ""), accept);
  await saved("cells-curves.csv", (csv) => csv === cli("simulate", link));
  await saved("cells-chart.svg", /4-QAM[^]*<\/svg>/);
  await saved("cells-chart.png", /^.PNG[^]*IEND/);
});

test("in Firefox the user's code runs, reaches nothing, and can be stopped", { skip: lacking("Firefox") || lacking("Python"), timeout: 240_000 }, (t) =>
  checkSandbox(t, async (files) => (await inFirefox(t, runEach, files)).result));
