// Teaching with it: lessons, figures, presenting, sharing and the user's own data.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { LABS, open, until } from "../support/lab.js";
import { cli, dist } from "../support/site.js";

test("the lessons lead through every step of every lab", async (t) => {
  const lab = await open(t, "");
  await lab.press("Lesson");
  const titles = new Set();
  for (let onward = ""; onward !== "Finish"; ) {
    titles.add(await lab.shows("#lesson h2", (title) => / of /.test(title) && !titles.has(title)));
    await lab.press("Show the answer");
    await lab.shows("#lesson .answer", /\w/);
    onward = await lab.text("#lesson .onward .primary");
    await lab.page.locator("#lesson .onward .primary").click();
  }
  assert.ok(titles.size >= 5 * LABS.length);
  await lab.links((link) => !link.includes("lesson="));
});

test("a link to a step sets its scene, shows only its controls, and answers live", async (t) => {
  const lab = await open(t, "lab=cells&lesson=2");
  await lab.shows("#lesson h2", /2 of/);
  assert.equal(await lab.page.locator(".control").count(), 0);
  await lab.press("Show the answer");
  await until(() => lab.page.inputValue("[name=snr]"), /^10$/);
  assert.equal(await lab.page.locator(".control").count(), 1);
  await lab.shows("#lesson .answer", /a little less, 222/);
  assert.ok(await lab.page.locator("#lesson .reply").isHidden());
  await lab.slide("snr", 14);
  await lab.shows("#lesson", /a little less, 222.*before your last change/s);
});

test("a clicker steps the lesson or the search in Present mode, and ? lists the keys", async (t) => {
  const lab = await open(t, "lab=line&lesson=1", { viewport: { width: 1024, height: 768 } });
  await lab.shows("#lesson h2", /2 of/);
  await lab.press("Present");
  await lab.page.keyboard.press("PageDown");
  await lab.shows("#lesson .answer", /still \(5, 3\)/);
  assert.deepEqual(await lab.page.locator("#lesson .options .correct:visible").allInnerTexts(), ["The same block"]);
  await lab.page.keyboard.press("PageDown");
  await lab.shows("#lesson h2", /^Only the crossed cells/);
  await lab.page.keyboard.press("PageUp");
  await lab.page.keyboard.press("PageDown");
  await lab.shows("#lesson .answer", /still \(5, 3\)/);
  await lab.press("Exit");
  await lab.page.keyboard.press("PageDown");
  await lab.says(/Press Play/);
  await lab.page.keyboard.press("PageDown");
  await lab.says(/Walk outwards/);
  await lab.page.keyboard.press("?");
  await lab.shows("dialog", /Page Down/);
});

test("a figure's card sets ours beside the printed number, and opens in its lab", async (t) => {
  const lab = await open(t, "paper=1");
  const card = lab.page.locator(".figure", { has: lab.page.locator("h3", { hasText: /^Table I$/ }) });
  await card.scrollIntoViewIfNeeded();
  await until(() => card.innerText(), /agrees|differs/, 60);
  const [printed, ours] = await card.locator("tbody tr").first().locator("td").allInnerTexts();
  assert.ok(printed === "132.3" && Math.abs(parseFloat(ours) - 136.2) < 3, ours);
  await card.getByRole("link").click();
  await lab.shows(".curves h2", /Blocks scored/);
});

test("each card is a bench, and a drag changes it alone", async (t) => {
  const lab = await open(t, "paper=1");
  const hrefs = () => lab.page.locator(".figure a").evaluateAll((anchors) => anchors.map((anchor) => anchor.hash));
  const before = await hrefs();
  await lab.drag("Received samples y", 30, -20);
  const after = await until(hrefs, (now) => /&y=/.test(now[0]));
  assert.deepEqual([after.slice(1), await lab.link()], [before.slice(1), "paper=1"]);
});

test("a figure whose counts are not stored runs while it is in sight, and else does no work", async (t) => {
  const chapter = `chapter: Long\n\n${"A paragraph.\n\n".repeat(80)}[figure] Endless\nlink: lab=pilots&trials=1e12\nshow: chart\n`;
  const links = [];
  const spy = async (page) => {
    await page.route("**/lessons/pilots.txt*", (route) => route.fulfill({ body: chapter }));
    await page.exposeFunction("posted", (link) => links.push(link));
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        if (message.link) window.posted(message.link);
        post.call(this, message);
      };
    });
  };
  const lab = await open(t, "chapter=pilots", { prepare: spy });
  await lab.page.locator("figure").scrollIntoViewIfNeeded();
  await until(() => links.at(-1), /lab=pilots/);
  await lab.page.evaluate(() => scrollTo(0, 0));
  await lab.page.evaluate(() => new Promise((seen) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(seen, 500)))));
  await lab.page.evaluate(() => window.posted("all that came before"));
  links.length = 0;
  await lab.page.waitForTimeout(500);
  assert.deepEqual(links.filter((link) => link.startsWith("lab=pilots")), []);
});

test("a link can show only the scene or the curves, and lock the controls", async (t) => {
  const lab = await open(t, "lab=cells&only=scene&controls=locked");
  const visible = () => Promise.all(["header", ".picture", ".curves", ".controls"].map((part) => lab.page.locator(part).isVisible()));
  assert.deepEqual(await visible(), [false, true, false, true]);
  assert.ok(await lab.page.locator("[name=snr]").isDisabled());
  assert.equal(await lab.button("Received point").count(), 0);
  await lab.go("lab=cells&only=curves&controls=hidden");
  await until(visible, (parts) => String(parts) === "false,false,true,false");
});

test("the link is shared, and pictures export as SVG and PNG", async (t) => {
  const lab = await open(t, "lab=sphere&snr=9", { permissions: ["clipboard-read", "clipboard-write"] });
  await lab.press("Share");
  await lab.press("Copy link");
  await lab.shows("dialog", /Copied/);
  assert.match(await lab.page.evaluate(() => navigator.clipboard.readText()), /\/courses\/lab\/#lab=sphere&snr=9$/);
  assert.ok(await lab.page.getByRole("img", { name: "QR code of the link" }).isVisible());
  await lab.press("Close");
  await lab.press("Export");
  for (const name of ["The skewed constellation", "The search tree", "The chart"]) {
    const svg = String(await lab.download(`${name} as SVG`));
    const shapes = await lab.page.evaluate((text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("svg path").length, svg);
    const png = await lab.download(`${name} as PNG`);
    assert.ok(shapes >= 3 && png.toString("latin1", 1, 4) === "PNG" && png.readUInt32BE(16) > 1200, name);
  }
});

test("pasted samples and a pasted channel go into the picture; a bad paste is kept, with its cause", async (t) => {
  const lab = await open(t, "lab=plane&block=5");
  await lab.press("Import");
  const samples = lab.page.getByRole("textbox", { name: "Samples" });
  await samples.fill("1+2i, oops");
  await lab.press("Use the samples");
  await lab.shows("dialog", /“oops” is not a number/);
  assert.equal(await samples.inputValue(), "1+2i, oops");
  await samples.fill("y =\n  −0.1076 - 0.4728i  -0.7002 - 0.0968i  -1.1228 + 0.4955i");
  await lab.press("Use the samples");
  await lab.result("Metric", /^2\.1941$/);

  await lab.go("lab=sphere");
  await lab.shows("h1", /Sphere/);
  for (const [name, text] of [["Channel matrix", "array([[1j, 0], [0, 2], [0, 0]])"], ["Received vector", "[3+1i; 2-6i; 0]"]]) {
    await lab.press("Import");
    await lab.page.getByRole("textbox", { name }).fill(text);
    await lab.press(`Use the ${name.toLowerCase()}`);
  }
  await lab.result("Decision", /^1−3i, 1−3i$/);
});

test("a CSV is laid over the chart with its names as text, and a bad one changes nothing", async (t) => {
  const lab = await open(t, "lab=cells");
  const give = async (buffer) => {
    await lab.press("Import");
    await lab.page.locator("[type=file]").setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer });
  };
  await give(Buffer.from("\ufeffSNR;<b>&rate</b>\r\n4;0,5\r\n12;0,1", "utf16le"));
  await until(lab.chart, /yours: <b>&rate<\/b>: from 0\.50 at 4 to 0\.10 at 12/);
  await give(Buffer.from("snr,ser\n1,0.5\n2,7"));
  await lab.shows("#notices", /Line 3/);
  await give(Buffer.alloc(3e6, "1"));
  await lab.shows("#notices", /limit/);
  await lab.press("Export");
  assert.match(String(await lab.download("The chart as SVG")), /yours: &lt;b&gt;&amp;rate/);
  await lab.press("Close");
  const dataTransfer = await lab.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["3,0.25\n"], "dropped.csv"));
    return transfer;
  });
  await lab.page.dispatchEvent(".picture", "drop", { dataTransfer });
  // It could as well be a received point.
  await lab.press("Error rates");
  await until(lab.chart, /yours: mine\.csv, <b>.*yours: dropped\.csv: from 0\.25 at 3/);
  await lab.press("Clear");
  await until(lab.chart, (text) => !text.includes("yours"));
});

test("pasted rates show their roles, switch the chart in one press, and get a verdict", async (t) => {
  const lab = await open(t, "lab=cells&constellation=qam4");
  const paste = async (text) => {
    await lab.press("Import");
    await lab.page.getByRole("textbox", { name: "Error rates" }).fill(text);
    await lab.press("Use the error rates");
  };
  await paste("EbN0 = 0:4:8\nBER = [0.159 0.0565 0.006]");
  assert.equal(await lab.page.getByLabel("Role of “BER”").inputValue(), "rate");
  await lab.press(/^Switch the chart/);
  await lab.links(/measure=ber&axis=ebn0/);
  await lab.shows(".verdict", /N0 where N0\/2 was meant.*same if Es\/N0 had been used/s);
  await lab.press("Remove paste 1");
  await paste("a,b,c\n1,0,0.0786\n5,4,0.0125\n9,8,0.000191");
  await lab.shows(".file", /which of these columns is the SNR/);
  await lab.page.getByLabel("Role of “b”").selectOption("snr");
  await lab.shows(".verdict", /It agrees/);
  await lab.go("lab=sphere&constellation=qam4&detectors=nulling");
  await lab.shows("h1", /Sphere/);
  await paste(cli("simulate", "lab=sphere&constellation=qam4&detectors=nulling&sweep=5,10&seed=4"));
  await lab.shows(".verdict", /It agrees/);
});

test("the single file runs from a disk, workers and lessons included, and the site offers it", async (t) => {
  const link = "lab=line&sweep=10,20";
  const lab = await open(t, link, { url: pathToFileURL(`${dist}/voronoi-lab.html`), offline: true });
  assert.equal(await lab.csv(), cli("simulate", link));
  await lab.press("Lesson");
  await lab.shows("#lesson h2", /1 of/);

  const served = await open(t, "");
  await served.press("Share");
  const [download] = await Promise.all([served.page.waitForEvent("download"), served.page.getByRole("link", { name: /one file/ }).click()]);
  assert.equal(await download.failure(), null);
});
