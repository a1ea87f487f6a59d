// The way from one picture to the next, mark by mark.
import { bounds, centre } from "../geometry";
import { type Rgb, tint } from "./palette";
import type { Mark, Picture } from "./picture";

type Layer = keyof Picture;

/** How a mark with no forerunner starts, besides being invisible. */
const ENTRANCES: { [L in Layer]?: (mark: Picture[L][number]) => Partial<Picture[L][number]> } = {
  balls: () => ({ radius: 0 }),
  badges: () => ({ radius: 0 }),
  bars: () => ({ share: 0 }),
  glows: ({ radius }) => ({ radius: radius / 2 }),
  lines: ({ stroke, from }) => (stroke === "arrow" || stroke === "transfer" ? { to: from } : {}),
  blobs: ({ outline }) => {
    const [x, y] = centre(bounds(outline));
    return { outline: outline.map((at) => [x + 0.85 * (at[0] - x), y + 0.85 * (at[1] - y)]) };
  },
};

export function same(from: unknown, to: unknown): boolean {
  if (from === to) return true;
  return (
    Array.isArray(from) &&
    Array.isArray(to) &&
    from.length === to.length &&
    to.every((part, index) => same(from[index], part))
  );
}

function mix(from: unknown, to: unknown, share: number): unknown {
  if (typeof from === "number" && typeof to === "number") return from + (to - from) * share;
  if (!Array.isArray(from) || !Array.isArray(to) || from.length !== to.length) return to;
  return to.map((part, index) => mix(from[index], part, share));
}

/** Marks that go from one colour to another share each colour on the way, so the canvas is told it once. */
class Shades {
  readonly #known = new Map<Rgb, Map<Rgb, (share: number) => Rgb>>();

  between(from: Rgb, to: Rgb): (share: number) => Rgb {
    const towards = this.#known.get(from) ?? new Map<Rgb, (share: number) => Rgb>();
    this.#known.set(from, towards);
    let shade = towards.get(to);
    if (!shade) {
      let last = { share: 0, colour: from };
      shade = (share) => {
        if (share !== last.share) last = { share, colour: tint(from, to, share) };
        return last.colour;
      };
      towards.set(to, shade);
    }
    return shade;
  }
}

function tween<M extends Mark>(from: M, to: M, shades: Shades): (share: number) => M {
  const changing: (keyof M)[] = [];
  for (const field in to) if (field !== "colour" && !same(from[field], to[field])) changing.push(field);
  if (changing.length === 0 && same(from.colour, to.colour)) return () => to;
  const shade = shades.between(from.colour, to.colour);
  return (share) => {
    const mark = { ...to, colour: shade(share) };
    for (const field of changing) mark[field] = mix(from[field], to[field], share) as never;
    return mark;
  };
}

function tweens<L extends Layer>(layer: L, from: Picture, to: Picture): ((share: number) => Mark)[] {
  const leaving = new Map<string, Mark>(from[layer].map((mark) => [mark.key, mark]));
  const shades = new Shades();
  const staying = to[layer].map((mark) => {
    const before = leaving.get(mark.key);
    leaving.delete(mark.key);
    return tween<Mark>(before ?? { ...mark, ...ENTRANCES[layer]?.(mark), alpha: 0 }, mark, shades);
  });
  const visible = [...leaving.values()].filter(({ alpha }) => alpha > 0.02);
  return [...visible.map((mark) => (share: number) => ({ ...mark, alpha: mark.alpha * (1 - share) })), ...staying];
}

/** The picture at each share of the way, from 0 to 1. */
export function blend(from: Picture, to: Picture): (share: number) => Picture {
  const layers = (Object.keys(to) as Layer[]).map((layer) => [layer, tweens(layer, from, to)] as const);
  return (share) => ({
    ...to,
    ...Object.fromEntries(layers.map(([layer, marks]) => [layer, marks.map((mark) => mark(share))])),
  });
}
