import type { JSX } from "preact";
import type { Client, Facility, Instance } from "#wasm";

const [WIDTH, HEIGHT, MARGIN] = [132, 88, 8];

/** The points in miniature, which is enough to see that the coordinates are the right way round. */
export function Sketch({ instance: { facilities, clients, metric } }: { instance: Instance }): JSX.Element {
  const span = (axis: "x" | "y"): { middle: number; length: number } => {
    const values = [...facilities, ...clients].map((point) => point[axis] ?? 0);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, length: most - least };
  };
  const [across, up] = [span("x"), span("y")];
  const squeeze = metric === "haversine" ? Math.cos((up.middle * Math.PI) / 180) : 1;
  const unit = Math.max((squeeze * across.length) / (WIDTH - 2 * MARGIN), up.length / (HEIGHT - 2 * MARGIN)) || 1;
  // A stroke of no length is drawn as its cap: a square or a disc.
  const dot = ({ x, y }: Facility | Client): string =>
    `M${WIDTH / 2 + (squeeze * ((x ?? 0) - across.middle)) / unit} ${HEIGHT / 2 - ((y ?? 0) - up.middle) / unit}h0`;
  const size = Math.min(5, Math.max(1, 28 / Math.sqrt(facilities.length + clients.length)));
  return (
    <svg class="import-sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
      <path class="facilities" d={facilities.map(dot).join("")} stroke-width={1.3 * size} />
      <path class="clients" d={clients.map(dot).join("")} stroke-width={size} />
    </svg>
  );
}
