// A scene in pixels and colours. Every number in a mark can be blended with the same mark's in another picture.
import type { Shape, Stroke } from "#wasm";
import type { XY } from "../geometry";
import type { Rgb } from "./palette";

export interface Mark {
  key: string;
  colour: Rgb;
  alpha: number;
}

/** A mark that stands at one place. */
export interface Placed extends Mark {
  at: XY;
  radius: number;
}

export interface Square extends Placed {
  open: number;
  crossed: number;
  line: number;
}

export interface Dot extends Placed {
  /** From 0, an outline, to 1. */
  filled: number;
}

export interface Badge extends Dot {
  shape: Shape | "star";
}

/** Something around a point. */
export interface Ring extends Placed {
  style: "glow" | "solid" | "dashed";
  square: boolean;
  line: number;
}

/** A gauge, whose `radius` is half its length. */
export interface Bar extends Placed {
  halfHeight: number;
  share: number;
  ticks: number[];
}

export interface Line extends Mark {
  from: XY;
  to: XY;
  width: number;
  bend: number;
  stroke: Stroke | "dotted";
}

export interface Area extends Mark {
  /** The opacity of the inside; with none, the edge is dashed. */
  wash: number;
  line: number;
}

export interface Ball extends Area, Placed {
  shape: XY[][] | null;
}

export interface Blob extends Area {
  outline: XY[];
}

/** `at` is the middle of its left edge. */
export interface Label extends Mark {
  at: XY;
  text: string;
  size: number;
  weight: number;
  /** Whether it lies on a line, and needs paper behind all of it. */
  plate?: boolean;
}

/** The layers, from the bottom up. */
export interface Picture {
  blobs: Blob[];
  /** Paper around points that a region passes over but does not hold. */
  holes: Ring[];
  balls: Ball[];
  glows: Ring[];
  lines: Line[];
  bars: Bar[];
  dots: Dot[];
  squares: Square[];
  rings: Ring[];
  badges: Badge[];
  labels: Label[];
}

export function emptyPicture(): Picture {
  return {
    blobs: [],
    holes: [],
    balls: [],
    glows: [],
    lines: [],
    bars: [],
    dots: [],
    squares: [],
    rings: [],
    badges: [],
    labels: [],
  };
}
