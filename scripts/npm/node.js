// Node can load the module at once, so there `init()` is optional.
import { readFileSync } from "node:fs";
import { initSync } from "./homtrim.js";

initSync({ module: readFileSync(new URL("homtrim_bg.wasm", import.meta.url)) });

export * from "./homtrim.js";
export { default } from "./homtrim.js";
