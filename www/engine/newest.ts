import { type Engine, Stopped } from "./engine";

/** A job that is out of date is left to finish for this long, in milliseconds, since most end sooner. */
const GRACE = 250;

type Job = (isCurrent: () => boolean) => Promise<void>;

/** Runs one job at a time on an engine. Only the newest waiting job is kept, and a slow old one is stopped. */
export class Newest {
  #waiting: Job | undefined;
  #current: Job | undefined;
  #running = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly engine: Engine) {}

  submit(job: Job): void {
    this.#waiting = job;
    this.#current = job;
    if (this.#running) this.#timer ??= setTimeout(() => this.engine.stop(), GRACE);
    else void this.#drain();
  }

  cancel(): void {
    this.#waiting = undefined;
    this.#current = undefined;
    if (this.#running) this.engine.stop();
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (let job = this.#waiting; job; job = this.#waiting) {
      this.#waiting = undefined;
      await job(() => this.#current === job).catch((error: unknown) => {
        if (!(error instanceof Stopped)) reportError(error);
      });
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#running = false;
  }
}
