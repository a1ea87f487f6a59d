import type { JSX } from "preact";
import type { Bar, Bars } from "#wasm";
import { colour, num, plain } from "../ui/format";
import { RichText } from "../ui/RichText";
import { Key, type KeyEntry } from "./Key";

/** About how much of the scale one character of a tick's label takes. Labels that would touch go on two lines. */
const CHARACTER = 0.028;

function total({ parts }: Bar): number {
  return parts.reduce((sum, { value }) => sum + Math.abs(value), 0);
}

export function BarsView({ bars: { rows, ticks } }: { bars: Bars }): JSX.Element {
  const longest = Math.max(...rows.flatMap((bar) => [total(bar), bar.track ?? 0]), ...ticks.map(({ at }) => at));
  const share = (value: number): number => (longest > 0 ? Math.abs(value) / longest : 0);
  const percent = (value: number): string => `${100 * share(value)}%`;
  const marks = ticks.toSorted((a, b) => a.at - b.at);
  const crowded = marks.slice(1).some(({ at, label }, index) => {
    const before = marks[index] ?? { at, label };
    return share(at - before.at) < CHARACTER * (0.6 * (label.length + before.label.length) + 1);
  });
  const entries = rows.flatMap(({ parts }) =>
    parts.map(({ meaning, tone }): KeyEntry => ({ name: meaning, tone, style: "blocks" })),
  );
  // Equal labels are told apart by their order, so that each bar keeps its element and can be animated.
  const labels = rows.map(({ label }) => plain(label));
  const keyOf = (index: number): string =>
    `${labels[index]} ${labels.slice(0, index).filter((other) => other === labels[index]).length}`;
  return (
    <>
      <div class="bars">
        {rows.map((bar, index) => (
          <div class="bar" key={keyOf(index)} data-emphasis={bar.emphasis}>
            <span class="bar-label">
              <RichText text={bar.label} />
            </span>
            <span class="bar-plot">
              {bar.track !== null && <i class="bar-track" style={{ width: percent(bar.track) }} />}
              {bar.parts.map(({ value, tone, meaning }, part) => (
                <i
                  key={part}
                  class="bar-part"
                  data-tone={typeof tone === "string" ? tone : undefined}
                  title={`${meaning} ${num(value)}`}
                  style={{ width: percent(value), backgroundColor: colour(tone) }}
                />
              ))}
              {marks.map(({ at, label }) => (
                <i key={label} class="bar-tick" style={{ left: percent(at) }} />
              ))}
            </span>
            <span class="bar-note">
              <RichText text={bar.note} />
            </span>
          </div>
        ))}
        {marks.length > 0 && (
          <div class="bar-axis" data-crowded={crowded}>
            {marks.map(({ at, label }) => (
              <span key={label} style={{ left: percent(at), translate: `${-20 - 60 * share(at)}%` }}>
                {label}
              </span>
            ))}
          </div>
        )}
      </div>
      <Key entries={entries} patterned />
    </>
  );
}
