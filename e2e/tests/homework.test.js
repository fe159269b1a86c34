// A homework is set, done, handed in and marked.
import assert from "node:assert/strict";
import { test } from "node:test";
import { zipSync } from "../../pane/node_modules/fflate/esm/index.mjs";
import { LINE_SEARCH } from "../support/detectors.js";
import { MIMO_CODE, blankHandIn, choose, handIn } from "../support/homework.js";
import { PHONE, open, until } from "../support/lab.js";
import { lacking } from "../support/site.js";

const skip = lacking("Python");
const finished = (lab) => until(() => lab.text("#marks-status"), /^Finished/, 120);
const rows = (lab) => lab.page.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));

test("a student's work goes by a link and a file, to another device and into the lecturer's CSV", { skip }, async (t) => {
  const lecturer = await open(t, "course");
  await lecturer.page.getByRole("link", { name: "Homework: the line search" }).click();
  const link = (await lecturer.page.getByRole("textbox", { name: "Link", exact: true }).inputValue()).split("#")[1];
  const [copy, handout] = [await lecturer.download("Save the marking copy"), await lecturer.download("Save the handout")];

  const student = await open(t, link);
  await student.page.getByLabel("Your name or student number").fill("=Ada <b>");
  await student.press("Begin");
  const cells = student.question("How many cells?");
  const [length, levels] = (await cells.locator(".ask").innerText()).match(/\d+/g).map(Number);
  const typed = `1 + ${length}*${levels / 2 - 1}`;
  await cells.getByRole("textbox").fill(typed);
  await student.question("The third wall").getByRole("textbox").fill("99");
  await student.question("Search the line").getByRole("button", { name: "Code" }).click();
  await student.run(LINE_SEARCH);
  await until(() => student.text(".task .headline"), /^300 of 300/, 90);
  assert.doesNotMatch(await student.text("article"), /Show the solution|✓|✗|Solution/);
  await student.page.reload();
  const file = await student.download("Hand in");
  await student.shows(".handing", /3 of 6 answered\. Now upload Ada-b-Homework/);

  const phone = await open(t, "lab=hex", PHONE);
  await phone.drop("work.json", String(file));
  await phone.shows("article", /For =Ada <b>[^]*walls = sorted/);
  assert.equal(await phone.question("How many cells?").getByRole("textbox").inputValue(), typed);

  const colleague = await open(t, "mark");
  await choose(colleague.page, { "ada.json": file, "handout.json": handout, "copy.txt": copy });
  await finished(colleague);
  await colleague.page.reload();
  assert.equal(String(await colleague.download("Download CSV")).split("\n")[1], "'=Ada <b>,2,6,0,0,0,1,0,1,no answer,wrong,no answer,right,no answer,right,ada.json,");
  await colleague.press("✗ 99");
  await colleague.shows("dialog", /“99” is wrong[^]*The right answer: \d/);
});

const [MMSE, K_BEST] = MIMO_CODE;
/** It breaks NumPy, Python and its worker for whatever comes after it. */
const VANDAL = `import builtins, js, numpy as np
def detect(y):
    np.linalg.inv = np.linalg.qr = builtins.sorted = None
    js.eval("Float64Array = null")
    return y
`;

test("in a zip of a class, each fault costs its own cell and each other file is named", { skip }, async (t) => {
  const lab = await open(t, "homework=mimo-homework");
  const model = await blankHandIn(lab.page);
  const good = handIn(model, "D", MMSE, K_BEST);
  const files = {
    "a_1/a.json": handIn(model, "A", "def detect(y):\n    while True:\n        pass", K_BEST),
    "b_2/b.json": handIn(model, "B", MMSE.replace(" / np.diag(g @ h)", ""), "def detect(y):\n    return 1 / 0"),
    "c_3/c.json": handIn(model, "C", "", VANDAL),
    "d_4/d.zip": zipSync({ "d.json": Buffer.from(good) }),
    "d_4/again.json": good,
    "e_5/cut.json": good.slice(0, 900),
    "f_6/other.json": JSON.stringify({ ...model, assignment: "00000000", title: "Week 9" }),
    "__MACOSX/._a.json": "",
  };
  const requests = [];
  await lab.go("mark");
  lab.page.on("request", (request) => requests.push(request));
  await choose(lab.page, { "class.zip": zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))) });
  await lab.shows("#marks-status", /Running the code.*0 of 4/);
  await finished(lab);
  const [a, b, c, d] = (await rows(lab)).map((row) => row.slice(-2).join(", "));
  assert.deepEqual([a, c, d], ["! time limit, ✓ 300 of 300", "no answer, ! error", "✓ 400 of 400, ✓ 300 of 300"]);
  assert.match(b, /^✗ \d+ of 400, ! error$/);
  await lab.shows(".unmarked", /3 files[^]*again.json: It is a duplicate of d_4\/d.zip\/d.json[^]*cut.json.*cut short[^]*other.json.*another assignment, “Week 9”/);
  assert.ok(requests.every((request) => request.method() === "GET" && !/^http(?!.*\/python\/)/.test(request.url())));
  await lab.press(/^✗ \d/);
  await lab.shows("dialog", /first wrong draw[^]*Theirs \[[^]*Ours \[[^]*def detect/);
  await lab.page.getByRole("link", { name: /Open this draw in the lab/ }).click();
  await lab.links(/^lab=sphere.*seed=\d{3,}.*code=/);
  await lab.page.goBack();
  await finished(lab);
});

const OWN = `chapter: Week 4

[exercise] Number
ask: How many?
guess: number
right: 7

[exercise] Slider
link: lab=cells&snr=10
show: main
guess: slider snr
right: 15 within 1

[exercise] Point
show: main
guess: point from 0, 0
right: any

[exercise] Choice
wrong: Red
right: Green
`;

test("every kind of answer is kept as it is given, in two tabs, and a mended key stays in use", async (t) => {
  const lab = await open(t, "course");
  const set = async () => {
    await lab.drop("week.txt", OWN);
    await lab.page.getByRole("link", { name: "Set as homework" }).click();
  };
  await set();
  assert.equal(await lab.links(/^homework/), "homework=link");
  await blankHandIn(lab.page);
  await lab.shows(".handing", /0 of 4/);
  await lab.slide("snr", 15);
  await lab.question("Point").locator("canvas").click({ position: { x: 90, y: 90 } });
  await lab.press("Green");
  await lab.shows(".handing", /3 of 4 answered. Your work has changed/);
  const second = await lab.page.context().newPage();
  await second.goto(lab.page.url());
  await second.getByRole("textbox", { name: "Your answer" }).fill("8");
  await until(() => lab.page.getByRole("textbox", { name: "Your answer" }).inputValue(), /^8$/);
  const file = await lab.download("Hand in");
  await lab.go("mark");
  await choose(lab.page, { "work.json": file });
  await lab.shows("tbody", /3 of 4/);
  await choose(lab.page, { "mended.txt": OWN.replace("right: 7", "right: 8") });
  await lab.shows("tbody", /4 of 4/);
  await lab.go("course");
  await lab.shows("h1", /^How a receiver/);
  await set();
  await lab.button("Mark by this one instead").waitFor();
  await lab.press("Mark the class");
  await lab.shows("tbody", /4 of 4/);
});
