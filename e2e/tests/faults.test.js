// The unlucky lecturer: what breaks round the page, and what the page does about it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LABS, open, until } from "../support/lab.js";
import { cli, dist } from "../support/site.js";

const before = (script) => ({ prepare: (page) => page.addInitScript(script) });

test("a sweep with no errors is drawn as upper bounds in every lab", async (t) => {
  const lab = await open(t, "");
  const own = { line: "block=12", plane: "block=12", hex: "block=8&detectors=exact" };
  for (const key of LABS) {
    await lab.go(`lab=${key}&${own[key] ?? "seed=2"}&sweep=290,300&trials=200`);
    await lab.page.locator(`nav a[aria-current][href^="#lab=${key}"]`).waitFor();
    await lab.finished();
    await until(lab.chart, /from under .* at 290 to under .* at 300/);
  }
});

test("a worker that crashes mid-run is reported, and a retry ends on the same counts", async (t) => {
  const link = "lab=plane&detectors=exact&sweep=10,20&trials=300000";
  const lab = await open(t, link);
  await until(lab.chart, /from/);
  await lab.page.workers()[0].evaluate(() => void (self.onmessage = () => self.missing()));
  await lab.shows(".failure", /crashed/);
  await lab.press("Retry");
  assert.equal(await lab.csv(), cli("simulate", link));
  lab.errors = lab.errors.filter((error) => !error.includes("self.missing"));
});

test("a browser that refuses workers says so, and the picture still works", async (t) => {
  const lab = await open(t, "lab=plane", before(() => (window.Worker = class { constructor() { throw new Error("refused"); } })));
  await lab.shows(".failure", /refused a web worker/);
  await lab.result("Metric", /2\.1941/);
  assert.match(await lab.chart(), /^Block error rate against/);
});

test("a slider outlasts the browser's limit on history calls, and the link ends right", async (t) => {
  const lab = await open(t, "lab=cells", before(() => {
    const times = [];
    for (const name of ["replaceState", "pushState"]) {
      const call = history[name].bind(history);
      history[name] = (...values) => {
        // Far stricter than Safari's 100 in 30 seconds, so that it bites within the test.
        if (times.filter((time) => time > Date.now() - 2000).length >= 5) throw new DOMException("too many", "SecurityError");
        times.push(Date.now());
        call(...values);
      };
    }
  }));
  for (let move = 0; move < 150; move++) await lab.slide("snr", move % 30);
  await lab.slide("snr", 33.5);
  await lab.links(/snr=33\.5$/);
});

test("twenty quick lab switches leave no extra worker and no old result", async (t) => {
  const lab = await open(t, "lab=plane&workers=2");
  for (let turn = 0; turn < 20; turn++) {
    await lab.page.keyboard.press("Space");
    await lab.go(`lab=${LABS[turn % LABS.length]}&workers=2&errors=1e9`);
  }
  const link = "lab=line&sweep=10,20";
  await lab.go(`${link}&workers=2`);
  await lab.shows("h1", /Line/);
  assert.equal(await lab.csv(), cli("simulate", link));
  await until(() => lab.page.workers().length, (count) => count === 2);
});

test("refused storage and a refused clipboard cost nothing else", async (t) => {
  const lab = await open(t, "", before(() => {
    const refuse = { get() { throw new DOMException("refused", "SecurityError"); } };
    Object.defineProperty(window, "localStorage", refuse);
    Object.defineProperty(navigator, "clipboard", { value: { writeText: () => Promise.reject(new Error("refused")) } });
    document.execCommand = () => false;
  }));
  await lab.press("Dark theme");
  await lab.page.locator("html[data-theme=dark]").waitFor();
  await lab.press("Share");
  await lab.press("Copy link");
  await lab.shows("dialog", /copy it yourself/);
});

test("a host that gives .wasm the wrong type works all the same", async (t) => {
  const mistype = async (route) => route.fulfill({ body: await (await route.fetch()).body(), contentType: "text/plain" });
  const lab = await open(t, "trials=1000", { prepare: (page) => page.route("**/*.wasm", mistype) });
  assert.equal(await lab.finished(), "Finished");
});

for (const [fault, advice, options] of [
  ["a missing program", /could not be fetched.*reload/, { prepare: (page) => page.route("**/*.wasm", (route) => route.fulfill({ status: 404 })) }],
  ["a damaged program", /could not load its program/, { prepare: (page) => page.route("**/*.wasm", (route) => route.fulfill({ body: "<html>" })) }],
  ["no SIMD", /lacks WebAssembly with SIMD/, before(() => (WebAssembly.validate = () => false))],
  ["index.html on a disk", /Open voronoi-lab\.html/, { url: pathToFileURL(`${dist}/index.html`) }],
]) {
  test(`with ${fault}, the page says what to do`, async (t) => {
    await (await open(t, "", { ...options, errorsExpected: true })).shows("#failure", advice);
  });
}

test("a missing lesson says so, and the lab goes on", async (t) => {
  const lab = await open(t, "lesson=1", { prepare: (page) => page.route("**/cells.txt", (route) => route.fulfill({ body: "ask: no title" })) });
  await lab.shows("#lesson", /cells\.txt: Line 1/);
  await lab.result("Decision");
});

test("a panic is owned up to, with a reload that keeps the link", async (t) => {
  const lab = await open(t, "lab=line&snr=12", { errorsExpected: true });
  // Leptos takes it for granted that it can make an element.
  await lab.page.evaluate(() => void (document.createTextNode = () => { throw new Error("broken"); }));
  await lab.go("lab=plane&snr=13");
  await lab.shows("#failure", /fault of its own/);
  await lab.press("Reload");
  await lab.shows("h1", /Plane/);
  assert.equal(await lab.page.inputValue("[name=snr]"), "13");
});

test("wild links each get a notice and a working lab", async (t) => {
  const lab = await open(t, "");
  const wild = ["snr=NaN", "snr=-1e999", "seed=-1", "sweep=0:1e-9:9", "sweep=", "snr=1&snr=2", "detectors=<script>", "%zz=%ff", "view=1e300", `y=${"1,".repeat(5e5)}`];
  for (const [turn, part] of wild.entries()) {
    await lab.go(`lab=${LABS[turn % LABS.length]}&${part}`);
    await lab.shows("#notices", /must be|no setting|more than once|longer than/);
    await lab.press("Dismiss");
    await lab.shows("#result dd", /\w/);
  }
});
