// Finds room for the labels, the most important first, and drops those that have none.
import type { Emphasis, Gauge, Link, Region, Token } from "#wasm";
import { tint } from "../draw/palette";
import type { Badge, Bar, Blob, Label, Line, Placed } from "../draw/picture";
import { textWidth } from "../draw/ruler";
import {
  along,
  around,
  type Box,
  bounds,
  centre,
  clamp,
  contains,
  crosses,
  distance,
  Grid,
  overlap,
  type XY,
} from "../geometry";
import type { Sheet } from "./compose";
import { type Marks, RANK, type Styled } from "./marks";
import type { Spot } from "./spots";

/** What one picture's labels leave for the next. */
export class LabelMemory {
  /** The place that each label had. It keeps that place unless there is good reason to move. */
  readonly slots = new Map<string, number>();
  /** The order in which each point's sides were tried, which its slot counts in. */
  readonly sides = new Map<string, XY[]>();
}

interface Wish extends Styled {
  key: string;
  name?: string;
  note: string | null;
  priority: number;
  /** The centres that a label of this half width and height could have, best first. */
  places: (halfWidth: number, halfHeight: number) => XY[];
  /** The point that it names, towards which its lines are aligned. */
  anchor?: XY;
  /** The line that it may lie on. */
  own?: Line;
}

const LONGEST_NAME = 24;
const NOTE_WEIGHT = 620;
/** The size of a note, against that of a name. */
const SMALL = 0.92;
const MOST_LABELS = 320;
const MOST_IN_A_CROWD = 45;
/** With more points than this in view, only those that the step is about are named. */
const MOST_NAMED = 130;
/** With more lines than this, labels do not try to keep off them. */
const MOST_AVOIDED = 250;
/** The cost of leaving last time's place, against 1 for lying on an ordinary line. */
const MOVING = 0.6;

/** The sides of a point, in order of preference, as steps right and down. */
const SIDES: XY[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

function beside([x, y]: XY, reach: number, sides: XY[], diagonal = 0.72): Wish["places"] {
  return (halfWidth, halfHeight) =>
    sides.map(([right, down]) => {
      const gap = right && down ? diagonal * reach : reach;
      return [x + right * (gap + halfWidth), y + down * (gap + halfHeight)];
    });
}

function passesThrough(path: XY[], box: Box): boolean {
  for (let end = 1; end < path.length; end++) if (crosses(path[end - 1] as XY, path[end] as XY, box)) return true;
  return false;
}

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

export class Captions {
  readonly #wishes: Wish[] = [];
  readonly #taken = new Grid<Box>(48);
  readonly #lines: { line: Line; path: XY[] }[] = [];
  readonly #size: number;
  readonly #inView: Spot[];
  readonly crowded: boolean;

  constructor(
    readonly sheet: Sheet,
    readonly marks: Marks,
  ) {
    this.#size = sheet.scale * clamp((13.5 * marks.unit) / sheet.scale, 12, 13.5);
    this.#inView = sheet.spots.all.filter(({ at }) => contains(sheet.frame, at));
    this.crowded = this.#inView.length > MOST_NAMED;
    for (const box of sheet.covered) this.#take(box);
  }

  /** Keeps labels off a mark. */
  avoid({ at, radius }: Pick<Placed, "at" | "radius">, halfHeight = radius): void {
    if (contains(this.sheet.frame, at, radius)) this.#take(around(at, radius, halfHeight));
  }

  noteWidth(note: string | null): number {
    return note ? textWidth(note, { size: Math.max(SMALL * this.#size, 12), weight: NOTE_WEIGHT }) : 0;
  }

  point(
    key: string,
    spot: Spot,
    what: Styled & { name: string; note: string | null; ringed: boolean; singled: boolean },
  ): void {
    const { name, note, tone, ringed, singled } = what;
    const { unit } = this.marks;
    const facility = spot.point.kind === "facility";
    this.avoid({ at: spot.at, radius: spot.radius + (ringed ? 3 * unit : 0) });
    const { crowded } = this;
    const wanted = singled || what.emphasis === "focus" || (what.emphasis !== "absent" && !crowded);
    if (!wanted || !contains(this.sheet.frame, spot.at)) return;
    const emphasis = singled ? "focus" : what.emphasis;
    const priority = (singled ? 100 : 10 * RANK[emphasis]) + (note ? 4 : 0) + (facility ? 2 : 0);
    const reach = spot.radius + (ringed ? 7 : 3.5) * unit + 1;
    const { memory, hurried } = this.sheet;
    const sides = crowded ? SIDES : (hurried && memory.sides.get(key)) || this.#sidesOf(spot);
    memory.sides.set(key, sides);
    const [near, far] = [
      beside(spot.at, reach, sides, facility ? 0.9 : 0.72),
      beside(spot.at, reach + 10 * unit, sides),
    ];
    const places: Wish["places"] = (...size) => [...near(...size), ...(crowded ? [] : far(...size))];
    this.#wishes.push({ key, name: shortened(name), note, tone, emphasis, priority, places, anchor: spot.at });
  }

  /** First the sides that face away from the nearest points of the other kind, where lines will come from. */
  #sidesOf({ point, at }: Spot): XY[] {
    const wanted = point.kind === "facility" ? 5 : 2;
    const partners: { home: XY; length: number }[] = [];
    for (const { point: other, home } of this.#inView) {
      if (other.kind === point.kind) continue;
      const length = distance(home, at);
      if (length >= (partners[wanted - 1]?.length ?? Infinity)) continue;
      partners.splice(partners.findLastIndex((nearer) => nearer.length <= length) + 1, 0, { home, length });
    }
    const exposure = ([right, down]: XY): number =>
      partners.slice(0, wanted).reduce(
        (sum, { home, length }, order) => {
          const facing =
            (right * (home[0] - at[0]) + down * (home[1] - at[1])) / (length * Math.hypot(right, down) || 1);
          return sum + Math.max(facing + 0.2, 0) ** 3 / (1 + order / 2);
        },
        (right && down ? 0.12 : 0) + (point.kind === "facility" && down > 0 ? 1 : 0),
      );
    const rated = SIDES.map((side) => ({ side, exposure: exposure(side) }));
    return rated.sort((a, b) => a.exposure - b.exposure).map(({ side }) => side);
  }

  gauge(bar: Bar, { ticks, tone }: Gauge, emphasis: Emphasis): void {
    const half = (ticks.length > 0 ? 1.8 : 1) * bar.halfHeight;
    this.avoid(bar, half);
    if (emphasis === "faded") return;
    const middle = bar.ticks.reduce((sum, tick) => sum + tick, 0) / ticks.length;
    for (const [index, { label }] of ticks.entries()) {
      const tick = bar.ticks[index] ?? 0;
      const x = bar.at[0] + bar.radius * (2 * tick - 1);
      const between = bar.at[0] + bar.radius * (2 * middle - 1);
      const side = ticks.length > 1 ? (tick < middle || (tick === middle && index === 0) ? -1 : 1) : 0;
      // Under its tick, but on its own side of the point between the ticks, which leaves the other label room.
      const places: Wish["places"] = (halfWidth, halfHeight) => [
        [x + side * Math.max(0, halfWidth + 1 - Math.abs(x - between)), bar.at[1] + half + halfHeight + 0.5],
      ];
      this.#note(`tick ${bar.key} ${index}`, { note: label, tone, emphasis }, 7, places);
    }
  }

  token(badge: Badge, token: Token): void {
    this.avoid(badge, 0.85 * badge.radius);
    const sides = SIDES.toSorted((a, b) => Math.abs(a[0]) - Math.abs(b[0]) || a[1] - b[1]);
    this.#note(`token ${token.key}`, token, 8, beside(badge.at, badge.radius + 1, sides));
  }

  link(line: Line, link: Link): void {
    if (RANK[link.emphasis] >= RANK.normal && this.#lines.length <= MOST_AVOIDED) {
      const shares = line.bend === 0 ? [0, 1] : [0, 0.15, 0.5, 0.85, 1];
      this.#lines.push({ line, path: shares.map((share) => along(line.from, line.to, line.bend, share)) });
    }
    if (!link.note) return;
    const places: Wish["places"] = (halfWidth, halfHeight) => {
      const on = [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => along(line.from, line.to, line.bend, share));
      const off = beside(along(line.from, line.to, line.bend, 0.5), line.width / 2 + 4, SIDES)(halfWidth, halfHeight);
      // On a short line, a label would hide most of it.
      return distance(line.from, line.to) > 2 * halfWidth + 45 * this.marks.unit ? [...on, ...off] : off;
    };
    this.#note(`link ${link.key}`, link, 1, places, line);
  }

  region({ outline }: Blob, region: Region): void {
    const places: Wish["places"] = (halfWidth, halfHeight) =>
      [0.75, 0.25, 0.85, 0.65, 0.15, 0.35, 0, 0.5].map((turn) => {
        const [x, y] = outline[Math.round(turn * outline.length)] ?? [0, 0];
        const angle = 2 * Math.PI * turn;
        return [x + Math.cos(angle) * (halfWidth + 3), y + Math.sin(angle) * (halfHeight + 3)];
      });
    this.#note(`region ${region.key}`, region, 3, places);
  }

  #note(key: string, mark: Styled & Pick<Wish, "note">, bonus: number, places: Wish["places"], own?: Line): void {
    const { note, tone, emphasis } = mark;
    if (!note || RANK[emphasis] < (this.crowded ? RANK.focus : RANK.faded)) return;
    this.#wishes.push({ key, note, tone, emphasis, priority: 10 * RANK[emphasis] + bonus, places, own });
  }

  place(): Label[] {
    const wishes = this.#wishes.sort((a, b) => b.priority - a.priority);
    // Naming an arbitrary few of a crowd would only hide the marks, so whole ranks are dropped together.
    const cut = wishes[this.crowded ? MOST_IN_A_CROWD : MOST_LABELS]?.priority ?? -1;
    const shown = wishes.filter(({ priority }) => priority > cut);
    return shown.flatMap((wish) => this.#labels(wish));
  }

  /** The name with the note under it, or the name alone if there is no room for both. */
  #labels(wish: Wish): Label[] {
    const parts = this.#parts(wish);
    const leading = 1.1 * (parts[0]?.size ?? 0);
    const width = Math.max(...parts.map((part) => textWidth(part.text, part)));
    const box = this.#room(wish, width / 2 + 1, (parts.length * leading) / 2);
    if (!box) return parts.length > 1 ? this.#labels({ ...wish, note: null }) : [];
    this.#take(box);
    const [x] = centre(box);
    const towards = clamp(((wish.anchor?.[0] ?? x) - x) / (width / 2), -1, 1);
    return parts.map((part, index) => {
      const indent = ((width - textWidth(part.text, part)) * (1 + towards)) / 2;
      return { ...part, at: [x - width / 2 + indent, box.top + (index + 0.5) * leading] };
    });
  }

  #parts({ key, name, note, tone, emphasis, own }: Wish): Omit<Label, "at">[] {
    const { palette } = this.marks;
    const { paper, ink, soft } = palette;
    const paleness = emphasis === "faded" ? 0.3 : 0;
    const parts: Omit<Label, "at">[] = [];
    if (name) {
      const [colour, weight] = emphasis === "focus" ? [ink, 700] : [tint(soft, paper, paleness), 500];
      parts.push({ key, text: name, size: this.#size, weight, colour, alpha: 1 });
    }
    if (note) {
      const colour = tint(tone === "neutral" ? ink : tint(palette.tone(tone), ink, 0.2), paper, 1.5 * paleness);
      const size = Math.max(SMALL * this.#size, 12);
      parts.push({
        key: `${key} ${note}`,
        text: note,
        size,
        weight: NOTE_WEIGHT,
        colour,
        alpha: 1,
        plate: own !== undefined,
      });
    }
    return parts;
  }

  #room({ key, places, own }: Wish, halfWidth: number, halfHeight: number): Box | undefined {
    const { frame, memory, hurried } = this.sheet;
    const isFree = (box: Box): boolean =>
      contains(frame, [box.left, box.top]) &&
      contains(frame, [box.right, box.bottom]) &&
      !this.#taken.find(box, (other) => overlap(box, other));
    const centres = places(halfWidth, halfHeight);
    const last = memory.slots.get(key);
    const kept = hurried && last !== undefined && centres[last] && around(centres[last], halfWidth, halfHeight);
    if (kept && isFree(kept)) return kept;

    const { left, top, right, bottom } = bounds(centres);
    const reach = {
      left: left - halfWidth,
      top: top - halfHeight,
      right: right + halfWidth,
      bottom: bottom + halfHeight,
    };
    const near = (this.#lines.length > MOST_AVOIDED ? [] : this.#lines).filter(
      ({ line, path }) => line !== own && passesThrough(path, reach),
    );
    let best: { box: Box; slot: number; cost: number } | undefined;
    for (const [slot, at] of centres.entries()) {
      let cost = (slot === last ? 0 : MOVING) + 0.04 * slot + (slot >= SIDES.length ? 1.5 : 0);
      if (best && best.cost <= cost) continue;
      const box = around(at, halfWidth, halfHeight);
      if (!isFree(box)) continue;
      for (const { line, path } of near) if (passesThrough(path, box)) cost += 0.4 + line.alpha;
      if (!best || cost < best.cost) best = { box, slot, cost };
    }
    if (best) memory.slots.set(key, best.slot);
    return best?.box;
  }

  #take(box: Box): void {
    this.#taken.add(box, box);
  }
}
