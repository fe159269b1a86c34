// The Python package. `cargo xtask bench` puts a Python that has it first on the path.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { programs, root } from "../support/site.js";

export function pythonPackage() {
  const words = ["bench/package.py", join(programs, "examples/search"), join(root, "target/itpp_peer")];
  return JSON.parse(execFileSync("python", words, { env: { ...process.env, OPENBLAS_NUM_THREADS: "1" }, stdio: "pipe" }));
}
