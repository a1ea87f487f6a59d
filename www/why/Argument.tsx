// A claim, and the moves of an argument.
import type { JSX } from "preact";
import type { ClaimView, Reason } from "#wasm";
import { FigureView } from "../figures/FigureView";
import { useGradual } from "../ui/gradual";
import { RichText } from "../ui/RichText";
import { ClaimChips } from "./Ladder";
import { sidesOf, Worked } from "./Worked";
import "./argument.css";

interface StatementProps {
  claim: ClaimView;
  claims: ClaimView[];
  onOpen?: (id: string) => void;
}

export function Statement({ claim: { verdict, premises, assumes }, ...doors }: StatementProps): JSX.Element {
  const { check, formula, tightest } = verdict;
  return (
    <div class="statement" data-holds={check.holds}>
      <Worked formula={formula} numbers={`${tightest ? "tightest case: " : ""}${sidesOf(check)}`} holds={check.holds} />
      {(premises.length > 0 || assumes) && (
        <p class="chips">
          {assumes && <span class="soft">Needs {assumes}.</span>}
          {premises.length > 0 && <span class="soft">Uses</span>}
          <ClaimChips ids={premises} {...doors} />
        </p>
      )}
    </div>
  );
}

interface Props {
  reason: Reason;
  /** The move that the map shows. Without it, all are shown alike. */
  current?: number;
  /** Names the argument. The moves after the current one follow it on to the screen. */
  id?: string;
  onGo?: (move: number) => void;
}

export function Moves({ reason: { moves, footnote }, current, id = "", onGo }: Props): JSX.Element {
  const shown = useGradual(id, moves.length, (current ?? Infinity) + 1, 1);
  return (
    <>
      <ol class="proof-moves">
        {moves.slice(0, shown).map(({ text, lines, figure }, index) => (
          <li key={index} aria-current={index === current && "step"} data-ahead={index > (current ?? Infinity)}>
            <button
              type="button"
              class="move-number"
              aria-label={`Move ${index + 1}`}
              disabled={!onGo}
              onClick={() => onGo?.(index)}
            >
              {index + 1}
            </button>
            <div id={index === current ? "narration" : undefined}>
              <p>
                <RichText text={text} />
              </p>
              {lines.map((line, at) => (
                <Worked key={at} {...line} />
              ))}
              {figure && index === (current ?? index) && <FigureView figure={figure} />}
            </div>
          </li>
        ))}
      </ol>
      {footnote.length > 0 && shown === moves.length && (
        <p class="footnote soft">
          <strong>In the paper.</strong> <RichText text={footnote} />
        </p>
      )}
    </>
  );
}
