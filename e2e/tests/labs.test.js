// What a student does in each lab.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, open, until } from "../support/lab.js";

test("“Find a failure” finds one in every lab", async (t) => {
  const lab = await open(t, "");
  for (const key of LABS) {
    await lab.go(`lab=${key}&snr=7`);
    await lab.page.locator(`nav a[aria-current][href^="#lab=${key}"]`).waitFor();
    await lab.press("Find a failure");
    await lab.links(/draw=/);
    await lab.shows("#result", /✗/);
  }
});

test("Cells: arrow keys move the point across a wall", async (t) => {
  const lab = await open(t, "lab=cells&y=1.9,1");
  await lab.button("Received point").press("Shift+ArrowRight");
  await lab.result("Decision", /^3\+i$/);
});

test("Line: dragging y changes the block, and twins tie", async (t) => {
  const lab = await open(t, "lab=line&y=5,5");
  await lab.result("Decision", /^1, 1$/);
  await lab.drag("Received samples y", 0, 200);
  await lab.result("Decision", /^[357], 1$/);
  await lab.slide("block", 40);
  await lab.result("Brute force", /too large/);
});

test("Plane: it opens on Fig. 2, and λ and the samples drag", async (t) => {
  const lab = await open(t, "lab=plane");
  await lab.result("Metric", /^2\.1941$/);
  await lab.result("Blocks scored", /^54 of 4,096$/);
  await lab.drag("Inverse gain λ", 45, 45);
  await lab.says(/short of the best, 2\.1941/);
  await lab.drag("Sample 2", 15, -12);
  await lab.result("Metric", (metric) => metric !== "2.1941");
  await lab.choose("search", "exact");
  await lab.result("Brute force", /agrees/);
});

test("Plane: a scene too dense to draw, and a detector past its limit, say so", async (t) => {
  const lab = await open(t, "lab=plane&constellation=qam256&block=100&search=polygons&only=scene");
  await lab.shows("#result", /limited to a block length/);
  await lab.go("lab=plane&constellation=qam64&block=30&search=exact&sweep=20&trials=1");
  await lab.press("Export");
  assert.match(String(await lab.download("The plane of inverse gains as SVG")), /Too many polygons/);
});

test("Pilots: a flipped bit changes the data, and the phase does not", async (t) => {
  const lab = await open(t, "lab=pilots&snr=40&data=0,0");
  await lab.result("Data decided", /^−3−3i, −3−3i$/);
  await lab.press(/^Bit 1 of symbol 2/);
  await lab.result("Data decided", /^3−3i, −3−3i$/);
  await lab.slide("phase", 95);
  await lab.links(/phase=95/);
  await lab.result("Data decided", /^3−3i, −3−3i$/);
  await lab.slide("block", 7);
  await lab.shows("#result", /which can miss/);
});

test("Hexagons: the rays miss, the floor is counted, and the code follows t", async (t) => {
  const lab = await open(t, "lab=hex");
  await lab.shows("#result", /63\/4096/);
  await lab.press("Find a miss");
  await lab.says(/missed the best block/);
  await lab.press("The code");
  await lab.result("Mean energy", /^2\.1875$/);
  await lab.drag("Translation t", 25, -20);
  await lab.result("Mean energy", (energy) => Number(energy) > 2.1875);
});

test("Quantizer: the criteria follow a drag, a snap and the bits", async (t) => {
  const lab = await open(t, "lab=quantized");
  await lab.result("Admissible angles", /11\.31° to 16\.93°/);
  await lab.drag("Corner of the constellation", 0, 80);
  await lab.result("II: own row and column", /share/);
  await lab.press("Snap to the matched angle");
  await lab.result("III: matched", /yes/);
  await lab.slide("bits", 3);
  await lab.result("Admissible angles", /none/);
});

test("Quantizer: a pair is followed through, and training narrows ρ", async (t) => {
  const lab = await open(t, "lab=quantized&constellation=qam4&picture=link&s=0.9,0.3&h1=1&h2=1&ratio=optimal");
  await lab.result("Decision", /^\(1, 1\)$/);
  await lab.drag("Noisy pair", -350, 120);
  await lab.result("Decision", /^\(−1, −1\)$/);
  await lab.press("Training");
  await lab.slide("h2", 1.1);
  await lab.result("Training leaves", /^1\.00 to 1\.1[23]$/);
  await lab.result("Changes in between", /0 of 4/);
});

test("Hexagons: the search for a long block goes on between frames, and so does a hunt", async (t) => {
  const lab = await open(t, "lab=hex&constellation=hex64&block=100&search=exact&snr=15&only=scene");
  await lab.says(/^The search ends on/);
  const before = await lab.result("Metric");
  await lab.press("Find a failure");
  await lab.links(/draw=/);
  await lab.says(/^The search ends on/);
  await lab.result("Metric", (metric) => metric !== before);
  await lab.result("Sent", /symbols differ/);
});

test("Sphere: nulling misses what the sphere finds, and the columns drag", async (t) => {
  const lab = await open(t, "lab=sphere&h=1,0.85,0,0.4&y=1,0.75&ordering=none&search=nulling");
  await lab.result("Squared distance", /^0\.8450$/);
  await lab.choose("search", "schnorr-euchner");
  await lab.result("Squared distance", /^0\.5050$/);
  await lab.drag("Column 2 of the channel", -40, -50);
  await lab.result("Squared distance", (distance) => distance !== "0.5050");
  await lab.result("Brute force", /agrees/);
});

test("a hunt that cannot succeed says so at once, and the Training picture opens on a training", async (t) => {
  const lab = await open(t, "lab=sphere");
  await lab.press("Find a miss");
  await lab.shows("#notices", /^A miss is not the nearest point/);
  await lab.go("lab=quantized");
  await lab.press("Training");
  await lab.links(/ratio=trained/);
});

test("Sphere: bad channels get a point or a reason", async (t) => {
  const lab = await open(t, "lab=sphere&h=1,1,2,2&search=lll");
  await lab.shows("#result", /columns are dependent/);
  await lab.go("lab=sphere&h=0,0,0,0");
  await lab.result("Brute force", /agrees/);
  await lab.go("lab=sphere&constellation=qam16&tx=32&snr=5&detectors=schnorr-euchner&sweep=5&trials=64");
  await lab.says(/hit its work cap/);
  assert.match(await lab.finished(), /2 hit the work cap/);
});

test("Trellis: a survivor can be picked, and a jump or a push is recovered from", async (t) => {
  const lab = await open(t, "lab=sequence&snr=20&step=12");
  await lab.press("Survivor of state 2");
  await lab.says(/Of 4 branches into state 2/);
  await lab.slide("step", 41);
  await lab.result("Bits wrong", /^✓ 0 of 60/);
  await lab.drag("Phase jump", 0, -45);
  await lab.result("Bits wrong", /^✗ [123] of 60/);
  await lab.press("Undo my changes");
  const before = await lab.picture();
  await lab.drag(/^Sample/, 30, 30);
  await lab.links(/push=/);
  await until(lab.picture, (picture) => picture !== before);
});

test("Trellis: what makes no sense cannot be picked, and in a link gets a reason", async (t) => {
  const lab = await open(t, "lab=sequence&scheme=dqam16&detectors=magnitude,correlation");
  await lab.shows(".curves", /correlation needs points of equal energy/);
  assert.ok(await lab.page.locator("option[value=raphaeli]").evaluate((option) => option.disabled));
});
