import { signal } from "@preact/signals";
import { ChevronsDownUp, ChevronsUpDown } from "lucide-preact";
import type { JSX } from "preact";
import type { Listing } from "#wasm";
import { presenting } from "../state/view";
import { IconButton } from "../ui/IconButton";
import { RichText } from "../ui/RichText";

/** What the reader has chosen, if anything. */
const unfolded = signal<boolean | null>(null);

/** A short screen, or one in large type, shows only the lit line, to leave room for the figure and the proof. */
const hasRoom = (): boolean => innerHeight >= 1000 && innerWidth > 860 && !presenting.value;

interface Props {
  listing: Listing;
  lit: number | null;
  /** Shows every line, with the source, whatever the reader has chosen. */
  whole: boolean;
}

export function Pseudocode({ listing, lit, whole }: Props): JSX.Element | null {
  if (lit === null && !whole) return null;
  const all = whole || (unfolded.value ?? hasRoom());
  const toggle = (): void => {
    unfolded.value = !all;
  };
  return (
    <div class="pseudocode" data-folds={!whole}>
      <ol aria-label="Pseudocode">
        {listing.pseudocode.map(
          ({ indent, text }, index) =>
            (all || index === lit) && (
              <li key={index} value={index + 1} aria-current={index === lit && "step"}>
                <span class="line-number">{index + 1}</span>
                <span style={{ paddingLeft: `${all ? indent * 0.9 : 0}rem` }}>
                  <RichText text={text} />
                </span>
              </li>
            ),
        )}
      </ol>
      {whole ? (
        <p class="soft">{listing.source}</p>
      ) : (
        <IconButton
          icon={all ? ChevronsDownUp : ChevronsUpDown}
          label={all ? "Show only this line" : "Show all the pseudocode"}
          onClick={toggle}
        />
      )}
    </div>
  );
}
