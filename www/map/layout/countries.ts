// Natural Earth's outlines. This module is loaded only for an instance on the globe.
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-110m.json?raw";

const topology: Parameters<typeof feature>[0] = JSON.parse(atlas);

export const countries = feature(topology, "countries");
