// Times Facility Lab against HiGHS, both as wasm in this one process, and compares their answers.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { stop } from "../scripts/shell.mjs";
import { generatedCases, readCases } from "./cases.mjs";
import { drag, load, stepping } from "./page.mjs";
import { SUITES as SOLVER_SUITES } from "./suites.mjs";

/** @type {typeof SOLVER_SUITES} */
const SUITES = { load, drag, stepping, ...SOLVER_SUITES };

const USAGE = `Usage: npm run bench -- [FOLDER] [--suites ${Object.keys(SUITES).join(",")}] [--rounds N] [--match TEXT]

  FOLDER    instance files in any format that the page reads; without it, instances are generated
  --suites  which to run; all by default (in "integer", HiGHS takes half a minute per instance and round)
  --rounds  how many timings each median is taken from; 3 by default
  --match   only the instances whose name holds this text`;

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        suites: { type: "string", default: Object.keys(SUITES).join(",") },
        rounds: { type: "string", default: "3" },
        match: { type: "string", default: "" },
      },
    });
  } catch {
    return stop(USAGE);
  }
}

const { values, positionals } = readArguments();
const [folder, ...surplus] = positionals;
const rounds = Number(values.rounds);
const suites = values.suites.split(",").map((name) => SUITES[name] ?? stop(`There is no suite "${name}".\n\n${USAGE}`));
if (surplus.length > 0 || !Number.isInteger(rounds) || rounds < 1) stop(USAGE);

const cases = (folder ? readCases(folder) : generatedCases()).filter(({ name }) => name.includes(values.match));
if (cases.length === 0) stop("No instance to run.");

console.log(`Node ${process.version} on ${cpus()[0]?.model}. Times are medians of ${rounds}, in milliseconds.`);
for (const suite of suites) await suite(cases, rounds);
