// Builds pkg/. With --dev it skips all optimisation, for a quick look at a change.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureNodePackages, WASM_TARGET, wasmToolchain } from "./setup.mjs";
import { root, run } from "./shell.mjs";

const dev = process.argv.includes("--dev");
const profile = dev ? "dev" : "wasm";
const compiled = join(root, "target/wasm", WASM_TARGET, dev ? "debug" : profile, "facility_lab.wasm");
const packaged = join(root, "pkg/facility_lab_bg.wasm");
const stamp = join(root, "pkg/.built-from");

ensureNodePackages();
const { cargo, flags, env } = wasmToolchain();
const library = ["rustc", "--lib", "--crate-type", "cdylib", "--no-default-features", "--locked"];
// A folder of its own, since this compiler need not be the native one.
const target = ["--target", WASM_TARGET, "--target-dir", "target/wasm", "--profile", profile];
run([cargo, ...library, ...target, ...flags], { env: { ...process.env, ...env } });

const digest = createHash("sha256").update(readFileSync(compiled)).digest("hex");
if (!existsSync(packaged) || !existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
  writeFileSync(stamp, "");
  run(["cargo", "run", "--quiet", "--locked", "--package", "bindgen", "--profile", "tool", "--", compiled, "pkg"]);
  if (!dev) run(["npx", "wasm-opt", "-O2", "--strip-debug", "--strip-producers", packaged, "-o", packaged]);
  writeFileSync(stamp, digest);
}
