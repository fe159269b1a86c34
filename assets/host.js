// What must work before the WebAssembly has loaded or after it has failed, and the browser's
// promise-based services. src/browser/mod.rs declares the same functions.

// A server may give a page of the course for its folder's name with no slash. Its addresses count on one.
if (document.querySelector('meta[name="site"]') && !/\/(index\.html)?$/.test(location.pathname)) {
  history.replaceState(history.state, "", `${location.pathname}/${location.search}${location.hash}`);
}

const host = {
  /**
   * What the page's head says under a name.
   * @param {string} name
   */
  meta(name) {
    return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? undefined;
  },

  /** The site's folder. A page of the course lies deeper, and says how far. */
  root: (() => {
    try {
      return new URL(document.querySelector('meta[name="site"]')?.getAttribute("content") ?? ".", document.baseURI);
    } catch {
      // The single file may be shown from a `blob:` address, which has no folder.
      return new URL(location.href.split("#")[0]);
    }
  })(),

  siteFolder() {
    return host.root.href;
  },

  /**
   * Covers the page with a message and a button that reloads the same link.
   * @param {string} message
   */
  fail(message) {
    if (!document.body) return addEventListener("DOMContentLoaded", () => host.fail(message));
    if (document.getElementById("failure")) return;
    document.getElementById("loading")?.remove();
    const box = Object.assign(document.createElement("div"), { id: "failure", role: "alert" });
    const reload = Object.assign(document.createElement("button"), { textContent: "Reload", onclick: () => location.reload() });
    box.append(Object.assign(document.createElement("p"), { textContent: message }), reload);
    // A built page can still be read.
    if (document.getElementById("still")) box.append(Object.assign(document.createElement("button"), { textContent: "Read on", onclick: () => box.remove() }));
    document.body.append(box);
  },

  /** What the loading waits for. */
  shown: Promise.resolve(),

  /**
   * Loads the program and starts the page. Workers get the same copy, so they need no network, and
   * cannot be of another version.
   * @param {string} scriptName
   * @param {string} moduleName
   */
  async start(scriptName, moduleName) {
    if (host.cannotRun()) return;
    await host.shown;
    try {
      // A built page gives way only once its chapter is at hand.
      const source = host.meta("source");
      if (source) host.ask(source);
      const [script, module, contents] = await Promise.all([
        host.bytes(scriptName),
        // It is compiled as it comes, whatever type the server gives it.
        host.response(moduleName).then(({ body }) => WebAssembly.compileStreaming(new Response(body, { headers: { "content-type": "application/wasm" } }))),
        host.bytes("lessons/contents.txt").then((bytes) => new Uint8Array(bytes), () => undefined),
        host.ahead.get(source ?? ""),
      ]);
      /** @param {string} ending */
      const url = (ending) => URL.createObjectURL(new Blob([script, ending], { type: "text/javascript;charset=utf-8" }));
      const inWorker = `;onmessage = ({ data }) => wasm_bindgen({ module_or_path: data }).catch((error) => postMessage({ failed: String(error) }));`;
      host.program = { module, workerUrl: url(inWorker), contents };
      host.scriptUrl = url(";wasm_bindgen({ module_or_path: host.program.module }).catch(host.stopped);");
      document.head.append(Object.assign(document.createElement("script"), { src: host.scriptUrl, onerror: host.stopped }));
    } catch (error) {
      host.fail(`Voronoi Lab could not load its program: ${/** @type {Error} */ (error).message}. Check the connection, then reload.`);
    }
  },

  /** @type {string | undefined} */
  scriptUrl: undefined,

  /** An exception that passes through the module leaves it in no state to go on, as a panic does. */
  stopped() {
    if (document.querySelector("#loading, #still")) host.fail("Voronoi Lab could not start its program. Reload to try again.");
    else host.fail("Voronoi Lab has hit a fault of its own and stopped. Reloading keeps your link.");
  },

  /** Says so if this browser, or this way of opening the page, cannot work. */
  cannotRun() {
    // A module with one function that takes a 128-bit vector.
    const needsSimd = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]);
    if (!globalThis.WebAssembly?.validate(needsSimd)) {
      host.fail("This browser lacks WebAssembly with SIMD, which Voronoi Lab needs. Use a current Chrome or Firefox, or Safari 16.4 or later.");
    } else if (location.protocol === "file:" && !host.isSingleFile()) {
      host.fail("A browser cannot run this page straight from a disk. Open voronoi-lab.html from the same folder, or serve the folder over HTTP.");
    } else return false;
    return true;
  },

  isFramed() {
    return top !== self;
  },

  isSingleFile() {
    return document.getElementById("font-licences") !== null;
  },

  /** @type {{ module: WebAssembly.Module, workerUrl: string, contents?: Uint8Array } | undefined} */
  program: undefined,

  contents() {
    return host.program?.contents;
  },

  /** @returns {Worker} */
  startWorker() {
    if (!host.program) throw new Error("the program is not loaded");
    const worker = new Worker(host.program.workerUrl);
    worker.postMessage(host.program.module);
    return worker;
  },

  /**
   * One of the site's files. The single-file edition carries them inside itself.
   * @param {string} name
   */
  async response(name) {
    const inside = document.getElementById(name)?.textContent;
    if (inside) return new Response(Uint8Array.from(atob(inside), (character) => character.charCodeAt(0)));
    // The program's names carry a hash. Those in folders do not, and may just have been edited.
    const response = await fetch(new URL(name, host.root), { cache: name.includes("/") ? "no-cache" : "default" }).catch(() => undefined);
    if (!response?.ok) throw new Error(`${name} could not be fetched`);
    return response;
  },

  /**
   * @param {string} name
   * @returns {Promise<ArrayBuffer>}
   */
  async bytes(name) {
    return (await host.response(name)).arrayBuffer();
  },

  /** @type {Promise<unknown> | undefined} */
  pane: undefined,

  /** The editor and the way to Python, which pane/index.js exports. A load that fails can be tried again. */
  loadPane() {
    const load = (/** @type {ArrayBuffer} */ bytes) => import(URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })));
    return (host.pane ??= host.bytes("python/pane.js").then(load).catch((error) => ((host.pane = undefined), Promise.reject(error))));
  },

  /**
   * @param {string} name
   * @param {string | Blob} content
   */
  download(name, content) {
    const type = name.endsWith(".svg") ? "image/svg+xml" : name.endsWith(".csv") ? "text/csv" : "text/plain";
    const blob = content instanceof Blob ? content : new Blob([content], { type });
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },

  /**
   * @param {string} text
   * @param {(copied: boolean) => void} done
   */
  copy(text, done) {
    // A plain-HTTP address has no `clipboard`. The older command works there, if it runs within the press.
    const bySelection = () => {
      const [box, focused] = [Object.assign(document.createElement("textarea"), { value: text, readOnly: true }), document.activeElement];
      (document.querySelector("dialog[open]") ?? document.body).append(box);
      box.select();
      const copied = document.execCommand("copy");
      box.remove();
      if (focused instanceof HTMLElement) focused.focus();
      return copied;
    };
    if (navigator.clipboard) navigator.clipboard.writeText(text).then(() => done(true), () => done(bySelection()));
    else done(bySelection());
  },

  /**
   * A tab that is out of sight has its timers slowed, but not its messages.
   * @param {number} milliseconds
   */
  sleep(milliseconds) {
    return new Promise((wake) => {
      if (milliseconds > 0 || !document.hidden) return void setTimeout(wake, milliseconds);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => wake(port1.close());
      port2.postMessage(0);
    });
  },

  /**
   * The files that were asked for ahead of their use.
   * @type {Map<string, Promise<ArrayBuffer | undefined>>}
   */
  ahead: new Map(),

  /** @param {string} name */
  ask(name) {
    host.ahead.set(name, host.bytes(name).catch(() => undefined));
  },

  /**
   * Fetches these files and the fonts now, so that a network that drops later costs nothing.
   * @param {string[]} names
   */
  fetchAhead(names) {
    names.filter((name) => !host.ahead.has(name)).forEach(host.ask);
    addEventListener("online", () => host.ahead.forEach(async (coming, name) => (await coming) ?? host.ask(name)));
    document.fonts.forEach((font) => font.load().catch(() => {}));
  },

  /**
   * A file that came ahead is given once, so that asking again gets any change to it.
   * @param {string} name
   * @param {(bytes?: Uint8Array) => void} done
   */
  async fetch(name, done) {
    const early = host.ahead.get(name);
    host.ahead.delete(name);
    const buffer = (await early) ?? (await host.bytes(name).catch(() => undefined));
    done(buffer && new Uint8Array(buffer));
  },

  /**
   * @param {Element} element
   * @param {(width: number, height: number) => void} changed
   */
  watchSize(element, changed) {
    const observer = new ResizeObserver(() => changed(element.clientWidth, element.clientHeight));
    observer.observe(element);
    // A print does not wait for the next frame, which is when an observer speaks.
    if (host.printing) changed(element.clientWidth, element.clientHeight);
    return () => observer.disconnect();
  },

  printing: false,

  /**
   * @param {Element} element
   * @param {(visible: number, unused: number) => void} changed
   */
  watchVisible(element, changed) {
    const observer = new IntersectionObserver((entries) => entries.forEach((entry) => changed(Number(entry.isIntersecting), 0)), { rootMargin: "150px" });
    observer.observe(element);
    return () => observer.disconnect();
  },

  /** @type {Set<Animation>} */
  fades: new Set(),

  /**
   * The browser fades the copy by itself, so a cross-fade costs the page no frame.
   * @param {HTMLCanvasElement} canvas
   */
  fadeFrom(canvas) {
    const veil = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height, className: "veil", ariaHidden: "true" });
    try {
      veil.getContext("2d")?.drawImage(canvas, 0, 0);
    } catch {
      // With no memory for the copy, the change is a cut.
      return;
    }
    canvas.after(veil);
    const fade = veil.animate({ opacity: [1, 0] }, { duration: 400, easing: "ease-out", fill: "forwards" });
    host.fades.add(fade);
    fade.onfinish = () => {
      host.fades.delete(fade);
      Object.assign(veil, { width: 0, height: 0 }).remove();
    };
  },

  endFades() {
    host.fades.forEach((fade) => fade.finish());
  },

  /** @param {Element} element */
  bringIntoView(element) {
    element.scrollIntoView({ block: "nearest" });
  },

  /** What a place is measured from. The figures above it may have another height when the reader returns. */
  blocks() {
    return Array.from(document.querySelectorAll("main, :is(article, .contents, .cards) > *"));
  },

  readingPlace() {
    const tops = host.blocks().map((block) => block.getBoundingClientRect().top);
    const index = tops.reduce((found, top, place) => (top < 0 ? place : found), 0);
    return `${index} ${tops[index]}`;
  },

  /**
   * @param {string | undefined} place
   * @param {string} id
   */
  goToPlace(place, id) {
    const [index, top] = place?.split(" ").map(Number) ?? [];
    const [block, target] = [host.blocks()[index], document.getElementById(id)];
    if (block) scrollBy(0, block.getBoundingClientRect().top - top);
    else if (target) target.scrollIntoView({ block: target.matches(".text") ? "start" : "center" });
    else scrollTo(0, 0);
  },

  /**
   * Full screen is a nicety: a frame or a phone may refuse it.
   * @param {boolean} wanted
   */
  fullScreen(wanted) {
    if (wanted) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  },
};
Object.assign(globalThis, { host });

{
  // The page repaints on "resize", so other causes for a repaint are passed on as that.
  const repaint = () => dispatchEvent(new Event("resize"));
  const watchDensity = () =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => (repaint(), watchDensity()), { once: true });
  watchDensity();
  addEventListener("beforeprint", () => (host.printing = true));
  addEventListener("afterprint", () => (host.printing = false));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);
  document.fonts.addEventListener("loadingdone", repaint);
  addEventListener("contextrestored", repaint, true);

  // A host or an extension may add scripts, whose faults are not ours.
  const isOurs = (/** @type {unknown} */ error) => error instanceof Error && error.stack?.includes("wasm-function");
  addEventListener("error", (event) => (isOurs(event.error) || event.filename === host.scriptUrl) && host.stopped());
  addEventListener("unhandledrejection", (event) => isOurs(event.reason) && host.stopped());

  // A frame's history is that of the page round it, so its links add no entry.
  addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href]:not([target], [download])");
    const isPlain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey);
    if (host.isFramed() && isPlain && link instanceof HTMLAnchorElement) {
      event.preventDefault();
      location.replace(link.href);
    }
  });
}
