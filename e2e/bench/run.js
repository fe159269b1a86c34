// The benchmark. `cargo xtask bench` builds what it needs; docs/performance.md says what it measures.
import { cpus } from "node:os";
import { launch, serve } from "../support/site.js";
import { code } from "./code.js";
import { depth } from "./depth.js";
import { loading, phone, size } from "./loading.js";
import { marking } from "./marking.js";
import { memory } from "./memory.js";
import { motion } from "./motion.js";
import { pythonPackage } from "./package.js";
import { page } from "./page.js";
import { verdicts } from "./verdicts.js";
import { scaling, workloads } from "./workloads.js";

const PARTS = { workloads, scaling, depth, page, motion, verdicts, code, marking, package: pythonPackage, loading, phone, size, memory };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ["workloads", "scaling", "depth", "page", "motion", "verdicts", "code", "marking", "package", "loading", "phone", "size"];
if (!wanted.every((name) => name in PARTS)) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

const [site, browser] = [await serve({}, { gzip: true }), await launch()];
console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
for (const name of wanted) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const rows = await PARTS[name](await context.newPage(), site.url);
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(["", line(Object.keys(rows[0])), line(Object.keys(rows[0]).map(() => "---")), ...rows.map((row) => line(Object.values(row)))].join("\n"));
  await context.close();
}
await browser.close();
site.close();
