// A lesson comes back whole: from a file, from the draft, and after a look elsewhere.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { open, until } from "../support/lab.js";
import { root } from "../support/site.js";

const DRAFT = "voronoi-lab:/courses/lab/:lesson-draft";
const QUIZ = `lesson: Week 3

[question] Which?
link: lab=line&block=3
show: main walls
ask: Is h*x*y
+: the same?
right: Yes | Indeed.
wrong: No | Look again.
hint: Think.
then: snr=9
answer: It is.

Some prose.

[question] And?
link: lab=plane
ask: More?
`;
const step = (title, link = "lab=line", ask = "Well?") => `\n[question] ${title}\nlink: ${link}\nask: ${ask}\n`;

async function openWith(t, stored) {
  const lab = await open(t, "lab=line");
  await lab.page.evaluate((stored) => Object.assign(localStorage, stored), stored);
  await lab.page.reload();
  return lab;
}

test("a dropped lesson shows its title and lines, and is copied and saved with every field", async (t) => {
  const lab = await open(t, "lab=cells");
  await lab.drop("quiz.txt", QUIZ);
  await lab.shows("#lesson", /^Week 3\s+Which\?[^]*Is h\*x\*y\nthe same\?/);
  await lab.press("Copy into my lesson");
  await lab.press("Delete step 1");
  await lab.press("Undo delete");
  await lab.go("lab=hex");
  await lab.page.reload();
  await lab.press("My lesson (2)");
  assert.equal(String(await lab.download("Save as a file")), QUIZ);
});

test("our chapters open under any name, also as released with no lab in them", async (t) => {
  const lab = await open(t, "lab=sphere");
  for (const [name, key] of [["viterbi", "sequence"], ["line", "line"]]) {
    const text = await readFile(`${root}/lessons/${name}.txt`, "utf8");
    await lab.drop("week 2.txt", text.replace(`link: lab=${key}&`, "link: "));
    await lab.shows("article h1", (title) => text.startsWith(`chapter: ${title}\n`));
    await lab.page.getByRole("link", { name: "Its questions as a lesson" }).click();
    await lab.links(new RegExp(`^lab=${key}&.*pack=`));
  }
});

test("a shared lesson outlasts a look at another lab, and one too long for a link is shared as its file", async (t) => {
  const lab = await open(t, "lab=cells");
  const text = `lesson: Long\n${step("One")}${step("Two", "lab=line&block=4")}answer: ${randomBytes(70_000).toString("hex")}\n`;
  await lab.drop("long.txt", text);
  await lab.press("Next");
  await lab.shows("#lesson h2", /^Two/);
  await lab.tab("Sphere");
  await lab.tab("Line");
  await lab.shows("#lesson h2", /^Two/);
  await lab.tab("Pilots");
  await lab.page.reload();
  await lab.page.getByRole("link", { name: "Back to the shared lesson" }).click();
  await lab.shows("#lesson h2", /^Two/);
  await lab.press("Share");
  await lab.shows("dialog", /too long for a link/);
  assert.equal(await lab.button("Copy link").count(), 0);
  assert.equal(String(await lab.download("Save the lesson’s file")), text);
});

test("a draft with a bad step keeps the good ones, and the bad one's text can be mended", async (t) => {
  const lab = await openWith(t, { [DRAFT]: `lesson: Mine\n${step("One")}${step("Two", "lab=line&block=many")}${step("Three")}` });
  await lab.shows("#notices", /1 part of your lesson could not be read/);
  await lab.press("Add this view to my lesson");
  await lab.page.reload();
  await lab.press("My lesson (3)");
  await lab.shows("dialog", /block must be/);
  const text = lab.page.getByLabel("Text that could not be read");
  await text.fill((await text.inputValue()).replace("many", "5"));
  await lab.press("Read it again");
  await lab.page.reload();
  await lab.button("My lesson (4)").waitFor();
  assert.ok(await lab.page.locator("#notices").isHidden());
});

test("what an earlier release set aside is recovered once", async (t) => {
  const lab = await openWith(t, { "lesson-draft": `lesson:\n${step("New")}`, "lesson-draft-unread": `lesson: Old\n${step("One")}${step("New")}${step("Two")}` });
  await lab.shows("#notices", /Recovered.*2 steps/);
  await lab.press("My lesson (3)");
  await lab.press("Delete step 2");
  await lab.page.reload();
  await lab.press("My lesson (2)");
  assert.equal(await lab.page.getByLabel("Title of the lesson").inputValue(), "Old");
});

test("a change that would pass 1 MB is refused at the time", async (t) => {
  const lab = await openWith(t, { [DRAFT]: `lesson:\n${step("One", "lab=line", "a ".repeat(499_000))}${step("Two")}` });
  await lab.press("My lesson (2)");
  await lab.page.getByLabel("Answer").last().fill("b".repeat(3000));
  await lab.shows("dialog .footer", /up to 1 MB.*not made/);
  await lab.page.reload();
  await lab.button("My lesson (2)").waitFor();
});

test("with storage full, Add says so, and a second tab wipes nothing", async (t) => {
  const lab = await openWith(t, { [DRAFT]: `lesson:\n${step("One")}` });
  await lab.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0; ) {
      try {
        localStorage[`filler ${key++}`] = "x".repeat(size);
      } catch {
        size >>= 1;
      }
    }
  });
  await lab.press("Add this view to my lesson");
  await lab.shows("#notices", /storage is full/);
  const second = await lab.page.context().newPage();
  await second.goto(lab.page.url().replace("lab=line", "lab=hex"));
  await second.evaluate(() => localStorage.removeItem("filler 0"));
  await second.getByRole("button", { name: "Add this view to my lesson" }).click();
  await lab.button("My lesson (3)").waitFor();
  await until(() => second.locator(".collector").innerText(), /\(3\)/);
});

test("a pin that is made during a lesson stays for the answer and for the next step", async (t) => {
  const lab = await open(t, "lab=line");
  await lab.drop("two.txt", `lesson:\n${step("One")}then: block=5\nanswer: So.\n${step("Two", "lab=line&block=7")}`);
  await lab.shows("#lesson h2", /^One/);
  await lab.press("Pin");
  await lab.press("Show the answer");
  await lab.links(/block=5.*pins=default/);
  await lab.press("Next");
  await lab.links(/block=7.*pins=default/);
  await until(lab.chart, /\(T = 2\): from/);
  await lab.drop("pinned.txt", `lesson:\n${step("One", "lab=line&pins=block:4")}${step("Two", "lab=line&pins=block:6")}`);
  await until(lab.chart, /\(T = 4\): from/);
  await lab.press("Next");
  await until(lab.chart, (now) => now.includes("(T = 6): from") && !now.includes("T = 4"));
});
