import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { digest, withPolicy } from "./policy.ts";

/** The sources whose workers go into the file. */
const INLINED = /\/(engine|easel)\.ts$/;

/** Folds the whole site into facility-lab.html, which works from disk. It needs the hosted site's licences.txt. */
export function singleFile(): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    config: () => ({
      build: {
        emptyOutDir: false,
        assetsInlineLimit: () => true,
        cssCodeSplit: false,
        modulePreload: false,
        chunkSizeWarningLimit: Infinity,
        rolldownOptions: { output: { codeSplitting: false } },
      },
    }),
    transform: {
      order: "pre",
      handler: (code, id) => (INLINED.test(id) ? code.replace("?worker", "?worker&inline") : null),
    },
    // Vite never inlines a page's icon, and would then leave the header's copy of it outside too.
    transformIndexHtml: {
      order: "pre",
      handler: (html) =>
        html.replace("/www/icon.svg", `data:image/svg+xml;base64,${readFileSync("www/icon.svg", "base64")}`),
    },
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const take = (ending: string): string => {
          const files = Object.values(bundle).filter(({ fileName }) => fileName.endsWith(ending));
          const [file] = files;
          if (!file || files.length > 1) return this.error(`Expected one ${ending} file, and found ${files.length}.`);
          delete bundle[file.fileName];
          return file.type === "asset" ? Buffer.from(file.source).toString() : file.code;
        };
        const script = take(".js").replace(/<(\/script|!--)/gi, "\\x3C$1");
        const style = take(".css");
        const licences = readFileSync("dist/licences.txt", "utf8").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
        const sources = { script: digest(script), style: digest(style), asset: "data:", worker: "blob:" };
        const source = withPolicy(take(".html"), sources)
          .replace("</body>", () => `<template id="licences">${licences}</template>\n</body>`)
          .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
          .replace(/<script type="module"[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
        for (const name of Object.keys(bundle)) delete bundle[name];
        this.emitFile({ type: "asset", fileName: "facility-lab.html", source });
      },
    },
  };
}
