import type { Instance, Point } from "#wasm";
import { num } from "../ui/format";

export { num };
/** The point's own name, or F1, F2, … and C1, C2, …. */
export function nameOf({ facilities, clients }: Instance, { kind, index }: Point): string {
  const own = (kind === "facility" ? facilities : clients)[index]?.name;
  return own?.trim() ? own : `${kind === "facility" ? "F" : "C"}${index + 1}`;
}

/** "1 facility", "3 facilities". */
export function count(number: number, one: string, many: string): string {
  return `${num(number)} ${number === 1 ? one : many}`;
}
