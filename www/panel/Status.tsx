// What the panel shows in place of a step, or above it.
import type { JSX } from "preact";
import type { ErrorKind, Failure, Options } from "#wasm";
import { awaited } from "../engine/module";
import { listingOf } from "../state/catalog";
import type { Runner } from "../state/runner";
import { useSlow } from "../ui/slow";

const HEADLINES: Record<ErrorKind, string> = {
  invalid: "Something in the input is wrong",
  infeasible: "There is no solution",
  "not-applicable": "The algorithm cannot run yet",
  "too-large": "This run is too large",
  internal: "Something went wrong in the solver",
};

export function Trouble({ failure }: { failure: Failure }): JSX.Element {
  return (
    <>
      <h2>{HEADLINES[failure.kind]}</h2>
      <p>{failure.message}</p>
    </>
  );
}

export function Cancelled(): JSX.Element {
  return (
    <>
      <h2>The run was cancelled</h2>
      <p>Your drawing is unchanged. Edit it, choose another algorithm, or run again.</p>
    </>
  );
}

export function Download({ share }: { share: number }): JSX.Element {
  return (
    <p>
      The solver is still on its way. What you asked for will follow.
      <progress aria-label="Downloading the solver" value={share} />
    </p>
  );
}

/** The progress of a run that takes a while. */
export function Solving({ runner }: { runner: Runner }): JSX.Element | null {
  return runner.status.value === "solving" ? <Underway runner={runner} /> : null;
}

function Underway({ runner }: { runner: Runner }): JSX.Element | null {
  const slow = useSlow(runner.shown.value);
  if (!slow) return null;
  if (awaited.value !== null)
    return (
      <div class="solving waiting">
        <Download share={awaited.value} />
      </div>
    );
  const progress = runner.progress.value;
  const stage = progress?.stage ?? "Solving";
  return (
    <div class="solving">
      <div>
        {stage}…
        {progress?.done == null ? (
          <progress aria-label={stage} />
        ) : (
          <progress aria-label={stage} value={progress.done} />
        )}
      </div>
      <button type="button" class="button" onClick={() => runner.cancel()}>
        Cancel
      </button>
    </div>
  );
}

interface BrokenProps {
  options: Options;
  onChange?: (changes: { options: Options }) => void;
}

/** Marks a run that breaks a rule on purpose. */
export function BrokenRule({ options, onChange }: BrokenProps): JSX.Element | null {
  const { break_rule, ...kept } = options;
  const title = listingOf(options.algorithm).rules.find(([id]) => id === break_rule)?.[1];
  if (title === undefined) return null;
  return (
    <p class="broken-rule">
      <span>
        <strong>Not the algorithm.</strong> Broken on purpose: {title}.
      </span>
      {onChange && (
        <button type="button" class="link" onClick={() => onChange({ options: kept })}>
          Mend it
        </button>
      )}
    </p>
  );
}
