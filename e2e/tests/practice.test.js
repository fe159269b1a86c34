// Exercises on fresh numbers, and a reader's progress between devices.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, until } from "../support/lab.js";

const TITLE = "Energy for one bit";
const asked = (lab) => lab.question(TITLE).locator(".ask").innerText();
const another = (lab) => lab.question(TITLE).getByRole("button", { name: "Another like it" }).click();

async function answer(lab, guess, reply) {
  await lab.question(TITLE).getByRole("textbox").fill(String(guess));
  await lab.page.keyboard.press("Enter");
  await until(() => lab.question(TITLE).innerText(), reply);
}

test("another like it has its own answer, slips and solution, and a link and a reload keep it", async (t) => {
  const lab = await open(t, "chapter=cells");
  const first = await until(() => asked(lab), /64-QAM.*20 dB/);
  await answer(lab, 12.2, /✓/);
  await another(lab);
  const second = await until(() => asked(lab), (now) => now !== first);
  const [points, snr] = second.match(/(\d+)-QAM.* (\d+) dB/).slice(1).map(Number);
  const bits = Math.log2(points);
  await answer(lab, snr / bits, new RegExp(`✗ Divide the ratio by ${bits}`));
  await answer(lab, snr - 10 * Math.log10(bits), new RegExp(`✓.*Solution. ${points} points carry ${bits} bits`, "s"));
  const link = await lab.links(/^chapter=cells&exercise=2&numbers=\d+$/);
  await lab.page.reload();
  await until(() => lab.question(TITLE).innerText(), (now) => now.includes(second) && now.includes("✓"));

  const other = await open(t, link);
  assert.equal(await asked(other), second);
  await until(() => other.question(TITLE).boundingBox(), ({ y }) => y > 0 && y < 600);
  await lab.press("First numbers");
  await until(() => lab.question(TITLE).innerText(), /64-QAM.*✓/s);
  await another(lab);
  await until(() => asked(lab), (now) => now !== first && now !== second);
  await other.go("chapter=cells&exercise=3&numbers=2");
  await other.shows("#notices", /Exercise 3 has no other numbers/);
});

test("progress goes to another device in a file, which loses nothing there, and can be cleared", async (t) => {
  const [home, away] = [await open(t, "chapter=cells"), await open(t, "chapter=line")];
  await answer(home, 12.2, /✓/);
  await home.go("course");
  const file = String(await home.download("Save my progress"));
  await away.press("The same block");
  await away.drop("cut.json", file.slice(0, -12));
  await away.shows("#notices", /damaged: it is cut short/);
  await away.drop("progress.json", file);
  await away.shows("#notices", /added 1 answer/);
  const begun = (count) => until(() => away.page.locator(".contents .good").count(), (now) => now === count);
  await begun(2);
  await away.press("Clear my progress");
  await begun(0);
  await away.press("Undo");
  await begun(2);
  await away.press("Clear my progress");
  await away.page.getByLabel("Open a file of progress").setInputFiles({ name: "progress.json", mimeType: "application/json", buffer: Buffer.from(file) });
  await begun(1);
  await away.page.reload();
  await away.go("chapter=cells");
  await until(() => away.question(TITLE).innerText(), /✓.*Solution/s);
  await away.go("chapter=line");
  const cleared = away.question("Twice as strong");
  assert.match(await cleared.locator(".to-lab").getAttribute("href"), /y=3.7,2.15/);
  assert.ok(!(await cleared.innerText()).includes("It is still"));
});
