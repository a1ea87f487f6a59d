// Reading and working the map as a user does: through its tooltip, its announcements and its pixels.
import { expect, type Lab } from "./lab";

/** Three facilities and four clients, far enough apart to be hit. */
export const TRIANGLE = {
  facilities: [
    { x: 10, y: 10, cost: 30, capacity: 3 },
    { x: 90, y: 10, cost: 30, capacity: 3 },
    { x: 50, y: 60, cost: 30, capacity: 3 },
  ],
  clients: [
    { x: 20, y: 25 },
    { x: 80, y: 25 },
    { x: 50, y: 40 },
    { x: 50, y: 20 },
  ],
};

export class MapPage {
  constructor(readonly lab: Lab) {}

  get canvas() {
    return this.lab.page.getByRole("application");
  }

  get tooltip() {
    return this.lab.page.locator(".map-tooltip");
  }

  get announcement() {
    return this.lab.page.locator(".map-announcement");
  }

  get inspector() {
    return this.lab.page.getByRole("region", { name: "Selection" });
  }

  get legend() {
    return this.lab.page.getByRole("list", { name: "Legend" });
  }

  async settled() {
    await expect(this.lab.page.locator(".map")).toHaveAttribute("data-settled", "true");
  }

  async expectCounts(facilities: number, clients: number) {
    await expect(this.canvas).toHaveAccessibleName(
      new RegExp(`^Map of ${facilities} facilit\\w+ and ${clients} client`),
    );
  }

  /** Selects a point with the keyboard. */
  async visit(name: string) {
    await this.canvas.press("Escape");
    for (let tries = 0; tries < 30; tries++) {
      await this.canvas.press("n");
      if ((await this.announcement.textContent())?.startsWith(`${name},`)) return;
    }
    throw new Error(`The map has no point ${name}.`);
  }

  /** Where a point is on the page, within a few pixels: its tooltip is centred over it, or under it near the top. */
  async locate(name: string) {
    await this.visit(name);
    await this.settled();
    const box = await this.tooltip.boundingBox();
    await this.canvas.press("Escape");
    if (!box) throw new Error(`${name} has no tooltip.`);
    const x = box.x + box.width / 2;
    for (const y of [box.y + box.height + 23, box.y - 23]) {
      await this.lab.page.mouse.move(x, y);
      await this.settled();
      if ((await this.tooltip.locator("strong").allTextContents()).includes(name)) return { x, y };
    }
    throw new Error(`${name} cannot be pointed at.`);
  }

  /** A point's coordinates, from the inspector. */
  async position(name: string) {
    await this.visit(name);
    const read = async (axis: string) =>
      Number(await this.inspector.locator(`[data-field=${axis}] input`).inputValue());
    const position = { x: await read("x"), y: await read("y") };
    await this.canvas.press("Escape");
    return position;
  }

  async drag(from: { x: number; y: number }, dx: number, dy: number) {
    const { mouse } = this.lab.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(from.x + dx, from.y + dy, { steps: 5 });
    await mouse.up();
  }

  async pixels() {
    await this.settled();
    return this.canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  /** Starts to count the frames that the map draws, and gives a function that reads the count. */
  async countFrames() {
    await this.canvas.evaluate((canvas: HTMLCanvasElement) => {
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      const clear = context.clearRect.bind(context);
      let frames = 0;
      context.clearRect = (...box) => {
        canvas.dataset.frames = String(++frames);
        clear(...box);
      };
    });
    return async () => Number(await this.canvas.getAttribute("data-frames"));
  }
}
