// What the page loads at the first press of Code. src/browser/python.rs declares the same functions.

import { Editor } from "./editor.js";

export { ask, endOwn, own, start, stop } from "./python.js";

/** @param {ConstructorParameters<typeof Editor>} given */
export function edit(...given) {
  return new Editor(...given);
}
