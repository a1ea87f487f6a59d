import { defineConfig } from "vite";
import { trimDependencies } from "./scripts/site/plugins.ts";

export default defineConfig({
  // Relative addresses, so that the site works under any sub-path.
  base: "./",
  plugins: [trimDependencies()],
  worker: { plugins: () => [trimDependencies()] },
  build: { target: "es2023", assetsInlineLimit: 0, chunkSizeWarningLimit: 700, reportCompressedSize: false },
});
