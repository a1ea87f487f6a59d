// How each mark of a scene looks, wherever it stands. The map and its legend both draw with these.
import type { ClientMark, Emphasis, FacilityMark, Gauge, Link, Token, Tone } from "#wasm";
import { type Palette, type Rgb, tint } from "../draw/palette";
import type { Area, Badge, Bar, Dot, Line, Ring, Square } from "../draw/picture";
import { clamp, type XY } from "../geometry";

export interface Styled {
  tone: Tone;
  emphasis: Emphasis;
}

/** The centre and radius of a point's mark. */
export interface Footing {
  at: XY;
  radius: number;
}

export const PLAIN: Styled = { tone: "neutral", emphasis: "normal" };
export const CLOSED: FacilityMark = { ...PLAIN, open: 0, note: null, gauge: null, crossed: false };
export const AT_HOME: ClientMark = { ...PLAIN, note: null, ring: null, moved_to: null, demand: null };
export const RANK: Record<Emphasis, number> = { absent: 0, faded: 1, normal: 2, focus: 3 };

/** How far a solid mark is mixed with the paper. Unlike transparency, this hides the lines behind it. */
const PALENESS: Record<Emphasis, number> = { absent: 0.84, faded: 0.62, normal: 0, focus: 0 };
const LINE_ALPHA: Record<Emphasis, number> = { absent: 0.06, faded: 0.17, normal: 0.58, focus: 0.92 };
const AREA_ALPHA: Record<Emphasis, number> = { absent: 0.12, faded: 0.42, normal: 0.85, focus: 1 };

export class Marks {
  /** Marks of one colour share one array, which the canvas then need not be told again. */
  readonly #colours = new Map<string, Rgb>();

  constructor(
    readonly palette: Palette,
    readonly unit: number,
  ) {}

  /** The colour of a solid mark. A neutral one darkens towards the ink in focus. */
  colour({ tone, emphasis }: Styled, weight = 0): Rgb {
    const darkness = tone !== "neutral" ? 0 : emphasis === "focus" ? 0.85 : weight;
    const key = `${typeof tone === "string" ? tone : tone.group} ${emphasis} ${darkness}`;
    let colour = this.#colours.get(key);
    if (!colour) {
      const { paper, ink } = this.palette;
      colour = tint(tint(this.palette.tone(tone), ink, darkness), paper, PALENESS[emphasis]);
      this.#colours.set(key, colour);
    }
    return colour;
  }

  square(key: string, { at, radius }: Footing, mark: FacilityMark): Square {
    const line = Math.max(this.unit * (mark.emphasis === "focus" ? 2.4 : 1.8), 0.9);
    const [open, crossed] = [clamp(mark.open, 0, 1), Number(mark.crossed)];
    return { key, at, radius, line, open, crossed, colour: this.colour(mark, open > 0 ? 0.55 : 0.2), alpha: 1 };
  }

  dot(key: string, { at, radius }: Footing, mark: Styled, filled: boolean): Dot {
    return { key, at, radius, filled: Number(filled), colour: this.colour(mark), alpha: 1 };
  }

  ring(key: string, { at, radius }: Footing, square: boolean, gap: number, look: Pick<Ring, "style" | "colour">): Ring {
    const line = Math.max(1.8 * this.unit, 1);
    return { key, at, radius: radius + gap * Math.max(this.unit, 0.5), square, line, alpha: 1, ...look };
  }

  glow(key: string, footing: Footing, square: boolean, tone: Tone): Ring {
    const colour = this.palette.tone(tone === "neutral" ? "accent" : tone);
    return {
      ...this.ring(key, footing, square, square ? 5.5 : 6.5, { style: "glow", colour }),
      alpha: 0.2,
    };
  }

  bar(key: string, at: XY, { value, full, ticks, tone }: Gauge, emphasis: Emphasis): Bar {
    const share = (part: number): number => (full > 0 ? clamp(part / full, 0, 1) : 0);
    const colour = this.colour({ tone, emphasis });
    const size = { radius: (ticks.length > 1 ? 21 : 16) * this.unit, halfHeight: Math.max(2.5 * this.unit, 0.8) };
    return { key, at, ...size, share: share(value), ticks: ticks.map((tick) => share(tick.at)), colour, alpha: 1 };
  }

  token(token: Token, at: XY): Badge {
    const { key, shape, filled, emphasis } = token;
    const radius = (emphasis === "focus" ? 9 : 8) * this.unit;
    return { key, at, radius, shape, filled: Number(filled), colour: this.colour(token, 0.3), alpha: 1 };
  }

  /** `width` is that of the amount carried, if any, on a sparse map. */
  line(link: Pick<Link, "key" | "stroke"> & Styled, from: XY, to: XY, width: number | null): Line {
    const { key, stroke, tone, emphasis } = link;
    const pointed = stroke === "arrow" || stroke === "transfer";
    // On a dense map, lines give way to the points.
    const lightness = emphasis === "focus" ? 1 : Math.min(1, 0.5 + this.unit);
    const thin = (pointed ? 1.7 : 1.3) + (emphasis === "focus" ? 0.6 : 0);
    return {
      key,
      from,
      to,
      stroke,
      width: Math.max(this.unit * (width === null ? thin : Math.max(width, pointed ? thin : 1)), 0.7),
      bend: stroke === "transfer" ? 0.13 : 0,
      colour: this.colour({ tone, emphasis: emphasis === "focus" ? emphasis : "normal" }),
      alpha: Math.min(1, LINE_ALPHA[emphasis] * (pointed || width === null ? 1.4 : 1) * lightness),
    };
  }

  area({ key, tone, emphasis, outline }: Styled & { key: string; outline: boolean }): Area {
    const focus = emphasis === "focus";
    return {
      key,
      colour: this.palette.tone(tone),
      alpha: AREA_ALPHA[emphasis],
      wash: outline ? 0 : focus ? 0.15 : 0.11,
      line: Math.max(this.unit * (focus ? 1.8 : 1.2), 0.8),
    };
  }

  /** A star on the corner of a facility that the optimum opens. */
  star(key: string, { at, radius }: Footing): Badge {
    const corner: XY = [at[0] - 1.05 * radius, at[1] - 1.05 * radius];
    const colour = this.palette.tone("optimum");
    return { key, at: corner, radius: 7.5 * Math.max(this.unit, 0.55), shape: "star", filled: 1, colour, alpha: 1 };
  }

  /** A flow of the optimum: dotted, and bowed so that it does not hide the run's own. */
  optimalFlow(key: string, from: XY, to: XY, width: number): Line {
    const line = this.line({ key, stroke: "solid", tone: "optimum", emphasis: "focus" }, from, to, clamp(width, 2, 4));
    return { ...line, stroke: "dotted", bend: 0.07 };
  }

  candidate(key: string, footing: Footing, square: boolean): Ring {
    return this.ring(key, footing, square, 7, { style: "dashed", colour: this.palette.tone("accent") });
  }
}
