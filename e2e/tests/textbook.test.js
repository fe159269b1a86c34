// The textbook receivers, and curves that go deeper than counting can.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, until } from "../support/lab.js";
import { cli } from "../support/site.js";

test("your own points drag, and Improve removes a third of 16-QAM's errors", async (t) => {
  const lab = await open(t, "lab=cells&snr=18");
  await lab.choose("constellation", "custom");
  const square = await lab.result("Exact error rate");
  const rate = (text) => Number(text.replace(/×10⁻⁴$/, "e-4"));
  await lab.press("Improve");
  await lab.result("Exact error rate", (text) => rate(text) < (2 / 3) * rate(square));
  await lab.go("lab=cells&points=1,0,-1,0,0,2&y=3,3");
  await lab.result("Least distance", /^2\.000$/);
  await lab.drag(/^Point 1/, -60, 0);
  await lab.result("Least distance", (text) => Number(text) < 1.9);
  await lab.go("lab=cells&points=1,0,1,0");
  await lab.shows("#notices", /coincide/);
});

test("flipped bits break the Viterbi decoder at the third", async (t) => {
  const lab = await open(t, "lab=sequence&scheme=convolutional&message=00000&received=0000000000&finish=zero&search=hard");
  for (const bit of [1, 2]) await lab.press(`Flip received bit ${bit}`);
  await lab.result("Path metric", /^2$/);
  await lab.result("Against what was sent", /right/);
  await lab.press("Flip received bit 3");
  await lab.result("Decision", /^1000/);
  await lab.go("lab=sequence&scheme=convolutional&generators=7,8");
  await lab.shows("#notices", /octal/);
});

test("zero forcing decides by its own regions, and refuses a singular channel", async (t) => {
  const lab = await open(t, "lab=sphere&h=1,0.85,0,0.4&y=1,0.75&search=zf");
  await lab.result("Decision", /^−1, 1$/);
  await lab.go("lab=sphere&h=1,1,2,2&search=zf");
  await lab.shows("#result", /singular|dependent/);
});

test("Go deeper reaches one in a trillion with the CLI's numbers, and a failure is found there", async (t) => {
  const lab = await open(t, "lab=sphere&constellation=qam4&tx=4&detectors=schnorr-euchner&workers=3");
  await lab.press("Go deeper");
  const link = await lab.links(/estimator=importance/);
  await until(lab.chart, /×10⁻¹[²³⁴-⁹]/);
  assert.equal(await lab.csv(), cli("simulate", link));
  await lab.go("lab=cells&snr=26");
  await lab.press("Find a failure");
  await lab.result("Against what was sent", /✗/);
});

test("dragging two columns together makes zero forcing collapse, as it does in the CLI", async (t) => {
  const lab = await open(t, "lab=sphere&h=1,0,0,1&search=zf&detectors=zf&sweep=25&trials=4000");
  const rate = async () => Number((await lab.csv()).split("\n")[1].split(",")[5]);
  await lab.shows(".curves h2", /your fixed H/);
  assert.equal(await rate(), 0);
  const [first, second] = await Promise.all([1, 2].map((column) => lab.centre(`Column ${column} of the channel`)));
  await lab.drag("Column 2 of the channel", first[0] - second[0], first[1] - second[1] - 6);
  await until(rate, (now) => now > 0.2);
  // The address bar lags a drag.
  const csv = await lab.csv();
  await until(async () => cli("simulate", await lab.link()), (own) => own === csv);
  await lab.press("Rayleigh");
  await lab.shows(".curves h2", /Rayleigh/);
});
