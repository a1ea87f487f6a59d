// Where each point is drawn, and how large.
import type { Instance, Point, Scene } from "#wasm";
import { allPoints, positionOf } from "../../edit/points";
import { around, clamp, distance, Grid, heading, polar, type XY } from "../geometry";
import { type Camera, type Plane, toScreen } from "./plane";

export interface Spot {
  point: Point;
  at: XY;
  /** Where it is drawn unless it has slid to another point. */
  home: XY;
  /** A client's radius, or half a facility's side. */
  radius: number;
}

export interface Spots {
  /** Facilities, then clients. */
  all: Spot[];
  of(point: Point): Spot | undefined;
  /** The size of marks, as a multiple of their size on a sparse map. */
  unit: number;
  /** The demand of a client of ordinary size. */
  ordinaryDemand: number;
}

const FACILITY_RADIUS = 10.5;
/** Any smaller, and open could not be told from closed. */
const LEAST_FACILITY_RADIUS = 3.5;
const CLIENT_RADIUS = 6;
/** From the edge of a mark to the middle of its gauge, and to the middle of its tokens. */
export const GAUGE_DROP = 9;
export const TOKEN_RISE = 16;
export const RING_GAP = 4;
/** The room for each point, in pixels each way, below which marks shrink. */
const ROOMY = 108;
/** After this many turns of the spiral around a disc, there is no room beside it. */
const BURIED = 100;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Sets discs down one by one, each as near as it can be to where it belongs. */
class Packer {
  readonly #taken: Grid<{ at: XY; radius: number }>;
  /** How far the spiral around each crowded place has been used, which keeps a tall stack linear. */
  readonly #turns = new Map<XY, number>();

  constructor(readonly unit: number) {
    this.#taken = new Grid(4 * FACILITY_RADIUS * unit);
  }

  take(at: XY, radius: number): XY {
    this.#taken.add(around(at, radius), { at, radius });
    return at;
  }

  place(wanted: XY, radius: number): XY {
    const obstacle = this.#obstacle(wanted, radius);
    if (!obstacle) return this.take(wanted, radius);
    // Straight away from the obstacle if possible, so that a dragged point glides around it.
    const away = heading(obstacle.at, wanted);
    const isBuried = (this.#turns.get(obstacle.at) ?? 0) > BURIED;
    for (const turn of isBuried ? [] : [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) {
      const beside = polar(obstacle.at, away + (turn * Math.PI) / 6, obstacle.radius + radius + 0.01);
      if (!this.#obstacle(beside, radius)) return this.take(beside, radius);
    }
    return this.#spiral(obstacle.at, radius) ?? wanted;
  }

  #spiral(middle: XY, radius: number): XY | undefined {
    const first = this.#turns.get(middle) ?? 8;
    for (let turn = first; turn < first + 60; turn++) {
      const at = polar(middle, turn * GOLDEN_ANGLE, 3 * this.unit * Math.sqrt(turn));
      this.#turns.set(middle, turn);
      if (!this.#obstacle(at, radius)) return this.take(at, radius);
    }
    return undefined;
  }

  #obstacle(at: XY, radius: number): { at: XY; radius: number } | undefined {
    return this.#taken.find(around(at, radius), (other) => distance(at, other.at) < radius + other.radius);
  }
}

/** The size of marks when this many points share an area of the screen. */
export function markUnit(points: number, area: number, scale: number): number {
  const room = Math.sqrt(area / Math.max(points, 1)) / scale;
  return scale * clamp((room / ROOMY) ** 0.8, 0.2, 1.1);
}

function ordinaryDemandOf({ clients }: Instance): number {
  const demands = clients.map(({ demand = 1 }) => demand).filter((demand) => demand > 0);
  const mean = demands.reduce((sum, demand) => sum + demand, 0) / demands.length;
  return demands.reduce((ordinary, demand) => Math.max(ordinary, demand / 4), mean || 1);
}

/** Homes depend on the instance and the zoom alone, so that points stay still from step to step. */
export function homeSpots(instance: Instance, plane: Plane, k: number, unit: number): Spots {
  const ordinaryDemand = ordinaryDemandOf(instance);
  const packer = new Packer(unit);
  const all = allPoints(instance).map((point): Spot => {
    const radius =
      point.kind === "facility"
        ? Math.max(FACILITY_RADIUS * unit, LEAST_FACILITY_RADIUS)
        : clientRadius(instance.clients[point.index]?.demand ?? 1, { unit, ordinaryDemand });
    const wanted = toScreen({ k, x: 0, y: 0 }, plane.project(positionOf(instance, point)));
    const home = packer.place(wanted, clearance(point, radius, unit));
    return { point, at: home, home, radius };
  });
  return indexed(all, instance.facilities.length, { unit, ordinaryDemand });
}

/** The spots on screen in one scene: sized by its demands, with clients gathered where they have slid. */
export function sceneSpots(homes: Spots, scene: Scene | null, { x, y }: Camera): Spots {
  const { unit } = homes;
  const markOf = ({ kind, index }: Point) => (kind === "client" ? scene?.clients[index] : undefined);
  const all = homes.all.map(({ point, at, radius }): Spot => {
    const demand = markOf(point)?.demand ?? null;
    const home: XY = [at[0] + x, at[1] + y];
    return { point, at: home, home, radius: demand === null ? radius : clientRadius(demand, homes) };
  });
  const spots = indexed(all, all.filter(({ point }) => point.kind === "facility").length, homes);
  if (!scene?.clients.some(({ moved_to, demand }) => moved_to || demand !== null)) return spots;

  const packer = new Packer(unit);
  const reserve = (at: XY, below: number): void => {
    for (const side of [-14, 0, 14]) packer.take([at[0] + side * unit, at[1] + below], 7 * unit);
  };
  const room = ({ point, radius }: Spot): number =>
    clearance(point, radius, unit) + (markOf(point)?.ring ? RING_GAP * unit : 0);
  const grown: Spot[] = [];
  const moving: [Spot, Spot][] = [];
  for (const spot of all) {
    const { point, at, radius } = spot;
    const destination = markOf(point)?.moved_to;
    const host = destination && spots.of(destination);
    if (host && host !== spot) moving.push([spot, host]);
    else if (radius > (homes.of(point)?.radius ?? radius)) grown.push(spot);
    else packer.take(at, room(spot));
    if (point.kind === "facility" && scene.facilities[point.index]?.gauge) reserve(at, radius + GAUGE_DROP * unit);
  }
  // A client that has taken on more demand gives way to its neighbours.
  for (const spot of grown) {
    spot.home = packer.place(spot.home, room(spot));
    spot.at = spot.home;
  }
  for (const token of scene.tokens) {
    const spot = spots.of(token.at);
    if (spot) reserve(spot.at, -spot.radius - TOKEN_RISE * unit);
  }
  for (const [spot, host] of moving) {
    // A hair towards home, so that each client settles on the side that it came from.
    const arrival = polar(host.home, heading(host.home, spot.home), 0.1);
    spot.at = packer.place(arrival, spot.radius + 0.6 * unit);
  }
  return spots;
}

type Sizes = Pick<Spots, "unit" | "ordinaryDemand">;

function clientRadius(demand: number, { unit, ordinaryDemand }: Sizes): number {
  return CLIENT_RADIUS * unit * clamp(Math.sqrt(demand / ordinaryDemand), 0.5, 3);
}

/** The radius of the disc that a point keeps to itself. */
function clearance({ kind }: Point, radius: number, unit: number): number {
  return (kind === "facility" ? 1.3 * radius : radius) + 1.2 * unit;
}

function indexed(all: Spot[], facilities: number, { unit, ordinaryDemand }: Sizes): Spots {
  const of = ({ kind, index }: Point): Spot | undefined => {
    const spot = all[kind === "facility" ? index : facilities + index];
    return spot?.point.kind === kind ? spot : undefined;
  };
  return { all, of, unit, ordinaryDemand };
}
