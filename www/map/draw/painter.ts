// The few shapes that everything is drawn with, and how a canvas draws them.
import type { Box, XY } from "../geometry";
import { css, type Rgb } from "./palette";

export interface Ink {
  fill?: Rgb;
  stroke?: Rgb;
  width?: number;
  dash?: [on: number, off: number];
  /** Ends cut square, which are much quicker to draw than round ones. */
  blunt?: boolean;
  alpha: number;
}

export interface Type {
  size: number;
  weight: number;
}

/** A painter that needs no font. */
export interface ShapePainter {
  circle(at: XY, radius: number, ink: Ink): void;
  box(box: Box, corner: number, ink: Ink): void;
  line(points: XY[], ink: Ink): void;
  polygon(rings: XY[][], ink: Ink): void;
}

export interface Painter extends ShapePainter {
  /** `at` is the start of the baseline. The stroke goes under the fill, as a halo. */
  text(text: string, at: XY, type: Type, ink: Ink): void;
}

export const FONT_FAMILY = "'Inter Variable', Inter, system-ui, sans-serif";

export const font = ({ size, weight }: Type): string => `${weight} ${size}px ${FONT_FAMILY}`;

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export class CanvasPainter implements Painter {
  readonly #context: Context;
  // What the context was last told: parsing a colour or a font again for each mark is most of a frame's cost.
  #fill: Rgb | undefined;
  #stroke: Rgb | undefined;
  #blunt = false;
  #font = "";
  #dashed = false;
  #alpha = Number.NaN;
  #width = Number.NaN;

  constructor(context: Context) {
    this.#context = context;
    context.lineCap = "round";
    context.lineJoin = "round";
    context.setLineDash([]);
  }

  circle([x, y]: XY, radius: number, ink: Ink): void {
    this.#context.beginPath();
    this.#context.arc(x, y, Math.max(radius, 0), 0, 2 * Math.PI);
    this.#finish(ink);
  }

  box({ left, top, right, bottom }: Box, corner: number, ink: Ink): void {
    this.#context.beginPath();
    if (corner > 0.5) this.#context.roundRect(left, top, right - left, bottom - top, corner);
    else this.#context.rect(left, top, right - left, bottom - top);
    this.#finish(ink);
  }

  line(points: XY[], ink: Ink): void {
    this.#context.beginPath();
    for (const at of points) this.#context.lineTo(at[0], at[1]);
    this.#finish(ink);
  }

  polygon(rings: XY[][], ink: Ink): void {
    this.#context.beginPath();
    for (const ring of rings) {
      if (ring[0]) this.#context.moveTo(...ring[0]);
      for (const [x, y] of ring) this.#context.lineTo(x, y);
      this.#context.closePath();
    }
    this.#finish(ink);
  }

  text(text: string, [x, y]: XY, type: Type, ink: Ink): void {
    const wanted = font(type);
    if (wanted !== this.#font) this.#context.font = this.#font = wanted;
    this.#dip(ink);
    if (ink.stroke) this.#context.strokeText(text, x, y);
    if (ink.fill) this.#context.fillText(text, x, y);
  }

  #finish(ink: Ink): void {
    this.#dip(ink);
    if (ink.fill) this.#context.fill();
    if (ink.stroke) this.#context.stroke();
  }

  #dip({ fill, stroke, width = 1, dash, blunt = false, alpha }: Ink): void {
    const context = this.#context;
    if (alpha !== this.#alpha) context.globalAlpha = this.#alpha = alpha;
    if (fill && fill !== this.#fill) context.fillStyle = css(fill);
    this.#fill = fill ?? this.#fill;
    if (!stroke) return;
    if (stroke !== this.#stroke) context.strokeStyle = css(stroke);
    if (blunt !== this.#blunt) context.lineCap = blunt ? "butt" : "round";
    this.#stroke = stroke;
    this.#blunt = blunt;
    if (width !== this.#width) context.lineWidth = this.#width = width;
    if (dash || this.#dashed) context.setLineDash(dash ?? []);
    this.#dashed = dash !== undefined;
  }
}

export interface Pixels {
  width: number;
  height: number;
}

/** Makes a canvas blank and this large, with the frame's coordinates. */
export function cleared<C extends Context>(context: C, frame: Box, { width, height }: Pixels): C {
  const { canvas } = context;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(width / frame.right, 0, 0, height / frame.bottom, 0, 0);
  context.clearRect(0, 0, frame.right, frame.bottom);
  context.globalAlpha = 1;
  return context;
}
