import { expose } from "comlink";
import type { Failure, Progress } from "#wasm";
import * as whole from "#wasm";
import * as starter from "../../pkg/starter/facility_lab.js";
import type { Edition } from "./module";

/** What a call gives. An error loses its own fields on the way out of a worker, so it travels as a value. */
export type Reply = { value: unknown } | { failure: Failure } | { trap: string };

/** Stands, among the arguments of a call, for the function that takes progress. */
export type ProgressSlot = { progressSlot: true };

/** The class `Lab`, for its static methods, and the one object of it. */
let owners: object[] = [];

const service = {
  async start(edition: Edition, module: WebAssembly.Module): Promise<void> {
    const { default: init, Lab } = { starter, whole }[edition];
    await init({ module_or_path: module });
    owners = [Lab, new Lab()];
  },

  call(method: string, args: unknown[]): Reply {
    const report = (progress: Progress): void => self.postMessage({ progress });
    const isSlot = (arg: unknown): boolean => typeof arg === "object" && arg !== null && "progressSlot" in arg;
    try {
      const owner = owners.find((owner) => method in owner);
      const filled = args.map((arg) => (isSlot(arg) ? report : arg));
      return { value: Reflect.apply(Reflect.get(owner ?? {}, method), owner, filled) };
    } catch (error) {
      if (!(error instanceof Error && "kind" in error)) return { trap: String(error) };
      const { kind, message, fixes } = error as Error & Failure;
      return { failure: { kind, message, fixes } };
    }
  },
};

export type Service = typeof service;
expose(service);
