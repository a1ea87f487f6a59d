import address from "../../pkg/facility_lab_bg.wasm?url";

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The solver could not be downloaded (HTTP ${response.status}).`);
  // Streaming needs the right content type, which not every host sends.
  return WebAssembly.compileStreaming(new Response(response.body, { headers: { "Content-Type": "application/wasm" } }));
}

/** Compiled once and shared, so that a stopped worker is replaced in milliseconds. */
export const wasmModule: Promise<WebAssembly.Module> = compile();
