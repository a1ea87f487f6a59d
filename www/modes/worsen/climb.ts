import { signal } from "@preact/signals";
import type { Measured } from "#wasm";
import { Engine, failureOf, Stopped } from "../../engine/engine";
import { editInstance, instance, options, undo } from "../../state/work";

/** How many tries the worker makes between two looks at its result. */
const BATCH = 10;
/** The search rests after this many, so that a forgotten tab does not run for ever. */
const MOST_TRIES = 50_000;

/** The search for a worse instance, which edits the work as it goes. All its edits are one step of undo. */
export class Climb {
  readonly running = signal(false);
  readonly failure = signal<string | null>(null);
  readonly record = signal<{ first: Measured; worst: Measured; tries: number } | null>(null);
  readonly #engine = new Engine();

  async start(seed: number): Promise<void> {
    const gesture = `worsening ${performance.now()}`;
    const begun = instance.value;
    this.running.value = true;
    this.failure.value = null;
    try {
      const first = { ...(await this.#engine.call("startWorsening", begun, options.value, seed)), instance: begun };
      let worst = first;
      // An undo from the keyboard changes the instance, and ends the search.
      for (let tries = 0; tries <= MOST_TRIES && instance.value === worst.instance; tries += BATCH) {
        this.record.value = { first, worst, tries };
        const found = await this.#engine.call("worsen", BATCH);
        if (found.ratio <= worst.ratio || instance.value !== worst.instance) continue;
        worst = found;
        editInstance(found.instance, gesture);
      }
    } catch (error) {
      if (!(error instanceof Stopped)) this.failure.value = failureOf(error).message;
    }
    this.running.value = false;
  }

  stop(): void {
    this.#engine.stop();
  }

  undo(): void {
    this.stop();
    undo();
  }
}
