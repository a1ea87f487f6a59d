// The values that can be typed, and what each may be.
import type { Instance, Metric, Point } from "#wasm";
import { nameOf, num } from "../ui/format";
import { updatePoints, withFields } from "./operations";
import { allPoints, positionOf, recordOf } from "./points";

export type Value = string | number | null | undefined;
export type Reading = { value: Value } | { fault: string };

export interface Field<Key extends string = string> {
  key: Key;
  label: string;
  /** What an empty box means, where it may be empty. */
  placeholder?: string;
  /** The value of an absent field. */
  otherwise?: number;
  read(text: string): Reading;
}

export type PointField = Field<"name" | "x" | "y" | "cost" | "capacity" | "demand">;

/** The sizes that the solver accepts. */
const [SMALLEST, LARGEST] = [1e-15, 1e15];
const [LONGITUDE, LATITUDE] = [360, 90];

/** Reads a number that keeps a rule. The rule gives its complaint, if it has one. */
function number(rule: (value: number) => string | false): Field["read"] {
  return (typed) => {
    const text = typed.trim().replace("−", "-");
    if (text === "") return { fault: "needs a number" };
    if (text.includes(",")) return { fault: "takes a point for decimals, and no commas" };
    if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return { fault: `needs a number, not “${text}”` };
    const fault = rule(Number(text));
    return fault ? { fault } : { value: Number(text) + 0 };
  };
}

export function between(least: number, most: number, whole = false): Field["read"] {
  const range = `must be ${whole ? "a whole number " : ""}from ${num(least)} to ${num(most)}`;
  return number((value) => (value < least || value > most || (whole && !Number.isInteger(value))) && range);
}

const quantity = number((value) => {
  if (value < 0) return "cannot be negative";
  return value !== 0 && (value < SMALLEST || value > LARGEST) && "must be 0 or between 1e-15 and 1e15";
});

function orEmpty(read: Field["read"], value?: null): Field["read"] {
  return (text) => (text.trim() === "" ? { value } : read(text));
}

const NAME: Field<"name"> = { key: "name", label: "Name", read: orEmpty((text) => ({ value: text.trim() })) };

export function pointFields({ metric }: Instance, kind: Point["kind"]): PointField[] {
  const globe = metric === "haversine";
  const axis = (key: "x" | "y", label: string, limit: number): PointField =>
    globe ? { key, label, read: between(-limit, limit) } : { key, label: key, read: between(-LARGEST, LARGEST) };
  const common = [NAME, axis("x", "Longitude", LONGITUDE), axis("y", "Latitude", LATITUDE)];
  if (kind === "client") return [...common, { key: "demand", label: "Demand", otherwise: 1, read: quantity }];
  return [
    ...common,
    { key: "cost", label: "Opening cost", otherwise: 0, read: quantity },
    { key: "capacity", label: "Capacity", placeholder: "unlimited", read: orEmpty(quantity, null) },
  ];
}

export const DISTANCE: Field = { key: "distance", label: "Distance", read: quantity };

export const INSTANCE_FIELDS: Field<"name" | "unit_cost" | "k" | "budget" | "min_load">[] = [
  { ...NAME, label: "Title" },
  { key: "unit_cost", label: "Cost per distance", otherwise: 1, read: quantity },
  { key: "k", label: "Most open (k)", placeholder: "none", read: orEmpty(between(0, 1e9, true)) },
  { key: "budget", label: "Budget", placeholder: "none", read: orEmpty(quantity) },
  { key: "min_load", label: "Minimum load", placeholder: "none", read: orEmpty(quantity) },
];

export function textOf(value: Value, { otherwise }: Field): string {
  return String(value ?? otherwise ?? "");
}

export function pointText(instance: Instance, point: Point, field: PointField): string {
  return textOf(recordOf(instance, point)?.[field.key], field);
}

/** The instance measured in another way, or why it cannot be. Leaving a matrix drops its table. */
export function withMetric(instance: Instance, metric: Metric): { instance: Instance } | { fault: string } {
  for (const point of metric === "haversine" ? allPoints(instance) : []) {
    const [x, y] = positionOf(instance, point);
    if (Math.abs(x) <= LONGITUDE && Math.abs(y) <= LATITUDE) continue;
    return { fault: `${nameOf(instance, point)} is at (${num(x)}, ${num(y)}), which is no longitude and latitude.` };
  }
  const placed = updatePoints(instance, allPoints(instance), (point) => {
    const [x, y] = positionOf(instance, point);
    return { x, y };
  });
  return { instance: withFields(placed, { metric, distances: undefined }) };
}
