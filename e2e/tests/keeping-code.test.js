// Code is never lost, and a stranger's never runs unasked.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { NEAREST } from "../support/detectors.js";
import { write } from "../support/editor.js";
import { open, until } from "../support/lab.js";
import { cli, dist, lacking } from "../support/site.js";

const skip = lacking("Python");
const OWN = `# Voronoï’s rule ?\n${NEAREST}`;
const holds = (lab, code) => until(async () => (await lab.page.locator(".cm-line").allTextContents()).join("\n"), (text) => text === code);

test("code outlives a control, Back, a reload, another lab and a second tab", { skip }, async (t) => {
  const lab = await open(t, "lab=cells&trials=1000");
  await lab.press("Code");
  await lab.write(OWN.replace(" ?", ""));
  // The page's own keys are the editor's while it has the focus.
  await lab.page.keyboard.press("Control+Home");
  await lab.page.keyboard.press("End");
  await lab.page.keyboard.type(" ?");
  await lab.slide("snr", 5);
  await lab.links(/snr=5/);
  await lab.page.goBack();
  await holds(lab, OWN);
  await lab.page.reload();
  await holds(lab, OWN);
  assert.equal(String(await lab.download("Save .py")), OWN);
  await lab.tab("Line");
  await lab.tab("Cells");
  await holds(lab, OWN);

  const second = await lab.page.context().newPage();
  await second.goto(lab.page.url().replace(/#.*/, "#lab=cells&trials=1000&code=open"));
  await write(second, "x = 2");
  await holds(lab, "x = 2");
  await second.close();

  await lab.drop("other.py", "y = 3\n");
  await holds(lab, "y = 3\n");
  const menu = lab.page.getByRole("combobox", { name: "Restore" });
  await menu.selectOption("The starter");
  await lab.shows(".cm-content", /Can you mend it/);
  await menu.selectOption("Earlier text 2, of 1 line");
  await holds(lab, "x = 2");
});

test("Share carries the code, which waits for Run and takes the place of nobody's", { skip }, async (t) => {
  const author = await open(t, "lab=cells&sweep=10&trials=1000&code=open");
  await author.write(OWN);
  await author.press("Share");
  const link = new URL(await author.page.getByRole("textbox", { name: "Link", exact: true }).inputValue()).hash.slice(1);
  assert.equal(cli("simulate", link), cli("simulate", "lab=cells&sweep=10&trials=1000"));

  const reader = await open(t, "lab=cells&code=open");
  await reader.write("x = 1");
  await reader.go(link);
  await reader.page.reload();
  await holds(reader, OWN);
  await reader.marks(/is ready/);
  await reader.shows(".code .failure", /came from a link/);
  await reader.run();
  await reader.marks(/^500 of 500/);
  await reader.press("Back to mine");
  await holds(reader, "x = 1");
  await reader.links(/code=open/);

  // An edit makes it the reader's own, even where Back returns to the link.
  await reader.go(link);
  await reader.slide("snr", 5);
  await reader.links(/snr=5/);
  await reader.write("x = 3");
  await reader.page.goBack();
  await reader.links((now) => !now.includes("snr=5"));
  await holds(reader, "x = 3");
  await reader.page.getByRole("combobox", { name: "Restore" }).selectOption("Earlier text 1, of 1 line");
  await holds(reader, "x = 1");

  await reader.go(link.slice(0, -9));
  await reader.shows("#notices", /code in this link is damaged/);
  await holds(reader, "x = 1");
});

test("a site without Python and the single file say so, and the first can try again", { skip }, async (t) => {
  const lab = await open(t, "lab=cells&code=open", { errorsExpected: true, prepare: (page) => page.route("**/python/*", (route) => route.fulfill({ status: 404 })) });
  await lab.marks(/built without it/);
  await lab.shows(".writing", /def detect/);
  await lab.page.unroute("**/python/*");
  await lab.run();
  await lab.marks(/of 500/);
  await lab.editor().waitFor();

  const single = await open(t, "lab=cells&code=open", { url: pathToFileURL(join(dist, "voronoi-lab.html")).href });
  await single.marks(/single file has no Python.*open it at/);
  assert.match(await readFile(join(dist, "python/licences.txt"), "utf8"), /Mozilla Public License[^]*NumPy Developers[^]*@codemirror\/view/);
});
