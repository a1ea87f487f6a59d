// A scene as a picture of its own, with its legend.
import { paint, paintLand } from "./draw/paint";
import { CanvasPainter, type Painter } from "./draw/painter";
import { type Palette, paletteOf, type Theme } from "./draw/palette";
import { emptyPicture, type Label, type Picture } from "./draw/picture";
import { textWidth } from "./draw/ruler";
import { SvgPainter } from "./draw/svg";
import { clamp, type XY } from "./geometry";
import { LabelMemory } from "./layout/captions";
import { type Content, compose, sceneFor } from "./layout/compose";
import { APPROXIMATE, GLYPH, legendOf } from "./layout/legend";
import { ballCorners, fit, planeOf, positionsOf, toScreen } from "./layout/plane";
import { homeSpots, markUnit, sceneSpots } from "./layout/spots";

export interface Export extends Pick<Content, "instance" | "scene" | "overlay"> {
  width: number;
  height: number;
  theme: Theme;
}

const MARGIN = 12;
const ROW = 20;
/** Pixels of a PNG to each unit of its width. */
const DENSITY = 2;

function caption(text: string, at: XY, colour: Palette["ink"], bold = false): Label {
  return { key: text, text, at, size: 12.5, weight: bold ? 700 : 500, colour, alpha: 1 };
}

const labelWidth = (label: Label): number => textWidth(label.text, label);

/** The legend in as many rows as it needs, ending at the bottom. */
function legend(what: Export, palette: Palette): { pictures: Picture[]; top: number } {
  const note = { meaning: APPROXIMATE, glyph: emptyPicture };
  const entries = [...legendOf(what, palette), ...(what.instance.metric === "matrix" ? [note] : [])];
  let [x, row] = [MARGIN, 0];
  const placed = entries.map((entry) => {
    const width = GLYPH.width + labelWidth(caption(entry.meaning, [0, 0], palette.soft)) + 16;
    if (x > MARGIN && x + width > what.width) [x, row] = [MARGIN, row + 1];
    x += width;
    return { ...entry, left: x - width, row };
  });
  const top = what.height - MARGIN / 2 - (row + 1) * ROW;
  const pictures = placed.map(({ meaning, glyph, left, row }) => ({
    ...glyph([left, top + row * ROW]),
    labels: [caption(meaning, [left + GLYPH.width + 3, top + row * ROW + GLYPH.height / 2], palette.soft)],
  }));
  return { pictures, top };
}

function breadcrumb({ scene }: Export, palette: Palette): Label[] {
  let x = MARGIN;
  return (scene?.chain?.names ?? []).map((name, index) => {
    const current = index === scene?.chain?.current;
    const colour = current ? palette.tone("accent") : palette.soft;
    const label = caption(index > 0 ? `› ${name}` : name, [x, MARGIN + 4], colour, current);
    x += labelWidth(label) + 6;
    return label;
  });
}

async function draw(painter: Painter, what: Export): Promise<void> {
  const { instance, width, height } = what;
  const [palette, plane] = [paletteOf(what.theme), planeOf(instance)];
  const [land = []] = await Promise.all([plane.land?.().catch(() => []), document.fonts.ready]);
  const key = legend(what, palette);
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const frame = { ...whole, top: what.scene?.chain ? MARGIN + ROW : 0, bottom: key.top - 4 };
  // Room for two rows of legend at least, so that most steps of a run are framed alike.
  const edge = clamp(0.1 * Math.min(width, height), 24, 64);
  const bottom = Math.min(frame.bottom, height - MARGIN - 2 * ROW) - 0.6 * edge;
  const room = { left: edge, top: edge + MARGIN, right: width - edge, bottom };
  const camera = fit(plane, positionsOf(instance), room, ballCorners(plane, instance, sceneFor(what)));
  const scale = clamp(Math.min(width / 900, height / 600), 1, 2);
  const unit = markUnit(instance.facilities.length + instance.clients.length, width * height, scale);
  const spots = sceneSpots(homeSpots(instance, plane, camera.k, unit), sceneFor(what), camera);
  const sheet = { plane, k: camera.k, spots, palette, scale, frame, covered: [], memory: new LabelMemory() };

  const [setting, paper] = [
    { palette, frame: whole },
    { fill: palette.paper, alpha: 1 },
  ];
  painter.box(whole, 0, paper);
  paintLand(
    painter,
    land.map((outline) => outline.map((at) => toScreen(camera, at))),
    setting,
  );
  paint(painter, compose(what, sheet), setting);
  painter.box({ ...whole, top: frame.bottom }, 0, paper);
  for (const picture of key.pictures) paint(painter, picture, setting);
  paint(painter, { ...emptyPicture(), labels: breadcrumb(what, palette) }, setting);
}

export async function sceneToSvg(what: Export): Promise<string> {
  const painter = new SvgPainter();
  await draw(painter, what);
  return painter.svg(what.width, what.height, what.instance.name ?? "Facilities and clients");
}

export async function sceneToPng(what: Export): Promise<Blob> {
  const canvas = new OffscreenCanvas(what.width * DENSITY, what.height * DENSITY);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser could not make the picture. Try SVG instead.");
  context.scale(DENSITY, DENSITY);
  await draw(new CanvasPainter(context), what);
  return canvas.convertToBlob();
}
