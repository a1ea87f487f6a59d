// The examples in the manual, run as written. Its Rust examples run as doctests.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { solve } from "../api/node.js";

const docs = readdirSync("docs", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
const env = { ...process.env, FORCE_COLOR: "0", PATH: resolve("target/debug") + delimiter + process.env.PATH };

/** In expected output, a line of "…" stands for any lines. */
function pattern(output: string) {
  const parts = output.trim().split(/^…$/m);
  return new RegExp(`^${parts.map((part) => part.trim().replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join("[^]*")}$`);
}

for (const file of ["README.md", ...docs.map((name) => join("docs", name))]) {
  const text = readFileSync(file, "utf8");
  const blocks = (language: string) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map((match) => match[1]);

  test(`${file}: its links lead somewhere`, () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => join(dirname(file), match[1]));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  blocks("console").forEach((block, index) => {
    test(`${file}: console example ${index + 1} prints what it shows`, () => {
      for (const exchange of block.split(/^\$ /m).slice(1)) {
        const [command, ...output] = exchange.split("\n");
        const { stdout } = spawnSync(`${command} 2>&1`, { shell: true, env, encoding: "utf8" });
        expect(stdout.trim()).toMatch(pattern(output.join("\n")));
      }
    });
  });

  blocks("js").forEach((block, index) => {
    test(`${file}: JavaScript example ${index + 1} prints what its comments show`, () => {
      const { stdout, stderr } = spawnSync("node", ["--input-type=module"], { input: block, env, encoding: "utf8" });
      expect(stderr).toBe("");
      expect(stdout.trim().split("\n")).toEqual(
        [...block.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]),
      );
    });
  });

  blocks("json")
    .filter((block) => block.includes('"facility-lab/1"'))
    .forEach((block, index) => {
      test(`${file}: instance ${index + 1} can be solved`, () => {
        expect(solve(JSON.parse(block), { algorithm: "exact" }).optimal).toBe(true);
      });
    });
}
