// Timing, and the lines that report it.

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1);
  return middle.reduce((a, b) => a + b) / middle.length;
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * Runs the contenders in turn, round after round, so that a slow spell of the machine falls on all of them.
 * @template {string} Name
 * @param {Record<Name, () => number>} contenders Each returns its answer.
 * @param {number} rounds
 * @returns {Record<Name, { time: number, answer: number }>}
 */
export function race(contenders, rounds) {
  /** @type {{ name: string, run: () => number, times: number[], answer: number }[]} */
  const lanes = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [], answer: Number.NaN }));
  for (let round = 0; round < rounds; round++) {
    for (const lane of lanes) {
      const start = performance.now();
      lane.answer = lane.run();
      lane.times.push(performance.now() - start);
    }
  }
  const results = lanes.map(({ name, times, answer }) => [name, { time: median(times), answer }]);
  return Object.fromEntries(results);
}

/**
 * How far an answer is above the reference, relative to it.
 * @param {number} answer
 * @param {number} reference
 */
export function gap(answer, reference) {
  return answer === reference ? 0 : (answer - reference) / reference;
}

/**
 * Reports a wrong answer, which makes the whole run fail.
 * @param {boolean} right
 * @param {string} claim
 */
export function expect(right, claim) {
  if (right) return;
  console.log(`WRONG: it is not true that ${claim}.`);
  process.exitCode = 1;
}

/** @param {number} value */
export function figure(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** @param {string[]} cells */
export function printRow([label = "", ...cells]) {
  console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(14)).join(""));
}

/**
 * @param {string} title
 * @param {string[]} columns
 */
export function printHead(title, columns) {
  console.log(`\n${title}`);
  printRow(columns);
}

/** @param {boolean} met */
export function verdict(met) {
  return met ? "met" : "MISSED";
}
