// WebKitGTK on a virtual screen, driven over the WebDriver protocol.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { until } from "./wait.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A session for the length of the test `t`. */
export async function startWebKit(t) {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [display, port] = [String(await once(screen.stdout, "data")).trim(), await freePort()];
  // It saves downloads in its home.
  const downloads = await mkdtemp(join(tmpdir(), "webkit-"));
  const env = { ...process.env, HOME: downloads, DISPLAY: `:${display}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  let path = `http://127.0.0.1:${port}`;
  const call = async (command, body, method = body ? "POST" : "GET") => {
    const { value } = await (await fetch(path + command, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${command}: ${value.error}: ${value.message}`);
    return value;
  };
  t.after(async () => {
    await call("", undefined, "DELETE").catch(() => {});
    for (const child of [driver, screen]) if (child.kill()) await once(child, "exit");
    await rm(downloads, { recursive: true, force: true, maxRetries: 5 });
  });
  await until(() => call("/status").catch(() => null));
  path += `/session/${(await call("/session", { capabilities: {} })).sessionId}`;
  await call("/window/rect", { width: 1366, height: 900 });
  const move = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 50 });
  const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
  return {
    downloads,
    go: (url) => call("/url", { url }),
    back: () => call("/back", {}),
    reload: () => call("/refresh", {}),
    run: (script, ...args) => call("/execute/sync", { script: `return (${script})(...arguments)`, args }),
    drag: (from, to) => call("/actions", { actions: [{ type: "pointer", id: "mouse", actions: [move(from), down, move(to), up] }] }),
    screenshot: async () => Buffer.from(await call("/screenshot"), "base64"),
  };
}
