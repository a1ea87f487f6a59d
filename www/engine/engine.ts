import { type Remote, wrap } from "comlink";
import type { Failure, Lab, Progress, Reason } from "#wasm";
import { type OneScene, READINGS, type Reply } from "./calls";
import { awaitModule } from "./module";
import { fetchRecording, type Recorded, recordingOf } from "./recordings";
import type { ProgressSlot, Service } from "./worker";
import LabWorker from "./worker?worker";

export type Methods = Omit<typeof Lab, "prototype"> &
  Omit<Lab, "free" | "reason" | symbol> & { reason(id: string, chosen?: number, only?: OneScene): Reason | null };
export type Reading = (typeof READINGS)[number];
type Listener = (progress: Progress) => void;

/** A refusal from the solver, with its cause and its fixes. */
class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** The end of a call whose worker was stopped. */
export class Stopped extends Error {}

/** Any error as the page shows it. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return error.failure;
  return { kind: "internal", message: error instanceof Error ? error.message : String(error), fixes: [] };
}

interface Thread {
  worker: Worker;
  service: Remote<Service>;
  ready: Promise<void>;
  /** Ends each call that is under way. */
  pending: Set<(error: Error) => void>;
}

/** The wasm `Lab` in a worker of its own, which is started on first use and again after a stop or a trap. */
export class Engine {
  #thread: Thread | undefined;
  #listener: Listener | undefined;
  /** The last run, if a recording answered it, and the worker that has since been given it. */
  #replayed: { args: unknown[]; recorded: Recorded; holder?: Thread } | undefined;

  /** Calls a method of `Lab`. A function among the arguments is given the progress. */
  async call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    const reply = await this.answer(method, args);
    if ("failure" in reply) throw new Refusal(reply.failure);
    if ("trap" in reply) {
      this.stop();
      throw new Error(`The solver stopped unexpectedly (${reply.trap}) and was restarted. Your drawing is unchanged.`);
    }
    return reply.value as ReturnType<Methods[Name]>;
  }

  /** Ends the worker at once. Wasm cannot be interrupted in any other way without special headers. */
  stop(reason: Error = new Stopped()): void {
    this.#thread?.worker.terminate();
    for (const reject of this.#thread?.pending ?? []) reject(reason);
    this.#thread = undefined;
  }

  protected async answer(method: string, args: unknown[]): Promise<Reply> {
    if (READINGS.some((reading) => reading === method)) return this.#read(method, args);
    const recorded = recordingOf(method, args);
    if (method === "run") this.#replayed = recorded && { args, recorded };
    return recorded ? recorded.reply() : this.#send(method, args);
  }

  async #read(method: string, args: unknown[]): Promise<Reply> {
    const replayed = this.#replayed;
    const reading = replayed?.recorded.reading(method, args);
    if (reading) return reading;
    if (!replayed || (replayed.holder && replayed.holder === this.#thread)) return this.#send(method, args);
    const both = Promise.all([this.#send("run", replayed.args), this.#send(method, args)]);
    replayed.holder = this.#thread;
    return (await both)[1];
  }

  #send(method: string, args: unknown[]): Promise<Reply> {
    this.#thread ??= this.#start();
    const { service, ready, pending } = this.#thread;
    const sent = args.map((arg) => {
      if (typeof arg !== "function") return arg;
      this.#listener = arg as Listener;
      return { progressSlot: true } satisfies ProgressSlot;
    });
    return new Promise<Reply>((resolve, reject) => {
      pending.add(reject);
      ready
        .then((): Promise<Reply> => service.call(method, sent))
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  }

  #start(): Thread {
    const worker = new LabWorker();
    const isCurrent = (): boolean => this.#thread?.worker === worker;
    worker.addEventListener("message", ({ data }: MessageEvent<{ progress?: Progress }>) => {
      if (data.progress && isCurrent()) this.#listener?.(data.progress);
    });
    worker.addEventListener("error", () => {
      if (isCurrent()) this.stop(new Error("The solver could not be started. Reload the page."));
    });
    const service = wrap<Service>(worker);
    const ready = awaitModule().then((module) => service.start(module));
    // A failed download is tried again by the next call.
    ready.catch((error: Error) => isCurrent() && this.stop(error));
    return { worker, service, ready, pending: new Set() };
  }
}

/** Examples and lessons are opened through this engine, so it is the one that fetches their recordings. */
class Clerk extends Engine {
  /** Calls wait for every recording asked for before them, so that the last example chosen is the last to open. */
  #fetched: Promise<unknown> = Promise.resolve();

  protected override async answer(method: string, args: unknown[]): Promise<Reply> {
    this.#fetched = Promise.all([this.#fetched, fetchRecording(method, args)]).then(() => undefined);
    await this.#fetched;
    return super.answer(method, args);
  }
}

/** For quick calls, which should never wait behind a run. */
export const clerk = new Clerk();
