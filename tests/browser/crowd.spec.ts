// A crowded map, whose pixels a worker makes.
import { writeLink } from "../../www/share/link";
import { scattered } from "./instances";
import { expect, test } from "./lab";
import { MapPage } from "./map";

const instance = { ...scattered(12, 600), k: 5 };

/** Runs in the page. */
function countBitmaps() {
  const { prototype } = CanvasRenderingContext2D;
  const { drawImage } = prototype;
  prototype.drawImage = function (...args) {
    this.canvas.dataset.bitmaps = String(Number(this.canvas.dataset.bitmaps ?? 0) + 1);
    drawImage.apply(this, args);
  };
}

/** The pixels of the first steps, of the result, and of the optimum over that. */
async function pictures(lab, algorithm: string) {
  const [map, { page }] = [new MapPage(lab), lab];
  await lab.open(await writeLink({ instance, options: { algorithm } }, { number: 0 }));
  await lab.proved();
  await page.evaluate(() => document.fonts.ready);
  const all = [];
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "End"]) {
    const step = await lab.step();
    await page.keyboard.press(key);
    await expect(lab.panel).not.toHaveAttribute("data-step", String(step));
    all.push(await map.pixels());
  }
  await lab.button("Show the optimum on the map").click();
  await expect(map.legend).toContainText("Open in the optimum");
  all.push(await map.pixels());
  return { all, bitmaps: Number(await map.canvas.getAttribute("data-bitmaps")) };
}

for (const algorithm of ["primal-dual", "k-median-swaps"]) {
  test(`${algorithm} looks the same from the worker as where that cannot be had`, async ({ visitor, page }) => {
    await page.addInitScript(countBitmaps);
    const helped = await pictures(visitor, algorithm);
    expect(helped.bitmaps).toBeGreaterThan(0);
    expect(new Set(helped.all).size).toBeGreaterThan(3);

    await page.route("**/easel-worker*", (route) => route.fulfill({ status: 404 }));
    const alone = await pictures(visitor, algorithm);
    expect(alone.bitmaps).toBe(0);
    expect(alone.all.map((pixels, at) => pixels === helped.all[at])).toEqual(helped.all.map(() => true));
  });
}
