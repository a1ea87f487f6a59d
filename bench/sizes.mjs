// How the times grow, up to the limits on an instance's size.
import { Lab } from "#wasm";
import { crowdedCase, halfFree, sizedCase } from "./cases.mjs";
import { expect, figure, gap, median, printHead, printRow, verdict } from "./measure.mjs";
import { watch } from "./solvers.mjs";

/** @import { Instance, Options } from "#wasm" */
/** @import { Suite } from "./suites.mjs" */

const EQUAL = /** @type {const} */ ({ costs: "equal", capacities: "equal" });

/**
 * The median time of a run, whose checks must all hold.
 * @param {Instance} instance
 * @param {string} algorithm
 * @param {number} rounds
 */
function timeOf(instance, algorithm, rounds) {
  const runs = Array.from({ length: rounds }, () => watch(instance, { algorithm }));
  const holds = runs.every(({ report }) => report.checks.every((check) => check.holds));
  expect(holds, `every check of ${algorithm} holds`);
  return { time: median(runs.map(({ time }) => time)), silence: Math.max(...runs.map(({ silence }) => silence)) };
}

/** @type {Suite} */
export function cliffs(_, rounds) {
  printHead("lp-rounding with 200 facilities, against 1,000 random clients", ["Instance", "Time", "Ratio", "Target"]);
  const usual = timeOf(sizedCase(200, 1000), "lp-rounding", Math.max(rounds, 5)).time;
  printRow(["1,000 random", figure(usual)]);
  /** @type {(label: string, instance: Instance, target?: number) => void} */
  const compare = (label, instance, target) => {
    const { time } = timeOf(instance, "lp-rounding", rounds);
    const standing = target ? [`${target}×`, verdict(time <= target * usual)] : [];
    printRow([label, figure(time), `${figure(time / usual)}×`, ...standing]);
  };
  const grid = /** @type {const} */ ({ ...EQUAL, layout: "grid", demands: "equal" });
  for (const spare of [1, 1.2, 3, 10, 100])
    for (const price of [0.3, 1, 10, 100])
      compare(`grid, spare ${spare}, price ${price}`, sizedCase(200, 1000, { ...grid, spare, price }), 10);
  compare("10,000 random", sizedCase(200, 10_000), 30);
  compare("20,000 random", sizedCase(200, 20_000));
  compare("20,000 on a grid", sizedCase(200, 20_000, grid));
}

/** @type {Suite} */
export function searches(_, rounds) {
  printHead("The searches with capacities", ["Run", "Size", "Spare", "At random", "In towns", "Target"]);
  const runs = [
    ...[3, 2, 1.5, 1].map((spare) => ({ algorithm: "discounted-search", m: 300, n: 1500, spare, target: 3000 })),
    ...[10, 3, 1.5, 1.1].map((spare) => ({ algorithm: "local-search", m: 2000, n: 2000, spare, target: 8000 })),
  ];
  for (const { algorithm, m, n, spare, target } of runs) {
    const times = /** @type {const} */ (["uniform", "towns"]).map((layout) => {
      const instance = sizedCase(m, n, { spare, layout });
      return timeOf(algorithm === "local-search" ? instance : halfFree(instance), algorithm, rounds).time;
    });
    printRow([algorithm, `${m}x${n}`, ...[spare, ...times, target].map(figure), verdict(Math.max(...times) <= target)]);
  }
}

/** @type {Suite} */
export function limit() {
  const title = "exact on points in towns, with 5% spare capacity; target: 1.3 times a limit of 1 s or more";
  printHead(title, ["Problem", "Points", "Limit", "Time", "Above bound"]);
  /** @type {Options["problem"][]} */
  const problems = ["capacitated", "uncapacitated", "k-capacitated", "knapsack-median", "lower-bounded"];
  for (const { count, seconds } of [
    { count: 2000, seconds: 0 },
    { count: 2000, seconds: 1 },
    { count: 1500, seconds: 5 },
  ]) {
    const instance = crowdedCase(count);
    for (const problem of /** @type {typeof problems} */ ([...problems, "k-median", "k-center"])) {
      const sized = problems.includes(problem) ? instance : { ...instance, k: 100 };
      const { report, time } = watch(sized, { algorithm: "exact", problem, time_limit: seconds });
      const [cost, bound] = [report.cost, report.lower_bound ?? 0];
      const figures = [...[count, 1000 * seconds, time].map(figure), `${figure(100 * gap(cost, bound))}%`];
      printRow([`${problem}`, ...figures, seconds > 0 ? verdict(time <= 1300 * seconds) : ""]);
      expect(0 < bound && bound <= cost, `the bound ${bound} lies between 0 and the cost ${cost}`);
    }
  }
}

/**
 * One cell of the table of growth.
 * @param {Instance} instance
 * @param {string} algorithm
 * @returns {{ text: string, silence: number } | undefined} Nothing if the algorithm does not apply.
 */
function attempt(instance, algorithm) {
  const start = performance.now();
  try {
    const { time, silence } = timeOf(instance, algorithm, 1);
    return { text: figure(time), silence };
  } catch (error) {
    if (!(error instanceof Error && "kind" in error && "fixes" in error)) throw error;
    if (error.kind === "not-applicable") return undefined;
    const isFixable = error.kind === "too-large" && Array.isArray(error.fixes) && error.fixes.length > 0;
    expect(isFixable, `"${error.message}" is a refusal with a fix`);
    return { text: "refused", silence: performance.now() - start };
  }
}

/** @type {Suite} */
export function growth() {
  const sizes = /** @type {const} */ ([
    [100, 500],
    [300, 1500],
    [200, 20_000],
    [2000, 2000],
  ]);
  const title = "Growth by size, from one round: random points with equal costs and capacities";
  printHead(title, ["Algorithm", ...sizes.map((size) => size.join("x")), "Silence"]);
  const instances = sizes.map(([facilities, clients]) => sizedCase(facilities, clients, EQUAL));
  for (const { id } of Lab.catalog().algorithms.filter(({ id }) => id !== "exact")) {
    const cells = instances.map((instance) => attempt(id === "discounted-search" ? halfFree(instance) : instance, id));
    if (cells.every((cell) => cell === undefined || cell.text === "refused")) continue;
    const silence = Math.max(...cells.map((cell) => cell?.silence ?? 0));
    printRow([id, ...cells.map((cell) => cell?.text ?? "–"), figure(silence)]);
  }
}
