// The instance and the result as files.
import { instance } from "../state/work";
import { download } from "../ui/download";

export async function saveInstance(format: "json"): Promise<void> {
  download(
    `instance.${format}`,
    JSON.stringify({ format: "facility-lab/1", ...instance.value }, null, 1),
    "application/json",
  );
}
