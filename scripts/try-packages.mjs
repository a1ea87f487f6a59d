// Installs the project in each of the four ways that it is offered, outside the checkout, and uses it.
// The git installs take the last commit.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ask, root, run } from "./shell.mjs";

const { name, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "facility-lab-packages-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

// Opening costs 40, and 2 units travel a distance of 5.
const INSTANCE = { facilities: [{ x: 0, y: 0, cost: 40 }], clients: [{ x: 3, y: 4, demand: 2 }] };
const COST = 50;
const PROGRAM = `import { solve, type Report } from "${name}";
const report: Report = solve(${JSON.stringify(INSTANCE)}, { algorithm: "lp-rounding" });
if (report.cost !== ${COST}) throw new Error("The cost is " + report.cost);
// @ts-expect-error The types must be real ones, which know that options need an algorithm.
export const mistake = () => solve({ facilities: [], clients: [] }, {});
`;

/**
 * @param {string} source What `npm install` is given.
 * @param {NodeJS.ProcessEnv} env
 */
async function tryNpm(source, env) {
  const cwd = mkdtempSync(join(scratch, "npm-"));
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ type: "module", private: true }));
  writeFileSync(join(cwd, "use.ts"), PROGRAM);
  run(["npm", "install", "--no-audit", "--no-fund", source], { cwd, env });
  run([join(root, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "use.ts"], { cwd });
  run(["node", "use.js"], { cwd, env });

  const server = spawn("npx", ["--no", "--", name, "--port", "0"], { cwd, env, detached: true });
  try {
    const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const url = String(greeting).match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0] ?? assert.fail(`No address in: ${greeting}`);
    const script = (await (await fetch(url)).text()).match(/src="(\.\/assets\/[^"]+)"/)?.[1] ?? assert.fail("No page");
    assert.equal((await fetch(new URL(script, url))).status, 200);
  } finally {
    // npx runs the server as a child of its own, so the whole group is ended.
    if (server.pid) process.kill(-server.pid);
  }
}

/** @param {string[]} source What `cargo install` is given. */
function tryCargo(source) {
  const home = mkdtempSync(join(scratch, "cargo-"));
  run(["cargo", "install", "--debug", "--locked", "--root", home, "--target-dir", join(scratch, "target"), ...source], {
    cwd: home,
  });
  writeFileSync(join(home, "instance.json"), JSON.stringify(INSTANCE));
  const output = ask([
    join(home, "bin", name),
    "solve",
    join(home, "instance.json"),
    "--algorithm",
    "lp-rounding",
    "--json",
  ]);
  assert.equal(JSON.parse(output ?? "{}").cost, COST);
}

/** @type {Record<string, () => void | Promise<void>>} */
const WAYS = {
  "npm-tarball": () => {
    run(["npm", "pack", "--silent", "--pack-destination", scratch]);
    // No Rust on the PATH: the tarball must need none.
    const node = dirname(process.execPath);
    const bin = join(scratch, "bin");
    mkdirSync(bin);
    for (const tool of ["cargo", "rustc"]) writeFileSync(join(bin, tool), "#!/bin/sh\nexit 127\n", { mode: 0o755 });
    return tryNpm(join(scratch, `${name}-${version}.tgz`), { ...process.env, PATH: `${bin}:${node}:/usr/bin:/bin` });
  },
  "npm-git": () => tryNpm(`git+${pathToFileURL(root)}`, process.env),
  "cargo-crate": () => {
    run(["cargo", "package", "--locked", "--no-verify", "--allow-dirty"]);
    run(["tar", "-xzf", join(root, `target/package/${name}-${version}.crate`), "-C", scratch]);
    tryCargo(["--path", join(scratch, `${name}-${version}`)]);
  },
  "cargo-git": () => tryCargo(["--git", `${pathToFileURL(root)}`, name]),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS);
for (const way of chosen) {
  await (WAYS[way] ?? assert.fail(`The ways are ${Object.keys(WAYS).join(", ")}.`))();
  console.log(`${way}: works`);
}
