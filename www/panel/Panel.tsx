import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useRef } from "preact/hooks";
import type { Listing, Options, Setup } from "#wasm";
import { FigureView } from "../figures/FigureView";
import { listingOf } from "../state/catalog";
import { LADDER } from "../state/explainer";
import type { Runner } from "../state/runner";
import { useBeforePaint } from "../ui/before-paint";
import { count } from "../ui/format";
import { RichText } from "../ui/RichText";
import { Scroller } from "../ui/Scroller";
import { Defining } from "../why/Definitions";
import { Proof } from "./Proof";
import { Plan, Pseudocode } from "./Pseudocode";
import { type Room, useAmple, useRoom } from "./room";
import { BrokenRule, Cancelled, Solving, Trouble } from "./Status";
import "./panel.css";

/** The column beside the map. It scrolls back to its top at each step, unless it is to stay `still`. */
export function Side({ children, still }: { children: ComponentChildren; still?: boolean }): JSX.Element {
  return (
    <Scroller class={still ? "side still" : "side"} label="Explanation">
      <div class="side-content">{children}</div>
    </Scroller>
  );
}

interface Props {
  runner: Runner;
  /** Takes a fix or a picked row. */
  onChange: (changes: Partial<Setup>) => void;
  /** More ways out of a refusal. */
  otherWays?: ComponentChildren;
  /** The id of the live narration, which only one panel on the page may have. */
  id?: string;
  /** Large figures are shown here, where the stage has no room for them. */
  withLargeFigures?: boolean;
  /** Opens a page of "Why it works". */
  onWhy?: (id: string) => void;
  /** The list of sights, beside the step's number. */
  sights?: ComponentChildren;
  /** What stands under the narration. */
  children?: ComponentChildren;
}

/** What a run has to say about the step on screen, or why it has nothing. */
export function Panel(props: Props): JSX.Element {
  const { runner, onChange, otherWays, id = "narration", withLargeFigures, onWhy, sights, children } = props;
  const shown = runner.shown.value;
  const failure = runner.failure.value;
  // A drag changes the status at each move, which must not draw the step on screen again.
  const status = shown ? null : runner.status.value;
  const entry = shown?.outline.steps[shown.index];
  const top = useRef<HTMLDivElement>(null);
  // By key, since an edit may give the same step another number.
  const place = `${shown?.setup.options.algorithm} ${entry?.key}`;
  useBeforePaint(() => top.current?.closest(".scroller:not(.still)")?.scrollTo(0, 0), [place]);
  const listing = shown && listingOf(shown.setup.options.algorithm);
  const content = `${place} ${shown?.step.checks.length} ${shown?.step.figures.length}`;
  const hasCode = listing && shown.index > 0 && entry?.line !== null;
  const room = useRoom(top, content, hasCode ? listing.pseudocode.length : null);
  const pick = (options: Options): void => onChange({ options });
  const figures = shown?.step.figures.filter(({ large }) => withLargeFigures || !large) ?? [];
  const searchAhead =
    shown && !entry?.inner && shown.outline.steps[shown.index + 1]?.inner && !runner.intoSearches.value;

  return (
    <div
      class="panel"
      ref={top}
      data-room={room}
      data-status={runner.status}
      data-step={shown ? shown.index + 1 : undefined}
    >
      <Defining runner={runner} bindings={shown?.step.bindings}>
        <Solving runner={runner} />
        {shown && <BrokenRule options={shown.setup.options} onChange={onChange} />}
        <div class="telling">
          {shown && (
            <div class="step-line">
              <p class="eyebrow">
                Step {shown.index + 1} of {shown.outline.steps.length} · {entry?.phase}
              </p>
              {sights}
              {onWhy && shown.index !== shown.outline.result && (
                <button type="button" class="link" onClick={() => onWhy(LADDER)}>
                  Why it works
                </button>
              )}
            </div>
          )}
          <div id={id} aria-live="polite" aria-atomic="true">
            {shown && (
              <>
                <h2>
                  <RichText text={shown.step.title} />
                </h2>
                <p>
                  <RichText text={shown.step.narration} />
                </p>
              </>
            )}
            {failure && <Trouble failure={failure} />}
            {status === "cancelled" && <Cancelled />}
          </div>
        </div>
        {!shown && status !== "solving" && (
          <div class="buttons">
            {failure?.fixes.map(({ label, instance, options }, index) => (
              <button
                key={label}
                type="button"
                class={`button ${index === 0 ? "primary" : ""}`}
                onClick={() => onChange({ instance, options })}
              >
                {label}
              </button>
            ))}
            {(!failure || failure.kind === "internal") && (
              <button type="button" class="button primary" onClick={() => runner.retry()}>
                Run again
              </button>
            )}
            {otherWays}
          </div>
        )}
        {shown && entry && listing && (
          <>
            {(searchAhead || entry.inner) && <SearchDoor runner={runner} inside={entry.inner} />}
            {children}
            {shown.index === 0 ? (
              <Plan listing={listing} />
            ) : (
              <FittedCode listing={listing} lit={entry.line} panel={top} room={room} />
            )}
            {figures.map((figure, index) => (
              <FigureView key={`${index} ${figure.body.kind}`} figure={figure} onPick={pick} />
            ))}
            <Proof step={shown.step} onWhy={onWhy} />
          </>
        )}
      </Defining>
    </div>
  );
}

interface FittedProps {
  listing: Listing;
  lit: number | null;
  panel: RefObject<HTMLElement | null>;
  room: Signal<Room>;
}

/** The only part of the panel that is drawn again when the room is known. */
function FittedCode({ panel, room, ...code }: FittedProps): JSX.Element {
  return <Pseudocode {...code} hasRoom={useAmple(panel, room)} />;
}

/** The way into the inner search that follows this step, or out of the one that it is in. */
function SearchDoor({ runner, inside }: { runner: Runner; inside: boolean }): JSX.Element {
  const index = runner.index.value;
  const end = runner.outline.value?.steps.findIndex(({ inner }, at) => at > index && !inner) ?? index;
  const length = end - index - 1;
  return (
    <div class="buttons">
      <button type="button" class="button" onClick={() => runner.go(inside ? end : index + 1)}>
        {inside ? "Skip the rest of this search" : `Step into the search (${count(length, "step", "steps")})`}
      </button>
    </div>
  );
}
