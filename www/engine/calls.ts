// Calls of `Lab` and their replies, as the page, its workers and the build's recordings share them.
import type { Failure, Options, Problem } from "#wasm";

/** What a call gives. An error loses its own fields on the way out of a worker, so it travels as a value. */
export type Reply<Value = unknown> = { value: Value } | { failure: Failure } | { trap: string };

export function replyOf<Value>(call: () => Value): Reply<Value> {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof Error && "kind" in error)) return { trap: String(error) };
    const { kind, message, fixes } = error as Error & Failure;
    return { failure: { kind, message, fixes } };
  }
}

/** The methods of `Lab` that read the run that it holds. */
export const READINGS = ["step", "overview", "reason", "program", "symbols", "define", "stepAbout"] as const;

/** Among the arguments of `reason`, it says that only one move's scene is wanted. −1 is the last move. */
export type OneScene = { sceneOf: number };
export const isOneScene = (arg: unknown): arg is OneScene =>
  typeof arg === "object" && arg !== null && "sceneOf" in arg;

/** How long the search for the optimum may take, in seconds, unless the reader asks for more. */
const TIME_LIMIT = 20;

export function provingOptions(problem: Problem, patient = false): Options {
  return { algorithm: "exact", problem, time_limit: patient ? undefined : TIME_LIMIT };
}

function sorted(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same text for the same call, whatever the order of its fields, and whoever listens to its progress. */
export function keyOfCall(method: string, args: unknown[]): string {
  return JSON.stringify([method, ...args.filter((arg) => typeof arg !== "function" && !isOneScene(arg))], sorted);
}

/** A short name for a key (FNV-1a). It only finds a file, in which the whole key must then match. */
export function shortened(key: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * A recording is gzipped lines of JSON. The first is this, and its numbers count the lines after it.
 * `readings` are the replies to calls made after this one, if it is a run.
 */
export type Contents = Record<string, { reply: number; readings: Record<string, number> }>;
