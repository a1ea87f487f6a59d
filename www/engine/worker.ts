import { expose } from "comlink";
import init, { Lab, type Progress, type Reason } from "#wasm";
import { isOneScene, type OneScene, type Reply, replyOf } from "./calls";

/** Stands, among the arguments of a call, for the function that takes progress. */
export type ProgressSlot = { progressSlot: true };

/** The class `Lab`, for its static methods, and the one object of it. */
let owners: object[] = [];

/** In a large run, the page takes a frame or two to receive all of a reason's scenes. */
function withOneScene(reason: Reason, { sceneOf }: OneScene): Reason {
  const kept = reason.moves.at(Math.min(sceneOf, reason.moves.length - 1));
  return kept ? { ...reason, moves: reason.moves.map((move) => ({ ...move, scene: kept.scene })) } : reason;
}

const service = {
  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
    owners = [Lab, new Lab()];
  },

  call(method: string, args: unknown[]): Reply {
    const report = (progress: Progress): void => self.postMessage({ progress });
    const isSlot = (arg: unknown): boolean => typeof arg === "object" && arg !== null && "progressSlot" in arg;
    const owner = owners.find((owner) => method in owner);
    const filled = args.map((arg) => (isSlot(arg) ? report : arg));
    const only = args.find(isOneScene);
    return replyOf((): unknown => {
      const value: unknown = Reflect.apply(Reflect.get(owner ?? {}, method), owner, filled);
      return only && value ? withOneScene(value as Reason, only) : value;
    });
  },
};

export type Service = typeof service;
expose(service);
