import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Chart, ProblemListing, Report, Usage } from "#wasm";
import { clerk } from "../../engine/engine";
import { ChartView } from "../../figures/ChartView";
import { catalog } from "../../state/catalog";
import { attempt } from "../../state/notices";
import { problem as ownProblem } from "../../state/session";
import { instance, options } from "../../state/work";
import { count, num, ratio } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { Survey, type Trial } from "./survey";

interface Row {
  letter: string;
  name: string;
  report: Report;
  milliseconds: number;
}

const bends = ({ usage }: Report): Usage[] => usage.filter(({ bent }) => bent);

function time(milliseconds: number): string {
  return milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
}

function CostChart({ rows, optimum, title }: { rows: Row[]; optimum: number | undefined; title: string }): JSX.Element {
  const [chart, setChart] = useState<Chart | null>(null);
  useEffect(() => {
    const contenders = rows.map(({ letter, report }) => ({
      label: letter,
      cost: report.cost,
      bent: bends(report).length > 0,
    }));
    attempt(clerk.call("comparisonChart", contenders, optimum).then(setChart));
  }, [rows.length, optimum]);
  return <div class="figure">{chart && <ChartView chart={chart} title={title} />}</div>;
}

/** The answers to one problem. Only within it can costs be compared. */
function ProblemGroup({ problem, trials }: { problem: ProblemListing; trials: Trial[] }): JSX.Element | null {
  const rows = trials
    .flatMap(({ listing: { name }, outcome }) => ("report" in outcome ? [{ name, ...outcome }] : []))
    .map((row, index): Row => ({ ...row, letter: String.fromCharCode(65 + index) }));
  if (rows.length === 0) return null;
  const optimum = rows.find(({ report }) => report.optimal)?.report.cost;
  return (
    <section class="problem-group">
      <h2>{problem.title}</h2>
      <Scroller label={problem.title}>
        <table class="figures">
          <thead>
            <tr>
              <th scope="col">Algorithm</th>
              <th scope="col" class="number">
                Cost
              </th>
              <th scope="col" class="number">
                Ratio to optimum
              </th>
              <th scope="col">Constraints bent</th>
              <th scope="col" class="number">
                Time
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ letter, name, report, milliseconds }) => (
              <tr key={letter}>
                <th scope="row">
                  <span class="letter">{letter}</span> {name}
                </th>
                <td class="number">{num(report.cost)}</td>
                <td class="number">{optimum === undefined ? "not known" : ratio(report.cost, optimum)}</td>
                <td>
                  {bends(report)
                    .map(({ constraint, used, limit }) => `${constraint} ${num(used)} of ${num(limit)}`)
                    .join(", ") || "none"}
                </td>
                <td class="number">{time(milliseconds)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <CostChart rows={rows} optimum={optimum} title={problem.title} />
    </section>
  );
}

export function Overview(): JSX.Element {
  const survey = useMemo(() => new Survey(), [instance.value]);
  useEffect(() => {
    attempt(survey.run(instance.value, options.value));
    return () => survey.stop();
  }, [survey]);
  const trials = survey.trials.value;
  const running = survey.running.value;
  const refused = trials.flatMap(({ outcome, ...trial }) => ("failure" in outcome ? [{ ...trial, ...outcome }] : []));
  const problems = catalog.problems.toSorted((a, b) => Number(b === ownProblem.value) - Number(a === ownProblem.value));
  return (
    <div class="overview stack" data-running={running !== null}>
      <div class="mode-strip">
        <p class="soft" aria-live="polite">
          {running
            ? `Running ${running}…`
            : "Each problem has its own constraints and its own optimum, so costs are compared only within one."}
        </p>
        {running && (
          <button type="button" class="button" onClick={() => survey.stop()}>
            Stop
          </button>
        )}
      </div>
      {problems.map((problem) => (
        <ProblemGroup key={problem.id} problem={problem} trials={trials.filter((trial) => trial.problem === problem)} />
      ))}
      {refused.length > 0 && (
        <details>
          <summary>{count(refused.length, "run gave", "runs gave")} no answer on this instance</summary>
          <ul class="soft">
            {refused.map(({ listing, problem, failure }) => (
              <li key={listing.id + problem.id}>
                <strong>{listing.name}</strong> ({problem.title}): {failure.message}
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
