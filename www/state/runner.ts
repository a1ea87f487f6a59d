import { batch, computed, signal } from "@preact/signals";
import type { Failure, Heading, Outline, Progress, Scene, Setup, Solution, Step } from "#wasm";
import { Engine, failureOf, type Methods, type Reading, Stopped } from "../engine/engine";
import { Newest } from "../engine/newest";
import { isDull } from "./dull";
import { indexOf, type Moment, START } from "./moment";
import { Pace } from "./pace";
import { nextTask, until } from "./until";

/** Where the reader is. An edit may take the step away, and the reader then stays in its phase. */
type Place = Moment & { near?: { phase: string; ordinal: number; index: number } };

function locate({ near, ...moment }: Place, outline: Outline): number {
  const { steps, result } = outline;
  const exact = indexOf(moment, outline);
  if (exact !== undefined || !near) return exact ?? result;
  const inPhase = [...steps.keys()].filter((index) => steps[index]?.phase === near.phase);
  return inPhase[Math.min(near.ordinal, inPhase.length - 1)] ?? (near.index < steps.length ? near.index : result);
}

function placeOf(index: number, { steps }: Outline): Place {
  const { key = "", phase = "" } = steps[index] ?? {};
  return { key, near: { index, phase, ordinal: steps.slice(0, index).filter((it) => it.phase === phase).length } };
}

/** One algorithm's run in a worker, and the step of it that is on screen. */
export class Runner {
  /** The step on screen, with the run that it belongs to. It stays while the next run is under way. */
  readonly shown = signal<{ setup: Setup; outline: Outline; index: number; step: Step } | null>(null);
  readonly outline = computed(() => this.shown.value?.outline ?? null);
  readonly step = computed(() => this.shown.value?.step ?? null);
  /** What to draw of it. During a drag, its scene may be that of a later run. */
  readonly drawn = computed<Pick<Step, "scene" | "figures"> | null>(() => {
    const step = this.step.value;
    return step && { scene: this.#sceneAhead.value ?? step.scene, figures: step.figures };
  });
  readonly index = computed(() => this.shown.value?.index ?? 0);
  /** The key of the step on screen. */
  readonly key = computed(() => this.outline.value?.steps[this.index.value]?.key);
  readonly failure = signal<Failure | null>(null);
  readonly status = signal<"solving" | "cancelled" | "ready">("solving");
  /** Whether another step of the run on screen is on its way. */
  readonly fetching = signal(false);
  readonly progress = signal<Progress | null>(null);
  /** Whether Next and Back walk through inner searches, or over them. */
  readonly intoSearches = signal(false);
  /** Whether Next and Back pass over the steps that change nothing. */
  readonly passesIdle = computed(() => {
    const outline = this.outline.value;
    return this.mayPassIdle() && outline !== null && isDull(outline);
  });

  readonly #engine = new Engine();
  readonly #runs = new Newest(this.#engine);
  readonly #pace = new Pace();
  readonly #sceneAhead = signal<Scene | null>(null);
  #place: Place = START;
  /** The run that the worker holds, if it is not busy with another. */
  #held: { setup: Setup; outline: Outline } | undefined;
  #last: [Setup, Solution | null] | undefined;

  constructor(readonly mayPassIdle: () => boolean = () => false) {}

  /** Forgets the step on screen: the next run is of another instance or algorithm, and opens at this step. */
  restart(moment: Moment): void {
    this.#place = { ...moment };
    this.#clear();
  }

  solve(setup: Setup, optimum: Solution | null): void {
    const shown = this.shown.peek();
    if (shown && !this.#place.near && shown.setup.instance !== setup.instance) {
      this.#place = placeOf(shown.index, shown.outline);
    }
    this.#last = [setup, optimum];
    this.#held = undefined;
    batch(() => {
      this.status.value = "solving";
      this.progress.value = null;
    });
    const opened = this.#place;
    this.#runs.submit(async (isCurrent) => {
      try {
        const outline = await this.#engine.call("run", setup.instance, setup.options, optimum, (progress: Progress) => {
          if (isCurrent()) this.progress.value = progress;
        });
        const index = locate(this.#place, outline);
        const step = await this.#engine.call("step", index);
        // During a drag, a run that is one edit behind is still worth showing.
        if (!step || (!isCurrent() && (opened !== this.#place || !this.shown.peek()))) return;
        const show = (): void => {
          batch(() => {
            this.shown.value = { setup, outline, index, step };
            this.#sceneAhead.value = null;
            this.failure.value = null;
            if (isCurrent()) this.status.value = "ready";
          });
          if (isCurrent()) this.#held = { setup, outline };
          void this.#catchUp();
        };
        this.#sceneAhead.value = step.scene;
        this.#pace.submit(show);
      } catch (error) {
        if (isCurrent()) this.#fail(error);
      }
    });
  }

  /** The outline of the run that is under way, once it is on screen, or null if it is refused or cancelled. */
  async arrival(): Promise<Outline | null> {
    await until(() => this.status.value !== "solving");
    return this.outline.peek();
  }

  retry(): void {
    if (this.#last) this.solve(...this.#last);
  }

  cancel(): void {
    this.#runs.cancel();
    batch(() => {
      this.#clear();
      this.failure.value = null;
      this.status.value = "cancelled";
    });
  }

  dispose(): void {
    this.#runs.cancel();
    this.#pace.cancel();
    this.#engine.stop();
  }

  go(index: number): void {
    const outline = this.outline.peek();
    if (!outline) return;
    this.#place = placeOf(Math.max(0, Math.min(index, outline.steps.length - 1)), outline);
    void this.#catchUp();
  }

  /** The step that Next (1) or Back (−1) leads to, if there is one. */
  neighbour(direction: 1 | -1): number | undefined {
    const outline = this.outline.value;
    if (!outline) return undefined;
    const from = locate(this.#place, outline);
    const here = outline.steps[from];
    const [overInner, overIdle] = [!this.intoSearches.value && !here?.inner, this.passesIdle.value && !here?.idle];
    const skips = (step?: Heading): boolean => !!step && ((overInner && step.inner) || (overIdle && step.idle));
    let index = from + direction;
    while (skips(outline.steps[index])) index += direction;
    return outline.steps[index] ? index : undefined;
  }

  move(direction: 1 | -1): void {
    const index = this.neighbour(direction);
    if (index !== undefined) this.go(index);
  }

  /** Any step of the run on screen, without showing it. */
  async stepAt(index: number): Promise<Step | null> {
    if (this.status.peek() === "solving") await this.arrival();
    return this.#engine.call("step", index);
  }

  /** Asks about the last run that the worker finished. */
  read<Name extends Reading>(method: Name, ...args: Parameters<Methods[Name]>): Promise<ReturnType<Methods[Name]>> {
    return this.#engine.call(method, ...args);
  }

  /** Fetches steps until the one on screen is the one wanted, so a held key never builds up a queue. */
  async #catchUp(): Promise<void> {
    if (this.fetching.peek()) return;
    this.fetching.value = true;
    try {
      for (let held = this.#held; held; held = this.#held) {
        const index = locate(this.#place, held.outline);
        if (index === this.index.peek()) break;
        const step = await this.stepAt(index);
        if (!step) break;
        // Receiving a large step and laying it out are each enough for one task.
        await nextTask();
        if (held === this.#held) this.shown.value = { ...held, index, step };
      }
    } catch (error) {
      this.#fail(error);
    } finally {
      this.fetching.value = false;
    }
  }

  #clear(): void {
    this.#pace.cancel();
    this.shown.value = null;
  }

  #fail(error: unknown): void {
    if (error instanceof Stopped) return;
    this.#held = undefined;
    batch(() => {
      this.#clear();
      this.failure.value = failureOf(error);
      this.status.value = "ready";
    });
  }
}
