import type { ComponentChildren, ComponentProps, JSX } from "preact";
import type { Point } from "#wasm";
import { Inspector } from "../edit/Inspector";
import { Panel, Side } from "../panel/Panel";
import { Player, type Walk } from "../player/Player";
import { Scale, ScaleInWords } from "../player/Scale";
import { Changed } from "../sights/Changed";
import { Dull } from "../sights/Dull";
import { Sights } from "../sights/Sights";
import { Welcome } from "../sights/Welcome";
import { LADDER } from "../state/explainer";
import { attempt } from "../state/notices";
import { explainer, openExample, optimalSolution, problem, prover, runner } from "../state/session";
import { mode, presenting, selection, showOptimum } from "../state/view";
import { change, editInstance, instance, opening, options } from "../state/work";
import { WhyPanel } from "../why/WhyPanel";
import { WhyPlayer } from "../why/WhyPlayer";
import { Stage } from "./Stage";

/** The map of the work, editable, at the step on screen. */
export function WorkStage(props: Partial<ComponentProps<typeof Stage>>): JSX.Element {
  const why = explainer.shown.value;
  const points = why?.program?.picked?.choices.flat() ?? [];
  const picking = points.length > 0 ? { points, onPick: explainer.pick.bind(explainer), unmarked: true } : null;
  return (
    <Stage
      instance={instance.value}
      step={why?.scene ? { scene: why.scene, figures: [] } : runner.drawn.value}
      overlay={showOptimum.value ? optimalSolution.value : null}
      fitKey={opening.value}
      moment={why ? `${why.page.id} ${why.move} ${why.reason?.case}` : runner.key.value}
      chapter={why ? why.page.id : runner.outline.value?.steps[runner.index.value]?.phase}
      editing={{ onEdit: editInstance, ignored: problem.value.ignores }}
      onPick={(options) => change({ options })}
      {...props}
      {...(why && { picking })}
    />
  );
}

function goToStep(index: number): void {
  explainer.close();
  runner.go(index);
}

/** `intro` is shown on the first step. */
export function WorkPanel({ intro }: { intro?: ComponentChildren }): JSX.Element {
  const why = explainer.shown.value;
  const sights = <Sights runner={runner} onGo={goToStep} mayChange={mode.value === null} />;
  if (why) return <WhyPanel shown={why} sights={sights} />;
  const example = (
    <button type="button" class="button" onClick={() => attempt(openExample(options.value.algorithm))}>
      Open an example
    </button>
  );
  return (
    <Panel runner={runner} onChange={change} otherWays={example} onWhy={(id) => explainer.open(id)} sights={sights}>
      <Changed />
      <Dull />
      {runner.index.value === 0 && intro}
    </Panel>
  );
}

/** When presenting, a clicker goes on from the last step into "Why it works". */
export function WorkPlayer({ onNext, walk }: { onNext?: () => void; walk?: Walk }): JSX.Element {
  const why = explainer.shown.value;
  if (why) return <WhyPlayer shown={why} walk={walk} />;
  const leadsOn = presenting.value && runner.shown.value && runner.neighbour(1) === undefined;
  const onward = leadsOn ? { next: () => explainer.open(LADDER), back: () => runner.move(-1) } : undefined;
  return <Player runner={runner} onNext={onNext} walk={walk ?? onward} />;
}

/** The inspector, for the side of a stage that has `inspectorAside`. */
export function WorkInspector(): JSX.Element | null {
  const select = (points: Point[]): void => {
    selection.value = points;
  };
  const editing = { onEdit: editInstance, ignored: problem.value.ignores };
  return <Inspector {...editing} instance={instance.value} selection={selection.value} onSelect={select} />;
}

export function WorkScale(): JSX.Element | null {
  const outline = runner.outline.value;
  return outline && <Scale report={outline.report} prover={prover} />;
}

function Intro(): JSX.Element {
  const outline = runner.outline.value;
  return (
    <>
      {outline && <ScaleInWords report={outline.report} prover={prover} />}
      <Welcome />
    </>
  );
}

/** The page as it opens: map, panel and player. */
export function Explore(): JSX.Element {
  return (
    <>
      <WorkStage />
      <Side>
        <WorkPanel intro={<Intro />} />
      </Side>
      <WorkPlayer />
      <WorkScale />
    </>
  );
}
