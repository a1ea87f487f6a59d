// What a scene shows of a point, in words.
import type { Instance, Point, Scene } from "#wasm";
import { nameOf, num } from "../ui/format";

export function stateOf(instance: Instance, scene: Scene | null, { kind, index }: Point): string[] {
  if (kind === "facility") {
    const mark = scene?.facilities[index];
    if (!mark) return [];
    const { open, crossed, gauge } = mark;
    const opening = open > 0.9999 ? "Open" : open > 0.0001 ? `${num(100 * open)}% open` : "Not open";
    const ticks = gauge?.ticks.map(({ at, label }) =>
      label === num(at) ? `, mark at ${label}` : `, ${label} at ${num(at)}`,
    );
    return [
      crossed ? "Closed or ruled out" : opening,
      ...(gauge ? [`${gauge.meaning}: ${num(gauge.value)} of ${num(gauge.full)}${ticks?.join("")}`] : []),
    ];
  }
  const { ring = null, moved_to = null, demand = null } = scene?.clients[index] ?? {};
  const parts = [
    ring,
    moved_to && `Moved to ${nameOf(instance, moved_to)}`,
    demand === null ? null : `Demand here: ${num(demand)}`,
  ];
  return parts.filter((part) => part !== null);
}
