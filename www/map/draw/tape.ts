// Shapes as a run of numbers, which a worker can be handed without copying.
import type { Box, XY } from "../geometry";
import type { Ink, ShapePainter } from "./painter";
import type { Rgb } from "./palette";

const [CIRCLE, BOX, LINE, POLYGON] = [0, 1, 2, 3];
/** In place of a colour or a dash. */
const NONE = -1;

function packed(rgb: Rgb | undefined): number {
  return rgb ? (Math.round(rgb[0]) << 16) | (Math.round(rgb[1]) << 8) | Math.round(rgb[2]) : NONE;
}

/** Writes each shape as its kind, its ink and its coordinates. */
export class TapePainter implements ShapePainter {
  #numbers = new Float64Array(1 << 14);
  #length = 0;

  get tape(): Float64Array<ArrayBuffer> {
    return this.#numbers.subarray(0, this.#length);
  }

  circle(at: XY, radius: number, ink: Ink): void {
    this.#begin(CIRCLE, ink);
    this.#write(at[0]);
    this.#write(at[1]);
    this.#write(radius);
  }

  box(box: Box, corner: number, ink: Ink): void {
    this.#begin(BOX, ink);
    this.#write(box.left);
    this.#write(box.top);
    this.#write(box.right);
    this.#write(box.bottom);
    this.#write(corner);
  }

  line(points: XY[], ink: Ink): void {
    this.#begin(LINE, ink);
    this.#path(points);
  }

  polygon(rings: XY[][], ink: Ink): void {
    this.#begin(POLYGON, ink);
    this.#write(rings.length);
    for (const ring of rings) this.#path(ring);
  }

  #begin(kind: number, { fill, stroke, width = 1, dash, blunt, alpha }: Ink): void {
    this.#write(kind);
    this.#write(packed(fill));
    this.#write(packed(stroke));
    this.#write(width);
    this.#write(blunt ? 1 : 0);
    this.#write(alpha);
    this.#write(dash ? dash[0] : NONE);
    if (dash) this.#write(dash[1]);
  }

  #path(points: XY[]): void {
    this.#write(points.length);
    for (const at of points) {
      this.#write(at[0]);
      this.#write(at[1]);
    }
  }

  #write(number: number): void {
    if (this.#length === this.#numbers.length) {
      const longer = new Float64Array(4 * this.#length);
      longer.set(this.#numbers);
      this.#numbers = longer;
    }
    this.#numbers[this.#length++] = number;
  }
}

/** Paints what a `TapePainter` wrote. */
export function play(tape: Float64Array, painter: ShapePainter): void {
  let at = 0;
  const read = (): number => tape[at++] ?? 0;
  /** One array for each colour, since that is how a canvas's painter knows it again. */
  const colours = new Map<number, Rgb>();
  const colour = (): Rgb | undefined => {
    const bits = read();
    if (bits !== NONE && !colours.has(bits)) colours.set(bits, [bits >> 16, (bits >> 8) & 255, bits & 255]);
    return colours.get(bits);
  };
  const dash = (on: number): Ink["dash"] => (on === NONE ? undefined : [on, read()]);
  const several = <Item>(item: () => Item): Item[] => {
    const items = [];
    for (let left = read(); left > 0; left--) items.push(item());
    return items;
  };
  const point = (): XY => [read(), read()];
  const path = (): XY[] => several(point);

  while (at < tape.length) {
    const kind = read();
    const ink = {
      fill: colour(),
      stroke: colour(),
      width: read(),
      blunt: read() === 1,
      alpha: read(),
      dash: dash(read()),
    };
    if (kind === CIRCLE) painter.circle(point(), read(), ink);
    else if (kind === BOX) painter.box({ left: read(), top: read(), right: read(), bottom: read() }, read(), ink);
    else if (kind === LINE) painter.line(path(), ink);
    else painter.polygon(several(path), ink);
  }
}
