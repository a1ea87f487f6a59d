import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { paint } from "./draw/paint";
import { paletteOf, type Theme } from "./draw/palette";
import { SvgPainter } from "./draw/svg";
import { around } from "./geometry";
import type { Content } from "./layout/compose";
import { APPROXIMATE, GLYPH, legendOf } from "./layout/legend";

export function Legend({ instance, scene, overlay, candidates, theme }: Content & { theme: Theme }): JSX.Element {
  const entries = useMemo(() => {
    const palette = paletteOf(theme);
    return legendOf({ instance, scene, overlay, candidates }, palette).map(({ meaning, glyph }) => {
      const painter = new SvgPainter();
      paint(painter, glyph([0, 0]), { palette, frame: around([0, 0], GLYPH.width) });
      return { meaning, svg: painter.svg(GLYPH.width, GLYPH.height) };
    });
  }, [instance, scene, overlay, candidates, theme]);
  return (
    <ul class="map-legend" aria-label="Legend">
      {entries.map(({ meaning, svg }) => (
        <li key={meaning}>
          <span aria-hidden="true" dangerouslySetInnerHTML={{ __html: svg }} />
          {meaning}
        </li>
      ))}
      {instance.metric === "matrix" && <li class="map-approximate">{APPROXIMATE}</li>}
    </ul>
  );
}
