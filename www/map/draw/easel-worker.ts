import { expose, transfer } from "comlink";
import type { Box } from "../geometry";
import { CanvasPainter, cleared, type Pixels } from "./painter";
import { play } from "./tape";

let canvas: OffscreenCanvas | undefined;

function render(tape: Float64Array, frame: Box, pixels: Pixels): ImageBitmap {
  canvas ??= new OffscreenCanvas(pixels.width, pixels.height);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("A worker cannot paint in this browser.");
  play(tape, new CanvasPainter(cleared(context, frame, pixels)));
  const bitmap = canvas.transferToImageBitmap();
  return transfer(bitmap, [bitmap]);
}

export type Render = typeof render;
expose(render);
