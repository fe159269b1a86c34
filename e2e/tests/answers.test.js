// What a reader has done stays done, and is told truly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, open, site, until } from "../support/lab.js";

const SUMS = `chapter: Sums

[exercise] Double
vary: n = 2 | 3 | 4
ask: What is twice @n?
guess: number
right: 2*@n
answer: It is {= 2*@n}.
`;
const serving = { prepare: (page) => page.context().route("**/lessons/cells.txt", (route) => route.fulfill({ body: SUMS })) };

async function answer(within, guess) {
  await within.getByLabel("Your answer").fill(guess);
  await within.getByRole("button", { name: "Check" }).click();
}

async function summary(lab) {
  await lab.go("course");
  return lab.shows(".contents .good", Boolean);
}

test("a solved exercise outlasts Try again, and a wrong attempt in another tab", async (t) => {
  const lab = await open(t, "chapter=cells", serving);
  const other = await lab.page.context().newPage();
  await other.goto(`${site.url}#chapter=cells`);
  await other.getByLabel("Your answer").waitFor();
  await answer(lab.page, "4");
  await lab.press("Try again");
  await answer(other, "5");
  await other.locator(".reply").waitFor();
  await lab.page.reload();
  await lab.shows(".reply", /^✓/);
  assert.equal(await summary(lab), "✓ Finished");
});

test("a set that was solved can be found again, and a solution that was shown finishes nothing", async (t) => {
  const lab = await open(t, "chapter=cells", serving);
  await answer(lab.page, "5");
  await lab.page.locator(".skip").click();
  assert.match(await summary(lab), /0 answered, 1 skipped/);
  await lab.go("chapter=cells");
  await lab.press("Another like it");
  const asked = await lab.shows(".ask", /twice [34]/);
  await answer(lab.page, String(2 * asked.match(/\d/)[0]));
  await lab.press("First numbers");
  await lab.page.reload();
  await lab.press("Solved set 1");
  await lab.shows(".ask", (now) => now === asked);
  await lab.shows(".reply", /^✓/);
});

test("an answer that cannot be stored says so, and can be saved", async (t) => {
  const refusing = () => (Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); });
  const lab = await open(t, "chapter=cells", { prepare: (page) => Promise.all([serving.prepare(page), page.addInitScript(refusing)]) });
  await answer(lab.page, "4");
  await lab.shows("article .failure", /a reload would lose your answers/);
  assert.equal(JSON.parse(await lab.download("Save my progress")).chapters.cells.Double, "4");
});

test("work in another folder of the origin is offered, and comes when asked", async (t) => {
  const lab = await open(t, "chapter=cells", serving);
  await answer(lab.page, "4");
  await lab.go("lab=line");
  await lab.press("Add this view to my lesson");
  await lab.page.goto(`${new URL("../moved/", site.url)}#chapter=cells`);
  await lab.shows("#notices", /another copy of this site, at \/courses\/lab\/: 1 answer, 1 lesson step/);
  assert.equal(await lab.page.locator(".reply").count(), 0);
  await lab.press("Bring it here");
  await lab.shows(".reply", /^✓/);
  await lab.go("lab=line");
  await lab.page.reload();
  await lab.button("My lesson (1)").waitFor();
  assert.equal(await summary(lab), "✓ Finished");
  assert.equal(await lab.button("Bring it here").count(), 0);
});

test("a search by hand remembers a slip through a reload", async (t) => {
  const lab = await open(t, "chapter=line");
  const search = lab.page.locator(".live", { has: lab.page.locator(".by-hand") });
  const moves = search.locator(".moves button:not(.wrong):visible");
  // Presses the first move that is not ruled out, and says whether it was wrong.
  const slips = async (move) => {
    const before = await search.innerText();
    await move.click();
    await until(() => search.innerText(), (now) => now !== before);
    await lab.page.waitForTimeout(700);
    return (await search.locator(".moves .wrong").count()) > 0;
  };
  await search.scrollIntoViewIfNeeded();
  while (!(await slips(moves.last())));
  await lab.page.reload();
  await search.scrollIntoViewIfNeeded();
  await moves.first().waitFor();
  const stored = () => lab.page.evaluate(() => Object.entries(localStorage).find(([key]) => key.includes("slips-"))[1]);
  assert.match(await stored(), /^1 /);
  let count = 1;
  while (await moves.count()) count += await slips(moves.first());
  const progress = await lab.page.evaluate(() => Object.entries(localStorage).find(([key]) => key.endsWith("progress-line"))[1]);
  assert.match(progress, new RegExp(`by hand\\t${count}\\n`));
});

test("a tap changes an open question's bits only where it has their control", async (t) => {
  const lab = await open(t, "chapter=viterbi");
  const tap = async (title, name) => {
    const question = lab.question(title);
    const link = () => question.getByRole("link", { name: "Open in the lab" }).getAttribute("href");
    await question.scrollIntoViewIfNeeded();
    const before = await link();
    await question.getByRole("button", { name, exact: true }).press("Enter");
    await lab.page.waitForTimeout(200);
    return before !== (await link());
  };
  assert.equal(await tap("The lightest detour", "Flip message bit 1"), true);
  assert.equal(await tap("Add, compare, select", "Flip received bit 1"), false);
  await lab.shows("#notices", /would change the question/);
  await lab.question("Add, compare, select").locator(".skip").click();
  await lab.page.waitForTimeout(1200);
  assert.equal(await tap("Add, compare, select", "Flip received bit 1"), true);
});

test("on a phone the reply to a guess is in sight", async (t) => {
  const lab = await open(t, "chapter=hex&exercise=1", PHONE);
  const exercise = lab.page.locator(".live", { has: lab.page.locator("#exercise-1") });
  await exercise.locator(".skip").click();
  const right = (await exercise.locator(".answer").innerText()).match(/[\d.]+/g);
  await exercise.getByRole("button", { name: "Try again" }).click();
  for (const guess of right.reverse()) {
    await exercise.getByLabel("Your answer").evaluate((box) => box.scrollIntoView({ block: "end" }));
    await answer(exercise, guess);
    if (await exercise.locator(".answer").count()) break;
  }
  assert.match(await exercise.locator(".reply").innerText(), /^✓/);
  await until(() => exercise.locator(".reply").boundingBox(), ({ y, height }) => y >= 0 && y + height <= PHONE.viewport.height);
});

test("a copy that is read and then edited is still one copy", async (t) => {
  const lab = await open(t, "edit=cells", serving);
  await lab.page.locator("textarea").fill(SUMS.replace("Sums", "My sums"));
  await lab.press("Open as a reader");
  await lab.page.getByRole("link", { name: "Edit a copy" }).click();
  await lab.links(/^edit=cells$/);
});

test("a file with a fault opens in the editor", async (t) => {
  const lab = await open(t, "course");
  const faulty = SUMS.replace("guess: number", "guess: numbers");
  await lab.drop("my-chapter.txt", faulty);
  await lab.press("Mend it in the editor");
  assert.equal(await lab.page.locator("textarea").inputValue(), faulty);
});

test("the form keeps the choices of another way through a reload, and a range as it was typed", async (t) => {
  const lab = await open(t, "lab=line");
  const mark = (label) => lab.page.getByLabel("How it is marked").selectOption({ label });
  const reopen = async () => {
    await lab.page.reload();
    await lab.press("My lesson (1)");
  };
  await lab.press("Add this view to my lesson");
  await reopen();
  await mark("By a choice");
  await lab.page.getByLabel("Choice 1", { exact: true }).fill("Up");
  await mark("By a number");
  await lab.page.getByLabel("Right answer").pressSequentially("100 to 120");
  await reopen();
  await lab.page.getByText("Anything from 100 to 120 is right.").waitFor();
  await lab.page.getByLabel("Right answer").clear();
  await lab.page.getByLabel("Right answer").pressSequentially("7 or so 8");
  await reopen();
  await lab.page.getByText("Anything from 100 to 120 is right.").waitFor();
  await mark("By a choice");
  assert.equal(await lab.page.getByLabel("Choice 1", { exact: true }).inputValue(), "Up");
});
