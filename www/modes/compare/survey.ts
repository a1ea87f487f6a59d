import { signal } from "@preact/signals";
import type { Failure, Instance, Listing, Options, ProblemListing, Report } from "#wasm";
import { Engine, failureOf, Stopped } from "../../engine/engine";
import { catalog, optionsFor } from "../../state/catalog";

/** The seconds that the exact search gets on each problem. */
const EXACT_LIMIT = 5;
/** The seconds after which any run is given up. */
const LIMIT = 20;

export interface Trial {
  listing: Listing;
  problem: ProblemListing;
  outcome: { report: Report; milliseconds: number } | { failure: Failure };
}

/** Every algorithm on one instance, one after another. */
export class Survey {
  readonly trials = signal<Trial[]>([]);
  /** The algorithm that is running. */
  readonly running = signal<string | null>(null);
  readonly #engine = new Engine();

  /** The chosen algorithm keeps its settings; the others run with their defaults. */
  async run(instance: Instance, chosen: Options): Promise<void> {
    const { problems, algorithms } = catalog;
    try {
      for (const problem of problems) {
        for (const listing of algorithms.filter(({ problems }) => problems.includes(problem.id))) {
          this.running.value = listing.name;
          const exact = listing.problems.length > 1;
          const defaults = { ...optionsFor(listing.id, problem.id), ...(exact && { time_limit: EXACT_LIMIT }) };
          const outcome = await this.#time(instance, listing.id === chosen.algorithm && !exact ? chosen : defaults);
          this.trials.value = [...this.trials.value, { listing, problem, outcome }];
        }
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      this.running.value = null;
      this.stop();
    }
  }

  stop(): void {
    this.#engine.stop();
  }

  async #time(instance: Instance, options: Options): Promise<Trial["outcome"]> {
    const timer = setTimeout(
      () => this.#engine.stop(new Error(`It was stopped after ${LIMIT} seconds.`)),
      1000 * LIMIT,
    );
    try {
      // The worker's start is no part of the algorithm's time.
      await this.#engine.call("setup", { facilities: [], clients: [] }, options);
      const start = performance.now();
      const report = await this.#engine.call("solve", instance, options, () => {});
      return { report, milliseconds: performance.now() - start };
    } catch (error) {
      if (error instanceof Stopped) throw error;
      return { failure: failureOf(error) };
    } finally {
      clearTimeout(timer);
    }
  }
}
