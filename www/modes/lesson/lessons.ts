// The shape of the files under lessons/. Their text is the markup of src/story/text.rs.
import type { Client, Facility, Instance, Options, Setup } from "#wasm";

export interface Page {
  title: string;
  text: string;
  algorithm: string;
  example: string;
  /** Where the run opens: a step of a phase, counted from 1. Without it, the first step. */
  at?: { phase: string; step: number };
  task?: Task;
}

/** What must become true: see `isMet`. */
export type Goal = "reach" | "predict" | "see-optimum" | "open-others" | "cost-less" | "close-gap";

export interface Task {
  prompt: string;
  goal: Goal;
  /** For "reach". */
  phase?: string;
  /** Offers the algorithm's settings under the prompt. */
  settings?: boolean;
  /** For the goals that take an edit: one that meets it. */
  demo?: Demo;
  /** What to take away, shown once the goal is met. */
  moral: string;
}

interface Demo {
  /** The point whose fields `set` changes. */
  facility?: number;
  client?: number;
  set?: Facility & Client;
  instance?: Partial<Instance>;
  options?: Partial<Options>;
}

const FILES = import.meta.glob<Page[]>(["/lessons/*.json", "!/lessons/index.json"], { eager: true, import: "default" });

export function pagesOf(id: string): Page[] {
  return FILES[`/lessons/${id}.json`] ?? [];
}

export function demonstrated({ instance, options }: Setup, demo: Demo): Setup {
  const changed = <Point>(points: Point[], at: number | undefined): Point[] =>
    points.map((point, index) => (index === at ? { ...point, ...demo.set } : point));
  const [facilities, clients] = [changed(instance.facilities, demo.facility), changed(instance.clients, demo.client)];
  return { instance: { ...instance, facilities, clients, ...demo.instance }, options: { ...options, ...demo.options } };
}
