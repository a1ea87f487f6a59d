// What a student does, in Firefox and in WebKit. One browser serves all the steps, since it is slow to start.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { findFirefox, findWebKit } from "../../scripts/setup.mjs";
import { writeLink } from "../../www/share/link";
import { nextRelease } from "../browser/host";
import { SMALL, scattered } from "../browser/instances";
import { expect, test } from "../browser/lab";
import type { Driver } from "./driver";
import { startFirefox } from "./firefox";
import { startWebKit } from "./webkit";

/** Runs before the page's own script, since WebKit's driver has no log. It takes downloads, which need a dialog. */
function watch() {
  const note = (fault) => sessionStorage.setItem("faults", `${sessionStorage.getItem("faults") ?? ""}${fault}\n`);
  addEventListener("error", ({ message }) => note(message));
  addEventListener("unhandledrejection", ({ reason }) => note(reason));
  addEventListener("securitypolicyviolation", ({ violatedDirective }) => note(violatedDirective));
  console.error = note;
  const [blobs, { createObjectURL }, { replaceState }] = [new Map(), URL, history];
  Object.assign(window, { saved: {}, replaced: 0 });
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = async function () {
    window.saved[this.download.split(".").at(-1)] = await blobs.get(this.href).text();
  };
  history.replaceState = (...args) => {
    window.replaced++;
    replaceState.apply(history, args);
  };
}

function watched(files) {
  const [script] = String(files["index.html"]).match(/assets\/index[^"]+\.js/);
  return { ...files, [script]: `(${watch})();${files[script]}` };
}

class Student {
  constructor(
    readonly browser: Driver,
    readonly url: string,
  ) {}

  /** A script fails while the page is being replaced, and is then tried again. */
  expect(action: (...args) => unknown, ...args: unknown[]) {
    return expect.poll(() => this.browser.run(action, ...args).catch(() => undefined), { timeout: 60_000 });
  }

  sees(selector: string, text = "") {
    const found = (selector, text) =>
      [...document.querySelectorAll(selector)].some((e) => e.textContent.includes(text));
    return test.step(`${selector} ${text}`, () => this.expect(found, selector, text).toBe(true));
  }

  async open(hash = "") {
    await this.browser.goto("about:blank");
    await this.browser.goto(this.url + hash);
    await this.settled();
  }

  async settled() {
    await this.sees('.scale[data-optimum$="proved"]');
    await this.sees('.panel[data-status="ready"]');
    await this.sees('.map[data-settled="true"]');
    await this.browser.run(() => document.fonts.ready.then(() => null));
  }

  async middleOf(selector: string, text = "") {
    await this.sees(selector, text);
    const middle = (selector, text) => {
      const element = [...document.querySelectorAll(selector)].find((e) => e.textContent.includes(text));
      element.scrollIntoView({ block: "nearest" });
      const { left, top, width, height } = element.getBoundingClientRect();
      return [left + width / 2, top + height / 2].map(Math.round);
    };
    return this.browser.run(middle, selector, text);
  }

  async click(selector: string, text = "") {
    await this.browser.stroke([await this.middleOf(selector, text)]);
  }
}

const ENGINES = { Firefox: [findFirefox(), startFirefox], WebKit: [findWebKit(), startWebKit] };

for (const [engine, [found, start]] of Object.entries(ENGINES)) {
  test(`${engine}: step, drag, link, import, export, lesson, update, offline`, async ({ host }) => {
    test.skip(!found, `${engine} is not installed.`);
    test.setTimeout(600_000);
    const next = watched(nextRelease());
    host.files = watched(host.files);
    const browser: Driver = await start(found);
    const student = new Student(browser, host.url);
    const step = (title: string, action: () => Promise<unknown>) =>
      test.step(title, async () => {
        await action();
        const logged = await browser.run(() => sessionStorage.getItem("faults"));
        expect([...browser.faults, ...(logged ? [logged] : [])]).toEqual([]);
        expect(await browser.run(() => document.querySelector(".notice[data-problem=true]")?.textContent ?? "")).toBe(
          "",
        );
      });

    try {
      await step("step, and read a term", async () => {
        await student.open();
        await student.click("button", "Next");
        await student.sees('.panel[data-step="2"]');
        await student
          .expect(() => getComputedStyle(document.querySelector(".term")).textDecorationLine)
          .toBe("underline");
        await student.click(".term");
        await student.sees(".definition");
        await browser.press("ArrowRight");
        await student.sees('.panel[data-step="3"]');
      });

      await step("follow a link, and drag, which changes the address only once", async () => {
        await student.open(await writeLink({ instance: SMALL, options: { algorithm: "lp-rounding" } }, { number: 1 }));
        await student.sees('.panel[data-step="2"]');
        await browser.run(() => document.querySelector("canvas").focus());
        await browser.press("n");
        await student.sees(".map-tooltip");
        await student.settled();
        // The first facility is low on the map, so its tooltip is centred over it.
        const [x, y] = await browser.run(() => {
          const { left, width, bottom } = document.querySelector(".map-tooltip").getBoundingClientRect();
          return [left + width / 2, bottom + 23].map(Math.round);
        });
        await browser.stroke(Array.from({ length: 12 }, (_, move) => [x + 5 * move, y - 3 * move]));
        const storedX = () => {
          const record = (key) => JSON.parse(localStorage.getItem(`facility-lab/${key}`));
          return record(`drawing/${record("session").drawing}`).instance.facilities[0].x;
        };
        await student.expect(storedX).toBeGreaterThan(SMALL.facilities[0].x + 1);
        expect(await browser.run(() => [window.replaced, location.hash])).toEqual([1, ""]);
      });

      await step("export", async () => {
        await student.settled();
        await student.click("[aria-label=Share]");
        await student.expect(() => document.querySelector(".copy-field input").value).toMatch(/#v=2&.*data=/);
        const files = { svg: ["SVG", "<svg"], png: ["PNG", "PNG"], csv: ["Result as CSV", "C4"] };
        for (const [ending, [label, content]] of Object.entries(files)) {
          await student.click("dialog button", label);
          await student.expect((ending, content) => window.saved[ending].includes(content), ending, content).toBe(true);
        }
        await student.click("dialog [aria-label=Close]");
      });

      await step("import", async () => {
        await student.click(".examples > button");
        await browser.pick(resolve("tests/fixtures/inputs/clean.csv"), () =>
          student.click(".menu-item", "Open a file"),
        );
        await student.click("dialog .primary:enabled");
        await student.sees("#narration", "49.5");
      });

      await step("open a lesson", async () => {
        await student.click("[aria-label=Learn]");
        await student.click(".menu-item", "1. ");
        await student.click('.lesson [aria-label="Next page"]');
        await student.sees('.lesson[data-page="2"]');
      });

      await step("typeset a function's name as an index", async () => {
        await student.open("#algorithm=knapsack-median");
        await student.sees("msub", "max");
        await student
          .expect(() => [...document.querySelectorAll("msub, msup")].every((e) => e.children.length === 2))
          .toBe(true);
      });

      await step("draw a crowd", async () => {
        const inked = () => {
          const canvas = document.querySelector("canvas");
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return data.filter((alpha, at) => at % 4 === 3 && alpha > 0).length;
        };
        const setup = { instance: scattered(10, 600), options: { algorithm: "dual-fitting" } };
        await student.open(await writeLink(setup, { number: 0 }));
        const points = Number(await browser.run(inked));
        expect(points).toBeGreaterThan(5000);
        await student.click('[aria-label="Jump to the result"]');
        await student.sees(".eyebrow", "Result");
        await student.settled();
        await student.expect(inked).toBeGreaterThan(2 * points);
      });

      await step("take an update", async () => {
        await student.expect(() => navigator.serviceWorker.controller?.state).toBe("activated");
        host.files = next;
        await browser.run(async () => void (await (await navigator.serviceWorker.ready).update()));
        await student.click(".notice button", "Reload");
        await student.sees("title", "Next release");
        await student.settled();
      });

      await step("reload offline", async () => {
        host.down = true;
        await student.open();
        await browser.reload();
        await student.sees("#narration", "49.5");
        await student.click("[aria-label=Compare]");
        await student.sees(".comparison-verdict", "cost");
      });
    } catch (error) {
      await browser.screenshot().then(
        (png) => writeFileSync(test.info().outputPath("failure.png"), png),
        () => undefined,
      );
      throw error;
    } finally {
      await browser.close();
    }
  });
}
