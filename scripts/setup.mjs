// Finds or installs what a build and its tests need.
import { existsSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ask, root, run, stop } from "./shell.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";

/**
 * Installs Debian packages, saying so first.
 * @param {string[]} packages
 * @param {string} purpose
 * @returns {boolean} Whether this is a system on which that can be done.
 */
function installFromDebian(packages, purpose) {
  const debian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (!debian) return false;
  console.error(`Installing the Debian packages ${packages.join(", ")} ${purpose}.`);
  const apt = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "apt-get"];
  run([...apt, "update"]);
  run([...apt, "install", "-y", "--no-install-recommends", ...packages]);
  return true;
}

export function ensureNodePackages() {
  /** @param {string} path */
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const installed = changed("node_modules/.package-lock.json");
  if (installed === 0 || installed < changed("package-lock.json")) {
    // Without --ignore-scripts, npm would run this package's own "prepare", which builds.
    run(["npm", "install", "--ignore-scripts", "--include=dev", "--no-save"]);
  }
}

/** @returns {string} The folder of the default Rust toolchain. */
function sysroot() {
  return (
    ask(["rustc", "--print", "sysroot"]) ?? stop("Rust is not installed. Get it from https://rustup.rs and try again.")
  );
}

export function ensureRustLinters() {
  sysroot();
  if (!ask(["cargo", "clippy", "--version"]) || !ask(["cargo", "fmt", "--version"])) {
    run(["rustup", "component", "add", "clippy", "rustfmt"]);
  }
}

/**
 * A cargo that can build for wasm.
 * @returns {{ cargo: string, flags: string[], env: Record<string, string> }}
 */
export function wasmToolchain() {
  const own = sysroot();
  const hasTarget = () => existsSync(join(own, "lib/rustlib", WASM_TARGET));
  const hasDebianSource = () => {
    const debian = ask(["/usr/bin/rustc", "--print", "sysroot"]);
    return debian && existsSync("/usr/bin/cargo") && existsSync(join(debian, "lib/rustlib/src/rust/library/std"));
  };
  if (!hasTarget() && !hasDebianSource()) {
    console.error(`Asking rustup for the ${WASM_TARGET} target.`);
    ask(["rustup", "target", "add", WASM_TARGET]);
  }
  if (hasTarget()) return { cargo: "cargo", flags: [], env: {} };

  // With no prebuilt standard library for wasm, Debian's compiler builds one from source.
  if (!hasDebianSource() && !installFromDebian(["rustc-web", "cargo-web", "rust-web-src"], "to build for wasm")) {
    stop(`Rust has no wasm target. Run "rustup target add ${WASM_TARGET}" and try again.`);
  }
  const host = ask(["rustc", "-vV"])?.match(/^host: (.+)$/m)?.[1] ?? "";
  const linker = join(own, "lib/rustlib", host, "bin/rust-lld");
  if (!existsSync(linker)) stop("Linking wasm needs rust-lld, which comes with Rust from https://rustup.rs.");
  return {
    cargo: "/usr/bin/cargo",
    flags: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC_BOOTSTRAP: "1", RUSTC: "/usr/bin/rustc", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker },
  };
}

/** @returns {string | undefined} The browser named by CHROMIUM, or one on the PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
}

export function ensureChromium() {
  if (findChromium() || installFromDebian(["chromium"], "for the browser tests")) return;
  console.error("Installing Playwright's Chromium for the browser tests. Set CHROMIUM to use a browser of your own.");
  run(["npx", "playwright", "install", "chromium"]);
}
