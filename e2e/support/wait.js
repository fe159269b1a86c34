import assert from "node:assert/strict";

/** Waits until `read` gives something that `accept`, a pattern or a function, takes. */
export async function until(read, accept = Boolean, seconds = Number(process.env.PATIENCE ?? 20)) {
  const fits = accept instanceof RegExp ? (value) => accept.test(value) : accept;
  for (const end = Date.now() + 1000 * seconds; ; await new Promise((wake) => setTimeout(wake, 25))) {
    const value = await read();
    if (fits(value)) return value;
    if (Date.now() > end) assert.fail(`Still ${JSON.stringify(value)}, which does not fit ${accept}`);
  }
}
