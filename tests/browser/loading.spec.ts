// The first load: what works before the solver has arrived, and what follows when it does.
import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import lessons from "../../lessons/index.json" with { type: "json" };
import { initSync, Lab as Solver } from "../../pkg/facility_lab.js";
import { replyOf } from "../../www/engine/calls";
import { writeLink } from "../../www/share/link";
import { SMALL } from "./instances";
import { expect, test } from "./lab";
import { MapPage } from "./map";

initSync({ module: readFileSync("pkg/facility_lab_bg.wasm") });

/** Keeps these files from the page, and gives the way to let them through. */
async function holdBack(page, files = "**/*.wasm") {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(files, (route) => held.then(() => route.continue()));
  return release;
}

const download = (page) => page.getByRole("progressbar", { name: "Downloading the solver" });

test("every recorded reply is the live one", () => {
  const files = readdirSync("dist/assets").filter((name) => name.startsWith("recorded-"));
  const examples = Solver.catalog().algorithms.flatMap(({ examples }) => examples);
  expect(files.length).toBeGreaterThan(examples.length + lessons.length);
  const solver = new Solver();
  const live = (key: string) => {
    const [method, ...args] = JSON.parse(key);
    const owner = method in Solver ? Solver : solver;
    const listeners = ["run", "solve"].includes(method) ? [() => {}] : [];
    return replyOf(() => owner[method](...args, ...listeners));
  };
  for (const file of files) {
    const [contents, ...replies] = String(gunzipSync(readFileSync(`dist/assets/${file}`)))
      .split("\n")
      .map((line) => JSON.parse(line));
    for (const [key, { reply, readings }] of Object.entries(contents)) {
      for (const [call, line] of [[key, reply], ...Object.entries(readings)]) {
        // The matcher is slow on so much, so it is asked only to show a difference.
        const expected = live(call);
        if (!isDeepStrictEqual(replies[line], expected))
          expect(replies[line], call.slice(0, 80)).toStrictEqual(expected);
      }
    }
  }
});

test("words come before any script", async ({ lab, page }) => {
  await holdBack(page, "**/*.js");
  await page.goto(lab.url, { waitUntil: "commit" });
  await expect(page.getByText("Which depots should open")).toBeVisible();
  await expect(page.locator("#trouble")).toBeHidden();
});

test("the first step takes under 170 kB from our server, fonts aside", async ({ lab, page }) => {
  await holdBack(page, "**/{*.wasm,typeset-*}");
  await page.goto(lab.url);
  await expect(lab.narration).toContainText("The problem");
  const sizes = await page.evaluate(() =>
    performance.getEntries().flatMap((entry) => (entry.name.endsWith(".woff2") ? [] : (entry.encodedBodySize ?? []))),
  );
  const total = sizes.reduce((sum, size) => sum + size);
  expect(total).toBeGreaterThan(50_000);
  expect(total).toBeLessThan(170_000);
});

test("each algorithm's example plays to its end with no solver", async ({ lab, page }) => {
  await holdBack(page);
  for (const { id, examples } of Solver.catalog().algorithms) {
    const { instance, options } = Solver.example(id, examples[0].id);
    const { steps } = new Solver().run(instance, { ...options, with_optimum: true }, null, () => {});
    await lab.open(`#algorithm=${id}`);
    await lab.proved();
    await page.keyboard.press("End");
    await lab.expectStep(steps.length);
  }
});

test("so does a shared link to an example, and a lesson", async ({ lab, page }) => {
  await holdBack(page);
  await lab.open(await writeLink(Solver.example("local-search", "three-moves"), { key: "result" }));
  await expect(lab.panel).toContainText("Result");
  await lab.open("#lesson=clustering");
  for (const number of [1, 2, 3, 4]) {
    await expect(page.locator(".lesson")).toHaveAttribute("data-page", String(number));
    if (number < 4) await lab.button("Next page").click();
  }
  await expect(download(page)).toHaveCount(0);
});

test("an early drag waits for the solver, says so, and is then solved", async ({ lab, page }) => {
  const [release, map] = [await holdBack(page), new MapPage(lab)];
  await lab.open("#algorithm=lp-rounding&at=result");
  await lab.proved();
  const cost = page.locator(".stop.run .stop-value");
  const [before, start] = [await cost.textContent(), await map.position("C1")];
  await map.drag(await map.locate("C1"), 90, 60);
  await expect(download(lab.panel)).toBeVisible();
  await expect(download(page)).toHaveCount(1);
  const moved = await map.position("C1");
  expect(moved).not.toEqual(start);
  release();
  await lab.solved();
  await expect(cost).not.toHaveText(before);
  await expect(download(page)).toHaveCount(0);
  expect(await map.position("C1")).toEqual(moved);
});

test("what was not recorded of a recorded run comes from the solver", async ({ lab, page }) => {
  const release = await holdBack(page);
  await lab.open("#algorithm=lp-rounding&at=nearness");
  await lab.proved();
  await lab.button("Lemma 3.3: why?").click();
  await expect(download(page)).toBeVisible();
  release();
  await expect(lab.narration).toContainText("nearer to F5 than C7");
});

test("a page of a proof that the solver is slow to give says so until it comes", async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      const send = () => postMessage.call(this, message, transfer);
      if (message.argumentList?.[0]?.value === "overview") window.release = send;
      else send();
    };
  });
  await lab.openSetup(SMALL);
  await lab.proved();
  await lab.button("Why it works").click();
  const wait = page.getByRole("progressbar", { name: "Working out what to show" });
  await expect(wait).toBeVisible();
  await page.evaluate(() => window.release());
  await expect(page.locator(".ladder")).toBeVisible();
  await expect(wait).toHaveCount(0);
});

test("a shared drawing shows its wait, and then opens", async ({ lab, page }) => {
  const release = await holdBack(page);
  await page.goto(lab.url + (await writeLink({ instance: SMALL, options: { algorithm: "exact" } }, { number: 0 })));
  await expect(page.getByRole("progressbar", { name: "Loading" })).toHaveAttribute("value", "0");
  release();
  await lab.solved();
  await new MapPage(lab).expectCounts(3, 4);
});

for (const [habit, reply] of Object.entries({ lacks: { status: 404 }, damages: { body: "<!doctype html>" } })) {
  test(`where a host ${habit} the recordings, the solver answers`, async ({ visitor, host }) => {
    host.fault = (path) => path.endsWith(".bin") && reply;
    await visitor.open("#algorithm=primal-dual");
    await expect(visitor.narration).toContainText("The problem");
    expect(host.asked.some((name) => name.endsWith(".bin"))).toBe(true);
  });
}

test("a download that is cut short is named, and tried again", async ({ visitor, host }) => {
  host.fault = (path) => path.endsWith(".wasm") && { body: host.files[path].subarray(0, 100_000) };
  await visitor.open();
  await new MapPage(visitor).canvas.press("c");
  await expect(visitor.narration).toContainText("The solver could not be downloaded");
  host.fault = () => undefined;
  await new MapPage(visitor).canvas.press("c");
  await expect(visitor.narration).toContainText("14 clients");
});
