import { Check, X } from "lucide-preact";
import type { JSX } from "preact";
import type { Answer, Point } from "#wasm";
import { samePoint } from "../../state/view";
import { nameOf } from "../../ui/format";
import { lights, RichText } from "../../ui/RichText";
import type { Quiz } from "./quiz";
import "../modes.css";

/** With more candidates than this, they are picked on the map only. */
const LISTED = 24;

function Verdict({ answer: { right, why } }: { answer: Answer }): JSX.Element {
  return (
    <p class="verdict" data-right={right}>
      {right ? <Check /> : <X />}
      <span>
        <strong>{right ? "Right." : "Not that one."}</strong> <RichText text={why} />
      </span>
    </p>
  );
}

/** What the map needs for a question's candidates to be picked on it. */
export function pickingFor(quiz: Quiz): { points: Point[]; onPick: (point: Point) => void } | null {
  const answers = quiz.asking?.question.answers;
  return answers ? { points: answers.map(({ point }) => point), onPick: (point) => quiz.answer(point) } : null;
}

/** The open question with its candidates, or the verdict on the one just answered. */
export function QuestionCard({ quiz }: { quiz: Quiz }): JSX.Element {
  const round = quiz.asking;
  const last = (round ?? quiz.answered)?.given.at(-1);
  const candidates =
    round && round.question.answers.length <= LISTED ? round.question.answers.map(({ point }) => point) : [];
  // In the order of the instance, since the story's own order may give the answer away.
  candidates.sort((a, b) => a.index - b.index);
  return (
    <div class="question" aria-live="polite" data-asking={round !== null}>
      {round && (
        <>
          <h2>
            <RichText text={round.question.prompt} />
          </h2>
          <p class="soft">Pick it on the map{candidates.length > 0 && " or here"}. Next shows the answer.</p>
          <div class="buttons">
            {candidates.map((point) => (
              <button
                key={`${point.kind} ${point.index}`}
                type="button"
                class="button"
                data-tried={round.given.some((answer) => samePoint(answer.point, point))}
                onClick={() => quiz.answer(point)}
                {...lights(point)}
              >
                {nameOf(round.instance, point)}
              </button>
            ))}
          </div>
        </>
      )}
      {last && <Verdict answer={last} />}
    </div>
  );
}
