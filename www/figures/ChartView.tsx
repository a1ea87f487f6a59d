import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Chart } from "#wasm";
import { num } from "../ui/format";
import { Key } from "./Key";

/** How many points of a series are read out. */
const SPOKEN = 12;

export function ChartView({ chart, title }: { chart: Chart; title: string }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const drawing = new DOMParser().parseFromString(chart.svg, "image/svg+xml").querySelector("svg");
    frame.current?.replaceChildren(drawing ?? "");
    if (!drawing || !frame.current) return;
    // The drawing may shrink to fit, but its text may not.
    const resize = (): void => {
      const zoom = Math.min(drawing.getBoundingClientRect().width / drawing.viewBox.baseVal.width, 1) || 1;
      for (const text of drawing.querySelectorAll("text"))
        text.style.fontSize = `${Number(text.getAttribute("font-size")) / zoom}px`;
    };
    // It also calls once before the next paint.
    const observer = new ResizeObserver(resize);
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [chart.svg]);
  const values = chart.series
    .filter(({ name }) => name || chart.series.length === 1)
    .map(
      ({ name, points }) =>
        `${name}: ${points
          .slice(-SPOKEN)
          .map(([x, y]) => `${num(y)} at ${num(x)}`)
          .join("; ")}.`,
    );
  const description = `${title}. ${chart.y_label} against ${chart.x_label}. ${values.join(" ")}`;
  return (
    <>
      <div class="chart" role="img" aria-label={description} ref={frame} />
      <Key entries={chart.series} />
    </>
  );
}
