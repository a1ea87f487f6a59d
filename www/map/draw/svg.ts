import type { Box, XY } from "../geometry";
import { FONT_FAMILY, type Ink, type Painter, type Type } from "./painter";
import { css } from "./palette";

type Attributes = Record<string, string | number | undefined>;

const short = (value: number): string => String(Math.round(value * 100) / 100);
const path = (points: XY[]): string => `M${points.map((point) => point.map(short).join(" ")).join("L")}`;

/** Text as XML can hold it. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(name: string, attributes: Attributes, content = ""): string {
  const pairs = Object.entries(attributes).flatMap(([attribute, value]) =>
    value === undefined ? [] : ` ${attribute}="${typeof value === "number" ? short(value) : escaped(value)}"`,
  );
  return `<${name}${pairs.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** Draws with presentation attributes only, which a strict content security policy and slide programs accept. */
export class SvgPainter implements Painter {
  readonly #parts: string[] = [];

  circle([cx, cy]: XY, r: number, ink: Ink): void {
    this.#add("circle", { cx, cy, r }, ink);
  }

  box({ left, top, right, bottom }: Box, corner: number, ink: Ink): void {
    this.#add("rect", { x: left, y: top, width: right - left, height: bottom - top, rx: corner }, ink);
  }

  line(points: XY[], ink: Ink): void {
    this.#add("path", { d: path(points) }, ink);
  }

  polygon(rings: XY[][], ink: Ink): void {
    this.#add("path", { d: rings.map((ring) => `${path(ring)}Z`).join("") }, ink);
  }

  text(text: string, [x, y]: XY, { size, weight }: Type, ink: Ink): void {
    const attributes = { x, y, "font-size": size, "font-weight": weight };
    // Two elements, since not every reader knows paint-order.
    if (ink.stroke) this.#add("text", attributes, { ...ink, fill: undefined }, escaped(text));
    if (ink.fill) this.#add("text", attributes, { ...ink, stroke: undefined }, escaped(text));
  }

  /** All that has been drawn, as a document. */
  svg(width: number, height: number, title?: string): string {
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT_FAMILY,
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    };
    return element("svg", root, (title ? element("title", {}, escaped(title)) : "") + this.#parts.join("\n"));
  }

  #add(name: string, shape: Attributes, { fill, stroke, width, dash, blunt, alpha }: Ink, content?: string): void {
    const ink = {
      fill: fill ? css(fill) : "none",
      stroke: stroke && css(stroke),
      "stroke-width": stroke && width,
      "stroke-dasharray": dash?.map(short).join(" "),
      "stroke-linecap": blunt ? "butt" : undefined,
      opacity: alpha < 1 ? alpha : undefined,
    };
    this.#parts.push(element(name, { ...shape, ...ink }, content));
  }
}
