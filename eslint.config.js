import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "site", "target", ".tools"] },
  js.configs.recommended,
  // Test and benchmark code runs in Node, and hands functions to the browser.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: "error", "prefer-const": "error" } },
];
