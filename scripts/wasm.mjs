// Builds pkg/. With --dev it skips all optimisation, for a quick look at a change.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureNodePackages, WASM_TARGET, wasmToolchain } from "./setup.mjs";
import { root, run } from "./shell.mjs";

const dev = process.argv.includes("--dev");
const profile = dev ? "dev" : "wasm";
const stamp = join(root, "pkg/.built-from");

/** Both modules are compiled in one folder, so cargo alone would rebuild each over the other every time. */
function digestOfSources() {
  /** @param {string} folder */
  const within = (folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  const files = ["Cargo.toml", "Cargo.lock", "scripts/wasm.mjs", ...within("src"), ...within("gallery")].sort();
  const hash = createHash("sha256").update(profile);
  for (const file of files.map((file) => join(root, file)))
    if (statSync(file).isFile()) hash.update(readFileSync(file));
  return hash.digest("hex");
}

/** @param {string[]} rustcFlags */
function compile(rustcFlags) {
  const { cargo, flags, env } = wasmToolchain();
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--no-default-features", "--locked"];
  // A folder of its own, since this compiler need not be the native one.
  const target = ["--target", WASM_TARGET, "--target-dir", "target/wasm", "--profile", profile];
  run([cargo, ...library, ...target, ...flags, "--", ...rustcFlags], { env: { ...process.env, ...env } });
}

/**
 * Writes the module that was compiled last into a folder, with its bindings.
 * @param {string} folder
 * @returns {Promise<import("#wasm").Catalog>} What it holds.
 */
async function bind(folder) {
  const compiled = join("target/wasm", WASM_TARGET, dev ? "debug" : profile, "facility_lab.wasm");
  const module = join(root, folder, "facility_lab_bg.wasm");
  run(["cargo", "run", "--quiet", "--locked", "--package", "bindgen", "--profile", "tool", "--", compiled, folder]);
  if (!dev) run(["npx", "wasm-opt", "-O2", "--strip-debug", "--strip-producers", module, "-o", module]);
  /** @type {typeof import("#wasm")} */
  const { initSync, Lab } = await import(pathToFileURL(join(root, folder, "facility_lab.js")).href);
  initSync({ module: readFileSync(module) });
  return Lab.catalog();
}

ensureNodePackages();
const digest = digestOfSources();
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
  rmSync(stamp, { force: true });
  console.error("Compiling the algorithms to wasm. The first time takes several minutes.");
  compile([]);
  const catalog = await bind("pkg");
  // The starter holds only what the page's first screen needs; see docs/architecture.md.
  if (!dev) compile(["--cfg", "starter"]);
  const starter = (await bind("pkg/starter")).algorithms.map(({ id }) => id);
  writeFileSync(join(root, "pkg/catalog.json"), JSON.stringify({ catalog, starter }));
  writeFileSync(stamp, digest);
}
