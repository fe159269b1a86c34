// The site within what its host does: frames, added scripts, and addresses of its own.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open, site, until } from "../support/lab.js";
import { dist } from "../support/site.js";

const serve = (address, body) => (page) => page.route(address, (route) => route.fulfill({ body, contentType: "text/html" }));

test("a frame leaves its page the history and the wheel, and offers its own tab", async (t) => {
  const body = `<main><iframe src="${site.url}#lab=cells" width="1200" height="700"></iframe><div style="height: 2000px"></div></main>`;
  const lab = await open(t, undefined, { url: `${site.url}host`, prepare: serve("**/host", body) });
  const [frame, entries] = [lab.page.frameLocator("iframe"), () => lab.page.evaluate(() => history.length)];
  const before = await entries();
  for (const name of ["Line", "Sphere"]) {
    await frame.locator("nav").getByRole("link", { name }).click();
    await frame.locator("nav [aria-current]", { hasText: name }).waitFor();
  }
  assert.equal(await entries(), before);
  await frame.locator(".main .surface").hover();
  await lab.page.mouse.wheel(0, 300);
  await until(() => lab.page.evaluate(() => scrollY), (down) => down > 0);
  const [tab] = await Promise.all([lab.page.context().waitForEvent("page"), frame.getByRole("link", { name: "Open in its own tab" }).click()]);
  await tab.waitForURL(`${site.url}#lab=sphere`);
});

test("a host's own script may fail", async (t) => {
  const added = '<script src="missing.js"></script><script>throw new Error("theirs")</script><script>Promise.reject(new Error("theirs"))</script>';
  const body = readFileSync(`${dist}/index.html`, "utf8").replace(/<p id="?loading/, (own) => added + own);
  const lab = await open(t, "lab=line", { prepare: serve(site.url, body), errorsExpected: true });
  await lab.result("Decision");
  assert.equal(await lab.page.locator("#failure").count(), 0);
});

test("a chapter's page starts with no slash, and stays at any anchor", async (t) => {
  const prepare = serve("**/course/line", readFileSync(`${dist}/course/line/index.html`));
  for (const path of ["course/line", "course/line/#section"]) {
    const lab = await open(t, undefined, { url: site.url + path, prepare });
    await lab.page.locator("#still").waitFor({ state: "detached" });
    assert.match(lab.page.url(), /course\/line\//);
    await lab.button("Show the answer").first().waitFor();
  }
});
