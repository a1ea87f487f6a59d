/** Where each kind of resource may come from. */
interface Sources {
  script: string;
  style: string;
  /** Fonts, pictures and the wasm. */
  asset: string;
  worker: string;
}

/** The content security policy, as a tag, so that a host needs to send no header. */
function policyTag({ script, style, asset, worker }: Sources): string {
  const directives = [
    "default-src 'none'",
    `script-src ${script} 'wasm-unsafe-eval'`,
    `style-src ${style}`,
    `font-src ${asset}`,
    `img-src ${asset} blob:`,
    `connect-src ${asset}`,
    `worker-src ${worker}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${directives.join("; ")}" />`;
}

export function withPolicy(html: string, sources: Sources): string {
  return html.replace("<title>", (title) => `${policyTag(sources)}\n    ${title}`);
}
