// Python in a frame of no origin, whose policy allows no request. Removing the frame ends whatever it runs.

import calling from "../crates/python/voronoi_lab/_calling.py" with { type: "text" };
import harness from "./harness.py" with { type: "text" };
// @ts-expect-error It is taken as text, and not as a module.
import worker from "./worker.js" with { type: "text" };

/** The longest that one call of the user's code may take. */
const LIMIT_SECONDS = 10;
const START_SECONDS = 180;
/** Code that comes back within this time of a stop keeps its Python, which is slow to start again. */
const GRACE_MS = 600;
/** A reply is never nearly as long. */
const LONGEST = 4e6;

// A worker from a `blob:` address does not start in such a frame, and Pyodide needs a module.
const FRAME = `<!doctype html>
<meta http-equiv="content-security-policy" content="default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' data:; worker-src data:">
<script>
onmessage = ({ data, ports }) => {
  onmessage = null;
  window.python = new Worker("data:text/javascript;charset=utf-8," + encodeURIComponent(data.worker), { type: "module" });
  python.postMessage(data, [...ports]);
};
</script>`;

/** @typedef {{ header: string, numbers: Float64Array }} Message */
/** @typedef {{ seconds: number, resolve: (reply: Message) => void, reject: (cause: string) => void, settled?: Promise<unknown> }} Waiting */

export class Sandbox {
  /**
   * Those who wait for a reply, in the order that they asked. The first waits for Python to start.
   * @type {Waiting[]}
   */
  #waiting = [];
  #frame = document.createElement("iframe");
  #channel = new MessageChannel();
  #timer = 0;
  isAlive = true;
  hasTimedOut = false;

  /** @param {Record<string, ArrayBuffer>} files */
  constructor(files) {
    this.started = this.#expect(START_SECONDS);
    this.#channel.port1.onmessage = ({ data }) => this.#hear(data);
    this.#frame.setAttribute("sandbox", "allow-scripts");
    Object.assign(this.#frame, { srcdoc: FRAME, hidden: true, title: "Python" });
    this.#frame.addEventListener("load", () => this.#frame.contentWindow?.postMessage({ worker, sources: { calling, harness }, files }, "*", [this.#channel.port2]), { once: true });
    document.body.append(this.#frame);
  }

  /**
   * @param {string} header
   * @param {Float64Array} numbers
   */
  ask(header, numbers) {
    if (!this.isAlive) return Promise.reject("Python has stopped. Press Run again.");
    this.#channel.port1.postMessage({ header, numbers }, [numbers.buffer]);
    return this.#expect(LIMIT_SECONDS);
  }

  /** Lets the calls that are under way come back, and ends itself if one does not soon. */
  async interrupt() {
    for (const call of this.#waiting.filter(({ seconds }) => seconds === LIMIT_SECONDS)) {
      const timer = setTimeout(() => this.end("It was stopped."), GRACE_MS);
      await call.settled;
      clearTimeout(timer);
    }
  }

  /** @param {number} seconds */
  #expect(seconds) {
    /** @type {Waiting} */
    const call = { seconds, resolve() {}, reject() {} };
    /** @type {Promise<Message>} */
    const reply = new Promise((resolve, reject) => Object.assign(call, { resolve, reject }));
    call.settled = Promise.allSettled([reply]);
    if (this.#waiting.push(call) === 1) this.#watch();
    return reply;
  }

  #watch() {
    clearTimeout(this.#timer);
    const seconds = this.#waiting[0]?.seconds;
    const cause = seconds === LIMIT_SECONDS ? `One call took longer than the limit of ${seconds} seconds. It may be an endless loop, or a search that tries too much.` : "Python did not start in this browser.";
    if (seconds) this.#timer = setTimeout(() => ((this.hasTimedOut = true), this.end(cause)), 1000 * seconds);
  }

  /** @param {any} data Whatever the user's code may have sent. */
  #hear(data) {
    const isReply = typeof data?.header === "string" && data.numbers instanceof Float64Array && data.header.length + data.numbers.length < LONGEST;
    if (!isReply) return this.end(String(data?.failed ?? "Python’s answer cannot be read.").slice(0, 400));
    this.#waiting.shift()?.resolve(data);
    this.#watch();
  }

  /** @param {string} cause */
  end(cause) {
    this.isAlive = false;
    clearTimeout(this.#timer);
    this.#channel.port1.close();
    this.#frame.remove();
    this.#waiting.splice(0).forEach(({ reject }) => reject(cause));
  }
}
