import { expect, type Lab, test } from "./lab";
import { MapPage, TRIANGLE } from "./map";

const MATRIX = {
  ...TRIANGLE,
  metric: "matrix",
  distances: [
    [11, 12, 13, 14],
    [15, 16, 17, 18],
    [19, 20, 21, 22],
  ],
};

async function open(lab: Lab, instance: object = TRIANGLE) {
  await lab.openSetup(instance);
  return new MapPage(lab);
}

async function type(lab: Lab, label: string, text: string) {
  const box = lab.page.getByRole("textbox", { name: label, exact: true });
  await box.fill(text);
  await box.press("Enter");
  return box;
}

const runCost = (lab: Lab) => lab.page.locator(".scale").innerText();

test("points placed on a blank map make an instance that runs", async ({ lab }) => {
  const map = await open(lab);
  await lab.choose(/^Instance:/, "Start from a blank map");
  await map.expectCounts(0, 0);
  await lab.button("Add facilities").click();
  for (const x of [200, 600]) await map.canvas.click({ position: { x, y: 300 } });
  await lab.button("Add clients").click();
  for (const x of [250, 400, 550]) await map.canvas.click({ position: { x, y: 200 } });
  await map.expectCounts(2, 3);
  await expect(lab.narration).toContainText(/2 facilities|3 clients/);
  const [first, second] = [await map.position("F1"), await map.position("C1")];
  expect(second.x).toBeGreaterThan(first.x);
  expect(second.y).toBeGreaterThan(first.y);
  expect(String(first.x)).toMatch(/^\d+(\.\d)?$/);
});

test("a new facility has the numbers of the others", async ({ lab }) => {
  const map = await open(lab);
  await map.canvas.press("f");
  await expect(map.inspector.getByLabel("Opening cost")).toHaveValue("30");
  await expect(map.inspector.getByLabel("Capacity")).toHaveValue("3");
});

test("the numbers follow a drag before it ends, and rest on those of its last move", async ({ lab, page }) => {
  const map = new MapPage(lab);
  await lab.openSetup(TRIANGLE);
  await page.keyboard.press("End");
  const cost = page.locator(".stop.run .stop-value");
  const [before, { x, y }] = [await cost.textContent(), await map.locate("C4")];
  await page.mouse.down();
  await page.mouse.move(x - 120, y + 40, { steps: 20 });
  await lab.solved();
  const held = await cost.textContent();
  expect(held).not.toBe(before);
  await page.mouse.up();
  await page.reload();
  await expect(cost).toHaveText(held);
});

test("a drag solves again, is one undo step, and leaves the arrows to the player", async ({ lab }) => {
  const map = await open(lab);
  await lab.proved();
  const before = await runCost(lab);
  await map.drag(await map.locate("C4"), -70, 35);
  await expect.poll(() => runCost(lab)).not.toBe(before);
  await lab.proved();
  await lab.page.keyboard.press("ArrowRight");
  await lab.expectStep(2);
  const { x, y } = await map.position("C4");
  expect((50 - x) / (20 - y)).toBeCloseTo(2, 0);
  await lab.button("Undo").click();
  expect(await map.position("C4")).toEqual({ x: 50, y: 20 });
  await expect(lab.button("Undo")).toBeDisabled();
});

test("points in a box are moved, edited and deleted together", async ({ lab, page }) => {
  const map = await open(lab);
  const [upper, lower] = [await map.locate("C3"), await map.locate("C4")];
  await page.keyboard.down("Shift");
  await map.drag({ x: upper.x - 40, y: upper.y - 40 }, 80, lower.y - upper.y + 80);
  await page.keyboard.up("Shift");
  await expect(map.inspector).toContainText("2 clients");
  await type(lab, "Demand", "2");
  await map.drag(lower, -60, 0);
  const [third, fourth] = [await map.position("C3"), await map.position("C4")];
  expect(third.x).toBeLessThan(46);
  expect([third, fourth]).toEqual([
    { x: third.x, y: 40 },
    { x: third.x, y: 20 },
  ]);
  await expect(map.announcement).toHaveText("Nothing is selected.");
  await map.visit("C3");
  await expect(map.announcement).toContainText("demand 2");
  await map.canvas.press("Shift+N");
  await map.canvas.press("Delete");
  await map.expectCounts(3, 2);
  await page.keyboard.press("Control+z");
  await map.expectCounts(3, 4);
});

test("the eraser deletes what it clicks", async ({ lab, page }) => {
  const map = await open(lab);
  const { x, y } = await map.locate("F1");
  await lab.button("Delete points").click();
  await page.mouse.click(x, y);
  await map.expectCounts(2, 4);
  expect(await map.position("F1")).toEqual({ x: 90, y: 10 });
});

test("the keyboard alone selects, moves, adds and deletes, and says so", async ({ lab, page }) => {
  const map = await open(lab);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await map.canvas.focus();
  await press("p");
  await expect(map.announcement).toHaveText("C4, client at (50, 20), demand 1.");
  await press("ArrowRight", "ArrowRight", "Shift+ArrowUp");
  await expect(map.announcement).toHaveText("Moved C4 to (52, 25).");
  await lab.expectStep(1);
  await press("Control+z");
  await expect(map.inspector.getByLabel("x", { exact: true })).toHaveValue("50");
  await press("c");
  await expect(map.announcement).toContainText("Added C5");
  await press("Delete");
  await expect(map.announcement).toHaveText("Deleted C5.");
  await map.expectCounts(3, 4);
  await lab.proved();
  await press("ArrowRight");
  await lab.expectStep(2);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true });

  test("a finger selects, drags and adds, and two fingers zoom", async ({ lab, page }) => {
    const map = await open(lab);
    const session = await page.context().newCDPSession(page);
    const swipe = async (fingers: (share: number) => { x: number; y: number }[]) => {
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(0) });
      for (const share of [0.3, 0.6, 1]) {
        await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(share) });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const { x, y } = await map.locate("C4");
    await page.touchscreen.tap(x, y);
    await expect(map.inspector).toContainText("C4");
    await swipe((share) => [{ x: x + 80 * share, y }]);
    const moved = await map.position("C4");
    expect(moved.x).toBeGreaterThan(55);

    const spread = async () => (await map.locate("C2")).x - (await map.locate("C1")).x;
    const before = await spread();
    await swipe((share) => [-1, 1].map((side) => ({ x: x + side * (120 - 60 * share), y: y - 80 })));
    expect((await spread()) / before).toBeCloseTo(0.5, 1);
    expect(await map.position("C4")).toEqual(moved);

    await lab.button("Add clients").tap();
    await page.touchscreen.tap(x, y + 90);
    await map.expectCounts(3, 5);
  });
});

test("the inspector renames, and a bad number gets a message and changes nothing", async ({ lab }) => {
  const map = await open(lab);
  await map.visit("F2");
  const faults = [
    ["-4", "Capacity cannot be negative."],
    ["lots", "Capacity needs a number, not “lots”."],
    ["1,5", "Capacity takes a point for decimals, and no commas."],
    ["1e99", "Capacity must be 0 or between 1e-15 and 1e15."],
  ];
  for (const [text, message] of faults) {
    await type(lab, "Capacity", text);
    await expect(map.inspector.getByRole("alert")).toHaveText(message);
  }
  await expect(lab.button("Undo")).toBeDisabled();
  await type(lab, "Capacity", "");
  await type(lab, "Name", "Harbour");
  await map.visit("Harbour");
  await expect(map.announcement).toContainText("cost 30, unlimited capacity");
});

test("the table edits points and settings, and marks what the problem ignores", async ({ lab, page }) => {
  const map = await open(lab, {
    ...TRIANGLE,
    clients: Array.from({ length: 120 }, (_, y) => ({ x: 5, y, demand: 0.05 })),
  });
  await lab.choose("More", "Edit the numbers");
  await expect(page.getByLabel("Budget (ignored)")).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "Capacity" })).toHaveText("Capacity");
  await type(lab, "Most open (k) (ignored)", "1.5");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("must be a whole number");
  await page.getByLabel("Metric").selectOption("haversine");
  await expect(page.getByRole("dialog")).toContainText("C92 is at (5, 91), which is no longitude and latitude.");
  await expect(page.getByLabel("Metric")).toHaveValue("euclidean");
  await type(lab, "x of F1", "-12.5");
  await lab.button("Last clients").click();
  await lab.button("Delete C120").click();
  await lab.button("Add a facility").click();
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();
  await map.expectCounts(4, 119);
  expect(await map.position("F1")).toEqual({ x: -12.5, y: 10 });
});

test("a matrix stays right when points go, refuses new ones, and ignores where they are drawn", async ({
  lab,
  page,
}) => {
  const map = await open(lab, MATRIX);
  await expect(map.legend).toContainText("Positions are approximate");
  await lab.button("Add clients").click();
  await expect(page.locator(".map-hint")).toContainText("Distances come from a table");
  await lab.proved();
  const before = await runCost(lab);
  await map.drag(await map.locate("C4"), 60, 30);
  await lab.proved();
  expect(await runCost(lab)).toBe(before);
  for (const name of ["F1", "C2"]) {
    await map.visit(name);
    await map.canvas.press("Delete");
  }
  await lab.choose("More", "Edit the numbers");
  const distances = page.getByLabel(/^Distance of/);
  await expect(distances).toHaveCount(3);
  for (const [index, value] of ["15", "17", "18"].entries()) await expect(distances.nth(index)).toHaveValue(value);
});

test("the generator repeats itself for a seed, and refuses what is too large", async ({ lab, page }) => {
  const map = await open(lab);
  const generate = async (values: Record<string, string>) => {
    if (!(await page.getByRole("dialog").isVisible())) await lab.choose(/^Instance:/, "Generate an instance");
    for (const [label, text] of Object.entries(values)) await page.getByLabel(label, { exact: true }).fill(text);
    await lab.button("Generate").click();
  };
  await generate({ Facilities: "5000" });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("5,000 facilities; the limit is 2,000");
  await map.expectCounts(3, 4);
  const positions: object[] = [];
  for (const Seed of ["3", "4", "3"]) {
    await generate({ Facilities: "5", Clients: "11", Seed });
    await expect(page.getByRole("dialog")).toBeHidden();
    await map.expectCounts(5, 11);
    positions.push(await map.position("F1"));
  }
  expect(positions[1]).not.toEqual(positions[0]);
  expect(positions[2]).toEqual(positions[0]);
});
