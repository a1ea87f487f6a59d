// The package's entry in Node: the wasm is read from disk.
import { readFileSync } from "node:fs";
import { initSync } from "../pkg/facility_lab.js";

initSync({ module: readFileSync(new URL("../pkg/facility_lab_bg.wasm", import.meta.url)) });

export { solve } from "../pkg/facility_lab.js";
