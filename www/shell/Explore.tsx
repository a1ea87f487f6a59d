import type { ComponentProps, JSX } from "preact";
import { Panel, Side } from "../panel/Panel";
import { Player } from "../player/Player";
import { Scale } from "../player/Scale";
import { attempt } from "../state/notices";
import { openExample, optimalSolution, problem, prover, runner } from "../state/session";
import { showOptimum } from "../state/view";
import { change, editInstance, instance, opening, options } from "../state/work";
import { Stage } from "./Stage";

/** The map of the work, editable, at the step on screen. */
export function WorkStage(props: Partial<ComponentProps<typeof Stage>>): JSX.Element {
  return (
    <Stage
      instance={instance.value}
      step={runner.step.value}
      overlay={showOptimum.value ? optimalSolution.value : null}
      fitKey={opening.value}
      editing={{ onEdit: editInstance, ignored: problem.value.ignores }}
      onPick={(options) => change({ options })}
      {...props}
    />
  );
}

export function WorkPanel(): JSX.Element {
  const example = (
    <button type="button" class="button" onClick={() => attempt(openExample(options.value.algorithm))}>
      Open an example
    </button>
  );
  return <Panel runner={runner} onChange={change} otherWays={example} />;
}

export function WorkScale(): JSX.Element | null {
  const outline = runner.outline.value;
  return outline && <Scale report={outline.report} prover={prover} />;
}

/** The page as it opens: map, panel and player. */
export function Explore(): JSX.Element {
  return (
    <>
      <WorkStage />
      <Side>
        <WorkPanel />
      </Side>
      <Player runner={runner} />
      <WorkScale />
    </>
  );
}
