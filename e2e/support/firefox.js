// Firefox, which Playwright cannot drive in Debian's build. A page of ours does the work, and reports back.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "./site.js";

/** Runs `visit(argument)` in Firefox for the test `t`. Gives what it returns, and the folder of any downloads. */
export async function inFirefox(t, visit, argument) {
  const script = `(${visit})(${JSON.stringify(argument)}).catch(String).then((result) => fetch("report", { method: "POST", body: JSON.stringify(result) }))`;
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  const site = await serve({ "visit.html": () => `<!doctype html><body><script>${script}</script>`, report: (body) => deliver(JSON.parse(body)) });
  const [profile, port] = [await mkdtemp(join(tmpdir(), "firefox-")), Number(new URL(site.url).port)];
  const downloads = join(profile, "downloads");
  await mkdir(downloads);
  const preferences = {
    // With our own server as its proxy, Firefox's background traffic goes nowhere.
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl_port": port,
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "dom.disable_open_during_load": false,
  };
  await writeFile(join(profile, "user.js"), Object.entries(preferences).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`));
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", ["--headless", "--no-remote", "--profile", profile, `${site.url}visit.html`], { stdio: "ignore" });
  t.after(async () => {
    if (firefox.kill()) await once(firefox, "exit");
    site.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  return { result: await Promise.race([delivered, once(firefox, "exit").then(() => "Firefox ended early")]), downloads };
}
