import { signal } from "@preact/signals";
import type { Instance, Problem, Progress, Report, Solution } from "#wasm";
import { provingOptions } from "../engine/calls";
import { Engine, failureOf, Stopped } from "../engine/engine";
import { Newest } from "../engine/newest";
import { until } from "./until";

/** How long edits must pause before the search starts, in milliseconds. */
const PAUSE = 120;

/** What is known of the optimum. */
export type Optimum =
  | { state: "searching" | "unproved"; lower: number | null; upper: number | null }
  | { state: "proved"; cost: number; solution: Solution }
  | { state: "none"; reason: string };

const UNKNOWN: Optimum = { state: "searching", lower: null, upper: null };

function fromReport({ optimal, cost, open, flows, lower_bound }: Report): Optimum {
  return optimal
    ? { state: "proved", cost, solution: { open, flows } }
    : { state: "unproved", lower: lower_bound, upper: cost };
}

/** The exact search, in a worker of its own. */
export class Prover {
  readonly optimum = signal<Optimum>(UNKNOWN);
  readonly #engine = new Engine();
  readonly #searches = new Newest(this.#engine);
  #subject: { instance: Instance; problem: Problem } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Starts a search, unless this instance and problem are the ones that it already has. */
  consider(instance: Instance, problem: Problem): void {
    if (this.#subject?.instance === instance && this.#subject.problem === problem) return;
    this.#subject = { instance, problem };
    this.#search(false);
  }

  /** Waits until the search has ended, one way or another. */
  settled(): Promise<void> {
    return until(() => this.optimum.value.state !== "searching");
  }

  /** Searches again, with no time limit. */
  persist(): void {
    this.#search(true);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#searches.cancel();
    const known = this.optimum.peek();
    if (known.state === "searching") this.optimum.value = { ...known, state: "unproved" };
  }

  dispose(): void {
    this.cancel();
    this.#engine.stop();
  }

  #search(patient: boolean): void {
    const subject = this.#subject;
    if (!subject) return;
    this.optimum.value = UNKNOWN;
    const job = async (isCurrent: () => boolean): Promise<void> => {
      const learn = (optimum: Optimum): void => {
        if (isCurrent() && subject === this.#subject) this.optimum.value = optimum;
      };
      const listen = ({ lower, upper }: Progress): void => {
        if (lower !== null || upper !== null) learn({ state: "searching", lower, upper });
      };
      try {
        const options = provingOptions(subject.problem, patient);
        learn(fromReport(await this.#engine.call("solve", subject.instance, options, listen)));
      } catch (error) {
        if (error instanceof Stopped) return;
        const { kind, message } = failureOf(error);
        learn(
          kind === "infeasible" ? { state: "none", reason: message } : { state: "unproved", lower: null, upper: null },
        );
      }
    };
    // A drag may never pause, and the last search would keep a core from it.
    this.#searches.submit(async () => undefined);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#searches.submit(job), PAUSE);
  }
}
