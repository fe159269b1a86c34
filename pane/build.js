// Writes the site's python/ folder: `node build.js FOLDER WHEELS`, where WHEELS holds NumPy's wheel.

import { copyFileSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { strFromU8, unzipSync } from "fflate";

const PYODIDE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"];

const [folder, wheels] = process.argv.slice(2);
const read = (/** @type {string[]} */ ...path) => readFileSync(join("node_modules", ...path), "utf8");
const standard = (/** @type {string} */ name) => JSON.parse(read("spdx-license-list/licenses", `${name}.json`)).licenseText;

const wheel = join(wheels, readdirSync(wheels)[0]);
const sources = Object.entries({ ...Object.fromEntries(PYODIDE.map((name) => [name, join("node_modules/pyodide", name)])), "numpy.whl": wheel });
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
  [`Pyodide ${JSON.parse(read("pyodide/package.json")).version}, unchanged. Its source is at https://github.com/pyodide/pyodide`, standard("MPL-2.0")],
  ["Python, within Pyodide. Copyright (c) 2001 Python Software Foundation. See also https://docs.python.org/3/license.html", standard("Python-2.0.1")],
  ...Object.entries(inWheel).map(([name, bytes]) => [name, strFromU8(bytes)]),
  ...[...bundled].map((name) => [`${name}, within pane.js`, read(name, "LICENSE")]),
];
writeFileSync(join(folder, "licences.txt"), licences.map(([title, text]) => `${title}\n${"=".repeat(80)}\n\n${text}\n\n`).join(""));
