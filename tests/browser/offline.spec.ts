import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../bin/serve.mjs";
import { expect, Lab, test } from "./lab";

test.use({ serviceWorkers: "allow" });

let folder: string;
test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "facility-lab-site-"));
});
test.afterEach(() => rmSync(folder, { recursive: true }));

/** A copy of the site on a server of its own, visited once. */
async function visit(page) {
  cpSync("dist", folder, { recursive: true });
  const { url, server } = await serve(folder, { base: "/lab/" });
  const lab = new Lab(page, url);
  await lab.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  const unplug = () => {
    server.closeAllConnections();
    server.close();
  };
  return { lab, unplug };
}

test("after one visit, the whole site works with no network", async ({ page, context }) => {
  const { lab, unplug } = await visit(page);
  unplug();
  await context.setOffline(true);
  await page.reload();
  await lab.proved();
  await lab.choose(/^Algorithm/, "Local search");
  await lab.choose("Learn", "Free play");
  await expect(page.getByRole("heading", { name: /Pick facilities/ })).toBeVisible();
  expect(lab.faults).toEqual([]);
});

test("a new release waits to be asked for, then replaces the old one whole", async ({ page }) => {
  const { lab, unplug } = await visit(page);
  const edit = (file: string, from: RegExp, to: string) =>
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));
  edit("index.html", /<title>.*<\/title>/, "<title>Second release</title>");
  edit("service-worker.js", /"version":"\w+"/, '"version":"second"');
  await page.keyboard.press("ArrowRight");
  await lab.expectStep(2);
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await expect(page.locator(".notice")).toContainText("new version");
  await expect(page).toHaveTitle("Facility Lab");
  await lab.button("Reload").click();
  await expect(page).toHaveTitle("Second release");
  await lab.expectStep(2);
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/ second$/)]);
  unplug();
  expect(lab.faults).toEqual([]);
});

test("the single file works from disk, with nothing beside it", async ({ page, context }) => {
  cpSync("dist/facility-lab.html", join(folder, "lab.html"));
  await context.setOffline(true);
  const lab = new Lab(page, pathToFileURL(join(folder, "lab.html")).href);
  await lab.open("#algorithm=lp-rounding&example=cities");
  await lab.proved();
  await page.keyboard.press("End");
  await expect(page.locator(".check .katex").first()).toBeVisible();
  await lab.button("Compare").click();
  await expect(page.locator(".comparison-verdict")).toContainText("cost");
  expect(lab.faults).toEqual([]);
});
