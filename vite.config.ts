import { defineConfig } from "vite";
import { hosted } from "./scripts/site/hosted.ts";
import { licences } from "./scripts/site/licences.ts";
import { singleFile } from "./scripts/site/single-file.ts";
import { trimDependencies } from "./scripts/site/trim.ts";

export default defineConfig(({ mode }) => ({
  // Relative addresses, so that the site works under any sub-path.
  base: "./",
  plugins: [trimDependencies(), ...(mode === "single-file" ? [singleFile()] : [licences(), hosted()])],
  worker: { plugins: () => [trimDependencies()] },
  build: { target: "es2023", assetsInlineLimit: 0, chunkSizeWarningLimit: 700, reportCompressedSize: false },
}));
