// What a user types is read rightly, and what they set up stays.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, until } from "../support/lab.js";
import { cli } from "../support/site.js";

const box = (lab, name) => lab.page.getByRole("textbox", { name, exact: true });

test("a paste shows its shape and numbers before it is used, and both of Sphere's boxes are used together", async (t) => {
  const lab = await open(t, "lab=sphere");
  await lab.press("Import");
  await box(lab, "Channel matrix").fill("H = [1 -0.5i 0; 0.3 -1i 2].'");
  await lab.shows("dialog", /Read as a 3×2 matrix\s+1\s+0\.3\s+−0\.5i\s+−i\s+0\s+2/);
  await box(lab, "Received vector").fill("[1 2 3]/2");
  await lab.shows("dialog", /nothing is run/);
  await box(lab, "Received vector").fill("-[1 1i 3]");
  await lab.shows("dialog", /Read as 3 numbers\s+−1\s+−i\s+−3/);
  await lab.page.keyboard.press("Escape");
  assert.equal(await lab.link(), "lab=sphere");
  await lab.press("Import");
  await box(lab, "Error rates").fill("snr = 0:4:8\nser = [0.5 0.2 0.1]");
  await lab.shows("dialog", /Read as 1 curve with 3 points/);
  await lab.press("Use the received vector");
  await lab.links(/qam16&tx=2&rx=3&h=1,0,0.3,0,0,-0.5,0,-1,0,0,2,0&y=-1,0,0,-1,-3,0$/);
  await lab.press("Use the error rates");
  await until(lab.chart, /yours/);
  await lab.tab("Line");
  await lab.tab("Sphere");
  await until(lab.chart, /nulling.*yours/);
});

test("a pasted channel stays for QAM, and what cannot stay is named and comes back by Undo", async (t) => {
  const lab = await open(t, "lab=sphere&h=1,0.8,0.2,0.7&y=2.1,-0.4");
  await lab.choose("constellation", "qam4");
  await lab.links(/h=1,0,0.8,0,0.2,0,0.7,0&y=2.1,0,-0.4,0$/);
  await lab.result("Sent", /placed by hand/);
  for (const antennas of [3, 4]) await lab.slide("tx", antennas);
  await lab.shows("#notices", /Put aside: “Channel”, “Received vector”/);
  await lab.press("Undo");
  await lab.links(/^lab=sphere&constellation=qam4&h=1,0,0.8/);
  assert.ok(await lab.page.locator("#notices").isHidden());
});

test("priors are still the user's after a hunt", async (t) => {
  const lab = await open(t, "lab=cells&constellation=qam4&priors=5,1,1,1");
  await lab.press("Find a failure");
  await lab.links(/draw=/);
  await lab.choose("constellation", "qam16");
  await lab.shows("#notices", /Put aside: “Priors”/);
  await lab.press("Undo");
  await lab.links(/constellation=qam4&.*priors=5,1,1,1/);
});

test("pins are in the link, the Table, the CSV, an export and a lesson's step, and say when they are full", async (t) => {
  const lab = await open(t, "lab=cells&sweep=4,10&trials=20000");
  for (const name of ["qam4", "psk8", "qam64", "pam2"]) {
    await lab.press("Pin");
    await lab.choose("constellation", name);
  }
  await until(lab.chart, /\(16-QAM\): from.*\(4-QAM\): from.*\(8-PSK\): from.*\(64-QAM\): from/);
  const before = await lab.csv();
  await lab.press("Pin");
  await lab.shows("#notices", /no room for another pin/);
  await lab.press("Dismiss");
  await lab.tab("Line");
  await lab.tab("Cells");
  const link = await lab.links(/^lab=cells.*pins=/);
  await lab.page.reload();
  const csv = await lab.csv();
  assert.deepEqual([before, csv], Array(2).fill(cli("simulate", link)));
  assert.match(csv, /^nearest@constellation:psk8,10,/m);
  await lab.press("Table");
  await lab.shows(".curves table", /nearest point[^]*16-QAM[^]*4-QAM[^]*8-PSK[^]*64-QAM/);
  await lab.press("Table");
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as SVG")), /8-PSK/);
  await lab.press("Close");
  await lab.press("Add this view to my lesson");
  await lab.press("Chart settings");
  await lab.press("Remove the pin 8-PSK");
  await lab.links((now) => !now.includes("psk8") && now.includes("qam64"));
  await lab.press("Clear");
  await lab.links((now) => !now.includes("pins"));
  await until(lab.chart, (now) => !now.includes("QAM"));
  await lab.go("lesson=1&of=mine");
  await until(lab.chart, /\(8-PSK\): from/);
});

test("an answer shows its value, is asked for more digits, and a wrong attempt outlasts a reload", async (t) => {
  const lab = await open(t, "chapter=hex");
  const exercise = lab.page.locator(".live.question", { hasText: "Exercise 2" });
  const give = async (text, reply) => {
    await exercise.getByRole("textbox").fill(text);
    await lab.page.keyboard.press("Enter");
    await until(() => exercise.innerText(), reply);
  };
  await give("1.2", /Read as 1\.2\s+.*more digits/);
  await give("6/7", /Read as 0\.857143[^]*✗ That is Es/);
  await lab.page.reload();
  await until(() => exercise.innerText(), /✗ That is Es/);
  assert.equal(await exercise.getByRole("textbox").inputValue(), "6/7");
  await exercise.getByRole("textbox").fill("1,167");
  await until(() => exercise.innerText(), /Read as 1167 or 1\.167/);
  await give("1,167", /Read as 1\.167\s[^]*✓/);
});

test("a chapter whose answers were all skipped is not finished", async (t) => {
  const lab = await open(t, "chapter=pilots");
  await lab.page.locator(".live").first().waitFor();
  while (await lab.button(/^Show the/).count()) await lab.press(/^Show the/);
  await lab.go("course");
  await lab.shows(".contents .good", /^(\d+) of \1 seen: 0 answered, \1 skipped$/);
});
