// The wasm package as a program uses it, and its agreement with the native build.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { initSync, Lab, solve } from "../pkg/facility_lab.js";
import { SMALL } from "./browser/instances";

initSync({ module: readFileSync("pkg/facility_lab_bg.wasm") });

function thrown(instance, options) {
  try {
    solve(instance, options);
  } catch (error) {
    expect(error).toBeInstanceOf(Error);
    return `${error.kind}: ${error.message}`;
  }
}

test("solve throws an Error that has a kind and names the cause", () => {
  const options = { algorithm: "lp-rounding" };
  const withFacility = (fields) => ({ ...SMALL, facilities: [{ ...SMALL.facilities[0], ...fields }] });
  expect(thrown(withFacility({}), options)).toMatch(/^infeasible: Demand is 8/);
  expect(thrown(withFacility({ capacity: Number.NaN }), options)).toMatch(/^invalid: .*facilities\[0\]\.capacity.*NaN/);
  expect(thrown(withFacility({ capcity: 9 }), options)).toMatch(/^invalid: .*capcity/);
  expect(thrown(undefined, options)).toMatch(/^invalid: The instance/);
  expect(thrown(SMALL, undefined)).toMatch(/^invalid: The options/);
  expect(thrown(SMALL, { algorithm: "simplex" })).toMatch(/^invalid: .*simplex.*lp-rounding/);
  expect(thrown(SMALL, { ...options, problem: "lower-bounded" })).toMatch(/^not-applicable/);
});

function flags(options: object) {
  const given = Object.entries(options).map(([name, value]) => [`--${name.replaceAll("_", "-")}`, value]);
  return given.flatMap(([flag, value]) => (value === true ? [flag] : [flag, String(value)]));
}

for (const { id, examples } of Lab.catalog().algorithms) {
  test(`${id} takes the same steps natively and in wasm, on every example`, () => {
    for (const example of examples) {
      const { instance, options: own } = Lab.example(id, example.id);
      const options = { ...own, with_optimum: true };
      const file = test.info().outputPath("instance.json");
      writeFileSync(file, JSON.stringify(instance));
      const native = execFileSync("target/debug/facility-lab", ["explain", file, "--dump-steps", ...flags(options)], {
        maxBuffer: 2 ** 28,
      });
      const lab = new Lab();
      const { steps, report } = lab.run(instance, options, null, () => {});
      // Through text, as the native steps came, which turns an infinite number into null.
      const inWasm = JSON.parse(JSON.stringify({ report, steps: steps.map((_, index) => lab.step(index)) }));
      expect(
        JSON.parse(String(native), (_, value) => (value === 0 ? 0 : value)),
        example.id,
      ).toEqual(inWasm);
    }
  });
}
