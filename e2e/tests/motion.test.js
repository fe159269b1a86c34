// Reveals that move, the solids, searches by hand, and the room that figures have.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, PHONE, open, until } from "../support/lab.js";

const pixels = (box) => box.locator("canvas:not(.veil)").first().evaluate((canvas) => canvas.toDataURL());
const press = (box, name) => box.getByRole("button", { name, exact: typeof name === "string" }).click();
const link = (box) => box.getByRole("link", { name: "Open in the lab" }).getAttribute("href");

async function reach(lab, title) {
  const box = lab.question(title);
  await box.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await until(() => box.locator("canvas").first().evaluate((canvas) => canvas.width), (width) => width > 300);
  await lab.page.evaluate(() => document.fonts.ready);
  return box;
}

/** Presses a button, and gives the values that `selector`'s style and the link take in the next `frames` frames. */
function watch(box, name, selector, frames = 100) {
  const follow = async (button, [selector, frames]) => {
    const [root, places, links] = [button.closest(".live, main"), new Set(), new Set()];
    button.click();
    for (let frame = 0; frame < frames; frame++) {
      await new Promise(requestAnimationFrame);
      places.add(root.querySelector(selector).style.cssText);
      links.add(root.querySelector(".to-lab")?.href);
    }
    return { places: places.size, links: links.size };
  };
  return box.getByRole("button", { name, exact: true }).evaluate(follow, [selector, frames]);
}

const ARROW = '[aria-label="Column 2 of the channel"]';

test("an answer moves the picture while the link holds still, and the reader can go back and forth", async (t) => {
  const box = await reach(await open(t, "chapter=mimo"), "Antennas skew the grid");
  const [question, asked] = [await pixels(box), await link(box)];
  const { places, links } = await watch(box, "Show the answer", ARROW);
  assert.ok(places > 5 && links === 1, `${places} places, ${links} links`);
  assert.match(await link(box), /h=1,0.5,0,0.75/);
  const answer = await pixels(box);
  await press(box, "Question");
  await until(() => pixels(box), (now) => now === question);
  assert.equal(await link(box), asked);
  await press(box, "Answer");
  await until(() => pixels(box), (now) => now === answer);
  assert.equal(await box.locator("canvas").count(), 1);
});

test("with reduced motion, a reveal and a step are cuts", async (t) => {
  const lab = await open(t, "chapter=mimo", { reducedMotion: "reduce" });
  assert.equal((await watch(await reach(lab, "Antennas skew the grid"), "Show the answer", ARROW, 30)).places, 1);
  await lab.go("lab=line&step=2");
  assert.equal((await watch(lab.page, "Step forward", '[aria-label="Point λy on the line"]', 30)).places, 1);
});

test("a step glides, and a press during a movement acts at once", async (t) => {
  const lab = await open(t, "lab=line&step=2&trials=100");
  await lab.finished();
  assert.ok((await watch(lab.page, "Step forward", '[aria-label="Point λy on the line"]', 30)).places > 2);
  await lab.go("chapter=fading");
  const box = await reach(lab, "Losing an axis");
  await watch(box, "Show the answer", ".handle", 20);
  await box.locator("input[name=h2]").fill("1.2");
  await until(() => box.locator(".veil").count(), (count) => count === 0);
  const set = await pixels(box);
  await lab.page.waitForTimeout(1200);
  assert.ok(set === (await pixels(box)));
  assert.match(await link(box), /h2=1.2/);
});

test("the earlier curve stays as a ghost, in a chapter and on a slide", async (t) => {
  const lab = await open(t, "chapter=noncoherent");
  const box = await reach(lab, "A longer memory");
  assert.doesNotMatch(await lab.chart(), /N = /);
  await press(box, "Show the answer");
  await until(() => box.locator(".chart canvas").first().getAttribute("aria-label"), /magnitude \(N = 8\).*magnitude \(N = 2\)/);
  await lab.go("lab=sequence&lesson=2");
  await lab.press("Show the answer");
  await until(lab.chart, /magnitude \(N = 8\).*magnitude \(N = 2\)/);
  await lab.press("Question");
  await until(lab.chart, (summary) => !summary.includes("N = "));
});

test("a slider is the answer, and the scene that the reader set comes back", async (t) => {
  const lab = await open(t, "chapter=fading");
  const box = await reach(lab, "Only a few bits");
  await box.locator("input[name=angle]").fill("25");
  await press(box, "Check");
  await until(() => box.innerText(), /You chose 25°[^]*✗ At your angle/);
  assert.match(await link(box), /angle=14.0362/);
  await press(box, "Question");
  await until(() => link(box), /angle=25(&|$)/);
  await lab.page.reload();
  await press(box, "Question");
  await until(() => link(box), /angle=25(&|$)/);
});

for (const [start, solid] of [["lab=line", /block=3/], ["lab=plane", /constellation=pam4/]]) {
  test(`the solid of ${start} turns by drag and by keys, plays, and is exported`, async (t) => {
    const lab = await open(t, `${start}&trials=100`);
    await lab.press("3-D");
    await lab.links(solid);
    const { x, y, width } = await lab.page.locator(".main .surface").boundingBox();
    const orbit = async () => /orbit=([^&]*)/.exec(await lab.link())?.[1];
    await lab.page.mouse.move(x + width - 20, y + 20);
    await lab.page.mouse.down();
    await lab.page.mouse.move(x + width - 120, y + 40, { steps: 4 });
    await lab.page.mouse.up();
    await lab.page.waitForTimeout(900);
    const [round, above] = (await until(orbit, Boolean)).split(",").map(Number);
    await lab.button("Turn the picture").press("Shift+ArrowDown");
    await until(orbit, (now) => now === `${round},${above + 10}`);
    const before = await lab.picture();
    await lab.press("Restart");
    await lab.press("Step forward");
    await until(lab.picture, (now) => now !== before);
    await lab.press("Export");
    assert.match(String(await lab.download(/through the cubes as SVG/)), /x₃/);
  });
}

test("a finger turns a solid sideways, and scrolls the page upwards", async (t) => {
  const lab = await open(t, "lab=line&block=3&picture=solid&orbit=30,20&trials=100", PHONE);
  const { x, y } = await lab.page.locator(".main .surface").boundingBox();
  await lab.swipe([x + 30, y + 30], 120, 0);
  await lab.links(/orbit=330,20/);
  await lab.swipe([x + 30, y + 200], 0, -150);
  assert.ok((await lab.page.evaluate(() => scrollY)) > 50);
  assert.match(await lab.link(), /orbit=330,20/);
});

/** Tries the moves of each turn in order, and gives the replies to the wrong ones. */
async function searchByHand(box, choose) {
  const slips = [];
  while (await box.locator(".turn").isVisible()) {
    for (const letter of "ABCDE") {
      await choose(letter);
      const reply = await box.locator(".by-hand .reply").textContent();
      if (reply.startsWith("✓")) break;
      slips.push(reply);
    }
  }
  return slips;
}

const BY_HAND = { line: "Walk the line by hand", hex: "Walk a ray by hand", mimo: "Search the tree by hand", viterbi: "Choose the survivors" };

for (const [chapter, title] of Object.entries(BY_HAND)) {
  test(`the reader is the detector in ${chapter}, by touch and then by keys on a new draw`, async (t) => {
    const lab = await open(t, `chapter=${chapter}`, { ...PHONE, reducedMotion: "reduce" });
    const box = await reach(lab, title);
    const slips = await searchByHand(box, (letter) => box.getByRole("button", { name: `Target ${letter}` }).tap());
    assert.ok(slips.length > 0 && slips.every((reply) => /^✗ No.*\d|^✗ Too soon.*\d/.test(reply)), slips.join("\n"));
    await until(() => box.innerText(), /You got there/);
    await press(box, "Try again");
    await press(box, /^New /);
    const draw = /draw=\d{5,}/.exec(await until(() => link(box), /draw=\d{5,}/))[0];
    await searchByHand(box, (letter) => box.locator(".moves button").nth("ABCDE".indexOf(letter)).press("Enter"));
    assert.ok((await box.locator(".answer").isVisible()) && (await link(box)).includes(draw));
  });
}

test("a second view takes no room from the first, and the sections follow the reader", async (t) => {
  const lab = await open(t, "chapter=cells");
  const box = await reach(lab, "More points cost power");
  const width = () => box.locator(".stage .surface").evaluate((surface) => surface.offsetWidth);
  const before = await width();
  await press(box, "Show the answer");
  await box.locator(".chart").waitFor();
  assert.ok(before > 540 && (await width()) === before, `${before} pixels`);
  await lab.shows(".sections [aria-current]", /Paying for bits/);
  await lab.page.getByRole("link", { name: "A cloud of noise" }).click();
  await lab.shows(".sections [aria-current]", /A cloud of noise/);
  assert.equal(await lab.link(), "chapter=cells");
});

test("no hint or tab on a phone is cut short", async (t) => {
  const lab = await open(t, "lab=cells", PHONE);
  const cut = () => [...document.querySelectorAll(".large :is(h2, .tabs, .tabs button)")].filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.textContent);
  for (const start of [...LABS, "sequence&scheme=convolutional", "sphere&tx=4&search=layered", "cells&waveform=yes&soft=exact"]) {
    await lab.go(`lab=${start}&trials=100`);
    await lab.links(new RegExp(start.split("&")[0]));
    await lab.page.waitForTimeout(200);
    for (const tab of await lab.page.locator(".tabs button:visible").all()) {
      await tab.click();
      assert.deepEqual(await lab.page.evaluate(cut), [], start);
    }
  }
});
