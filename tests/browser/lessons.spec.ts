import { readFileSync } from "node:fs";
import { SMALL } from "./instances";
import { expect, test } from "./lab";

const read = (name: string) => JSON.parse(readFileSync(`lessons/${name}.json`, "utf8"));

for (const { id, title } of read("index")) {
  test(`the lesson "${title}" can be walked, and each of its tasks done`, async ({ lab, page }) => {
    await lab.open(`#lesson=${id}`);
    const lesson = page.locator(".lesson");
    const pages = read(id);
    expect(pages.some(({ task }) => task)).toBe(true);
    for (const [index, { title, at, task }] of pages.entries()) {
      await expect(lesson).toHaveAttribute("data-page", String(index + 1));
      await expect(lesson).toContainText(title);
      await lab.proved();
      if (task?.goal === "predict") await expect(page.locator(".question")).toHaveAttribute("data-asking", "true");
      else await expect(lab.panel.locator(".eyebrow").first()).toContainText(at?.phase ?? "Instance");
      const stray = /\[\[|\*\*|\$|@[fc]\d/;
      expect(await lesson.innerText()).not.toMatch(stray);
      if (task) {
        await expect(page.locator(".task"), title).toHaveAttribute("data-done", "false");
        await lab.button("Show me").click();
        await expect(page.locator(".task"), title).toHaveAttribute("data-done", "true");
        expect(await lesson.innerText()).not.toMatch(stray);
      }
      await expect(page.locator(".notice, .katex-error")).toHaveCount(0);
      await lab.button(/^(Next page|Next lesson|Finish)/).click();
    }
  });
}

test("a lesson gives the student's own work back, and stores nothing", async ({ lab, page }) => {
  await lab.openSetup(SMALL, undefined, 1);
  await lab.choose("Learn", "2. The integrality gap");
  await lab.button("Show me").click();
  await expect(page.locator(".task")).toHaveAttribute("data-done", "true");
  await lab.button("Leave").click();
  await expect(lab.button(/^Instance: /)).toContainText(SMALL.name);
  await lab.expectStep(2);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
