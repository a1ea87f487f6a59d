// A linear or integer program, a row per family of constraints, with one constraint written out.
import type { JSX } from "preact";
import type { Instance, Picked, Point, ProgramView, RowView } from "#wasm";
import { samePoint } from "../state/view";
import { nameOf, num } from "../ui/format";
import { useGradual } from "../ui/gradual";
import { RichText } from "../ui/RichText";
import { Display } from "./Worked";
import "./program.css";

/** With more points than this to choose from, they are picked on the map only. */
const LISTED = 200;

interface Picking {
  instance: Instance;
  onPick: (point: Point) => void;
}

interface ChoiceProps extends Picking {
  points: Point[];
  at?: Point;
  /** Whether the index before this one is of the same kind. */
  isOther: boolean;
}

function Choice({ points, at, isOther, instance, onPick }: ChoiceProps): JSX.Element | null {
  if (!at) return null;
  if (points.length > LISTED) return <strong>{nameOf(instance, at)}</strong>;
  const choose = (index: number): void => onPick(points[index] ?? at);
  return (
    <select
      class="field"
      aria-label={isOther ? `Other ${at.kind}` : at.kind === "facility" ? "Facility" : "Client"}
      value={points.findIndex((point) => samePoint(point, at))}
      onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
    >
      {points.map((point, index) => (
        <option key={index} value={index}>
          {nameOf(instance, point)}
        </option>
      ))}
    </select>
  );
}

function WrittenOut({ picked, row, ...picking }: { picked: Picked; row: RowView } & Picking): JSX.Element {
  const { choices, at, written, numbers, standing, slack, dual, tally } = picked;
  const verdict = { tight: "Tight: no slack.", slack: `Slack: ${num(slack)}.`, broken: `Broken by ${num(slack)}.` };
  return (
    <div class="written-out" data-standing={standing}>
      {choices.length > 0 && (
        <p class="chips">
          <span class="soft">For</span>
          {choices.map((points, index) => (
            <Choice
              key={index}
              points={points}
              at={at[index]}
              isOther={at[index - 1]?.kind === at[index]?.kind}
              {...picking}
            />
          ))}
          <span class="soft">or pick on the map</span>
        </p>
      )}
      <div id="narration" aria-live="polite">
        <p class="written">
          <RichText text={written} />
        </p>
        <p class="filled">{numbers}</p>
        <p>
          <strong>{verdict[standing]}</strong>{" "}
          {dual !== null && (
            <>
              Dual value{row.dual.length > 0 && " "}
              <RichText text={row.dual} />: <strong>{num(dual)}</strong>.{" "}
            </>
          )}
          <span class="soft">{tally}</span>
        </p>
      </div>
    </div>
  );
}

interface Props {
  program: ProgramView;
  /** Without it, rows cannot be picked. `row` is −1 until one is. */
  choosing?: Picking & { row: number; onRow: (row: number) => void };
}

export function Program({ program, choosing }: Props): JSX.Element {
  const { about, sense, objective, purpose, value, rows, domain, picked } = program;
  const shown = useGradual("rows", rows.length, (choosing?.row ?? Infinity) + 3, 2);
  return (
    <>
      <p class="about" id={choosing && !picked ? "narration" : undefined}>
        <RichText text={about} />
      </p>
      <ol class="program">
        <li>
          <strong class="row-name">{sense}</strong>
          <Display formula={objective} />
          <p class="soft">
            <RichText text={purpose} /> Here: <strong>{num(value)}</strong>.
          </p>
        </li>
        {rows.slice(0, shown).map((row, index) => (
          <li key={index} aria-current={index === choosing?.row && "step"}>
            <button type="button" class="row-name chip" disabled={!choosing} onClick={() => choosing?.onRow(index)}>
              Row {index + 1}
            </button>
            <div class="row-formula">
              <Display formula={row.formula} />
              {row.over.length > 0 && (
                <span class="soft">
                  for <RichText text={row.over} />
                </span>
              )}
              {row.dual.length > 0 && (
                <span class="soft row-dual">
                  dual <RichText text={row.dual} />
                </span>
              )}
            </div>
            <p class="soft">
              <RichText text={row.purpose} />
            </p>
            {picked && index === choosing?.row && (
              <WrittenOut picked={picked} row={row} instance={choosing.instance} onPick={choosing.onPick} />
            )}
          </li>
        ))}
        <li>
          <strong class="row-name">where</strong>
          <p>
            <RichText text={domain} />
          </p>
        </li>
      </ol>
    </>
  );
}
