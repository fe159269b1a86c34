// Writes the site's python/ folder: `node build.js FOLDER WHEELS`, where WHEELS holds NumPy's wheel.

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { strFromU8, unzipSync } from "fflate";
import { loadPyodide, version } from "pyodide";

const PYODIDE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"];
const REPACKED = ["python_stdlib.zip", "numpy.zip"];

const [folder, wheels] = process.argv.slice(2);
const read = (/** @type {string[]} */ ...path) => readFileSync(join("node_modules", ...path), "utf8");
const standard = (/** @type {string} */ name) => JSON.parse(read("spdx-license-list/licenses", `${name}.json`)).licenseText;

const wheel = join(wheels, readdirSync(wheels)[0]);

/** The folder of what precompile.py makes. That takes some seconds, so it is kept from one build to the next. */
async function precompiled() {
  const script = readFileSync("precompile.py", "utf8");
  const kept = join("node_modules/.cache", createHash("sha256").update(script + version + wheel).digest("hex"));
  if (!REPACKED.every((name) => existsSync(join(kept, name)))) {
    const python = await loadPyodide();
    python.FS.writeFile("/tmp/numpy.whl", readFileSync(wheel));
    const archives = python.runPython(`${script}\nlibrary_and_numpy("/tmp/numpy.whl")`).toJs();
    mkdirSync(kept, { recursive: true });
    REPACKED.forEach((name, place) => writeFileSync(join(kept, name), archives[place]));
  }
  return kept;
}

const kept = await precompiled();
const sources = [...PYODIDE.map((name) => [name, join("node_modules/pyodide", name)]), ...REPACKED.map((name) => [name, join(kept, name)])];
mkdirSync(folder, { recursive: true });
sources.forEach(([name, path]) => copyFileSync(path, join(folder, name)));

const { metafile } = await build({
  entryPoints: ["index.js"],
  outfile: join(folder, "pane.js"),
  bundle: true,
  minify: true,
  format: "esm",
  target: "safari16.4",
  metafile: true,
  define: { FILE_SIZES: JSON.stringify(Object.fromEntries(sources.map(([name, path]) => [name, statSync(path).size]))) },
});

const bundled = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/) ?? []));
const inWheel = unzipSync(readFileSync(wheel), { filter: ({ name }) => name.includes(".dist-info/licenses/") });
const licences = [
  [`Pyodide ${version}, with bytecode added to its library. Its source is at https://github.com/pyodide/pyodide`, standard("MPL-2.0")],
  ["Python, within Pyodide. Copyright (c) 2001 Python Software Foundation. See also https://docs.python.org/3/license.html", standard("Python-2.0.1")],
  ...Object.entries(inWheel).map(([name, bytes]) => [name, strFromU8(bytes)]),
  ...[...bundled].map((name) => [`${name}, within pane.js`, read(name, "LICENSE")]),
];
writeFileSync(join(folder, "licences.txt"), licences.map(([title, text]) => `${title}\n${"=".repeat(80)}\n\n${text}\n\n`).join(""));
