// The instance and the result as files.
import type { Format, Instance } from "#wasm";
import { clerk } from "../engine/engine";
import { problem, runner } from "../state/session";
import { instance } from "../state/work";
import { download } from "../ui/download";

const TYPES: Record<Format, string> = {
  json: "application/json",
  csv: "text/csv",
  geojson: "application/geo+json",
  lp: "text/plain",
};

function save({ name }: Instance, suffix: string, format: Format, text: string): void {
  const words = name?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["instance"];
  // Without the mark, Excel reads UTF-8 as the local code page.
  const mark = format === "csv" ? "\ufeff" : "";
  download(`${words.join("-").slice(0, 60)}${suffix}.${format}`, mark + text, TYPES[format]);
}

export async function saveInstance(format: Format): Promise<void> {
  const saved = instance.value;
  // JSON is the way to rescue a drawing, so it must not depend on the solver or on the drawing being valid.
  const text =
    format === "json"
      ? JSON.stringify({ format: "facility-lab/1", ...saved }, null, 1)
      : await clerk.call("writeInstance", saved, format, problem.value.id);
  save(saved, "", format, text);
}

export async function saveResult(format: "csv" | "json"): Promise<void> {
  const shown = runner.shown.value;
  if (!shown) throw new Error("There is no result to save yet.");
  const { report } = shown.outline;
  const text =
    format === "json"
      ? JSON.stringify(report, null, 1)
      : await clerk.call("writeResult", shown.setup.instance, { open: report.open, flows: report.flows });
  save(shown.setup.instance, `-${report.algorithm}`, format, text);
}
