// What the pane must do in every browser. A server of the test's own listens for any request from the code.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { NEAREST } from "./detectors.js";

const reaching = (address) => `import asyncio, js
from urllib.parse import quote
to = "${address}"
inner = "data:text/javascript," + quote(f"fetch('{to}inner')")

def request():
    own = js.XMLHttpRequest.new()
    own.open("GET", to + "xhr", False)
    own.send()

ways = {
    "fetch": lambda: js.fetch(to + "fetch", mode="no-cors"),
    "xhr": request,
    "socket": lambda: js.WebSocket.new(to.replace("http", "ws") + "socket"),
    "events": lambda: js.EventSource.new(to + "events"),
    "worker": lambda: js.Worker.new(inner),
    "font": lambda: js.FontFace.new("f", f"url({to}font)").load(),
    "indexedDB": lambda: js.indexedDB.open("kept"),
    "localStorage": lambda: js.localStorage.getItem("theme"),
    "caches": lambda: js.caches.open("kept"),
    "document": lambda: js.document.title,
}
async def attempt(name, way):
    try:
        outcome = way()
        if hasattr(outcome, "then"):
            await outcome
    except Exception:
        js.refused.push(name)

js.refused = js.Array.new()
tasks = [asyncio.ensure_future(attempt(*pair)) for pair in ways.items()]
${NEAREST}`;

/** The same Python runs it next, when those have had time to fail. */
const TELLING = `import js\nprint("origin", js.origin, *sorted(js.refused))\n${NEAREST}`;

/** Runs in a page of the site. It gives each file's status and what the pane says below that. */
export async function runEach(files) {
  const frame = Object.assign(document.createElement("iframe"), { src: "./#lab=cells&sweep=6,12&trials=5000&code=open", width: 1366, height: 768 });
  document.body.replaceChildren(frame);
  const find = (selector) => frame.contentDocument.querySelector(selector);
  const rest = (ms) => new Promise((wake) => setTimeout(wake, ms));
  const wait = async (selector, pattern) => {
    for (let tries = 0; !pattern.test(find(selector)?.textContent ?? ""); tries++) {
      if (tries === 900) throw new Error(`${selector} has ${find(selector)?.textContent}, not ${pattern}`);
      await rest(100);
    }
  };
  const press = async (name) => ([...frame.contentDocument.querySelectorAll("button")].find((button) => button.textContent === name).click(), rest(100));
  const said = [];
  await wait("#code-status", /is ready|could not/);
  for (const code of files) {
    const dataTransfer = new frame.contentWindow.DataTransfer();
    dataTransfer.items.add(new File([code], "mine.py"));
    Object.assign(find(".code [type=file]"), { files: dataTransfer.files }).dispatchEvent(new Event("change", { bubbles: true }));
    await wait(".cm-content", { test: (text) => text.startsWith(code.split("\n").slice(0, 2).join("")) });
    await press("Run");
    if (code.includes("while True")) await rest(1000).then(() => press("Stop"));
    await wait("#code-status", /of 500|Stopped|Python has/);
    if (/^500/.test(find("#code-status").textContent)) await Promise.all([wait(".outcome", /its regions/), wait("#curves-status", /^Finished/), rest(1000)]);
    said.push(find(".outcome").innerText);
  }
  return said;
}

/** `run` has a browser do `runEach`. */
export async function checkSandbox(t, run) {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), response.end())).listen(0, "127.0.0.1");
  t.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  const address = `http://127.0.0.1:${server.address().port}/`;
  const said = await run([reaching(address), TELLING, "def detect(y):\n    while True: pass\n", "kept = []\nwhile 1: kept.append(bytes(10**7))\n", NEAREST]);
  assert.ok(Array.isArray(said), said);
  assert.match(said[1], /^500 of 500[^]*origin null caches document .*indexedDB localStorage .*worker xhr/);
  assert.match(said[2], /^Stopped\./);
  assert.match(said[3], /^Stopped at line 2. MemoryError/);
  assert.match(said[4], /^500 of 500[^]*They are those of/);
  await fetch(`${address}heard`);
  assert.deepEqual(requests, ["/heard"]);
}
