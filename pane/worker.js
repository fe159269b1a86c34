// The worker in the sandboxed frame. Python lives here, and is given all its files as bytes.
// WebKit lets it read no Blob of the page's.

/** Asking for more than this raises MemoryError, and does not take the browser's tab with it. */
const MOST_BYTES = 512 * 2 ** 20;
const PAGE_BYTES = 2 ** 16;

const grow = WebAssembly.Memory.prototype.grow;
WebAssembly.Memory.prototype.grow = function (/** @type {number} */ pages) {
  if (this.buffer.byteLength + pages * PAGE_BYTES > MOST_BYTES) throw new RangeError("out of memory");
  return grow.call(this, pages);
};

// WebKit gives even this frame a cache, and a new worker would have all that is taken from this one.
for (let scope = globalThis; scope; scope = Object.getPrototypeOf(scope)) {
  for (const name of ["caches", "Worker"]) Reflect.deleteProperty(scope, name);
}

/**
 * @param {Record<string, ArrayBuffer>} files
 * @param {{ calling: string, harness: string }} sources
 */
async function start(files, { calling, harness }) {
  const text = (/** @type {string} */ name) => new TextDecoder().decode(files[name]);
  const load = (/** @type {string} */ name) => import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text(name))}`);
  /** @type {[typeof import("pyodide"), any]} */
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([load("pyodide.mjs"), load("pyodide.asm.mjs")]);
  const networkFetch = fetch;
  globalThis.fetch = async (address) => new Response(files[String(address).replace(/.*\//, "")], { headers: { "content-type": "application/wasm" } });
  const python = await loadPyodide({ indexURL: "https://python.invalid/", createPyodideModule, lockFileContents: text("pyodide-lock.json") });
  globalThis.fetch = networkFetch;
  python.unpackArchive(files["numpy.zip"], "zip", { extractDir: python.runPython("import site; site.getsitepackages()[0]") });
  const module = python.pyimport("types").ModuleType("voronoi_lab._calling");
  python.runPython(calling, { globals: module.__dict__ });
  python.pyimport("sys").modules.set(module.__name__, module);
  return python.runPython(`${harness}\nanswer`, { globals: python.toPy({ __name__: "harness" }) });
}

onmessage = async ({ data: { files, sources }, ports: [port] }) => {
  onmessage = null;
  const fail = (/** @type {string} */ words, /** @type {unknown} */ error) => port.postMessage({ failed: `${words} ${String(error).slice(-300)}` });
  try {
    const answer = await start(files, sources);
    port.onmessage = ({ data: { header, numbers } }) => {
      try {
        const answered = answer(header, numbers);
        const [text, bytes] = answered.toJs();
        answered.destroy();
        port.postMessage({ header: text, numbers: new Float64Array(bytes.buffer) }, [bytes.buffer]);
      } catch (error) {
        fail("Python has crashed, as it can when its memory runs out.", error);
      }
    };
    port.postMessage({ header: "", numbers: new Float64Array() });
  } catch (error) {
    fail("Python could not start in this browser.", error);
  }
};
