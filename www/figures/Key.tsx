import type { JSX } from "preact";
import type { Style, Tone } from "#wasm";
import { colour } from "../ui/format";

export interface KeyEntry {
  name: string;
  tone: Tone;
  style: Style;
}

/** What the colours and strokes of a figure mean. Each name is listed once. */
export function Key({ entries, patterned }: { entries: KeyEntry[]; patterned?: boolean }): JSX.Element | null {
  const distinct = entries.filter(
    ({ name }, index) => name && entries.findIndex((other) => other.name === name) === index,
  );
  if (distinct.length === 0) return null;
  return (
    <ul class="key">
      {distinct.map(({ name, tone, style }) => (
        <li key={name}>
          <i
            data-style={style}
            data-tone={patterned && typeof tone === "string" ? tone : undefined}
            style={{ color: colour(tone) }}
          />
          {name}
        </li>
      ))}
    </ul>
  );
}
