// A lecturer's own chapter, and their quiz.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { PHONE, open, until } from "../support/lab.js";
import { root } from "../support/site.js";

const CHAPTER = `chapter: Week <b>3</b>

Words with $x^2$ and <img src=x>.

[figure] A line
link: lab=line&sent=3,1
show: pairs received
controls: gain

[question] Which?
link: lab=cells
show: main points
ask: Well?
right: This | Indeed.
wrong: That
answer: So.
`;
const box = (lab) => lab.page.getByRole("textbox", { name: "The chapter’s text" });
const shared = (lab) => lab.page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
const follow = (lab, name) => lab.page.getByRole("link", { name }).first().click();

test("a dropped chapter is an article that is not ours, and its link opens it elsewhere", async (t) => {
  const lab = await open(t, "course");
  await lab.drop("week.txt", CHAPTER);
  await lab.shows("article", /not ours.*Week <b>3<\/b>.*<img src=x>.*A line.*Which\?/s);
  assert.deepEqual(await Promise.all(["img", "math", "figure"].map((tag) => lab.page.locator(`article ${tag}`).count())), [0, 1, 2]);
  await lab.press("This");
  await lab.page.reload();
  await lab.shows(".reply", /✓ Indeed/);
  await lab.press("Share");
  await lab.page.getByRole("img", { name: "QR code of the link" }).waitFor();

  const other = await open(t, (await shared(lab)).split("#")[1], PHONE);
  await follow(other, "Its questions as a lesson");
  await other.shows("#lesson", /Which\? · 1 of 1.*not ours/s);
  await follow(other, "Read it as an article");
  await other.press("Copy into my lesson");
  assert.equal(String(await other.download("Save as a file")), CHAPTER.replace("chapter:", "lesson:"));
});

test("a damaged or oversized chapter is refused with the cause, and the open one stays", async (t) => {
  const lab = await open(t, "course");
  await lab.drop("week.txt", CHAPTER);
  await lab.shows("h1", /Week/);
  for (const [text, cause] of [[CHAPTER.replace("pairs", "pears"), /Line 7: “pears”/], [CHAPTER + "word ".repeat(300_000), /limit of 1 MB/]]) {
    await lab.drop("bad.txt", text);
    await lab.shows("#notices", cause);
    await lab.shows("article", /A line/);
  }
  await lab.go((await lab.link()).slice(0, -20));
  await lab.shows("#notices", /damaged or cut short/);
});

test("a copy is edited beside its preview, which outlasts a fault, as the text does a reload", async (t) => {
  const [lab, ours] = [await open(t, "chapter=line"), await readFile(`${root}/lessons/line.txt`, "utf8")];
  await follow(lab, "Edit a copy");
  assert.equal(await box(lab).inputValue(), ours);
  await lab.shows("main", /lives only in this browser.*Safari/);
  await lab.page.locator("[name=gain]").first().fill("1.5");
  const mine = ours.replace("So far the", "Until now the");
  await box(lab).fill(mine);
  await lab.shows("article", /Until now the/);
  assert.equal(await lab.page.locator("[name=gain]").first().inputValue(), "1.5");

  const faulty = mine.replace("controls: gain", "controls: grain").replace("controls: flatten", "control: flatten");
  const lines = ["grain", "control: "].map((words) => faulty.split("\n").findIndex((line) => line.includes(words)) + 1);
  await box(lab).fill(faulty);
  await lab.shows(".faults", new RegExp(`Line ${lines[0]}: .*grain.*Line ${lines[1]}: `, "s"));
  assert.deepEqual(await lab.page.locator(".fault").evaluateAll((marks) => marks.map((mark) => Number(mark.dataset.line))), lines);
  await lab.shows("article", /Until now the/);
  await lab.press("Share as a link");
  await lab.shows("dialog", /Mend the text/);
  await lab.page.reload();
  assert.equal(String(await lab.download("Save as a file")), faulty);
  await lab.press("Start again");
  await until(() => box(lab).inputValue(), (text) => text === ours);
  await lab.press("Undo");
  await until(() => box(lab).inputValue(), (text) => text === faulty);

  await box(lab).fill(mine);
  await lab.press("Share as a link");
  await lab.shows("dialog", /too long for a QR code or for mail/);
  assert.match(String(await lab.download("Save the lesson’s file")), /^chapter: An unknown gain\n\n\[slide\] The problem\n(- .*\n){3}\nUntil now/);
  await lab.go("edit=hex");
  await box(lab).fill("chapter: Second\n\nShort.");
  await lab.go("chapter=line");
  await lab.shows("article", /So far the/);
  await lab.go("course");
  await lab.press("Discard Second");
  await lab.press("Undo");
  await lab.shows(".own ul:has(li)", /Second.*An unknown gain/s);
});

test("a second tab follows the copy and takes nothing from it, and a likely slip is marked", async (t) => {
  const lab = await open(t, "edit=cells");
  await box(lab).fill("chapter: Two\n\n");
  const second = await lab.page.context().newPage();
  await second.goto(lab.page.url());
  await box({ page: second }).press("Control+End");
  await second.keyboard.type("![a](b) ");
  await until(() => box(lab).inputValue(), /\(b\) $/);
  await box(lab).press("Control+End");
  const words = "the quick brown fox jumps over the lazy dog ".repeat(2);
  await lab.page.keyboard.type(words);
  await lab.shows(".faults", /Line 3: An image must lie/);
  for (const own of [{ page: second }, lab]) await until(() => box(own).inputValue(), (text) => text === `chapter: Two\n\n![a](b) ${words}`);
  await lab.shows("article", /lazy dog/);
});

test("the examples in the editor's help and in the manual have no fault", async (t) => {
  const lab = await open(t, "edit=cells");
  const manual = (await readFile(`${root}/docs/lessons.md`, "utf8")).match(/^ {4}\[(question|exercise)\].*(\n {4}.*)+/gm);
  await box(lab).fill(["chapter: Examples", await lab.page.locator(".source pre").textContent(), ...manual].join("\n\n"));
  await lab.shows("article", /^Examples.*10 dB.*64-QAM/s);
  assert.equal(await lab.page.locator(".faults button").count(), 0);
  await lab.press("Another like it");
  await lab.shows("article", (text) => !text.includes("Which ratio is 10 dB"));
});

test("a view of the preview or of a lab goes in at the cursor", async (t) => {
  const lab = await open(t, "course");
  await lab.drop("week.txt", CHAPTER);
  await follow(lab, "Edit a copy");
  await box(lab).press("Control+Home");
  await lab.page.locator("[name=gain]").fill("1.5");
  await lab.press("Add this view");
  await until(() => box(lab).evaluate((own) => own.value.slice(own.selectionStart, own.selectionEnd)), /^Say what/);
  await lab.page.keyboard.press("Control+z");
  await until(() => box(lab).inputValue(), (text) => text === CHAPTER);
  await lab.page.keyboard.press("Control+Home");
  await lab.press("Add this view");
  await until(() => box(lab).evaluate((own) => own.value.slice(own.selectionStart, own.selectionEnd)), /^Say what/);
  await lab.page.keyboard.type("Stronger");
  await lab.go("lab=hex&block=4");
  await lab.press("Add this view to my chapter");
  await until(() => box(lab).inputValue(), /^chapter: .*\n\n\[figure\] Stronger\nlink: lab=line.*gain=1.5.*\nshow: pairs received\ncontrols: gain\n\n\[figure\] Say.*\nlink: lab=hex&block=4\nshow: main\n.*\n\nWords/);
  await lab.press("Open as a reader");
  await lab.shows("article", /not ours.*Stronger.*Say what/s);
});

test("a quiz is made with no syntax, and marks a student's answers", async (t) => {
  const lab = await open(t, "lab=line");
  await lab.press("Add this view to my lesson");
  await lab.press("Add this view to my lesson");
  await lab.press("My lesson (2)");
  await lab.shows("dialog", /lives only in this browser/);
  const [first, second] = [0, 1].map((place) => lab.page.locator(".steps > li").nth(place));
  const fill = (card, label, text) => card.getByLabel(label, { exact: true }).fill(text);
  await first.getByLabel("How it is marked").selectOption("By a choice");
  await first.getByRole("button", { name: "Add a choice" }).click();
  for (const [label, text] of [["Choice 1", "P(x | y)"], ["Choice 3", "Neither"], ["Reply to choice 3", "Look again."]]) await fill(first, label, text);
  await first.getByLabel("How it is marked").selectOption("By a number");
  await first.getByLabel("How it is marked").selectOption("By a choice");
  await second.getByLabel("How it is marked").selectOption("By a number");
  await fill(second, "Right answer", "many");
  await until(() => second.innerText(), /must be a number/);
  for (const [label, text] of [["Right answer", "200"], ["Tolerance", "5%"], ["Reply to any other", "Count again."]]) await fill(second, label, text);
  await until(() => second.innerText(), /from 190 to 210 is right/);
  await lab.page.reload();
  await lab.press("My lesson (2)");
  assert.equal(await second.getByLabel("Tolerance").inputValue(), "5%");
  await lab.press("Share as a link");

  const student = await open(t, (await shared(lab)).split("#")[1]);
  await student.shows(".options", /^P\(x\s\|\sy\)\s+Neither$/);
  await student.press("Neither");
  await student.shows(".reply", /✗ Look again/);
  await student.press("Next");
  await student.page.getByLabel("Your answer").fill("209");
  await student.press("Check");
  await student.shows(".reply", /✓/);
});
