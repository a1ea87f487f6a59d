// The three ways in which files reach the page: chosen, dropped and pasted.
import { pastedFiles, pickFiles } from "../import/sources";
import { attempt } from "../state/notices";
import { dialog, embedded, mode } from "../state/view";

function take(files: File[]): void {
  if (files.length > 0) attempt(import("../import").then(({ importFiles }) => importFiles(files)));
}

export function chooseFiles(): void {
  pickFiles(take);
}

export function acceptDropsAndPastes(): void {
  const isOpen = (): boolean => !embedded.value && !mode.value && !dialog.value;
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
    // Even where it is not taken, the browser must not leave the page to show the file.
    event.preventDefault();
    if (isOpen()) take([...event.dataTransfer.files]);
  });
  addEventListener("paste", (event) => isOpen() && take(pastedFiles(event)));
}
