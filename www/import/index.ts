import { clerk } from "../engine/engine";
import { openSetup, options } from "../state/work";

/** Opens files that the user chose, dropped or pasted. */
export async function importFiles(files: File[]): Promise<void> {
  for (const file of files.slice(0, 1))
    openSetup(await clerk.call("setup", JSON.parse(await file.text()), options.value));
}
