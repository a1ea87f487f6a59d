import type { Plugin } from "vite";

/** Drops what the page never uses, but that Vite would otherwise copy or inline. */
export function trimDependencies(): Plugin {
  return {
    name: "trim-dependencies",
    enforce: "pre",
    transform(code, id) {
      // Every browser that runs this page reads woff2.
      if (id.endsWith("katex.min.css")) return code.replace(/,url\([^)]+\) format\("(woff|truetype)"\)/g, "");
      // Workers are handed a compiled module, so they need no address for it.
      if (id.endsWith("/facility_lab.js"))
        return code.replace(/new URL\('facility_lab_bg\.wasm', import\.meta\.url\)/, "undefined");
      return null;
    },
  };
}
