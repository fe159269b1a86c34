import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["assets/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["pane/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["pane/build.js"], languageOptions: { globals: globals.node } },
  // The tests run in Node, and pass functions to the page.
  { files: ["e2e/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
