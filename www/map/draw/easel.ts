// Puts pictures on a canvas. Without a graphics card, the pixels of a crowded one take several frames, so a worker
// makes those. It has no fonts, and labels are few in a crowd, so they are always painted here.
import { type Remote, transfer, wrap } from "comlink";
import { type Box, clamp, type XY } from "../geometry";
import { damage, widened } from "./damage";
import type { Render } from "./easel-worker";
import EaselWorker from "./easel-worker?worker";
import { paint, paintLabels, paintLand, paintShapes, type Setting } from "./paint";
import { CanvasPainter, cleared, type ShapePainter } from "./painter";
import type { Picture } from "./picture";
import { TapePainter } from "./tape";

/** With fewer marks than this, a picture is on the canvas sooner without the worker. */
const CROWD = 500;

/** All maps share one worker. Until it has made a first pixel, and if it ever fails, they paint for themselves. */
let helper: Remote<Render> | "absent" | undefined;

function marksIn({ labels: _, ...shapes }: Picture, land: XY[][]): number {
  return Object.values(shapes).reduce((sum, layer) => sum + layer.length, land.length);
}

function helperFor(marks: number): Remote<Render> | undefined {
  if (marks < CROWD) return undefined;
  if (helper === undefined) {
    helper = "absent";
    void tryWorker().catch(() => undefined);
  }
  return helper === "absent" ? undefined : helper;
}

async function tryWorker(): Promise<void> {
  const render = wrap<Render>(new EaselWorker());
  const frame: Box = { left: 0, top: 0, right: 1, bottom: 1 };
  (await render(new Float64Array(), frame, { width: 1, height: 1 })).close();
  helper = render;
}

/** Calls `done` when the picture is on the canvas, which may be at once. Give it no other picture before that. */
export function putOn(
  canvas: HTMLCanvasElement,
  land: XY[][],
  picture: Picture,
  setting: Setting,
  done: () => void,
): void {
  const { frame } = setting;
  const context = canvas.getContext("2d");
  const pixels = {
    width: Math.round(frame.right * devicePixelRatio),
    height: Math.round(frame.bottom * devicePixelRatio),
  };
  const shapes = (painter: ShapePainter): void => {
    paintLand(painter, land, setting);
    paintShapes(painter, picture, setting);
  };
  const finish = (bitmap?: ImageBitmap): void => {
    if (context && pixels.width > 0 && pixels.height > 0) {
      const painter = new CanvasPainter(cleared(context, frame, pixels));
      if (bitmap) context.drawImage(bitmap, 0, 0, frame.right, frame.bottom);
      else shapes(painter);
      paintLabels(painter, picture, setting);
    }
    bitmap?.close();
    done();
  };

  const render = pixels.width > 0 && pixels.height > 0 && helperFor(marksIn(picture, land));
  if (!render) {
    finish();
    return;
  }
  const recorder = new TapePainter();
  shapes(recorder);
  const { tape } = recorder;
  render(transfer(tape, [tape.buffer]), frame, pixels).then(finish, () => {
    helper = "absent";
    finish();
  });
}

/** Turns the picture on the canvas into another, all else being as it was. A crowd it leaves alone, and says so. */
export function retouch(
  canvas: HTMLCanvasElement,
  land: XY[][],
  [before, after]: [Picture, Picture],
  setting: Setting,
): boolean {
  if (marksIn(after, land) >= CROWD) return false;
  const [box, context] = [damage(before, after), canvas.getContext("2d")];
  if (!box || !context) return true;
  // On whole pixels, or the edge would show.
  const [across, down] = [canvas.width / setting.frame.right, canvas.height / setting.frame.bottom];
  const x = (at: number): number => clamp(Math.round(at * across), 0, canvas.width) / across;
  const y = (at: number): number => clamp(Math.round(at * down), 0, canvas.height) / down;
  const part = [x(box.left), y(box.top), x(box.right) - x(box.left), y(box.bottom) - y(box.top)] as const;
  context.save();
  context.beginPath();
  context.rect(...part);
  context.clip();
  context.clearRect(...part);
  const [painter, near] = [new CanvasPainter(context), { ...setting, frame: widened(box) }];
  paintLand(painter, land, near);
  paint(painter, after, near);
  context.restore();
  return true;
}
