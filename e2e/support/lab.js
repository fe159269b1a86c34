// The page object that the browser tests share.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before } from "node:test";
import { write } from "./editor.js";
import { LABS, launch, serve } from "./site.js";
import { until } from "./wait.js";

export { LABS, until };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const site = {};
let browser;

before(async () => {
  Object.assign(site, await serve());
  browser = await launch();
});
after(async () => {
  await browser.close();
  site.close();
});

/** Opens a link, or the bare `url`, for the length of the test `t`, which fails if the page logs an error. */
export async function open(t, link, { prepare, errorsExpected, url = site.url, ready = "main, #failure", ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const lab = new Lab(await context.newPage());
  t.after(async () => {
    await context.close();
    if (!errorsExpected) assert.deepEqual(lab.errors, []);
  });
  await prepare?.(lab.page);
  await lab.page.goto(link === undefined ? url : `${url}#${link}`);
  await lab.page.locator(ready).first().waitFor();
  return lab;
}

/** The links of the chapters. */
export async function chapters(lab) {
  await lab.go("course");
  await lab.shows("h1", /^How a receiver/);
  return lab.page.locator(".contents h3 a").evaluateAll((links) => links.map((link) => link.hash.slice(1)));
}

class Lab {
  errors = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => this.errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  text = (selector) => this.page.locator(selector).first().innerText();
  shows = (selector, accept) => until(() => this.text(selector), accept);
  says = (accept) => this.shows("#sentence", accept);
  button = (name) => this.page.getByRole("button", { name, exact: typeof name === "string" });
  press = (name) => this.button(name).first().click();
  choose = (key, value) => this.page.locator(`select[name=${key}]`).selectOption(value);
  slide = (key, value) => this.page.locator(`input[type=range][name=${key}]`).fill(String(value));
  link = () => this.page.evaluate(() => location.hash.slice(1));
  links = (accept) => until(this.link, accept);
  go = (link) => this.page.evaluate((hash) => (location.hash = hash), link);
  finished = () => until(() => this.text("#curves-status"), /^Finished/, 90);
  chart = () => this.page.locator(".chart canvas").first().getAttribute("aria-label");
  question = (name) => this.page.getByRole("group", { name, exact: true });
  tab = (name) => this.page.locator("nav").getByRole("link", { name }).click();
  picture = () => this.page.locator(".main canvas").first().evaluate((canvas) => canvas.toDataURL());

  editor = () => this.page.getByRole("textbox", { name: "Your detector" });
  write = (code) => write(this.page, code);
  marks = (accept) => until(() => this.text("#code-status"), accept, 90);

  /** Runs what the editor has, or else this code. */
  async run(code) {
    if (code) await this.write(code);
    await this.press("Run");
  }

  /** Waits for a line of the Result card. */
  result(label, accept = Boolean) {
    return until(() => this.page.locator(`#result dt:text-is("${label}") + dd`).innerText(), accept);
  }

  async centre(name) {
    const box = await this.button(name).boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  /** Drags a handle by so many pixels, and gives the place where the pointer ended. */
  async drag(name, right, down) {
    const [x, y] = await this.centre(name);
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 4 });
    await this.page.mouse.up();
    return [x + right, y + down];
  }

  /** Moves a finger from a place by so many pixels. */
  async swipe([x, y], right, down) {
    const touch = await this.page.context().newCDPSession(this.page);
    const send = (type, ...touchPoints) => touch.send("Input.dispatchTouchEvent", { type, touchPoints });
    await send("touchStart", { x, y });
    for (let step = 1; step <= 12; step++) await send("touchMove", { x: x + (right * step) / 12, y: y + (down * step) / 12 });
    // A finger that rests before it lifts starts no fling.
    await this.page.waitForTimeout(200);
    await send("touchEnd");
  }

  async drop(name, text) {
    const transfer = ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    };
    await this.page.dispatchEvent("main", "drop", { dataTransfer: await this.page.evaluateHandle(transfer, [name, text]) });
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFile(await download.path());
  }

  async csv() {
    await this.finished();
    return String(await this.download("Download CSV"));
  }
}
