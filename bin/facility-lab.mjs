#!/usr/bin/env node
// Serves the built page on loopback.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./serve.mjs";

const USAGE = "usage: facility-lab [--port N]\nServes Facility Lab on this computer only.";
// Browsers keep saved work per port, so the same one is used whenever it is free.
const USUAL_PORT = 4173;
const site = fileURLToPath(new URL("../dist", import.meta.url));

/** @param {string | undefined} port */
async function start(port) {
  if (port === undefined) return serve(site, { port: USUAL_PORT }).catch(() => serve(site));
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`The port "${port}" is not a number from 0 to 65535.`);
  return serve(site, { port: Number(port) });
}

try {
  const { values } = parseArgs({ options: { port: { type: "string" }, help: { type: "boolean", short: "h" } } });
  console.log(
    values.help
      ? USAGE
      : `Facility Lab is at ${(await start(values.port ?? process.env.PORT)).url}\nPress Ctrl+C to stop.`,
  );
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exitCode = 1;
}
