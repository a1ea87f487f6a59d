// Reading the points of an instance.
import type { Client, Facility, Instance, Point } from "#wasm";
import type { XY } from "../map/geometry";
import { num } from "../ui/format";

/** F1, F2, … and C1, C2, …, whatever the point's own name. */
export const keyOf = ({ kind, index }: Point): string => `${kind === "facility" ? "F" : "C"}${index + 1}`;

/** Facilities, then clients. */
export function allPoints({ facilities, clients }: Instance): Point[] {
  return [
    ...facilities.map((_, index): Point => ({ kind: "facility", index })),
    ...clients.map((_, index): Point => ({ kind: "client", index })),
  ];
}

export function recordOf(instance: Instance, { kind, index }: Point): (Facility & Client) | undefined {
  return (kind === "facility" ? instance.facilities : instance.clients)[index];
}

/** A point of a matrix may have no position. It is then set in a row with its kind. */
export function positionOf(instance: Instance, point: Point): XY {
  const record = recordOf(instance, point);
  const count = (point.kind === "facility" ? instance.facilities : instance.clients).length;
  return [record?.x ?? (100 * (point.index + 0.5)) / count, record?.y ?? (point.kind === "facility" ? 50 : 0)];
}

/** A point's numbers in words: "cost 40, capacity 12". */
export function numbersOf(instance: Instance, point: Point): string {
  const { cost = 0, capacity = null, demand = 1 } = recordOf(instance, point) ?? {};
  if (point.kind === "client") return `demand ${num(demand)}`;
  return `cost ${num(cost)}, ${capacity === null ? "unlimited capacity" : `capacity ${num(capacity)}`}`;
}

/** "(12, 30.5)" or "52.52° N, 13.4° E". */
export function placeOf(instance: Instance, point: Point): string {
  const [x, y] = positionOf(instance, point);
  if (instance.metric !== "haversine") return `(${num(x)}, ${num(y)})`;
  return `${num(Math.abs(y))}° ${y < 0 ? "S" : "N"}, ${num(Math.abs(x))}° ${x < 0 ? "W" : "E"}`;
}
