// Where two pictures differ. A move of a drag changes little, and painting only that is far quicker.
import { along, around, type Box, bounds, type XY } from "../geometry";
import { same } from "./blend";
import type { Picture } from "./picture";
import { textWidth } from "./ruler";

type Layer = keyof Picture;
type AnyMark = Picture[Layer][number];

/** More than any stroke, arrowhead or halo stands out from its mark, in pixels. */
const BLEED = 32;

/** Points whose bounds hold the mark, but for its bleed. */
function extremes(mark: AnyMark): XY[] {
  if ("outline" in mark) return mark.outline;
  // A bent line keeps within the triangle of its ends and the point twice as far off as its middle.
  if ("from" in mark) return [mark.from, mark.to, along(mark.from, mark.to, 2 * mark.bend, 0.5)];
  if ("text" in mark) return [mark.at, [mark.at[0] + textWidth(mark.text, mark), mark.at[1]]];
  const reach = "shape" in mark && Array.isArray(mark.shape) ? bounds(mark.shape.flat()) : around([0, 0], 1);
  const [x, y] = mark.at;
  return [
    [x + reach.left * mark.radius, y + reach.top * mark.radius],
    [x + reach.right * mark.radius, y + reach.bottom * mark.radius],
  ];
}

function alike<M extends AnyMark>(one: M, other: M): boolean {
  for (const field in one) if (!same(one[field], other[field])) return false;
  return true;
}

/** A box around every mark that came, went or changed, or nothing if none did. */
export function damage(before: Picture, after: Picture): Box | undefined {
  const changed: AnyMark[] = [];
  for (const layer of Object.keys(after) as Layer[]) {
    const gone = new Map<string, AnyMark>();
    for (const mark of before[layer]) gone.set(mark.key, mark);
    for (const mark of after[layer]) {
      const was = gone.get(mark.key);
      if (was && alike(was, mark)) gone.delete(mark.key);
      else changed.push(mark);
    }
    for (const mark of gone.values()) changed.push(mark);
  }
  return changed.length > 0 ? widened(bounds(changed.flatMap(extremes))) : undefined;
}

export function widened({ left, top, right, bottom }: Box): Box {
  return { left: left - BLEED, top: top - BLEED, right: right + BLEED, bottom: bottom + BLEED };
}
