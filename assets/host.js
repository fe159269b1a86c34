// What must work before the WebAssembly has loaded or after it has failed, and the browser's
// promise-based services. src/browser.rs declares the same functions.

const host = {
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
    document.body.append(box);
  },

  /**
   * Fetches the worker's files once, so that workers can be replaced with the network gone.
   * @param {(error?: string) => void} done
   */
  loadWorker(done) {
    Promise.all([host.bytes("worker.js"), host.bytes("worker_bg.wasm")]).then(
      ([script, wasm]) => {
        const start = `;onmessage = (event) => wasm_bindgen({ module_or_path: event.data }).catch((error) => postMessage("error " + error));`;
        if (host.worker) URL.revokeObjectURL(host.worker.url);
        host.worker = { url: URL.createObjectURL(new Blob([script, start], { type: "text/javascript" })), wasm };
        done();
      },
      (error) => done(error.message),
    );
  },

  /** @type {{ url: string, wasm: ArrayBuffer } | undefined} */
  worker: undefined,

  /** @returns {Worker} */
  startWorker() {
    if (!host.worker) throw new Error("its files are not loaded");
    const worker = new Worker(host.worker.url);
    worker.postMessage(host.worker.wasm);
    return worker;
  },

  /**
   * One of the site's files. The single-file edition carries them inside itself.
   * @param {string} name
   * @returns {Promise<ArrayBuffer>}
   */
  async bytes(name) {
    const inside = document.getElementById(name)?.textContent;
    if (inside) return Uint8Array.from(atob(inside), (character) => character.charCodeAt(0)).buffer;
    // The worker's file names carry no hash, so a cached copy may be stale.
    const response = await fetch(new URL(name, document.baseURI), { cache: "no-cache" }).catch(() => undefined);
    if (!response?.ok) throw new Error(`${name} could not be fetched`);
    return response.arrayBuffer();
  },

  /**
   * @param {string} name
   * @param {string | HTMLCanvasElement} content Text, or a canvas to save as PNG.
   */
  download(name, content) {
    /** @param {Blob | null} blob */
    const save = (blob) => {
      if (!blob) return;
      const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    };
    if (typeof content === "string") save(new Blob([content], { type: name.endsWith(".svg") ? "image/svg+xml" : "text/csv" }));
    else content.toBlob(save);
  },

  /**
   * @param {string} text
   * @param {(copied: boolean) => void} done
   */
  copy(text, done) {
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(() => done(true), () => done(false));
  },

  /**
   * @param {Blob} file
   * @param {(bytes?: Uint8Array) => void} done
   */
  read(file, done) {
    file.arrayBuffer().then((buffer) => done(new Uint8Array(buffer)), () => done());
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
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);
  document.fonts.addEventListener("loadingdone", repaint);

  // A module with one function that takes a 128-bit vector.
  const needsSimd = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]);
  if (!globalThis.WebAssembly?.validate(needsSimd)) {
    host.fail("This browser lacks WebAssembly with SIMD, which Voronoi Lab needs. Use a current Chrome, Edge, Firefox or Safari.");
  }
  addEventListener("DOMContentLoaded", () => {
    if (location.protocol === "file:" && !document.getElementById("worker.js")) {
      host.fail("A browser cannot run this page straight from a disk. Open voronoi-lab.html from the same folder, or serve the folder over HTTP.");
    }
  });
  const failedToLoad = () => {
    if (document.getElementById("loading")) host.fail("Voronoi Lab could not load its program. Check the connection, then reload.");
  };
  addEventListener("error", failedToLoad, true);
  addEventListener("unhandledrejection", failedToLoad);
}
