// Two courses on one origin, and what an earlier release stored there.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, site, until } from "../support/lab.js";

const neighbour = () => new URL("../other/", site.url).href;
const theme = (lab) => lab.page.locator("html").getAttribute("data-theme");

async function visit(lab, url, link) {
  await lab.page.goto("about:blank");
  await lab.page.goto(`${url}#${link}`);
  await lab.page.locator("main").waitFor();
}

async function sharedAt(lab, url) {
  await visit(lab, url, "lab=line");
  await lab.press("Share");
  return (await lab.page.getByRole("textbox", { name: "Link", exact: true }).inputValue()).split("#")[0];
}

async function openWith(t, stored) {
  const lab = await open(t, "lab=line");
  await lab.page.evaluate((stored) => Object.assign(localStorage, stored), stored);
  return lab;
}

test("one course's address, draft, theme and answers are not another's", async (t) => {
  const lab = await open(t, "chapter=line");
  await lab.press("Show the answer");
  await lab.press("Dark theme");
  await lab.go("lab=line");
  await lab.press("Add this view to my lesson");
  await lab.press("Share");
  await lab.page.getByLabel(/Address of a hosted copy/).fill("example.org/lab/");

  assert.equal(await sharedAt(lab, neighbour()), neighbour());
  await visit(lab, neighbour(), "");
  assert.deepEqual([await theme(lab), await lab.button(/^My lesson/).count(), await lab.page.locator(".contents .good").count()], ["light", 0, 0]);

  assert.equal(await sharedAt(lab, `${site.url}index.html`), "https://example.org/lab/");
  await visit(lab, site.url, "");
  await lab.button("My lesson (1)").waitFor();
  await lab.shows(".contents .good", /^1 of/);
  await until(() => theme(lab), /dark/);
});

test("what was stored under bare keys opens whole, and is never written over", async (t) => {
  const stored = {
    theme: "dark",
    "lesson-draft": "lesson: Week 1\n\n[question] First\nlink: lab=line\nask: Why?\n",
    "progress-line": "#done\t1\n#total\t9\nTwice as strong\tThe same block\n",
  };
  const lab = await openWith(t, stored);
  await visit(lab, site.url, "chapter=line");
  await lab.shows(".reply:visible", /^✓/);
  await until(() => theme(lab), /dark/);
  await lab.press("Show the answer");
  await lab.press("Dark theme");
  await lab.go("lab=line");
  await lab.press("Add this view to my lesson");

  await visit(lab, site.url, "");
  await lab.button("My lesson (2)").waitFor();
  await lab.shows(".contents .good", /^2 of/);
  assert.equal(await theme(lab), "light");
  await visit(lab, neighbour(), "");
  await lab.button("My lesson (1)").waitFor();
  assert.deepEqual(await lab.page.evaluate((keys) => keys.map((key) => localStorage[key]), Object.keys(stored)), Object.values(stored));
});

test("a hosted address under the bare key goes to one course alone", async (t) => {
  const far = await openWith(t, { "hosted-address": "https://example.org/lab/" });
  const seen = [await sharedAt(far, site.url), await sharedAt(far, neighbour()), await sharedAt(far, site.url)];
  assert.deepEqual(seen, ["https://example.org/lab/", neighbour(), "https://example.org/lab/"]);

  const near = await openWith(t, { "hosted-address": `${site.url}?term=2` });
  assert.deepEqual([await sharedAt(near, neighbour()), await sharedAt(near, site.url)], [neighbour(), `${site.url}?term=2`]);
});

test("a second tab follows the draft", async (t) => {
  const lab = await open(t, "lab=line");
  const second = await lab.page.context().newPage();
  await second.goto(`${site.url}#lab=cells`);
  await second.getByRole("button", { name: "Add this view to my lesson" }).click();
  await lab.button("My lesson (1)").waitFor();
});
