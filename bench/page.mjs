// What users feel: the first load, the drag, and stepping through a large run.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { Lab } from "#wasm";
import { serve } from "../bin/serve.mjs";
import { mainThreadTasks, settled, slowHost, withBrowser } from "./browser.mjs";
import { sizedCase } from "./cases.mjs";
import { figure, median, printHead, printRow, verdict } from "./measure.mjs";

/** @import { Browser, Page } from "@playwright/test" */

const FRAME = 1000 / 60;
const MOVES = 60;
const viewport = { width: 1280, height: 720 };

/**
 * A drawing that is no example, and that most algorithms take.
 * @param {number} facilities
 * @param {number} clients
 */
function drawn(facilities, clients) {
  return sizedCase(facilities, clients, { costs: "equal", capacities: "equal" });
}

/**
 * A link to it.
 * @param {string} algorithm
 * @param {number} facilities
 * @param {number} clients
 */
function drawing(algorithm, facilities, clients) {
  const data = deflateSync(JSON.stringify(drawn(facilities, clients))).toString("base64url");
  return `#v=2&algorithm=${algorithm}&data=${data}`;
}

/** Runs in the page. It presses Next as soon as there is one, and settles to the time at which that has an effect. */
function untilNextWorks() {
  return new Promise((resolve) => {
    const told = () =>
      `${document.querySelector(".side")?.textContent} ${document.querySelector(".player")?.innerHTML}`;
    const isReady = () =>
      document.querySelector('.homework, .coursework, .panel[data-status="ready"], .why') &&
      !document.querySelector('.lesson[data-page="0"]');
    /** @type {string | undefined} */
    let before;
    const check = () => {
      if (before !== undefined && before !== told()) return resolve(performance.now());
      if (before === undefined && isReady()) {
        before = told();
        dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
      }
      setTimeout(check, 10);
    };
    check();
  });
}

/**
 * One first visit: the times of the first words, and of the first step that Next brings.
 * @param {Browser} browser
 * @param {string} address
 */
async function visit(browser, address) {
  const page = await browser.newPage({ viewport });
  await page.goto(address, { waitUntil: "commit" });
  const next = Number(await page.evaluate(untilNextWorks));
  const words = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0]?.startTime);
  await page.close();
  return { words: words ?? next, next };
}

export async function load() {
  printHead("A first visit at 1.6 Mbit/s and 150 ms, once each: the median and the slowest", [
    "",
    "Words",
    "Slowest",
    "Next works",
    "Slowest",
    "1 s, 2.5 s",
  ]);
  /** @type {{ id: string }[]} */
  const lessons = JSON.parse(readFileSync("lessons/index.json", "utf8"));
  const examples = Lab.catalog().algorithms.flatMap(({ id, examples }) =>
    examples.map((example) => `#algorithm=${id}&example=${example.id}`),
  );
  const kinds = {
    "No link": [""],
    [`${examples.length} examples`]: examples,
    [`${lessons.length} lessons`]: lessons.map(({ id }) => `#lesson=${id}`),
    "A shared drawing": [drawing("lp-rounding", 6, 15)],
  };
  await withBrowser(async (browser) => {
    const { url, server } = await slowHost();
    for (const [kind, hashes] of Object.entries(kinds)) {
      const visits = [];
      for (const hash of hashes) visits.push(await visit(browser, url + hash));
      const [words, next] = [visits.map(({ words }) => words), visits.map(({ next }) => next)];
      const [lastWords, lastNext] = [Math.max(...words), Math.max(...next)];
      const met = kind.includes("drawing") ? "" : verdict(lastWords <= 1000 && lastNext <= 2500);
      printRow([kind, ...[median(words), lastWords, median(next), lastNext].map(figure), met]);
    }
    server.close();
  });
}

/**
 * Opens a drawing with the search for its optimum ended, as that would take the other core.
 * @param {Browser} browser
 * @param {string} address
 */
async function opened(browser, address) {
  const page = await browser.newPage({ viewport, serviceWorkers: "block" });
  await page.goto(address);
  await page.locator('.panel[data-status="ready"]').waitFor({ timeout: 120_000 });
  await page.evaluate(() => [...document.querySelectorAll("button")].find((it) => it.textContent === "stop")?.click());
  await settled(page);
  return page;
}

/**
 * Presses on a point, and gives the way to move it, a move for each frame or so, and to wait for the last run.
 * @param {Page} page
 */
async function grab(page) {
  let [x, y] = [300, 300];
  const isOver = () => page.evaluate(() => document.querySelector('.map[data-over="point"]') !== null);
  do await page.mouse.move(++x, ++y);
  while (!(await isOver()) && y < 600);
  await page.mouse.down();
  return async (/** @type {number} */ moves) => {
    for (let move = 0; move < moves; move++) {
      x += 2;
      await page.mouse.move(x, y);
    }
    await settled(page);
  };
}

/**
 * The algorithms that take the drawing of this size.
 * @param {number} facilities
 * @param {number} clients
 */
function takers(facilities, clients) {
  const takes = (/** @type {string} */ algorithm) => {
    try {
      return Boolean(Lab.solve(drawn(facilities, clients), { algorithm }, () => {}));
    } catch {
      return false;
    }
  };
  return Lab.catalog().algorithms.flatMap(({ id }) => (id !== "exact" && takes(id) ? id : []));
}

export async function drag() {
  const title = "Main-thread CPU time for each move of a drag, with the runs that it shows";
  printHead(title, ["", "First step", "Result", "A frame"]);
  await withBrowser(async (browser) => {
    const { url, server } = await serve("dist");
    for (const [facilities, clients] of /** @type {const} */ ([
      [20, 100],
      [100, 500],
    ])) {
      for (const algorithm of takers(facilities, clients)) {
        const times = [];
        for (const step of ["instance", "result"]) {
          const page = await opened(browser, `${url}${drawing(algorithm, facilities, clients)}&at=${step}`);
          const move = await grab(page);
          await move(MOVES);
          const tasks = await mainThreadTasks(browser, page, () => move(MOVES));
          times.push(tasks.reduce((sum, task) => sum + task) / MOVES);
          await page.close();
        }
        printRow([`${algorithm} ${facilities}x${clients}`, ...times.map(figure), verdict(Math.max(...times) < FRAME)]);
      }
    }
    server.close();
  });
}

/**
 * Presses Next for as long as there is one, each time before the map has come to rest. Gives the tasks of that.
 * @param {Browser} browser
 * @param {Page} page
 */
async function walk(browser, page) {
  let presses = 0;
  const place = () =>
    page.evaluate(() => {
      const { step, page, move } = /** @type {HTMLElement} */ (document.querySelector(".panel")).dataset;
      return `${step} ${page} ${move}`;
    });
  const tasks = await mainThreadTasks(browser, page, async () => {
    for (; await page.evaluate(() => document.querySelector('.next[aria-disabled="false"]') !== null); presses++) {
      const before = await place();
      await page.keyboard.press("PageDown");
      do await page.waitForTimeout(200);
      while ((await place()) === before);
    }
    await settled(page);
  });
  return { presses, longest: Math.max(...tasks) };
}

export async function stepping() {
  printHead("The longest task while stepping at 300 x 1,500", [
    "",
    "Steps",
    "Longest",
    "Why's moves",
    "Longest",
    "50 ms",
  ]);
  await withBrowser(async (browser) => {
    const { url, server } = await serve("dist");
    for (const algorithm of takers(300, 1500)) {
      const page = await opened(browser, url + drawing(algorithm, 300, 1500));
      const steps = await walk(browser, page);
      await page.getByRole("button", { name: "Why it works" }).first().click();
      await page.locator(".why").waitFor();
      const why = await walk(browser, page);
      const cells = [steps, why].flatMap(({ presses, longest }) => [String(presses), figure(longest)]);
      printRow([algorithm, ...cells, verdict(Math.max(steps.longest, why.longest) <= 50)]);
      await page.close();
    }
    server.close();
  });
}
