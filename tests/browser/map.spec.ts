import { expect, test } from "./lab";
import { MapPage, TRIANGLE } from "./map";

const site = (name: string, x: number, y: number) => ({ name, x, y, cost: 100, capacity: 5 });

test("y points up, and the tooltip gives a point's numbers", async ({ lab }) => {
  const map = new MapPage(lab);
  await lab.openSetup(TRIANGLE);
  const [left, top] = [await map.locate("F1"), await map.locate("F3")];
  expect(top.x - left.x).toBeGreaterThan(100);
  expect((left.y - top.y) / (top.x - left.x)).toBeCloseTo(50 / 40, 1);
  await expect(map.tooltip).toContainText("cost 30, capacity 3");
  await expect(map.tooltip).toContainText("(50, 60)");
});

test("the legend lists only what is on screen, and the optimum can be laid over the map", async ({ lab, page }) => {
  const map = new MapPage(lab);
  await lab.openSetup(TRIANGLE);
  await lab.proved();
  await expect(map.legend.getByRole("listitem")).toHaveText(["Facility", "Client"]);
  const before = await map.pixels();
  await page.locator(".scale").getByRole("button").click();
  await expect(map.legend).toContainText("Open in the optimum");
  expect(await map.pixels()).not.toBe(before);
});

for (const reducedMotion of ["no-preference", "reduce"] as const) {
  test(`with motion set to ${reducedMotion}, a step is drawn and then nothing runs`, async ({ lab, page }) => {
    const map = new MapPage(lab);
    await page.emulateMedia({ reducedMotion });
    await lab.open("#algorithm=lp-rounding");
    await lab.proved();
    await map.settled();
    // The page's clock, so that the count of frames does not depend on the machine.
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    const frames = await map.countFrames();
    await map.canvas.press("ArrowRight");
    await lab.expectStep(2);
    await page.clock.runFor(2000);
    await map.settled();
    const drawn = await frames();
    expect(drawn).toBeGreaterThan(reducedMotion === "reduce" ? 0 : 20);
    expect(drawn).toBeLessThan(reducedMotion === "reduce" ? 4 : 120);
    await page.clock.runFor(2000);
    expect(await frames()).toBe(drawn);
  });
}

test("the view pans, zooms about the pointer, and fits again", async ({ lab, page }) => {
  const map = new MapPage(lab);
  await lab.openSetup(TRIANGLE);
  const [start, other] = [await map.locate("C4"), await map.locate("C3")];
  await map.drag({ x: start.x + 60, y: start.y + 50 }, -24, -18);
  const panned = await map.locate("C4");
  expect([panned.x - start.x, panned.y - start.y]).toEqual([-24, -18]);

  await page.mouse.wheel(0, 150);
  await expect.poll(async () => panned.y - (await map.locate("C3")).y).toBeLessThan(0.87 * (start.y - other.y));
  expect(Math.abs((await map.locate("C4")).x - panned.x)).toBeLessThan(3);

  await lab.button("Fit to the points").click();
  expect(await map.locate("C4")).toEqual(start);
  await expect(lab.button("Undo")).toBeDisabled();
});

test("points in one place can each be pointed at", async ({ lab }) => {
  const map = new MapPage(lab);
  const here = { x: 50, y: 30 };
  await lab.openSetup({
    facilities: [{ ...here, cost: 1 }, { ...here, cost: 1 }, ...TRIANGLE.facilities.map((f) => ({ ...f, cost: 1 }))],
    clients: [here, here, here],
  });
  const places = new Set<string>();
  for (const name of ["F1", "F2", "C1", "C2", "C3"]) places.add(JSON.stringify(await map.locate(name)));
  expect(places.size).toBe(5);
});

test("the canvas is sharp on a dense screen, and follows the theme", async ({ browser, site: url }) => {
  const page = await browser.newPage({ deviceScaleFactor: 2, colorScheme: "light" });
  await page.goto(url);
  await expect(page.locator(".map")).toHaveAttribute("data-settled", "true");
  const canvas = page.getByRole("application");
  expect(await canvas.evaluate((element: HTMLCanvasElement) => element.width / element.clientWidth)).toBe(2);
  const darkest = () =>
    canvas.evaluate((element: HTMLCanvasElement) => {
      const data = element.getContext("2d")?.getImageData(0, 0, element.width, element.height).data ?? [];
      let least = 255;
      for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 255) least = Math.min(least, data[at + 2]);
      return least;
    });
  const light = await darkest();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(darkest).toBeLessThan(light);
  await page.close();
});

test("the scene's table says what the map shows, a page at a time", async ({ lab, page }) => {
  const clients = Array.from({ length: 60 }, (_, index) => ({ x: index, y: 5 }));
  await lab.openSetup({ facilities: [{ name: "<b>Depot</b>", x: 0, y: 0, cost: 5, capacity: 80 }], clients });
  await lab.proved();
  await lab.choose("More", "Show the map as a table");
  await page.keyboard.press("End");
  const facilities = page.getByRole("table", { name: "Facilities" });
  await expect(facilities.getByRole("rowheader")).toHaveText("<b>Depot</b>");
  await expect(facilities).toContainText("Open. Load against capacity: 60 of 80");
  const rows = page.getByRole("table", { name: "Clients" }).getByRole("rowheader");
  await expect(rows).toHaveCount(50);
  await lab.button("More clients").click();
  await expect(rows).toHaveCount(10);
});

test("places are undistorted across the antimeridian, over an outline loaded only for them", async ({ lab, page }) => {
  const map = new MapPage(lab);
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const outlines = () => requests.filter((address) => address.includes("countries")).length;
  await lab.openSetup(TRIANGLE);
  await map.settled();
  expect(outlines()).toBe(0);

  // At 60° north, four degrees of longitude are as long as two of latitude.
  await lab.openSetup({
    metric: "haversine",
    facilities: [site("West", 178, 60), site("East", -178, 60), site("North", 180, 61), site("South", 180, 59)],
    clients: [{ name: "Ship", x: 180, y: 60 }],
  });
  const [west, east] = [await map.locate("West"), await map.locate("East")];
  const [north, south] = [await map.locate("North"), await map.locate("South")];
  expect(outlines()).toBe(1);
  expect((east.x - west.x) / (south.y - north.y)).toBeCloseTo(1, 1);

  await map.drag(await map.locate("Ship"), (east.x - west.x) / 4, 0);
  const { x, y } = await map.position("Ship");
  expect((x + 360) % 360).toBeCloseTo(181, 1);
  expect(y).toBeCloseTo(60, 1);
});

test("places all over the world are shown in their order, and none can be added off it", async ({ lab, page }) => {
  const map = new MapPage(lab);
  await lab.openSetup({
    metric: "haversine",
    facilities: [site("Lima", -77, -12), site("Lagos", 3.4, 6.5), site("Sydney", 151.2, -33.9)],
    clients: [{ name: "Delhi", x: 77.2, y: 28.6 }],
  });
  await lab.button("Zoom out").click();
  const across: number[] = [];
  for (const name of ["Lima", "Lagos", "Delhi", "Sydney"]) across.push((await map.locate(name)).x);
  expect(across).toEqual(across.toSorted((a, b) => a - b));
  for (let times = 0; times < 2; times++) await lab.button("Zoom out").click();
  await lab.button("Add clients").click();
  await map.canvas.click({ position: { x: 90, y: 90 } });
  await expect(page.locator(".map-hint")).toContainText("off the edge of the world");
  await map.expectCounts(3, 1);
});

test("in a crowd, the labels that are drawn touch neither each other nor a point", async ({ lab, page }) => {
  const huddle = (index: number) => ({ x: (index * 7) % 23, y: (index * 5) % 17 });
  await lab.openSetup({
    facilities: TRIANGLE.facilities.map((facility) => ({ ...facility, capacity: 30 })),
    clients: Array.from({ length: 70 }, (_, index) => ({ ...huddle(index), name: `Client ${index}` })),
  });
  await lab.button("Share").click();
  const { bytes } = await lab.download(() => lab.button("SVG").click());
  const { labels, collisions } = await page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    document.body.append(picture);
    const boxes = (selector: string) =>
      [...picture.querySelectorAll<SVGGraphicsElement>(selector)].map((mark) => mark.getBBox());
    // A text's box includes the space between lines.
    const texts = boxes("text:not([stroke])").map(
      ({ x, y, width, height }) => new DOMRect(x, y + 0.2 * height, width, 0.6 * height),
    );
    const marks = [...texts, ...boxes("circle")];
    const touch = (a: DOMRect, b: DOMRect) =>
      a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    return { labels: texts.length, collisions: texts.filter((text) => marks.some((mark) => touch(text, mark))).length };
  }, String(bytes));
  expect(labels).toBeGreaterThan(15);
  expect(labels).toBeLessThan(70);
  expect(collisions).toBe(0);
});

for (const algorithm of ["lp-rounding", "primal-dual", "knapsack-median"]) {
  test(`a drag in ${algorithm} paints only what changes, and leaves no trace`, async ({ lab, page }) => {
    const map = new MapPage(lab);
    await lab.open(`#algorithm=${algorithm}&at=result`);
    await lab.proved();
    const { x, y } = await map.locate("C2");
    await map.canvas.evaluate((canvas: HTMLCanvasElement) => {
      const context = canvas.getContext("2d");
      const clip = context.clip.bind(context);
      context.clip = () => {
        canvas.dataset.retouched = "true";
        clip();
      };
    });
    await page.mouse.down();
    await page.mouse.move(x + 90, y + 70, { steps: 15 });
    await lab.proved();
    await map.settled();
    await expect(map.canvas).toHaveAttribute("data-retouched", "true");
    const read = () =>
      map.canvas.evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const last = window.kept ?? data;
        window.kept = data;
        return data.filter((value, at) => at % 4 === 3 && Math.abs(value - last[at]) > 96).length;
      });
    await read();
    // Another theme has it all painted afresh, with the point still held.
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await map.settled();
    }
    expect(await read()).toBe(0);
  });
}
