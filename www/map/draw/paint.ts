// What each mark looks like.
import {
  along,
  around,
  type Box,
  bounds,
  clamp,
  contains,
  crosses,
  distance,
  heading,
  overlap,
  polar,
  type XY,
} from "../geometry";
import type { Ink, Painter, ShapePainter } from "./painter";
import { type Palette, tint } from "./palette";
import type { Area, Badge, Ball, Bar, Dot, Label, Line, Picture, Placed, Ring, Square } from "./picture";
import { textWidth } from "./ruler";

export interface Setting {
  palette: Palette;
  /** What lies outside it is not drawn. */
  frame: Box;
  /** How far the dots on transfers have travelled, from 0 to 1. */
  travel?: number;
}

export function paint(painter: Painter, picture: Picture, setting: Setting): void {
  paintShapes(painter, picture, setting);
  paintLabels(painter, picture, setting);
}

/** All that lies under the labels. */
export function paintShapes(painter: ShapePainter, picture: Picture, { palette, frame, travel = 1 }: Setting): void {
  const seen = ({ at, radius }: Placed): boolean => contains(frame, at, 2 * radius);
  for (const blob of picture.blobs) paintArea(blob, (ink) => painter.polygon([blob.outline], ink));
  for (const hole of picture.holes) if (seen(hole)) paintRing(painter, hole);
  for (const ball of picture.balls) if (ball.shape || seen(ball)) paintBall(painter, ball);
  for (const glow of picture.glows) if (seen(glow)) paintRing(painter, glow);
  for (const line of picture.lines) {
    if (line.bend !== 0 || crosses(line.from, line.to, frame)) paintLine(painter, line);
    if (line.stroke === "transfer" && travel < 1) paintTraffic(painter, line, travel, palette);
  }
  for (const bar of picture.bars) if (seen(bar)) paintBar(painter, bar, palette);
  for (const dot of picture.dots) if (seen(dot)) paintDot(painter, dot, palette);
  for (const square of picture.squares) if (seen(square)) paintSquare(painter, square, palette);
  for (const ring of picture.rings) if (seen(ring)) paintRing(painter, ring);
  for (const badge of picture.badges) if (seen(badge)) paintBadge(painter, badge, palette);
}

export function paintLabels(painter: Painter, { labels }: Picture, { palette, frame }: Setting): void {
  for (const label of labels) {
    const [x, y] = label.at;
    if (crosses([x, y], [x + textWidth(label.text, label), y], frame)) paintLabel(painter, label, palette);
  }
}

export function paintLand(painter: ShapePainter, outlines: XY[][], { palette, frame }: Setting): void {
  const seen = outlines.filter((outline) => overlap(frame, bounds(outline)));
  if (seen.length > 0) painter.polygon(seen, { fill: palette.land, stroke: palette.border, width: 1, alpha: 1 });
}

function paintArea({ colour, alpha, wash, line }: Area, draw: (ink: Ink) => void): void {
  if (wash > 0) draw({ fill: colour, alpha: alpha * wash });
  const dash: Ink["dash"] = wash > 0 ? undefined : [4 * line, 3.5 * line];
  draw({ stroke: colour, width: line, dash, alpha: alpha * (wash > 0 ? 0.5 : 0.85) });
}

function paintBall(painter: ShapePainter, ball: Ball): void {
  const { at, radius, shape } = ball;
  const rings = shape?.map((ring) => ring.map(([x, y]): XY => [at[0] + x * radius, at[1] + y * radius]));
  paintArea(ball, (ink) => (rings ? painter.polygon(rings, ink) : painter.circle(at, radius, ink)));
}

function paintLine(painter: ShapePainter, { from, to, bend, width, stroke, colour, alpha }: Line): void {
  if (stroke === "solid") {
    painter.line([from, to], { stroke: colour, width, blunt: true, alpha });
    return;
  }
  const length = distance(from, to);
  if (length < 1) return;
  const head = stroke === "arrow" || stroke === "transfer" ? Math.min(5 + 2.1 * width, 0.7 * length) : 0;
  // The shaft stops short of the head, since a translucent overlap would show.
  const end = 1 - (head > 0 ? 0.8 * head + 0.3 * width : 0) / length;
  const pieces = bend === 0 ? 1 : 20;
  const points = Array.from({ length: pieces + 1 }, (_, piece) => along(from, to, bend, (end * piece) / pieces));
  const dashes: Partial<Record<Line["stroke"], Ink["dash"]>> = {
    dashed: [3 + 1.2 * width, 3 + 1.8 * width],
    dotted: [0.01, 1.5 + 1.7 * width],
  };
  if (end > 0) painter.line(points, { stroke: colour, width, dash: dashes[stroke], alpha });
  if (head === 0) return;
  const back = heading(to, along(from, to, bend, 1 - head / length));
  const barbs = [polar(to, back - 0.42, 1.1 * head), polar(to, back, 0.82 * head), polar(to, back + 0.42, 1.1 * head)];
  painter.polygon([[to, ...barbs]], { fill: colour, alpha });
}

function paintTraffic(painter: ShapePainter, line: Line, travel: number, { paper }: Palette): void {
  for (const delay of [0, 0.2, 0.4]) {
    const share = (travel - delay) / 0.6;
    if (share <= 0 || share >= 1) continue;
    const alpha = Math.min(1, 1.2 * line.alpha) * Math.min(1, 6 * share, 6 * (1 - share));
    const ink = { fill: line.colour, stroke: paper, width: 1.2, alpha };
    painter.circle(along(line.from, line.to, line.bend, share), 2.5 + 0.6 * line.width, ink);
  }
}

function paintBar(painter: ShapePainter, bar: Bar, palette: Palette): void {
  const { at, radius, halfHeight: half, share, ticks, colour, alpha } = bar;
  const box = around(at, radius, half);
  const x = (part: number): number => box.left + 2 * radius * clamp(part, 0, 1);
  painter.box(box, half / 2, { fill: tint(colour, palette.paper, 0.76), alpha });
  if (share > 0) painter.box({ ...box, right: x(share) }, half / 2, { fill: colour, alpha });
  for (const tick of ticks) {
    painter.box(around([x(tick), at[1]], 0.27 * half, 1.8 * half), 0, { fill: tint(colour, palette.ink, 0.6), alpha });
  }
}

function paintDot(painter: ShapePainter, { at, radius, filled, colour, alpha }: Dot, { paper }: Palette): void {
  // A rim of paper parts a dot from the lines that end in it; on a tiny one it would only cost time.
  if (radius > 3.5) painter.circle(at, radius + 1.2, { fill: paper, alpha });
  if (filled === 1) painter.circle(at, radius, { fill: colour, alpha });
  else painter.circle(at, radius - 0.5, { fill: tint(paper, colour, filled), stroke: colour, width: 1.2, alpha });
}

function paintSquare(painter: ShapePainter, square: Square, { paper }: Palette): void {
  const { at, radius, open, crossed, line, colour, alpha } = square;
  const half = radius - line / 2;
  const [box, corner] = [around(at, half), radius > 5 ? 0.2 * radius : 0];
  painter.box(box, corner, { fill: open >= 1 ? colour : paper, stroke: colour, width: line, alpha });
  if (open > 0 && open < 1) {
    const inside = around(at, half - 0.4 * line);
    const top = inside.bottom - open * (inside.bottom - inside.top);
    painter.box({ ...inside, top }, 0, { fill: colour, alpha });
  }
  if (crossed === 0) return;
  for (const angle of [Math.PI / 4, -Math.PI / 4]) {
    const ends = [-1, 1].map((side) => polar(at, angle, side * 0.72 * radius * crossed));
    if (open > 0) painter.line(ends, { stroke: paper, width: 2.6 * line, alpha: alpha * crossed });
    painter.line(ends, { stroke: colour, width: line, alpha: alpha * crossed });
  }
}

function paintRing(painter: ShapePainter, { at, radius, style, square, line, colour, alpha }: Ring): void {
  const dash: Ink["dash"] = style === "dashed" ? [1.8 * line, 2.2 * line] : undefined;
  const ink = style === "glow" ? { fill: colour, alpha } : { stroke: colour, width: line, dash, alpha };
  if (square) painter.box(around(at, radius), 0.38 * radius, ink);
  else painter.circle(at, radius, ink);
}

/** The number of corners, the direction of the first, and how far every second one is drawn in. */
const BADGES: Record<Badge["shape"], [corners: number, first: number, waist: number]> = {
  triangle: [3, -Math.PI / 2, 1],
  "inverted-triangle": [3, Math.PI / 2, 1],
  diamond: [4, 0, 1],
  star: [10, -Math.PI / 2, 0.48],
};

function paintBadge(
  painter: ShapePainter,
  { at, radius, shape, filled, colour, alpha }: Badge,
  { paper }: Palette,
): void {
  const [corners, first, waist] = BADGES[shape];
  // A triangle is centred by its height, so that a row of mixed shapes is level.
  const middle = corners === 3 ? polar(at, first, -radius / 4) : at;
  const outline = Array.from({ length: corners }, (_, corner) =>
    polar(middle, first + (2 * Math.PI * corner) / corners, radius * (corner % 2 ? waist : 1)),
  );
  painter.polygon([outline], { stroke: paper, width: 0.55 * radius, alpha });
  painter.polygon([outline], { fill: tint(paper, colour, filled), stroke: colour, width: 0.22 * radius, alpha });
}

function paintLabel(painter: Painter, label: Label, { paper }: Palette): void {
  const { at, text, size, plate, colour, alpha } = label;
  if (plate) {
    const half = textWidth(text, label) / 2;
    painter.box(around([at[0] + half, at[1]], half + 0.25 * size, 0.6 * size), 0.4 * size, { fill: paper, alpha });
  }
  painter.text(text, [at[0], at[1] + 0.36 * size], label, { fill: colour, stroke: paper, width: 0.24 * size, alpha });
}
