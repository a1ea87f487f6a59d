// The package's entry outside Node: the wasm is fetched from beside this module.
import init from "../pkg/facility_lab.js";

await init();

export { solve } from "../pkg/facility_lab.js";
