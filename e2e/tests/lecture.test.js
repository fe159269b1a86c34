// A chapter as a lecture, and a lecturer's own slides.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, until } from "../support/lab.js";

const PROJECTOR = { viewport: { width: 1024, height: 768 }, reducedMotion: "reduce" };
const WORDS = "Noise moves the sample, and the receiver must decide what was sent. ";
const OWN = `chapter: Week 2

## Start

[slide] Plan
1. First
2. Second

Tell a story.

\`\`\`python
def f():

    return {1: "<b>"}
\`\`\`

[question] No picture
show: nothing
ask: How many?
guess: number
right: 4

[question] From the form
link: lab=line
controls: gain snr
ask: ${WORDS.repeat(6)}
${["One", "Two", "Three", "Four", "Five"].map((choice) => `wrong: ${choice}`).join("\n")}
right: Six
`;

/** The size of the slide's type, once nothing of it is cut off. */
const typeSize = (lab) =>
  until(() => lab.page.locator("#lesson .words").evaluate((words) => {
    const fits = words.scrollHeight <= words.clientHeight + 1 && words.scrollWidth <= words.clientWidth + 1;
    return fits && document.documentElement.scrollHeight <= innerHeight && parseFloat(getComputedStyle(words).fontSize);
  }), Boolean);

test("a lecturer's own slides fill the screen, show the right answer, and stay open at the end", async (t) => {
  const lab = await open(t, "course", PROJECTOR);
  await lab.drop("week.txt", OWN);
  await lab.shows("article", (text) => /not ours[^]*Tell a story[^]*\n\n {4}return \{1: "<b>"\}/.test(text) && !text.includes("Plan"));
  await lab.press("Present");
  for (const [words, least] of [[/^Week 2/, 36], [/^Start/, 36], [/^Plan\s+First\s+Second\s+◀/, 36], [/def f/, 36], [/How many/, 30], [/Answer: 4/, 30], [/From the form/, 16], [/Answer: Six/, 16], [/Answer: Six/, 16]]) {
    assert.doesNotMatch(await lab.shows("#lesson", words), /not ours/);
    assert.ok((await typeSize(lab)) >= least, String(words));
    await lab.page.keyboard.press("PageDown");
  }
  await lab.links(/slide=6/);
  await lab.page.locator("[type=range][name=gain]").waitFor();
  await lab.page.keyboard.press("o");
  await lab.press("3. Plan");
  await lab.links(/slide=3/);
  await lab.page.reload();
  await lab.shows(".notes", /Tell a story/);
  const [notes] = await Promise.all([lab.page.waitForEvent("popup"), lab.press("Notes in a second window")]);
  await notes.getByText("Tell a story.").waitFor();
  await notes.keyboard.press("PageUp");
  await notes.getByText("Next: Plan").waitFor();
});

test("a link to a question opens it, Present goes on by slides, and they print one to a page", async (t) => {
  const lab = await open(t, "lab=sphere&lesson=2&of=mimo", PROJECTOR);
  await lab.shows("#lesson h2", /^What does the short cut cost\? · 2 of/);
  await lab.press("Present");
  for (const title of [/^The channel in the charts/, /^The MMSE equaliser/]) {
    await lab.page.keyboard.press("PageUp");
    await lab.shows("#lesson", title);
  }
  const count = Number((await lab.text(".counter")).split(" of ")[1]);
  const pdf = (await lab.page.pdf({ preferCSSPageSize: true })).toString("latin1");
  assert.equal(pdf.match(/\/Type \/Page\b/g).length, count);
  await lab.shows("#lesson", /^The MMSE equaliser/);
  await lab.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const painted = await lab.page.locator(".pages canvas").evaluateAll((all) => all.map((canvas) => canvas.width > 300));
  assert.ok(painted.length >= 10 && painted.every(Boolean));
});
