// How wide a text is on the canvas.
import { font, type Type } from "./painter";

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();
document.fonts.addEventListener("loadingdone", () => widths.clear());

export function textWidth(text: string, { size, weight }: Type): number {
  const key = `${weight} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > 20_000) widths.clear();
    if (ruler) ruler.font = font({ size: 16, weight });
    width = (ruler?.measureText(text).width ?? 0) / 16;
    widths.set(key, width);
  }
  return width * size;
}
