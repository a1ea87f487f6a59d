import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { paint } from "./draw/paint";
import { paletteOf, type Theme } from "./draw/palette";
import { SvgPainter } from "./draw/svg";
import { legendRoomIn } from "./furniture";
import { around } from "./geometry";
import type { Content } from "./layout/compose";
import { APPROXIMATE, GLYPH, legendOf } from "./layout/legend";

/** Hides entries until the rest are clear of the points. The first go first, as they are the most familiar. */
function trim(list: HTMLElement, whole: boolean): void {
  const [more, ...entries] = list.querySelectorAll("li");
  if (!more || !list.parentElement) return;
  const room = legendRoomIn(list.parentElement);
  for (const entry of entries) entry.hidden = false;
  more.hidden = true;
  more.hidden = list.offsetHeight <= room;
  for (const entry of whole ? [] : entries.slice(0, -1)) {
    if (list.offsetHeight <= room) break;
    entry.hidden = true;
  }
}

export function Legend({ instance, scene, overlay, candidates, theme }: Content & { theme: Theme }): JSX.Element {
  // A drag changes the instance at each move, and nothing that the legend reads of it.
  const makeUp = `${instance.facilities.length} ${instance.clients.map(({ demand }) => demand ?? 1)}`;
  const entries = useMemo(() => {
    const palette = paletteOf(theme);
    return legendOf({ instance, scene, overlay, candidates }, palette).map(({ meaning, glyph }) => {
      const painter = new SvgPainter();
      paint(painter, glyph([0, 0]), { palette, frame: around([0, 0], GLYPH.width) });
      return { meaning, svg: painter.svg(GLYPH.width, GLYPH.height) };
    });
  }, [makeUp, scene, overlay, candidates, theme]);
  const list = useRef<HTMLUListElement>(null);
  const [whole, setWhole] = useState(false);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element?.parentElement) return;
    const fit = (): void => trim(element, whole);
    // It also calls once before the next paint.
    const observer = new ResizeObserver(fit);
    observer.observe(element.parentElement);
    document.fonts.addEventListener("loadingdone", fit);
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener("loadingdone", fit);
    };
    // Trimming lays the page out, so a drag that leaves the words alone must not cause it.
  }, [entries.map(({ meaning }) => meaning).join(), instance.metric, whole]);
  return (
    <ul class="map-legend" aria-label="Legend" ref={list}>
      <li>
        <button
          type="button"
          class="link"
          aria-label="More of the legend"
          aria-expanded={whole}
          onClick={() => setWhole(!whole)}
        >
          {whole ? "Less" : "More"}
        </button>
      </li>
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
