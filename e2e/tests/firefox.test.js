// Firefox, which Playwright cannot drive in Debian's build. A frame's parent page does the work, and reports back.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { LABS, cli, serve } from "../support/site.js";

const LINKS = LABS.map((key) => `lab=${key}&sweep=6,12&errors=500&trials=1e6`);
const QUIET = { "network.proxy.type": 1, "network.proxy.http": "127.0.0.1", "network.proxy.ssl": "127.0.0.1" };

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

test("in Firefox every lab draws, and finishes with the CLI's counts", { timeout: 180_000 }, async (t) => {
  const script = `(${visit})(${JSON.stringify(LINKS)}).catch(String).then((result) => fetch("report", { method: "POST", body: JSON.stringify(result) }))`;
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  const site = await serve({ "visit.html": () => `<!doctype html><body><script>${script}</script>`, report: (body) => deliver(JSON.parse(body)) });
  // With our own server as its proxy, Firefox's background traffic goes nowhere.
  const [profile, port] = [await mkdtemp(join(tmpdir(), "firefox-")), Number(new URL(site.url).port)];
  const preferences = Object.entries({ ...QUIET, "network.proxy.http_port": port, "network.proxy.ssl_port": port });
  await writeFile(join(profile, "user.js"), preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`));
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", ["--headless", "--no-remote", "--profile", profile, `${site.url}visit.html`], { stdio: "ignore" });
  t.after(async () => {
    if (firefox.kill()) await once(firefox, "exit");
    site.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  const reports = await Promise.race([delivered, once(firefox, "exit").then(() => "Firefox ended early")]);
  assert.ok(Array.isArray(reports), reports);
  for (const [place, link] of LINKS.entries()) {
    assert.ok(reports[place].colours > 50, link);
    assert.equal(reports[place].csv, cli("simulate", link));
  }
});
