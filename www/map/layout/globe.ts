// The sheet for longitude and latitude, in kilometres.
import {
  type GeoPermissibleObjects,
  type GeoProjection,
  geoAzimuthalEquidistant,
  geoCentroid,
  geoCircle,
  geoDistance,
  geoEqualEarth,
  geoStream,
} from "d3-geo";
import { distance, type XY } from "../geometry";
import type { Plane } from "./plane";

const EARTH_RADIUS = 6371.0088;
const DEGREE = (EARTH_RADIUS * Math.PI) / 180;
/** The angle from their centre, in radians, beyond which points are shown on a map of the whole world. */
const REGIONAL = 1;

/** The meridian opposite the widest gap between the points, so that the map's edge falls in that gap. */
function middleMeridian(positions: XY[]): number {
  const longitudes = positions.map(([longitude]) => (longitude + 540) % 360).sort((a, b) => a - b);
  let [widest, middle] = [0, 0];
  for (const [index, west] of longitudes.entries()) {
    const gap = (longitudes[index + 1] ?? (longitudes[0] ?? 0) + 360) - west;
    if (gap > widest) [widest, middle] = [gap, west + gap / 2];
  }
  return middle;
}

function projectionFor(positions: XY[]): GeoProjection {
  const middle = geoCentroid({ type: "MultiPoint", coordinates: positions });
  const regional = positions.length > 0 && positions.every((position) => geoDistance(middle, position) < REGIONAL);
  const projection = regional
    ? geoAzimuthalEquidistant().rotate([-middle[0], -middle[1]]).clipAngle(150)
    : geoEqualEarth().rotate([-middleMeridian(positions), 0]);
  return projection.scale(EARTH_RADIUS).translate([0, 0]).precision(10);
}

function outlines(projection: GeoProjection, shape: GeoPermissibleObjects): XY[][] {
  const rings: XY[][] = [];
  const ignore = (): void => {};
  const collector = {
    lineStart: () => rings.push([]),
    point: (x: number, y: number) => rings.at(-1)?.push([x, y]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  };
  geoStream(shape, projection.stream(collector));
  return rings;
}

export function globe(positions: XY[]): Plane {
  const projection = projectionFor(positions);
  const project = (position: XY): XY => projection(position) ?? [0, 0];
  return {
    project,
    unproject(point) {
      const position = projection.invert?.(point);
      return position && distance(project(position), point) < 1 ? position : null;
    },
    ball(position, radius) {
      if (radius === 0) return { radius, shape: null };
      const [x, y] = project(position);
      const circle = geoCircle()
        .center(position)
        .radius(Math.min(radius / DEGREE, 179))
        .precision(4);
      const rings = outlines(projection, circle());
      return { radius, shape: rings.map((ring) => ring.map((at) => [(at[0] - x) / radius, (at[1] - y) / radius])) };
    },
    unit: DEGREE,
    blank: positions.length > 0 ? [1000, 700] : [34_000, 0],
    land: async () => outlines(projection, (await import("./countries")).countries),
  };
}
