// The three ways in which files reach the page: chosen, dropped and pasted.
import { attempt } from "../state/notices";
import { dialog, embedded, mode } from "../state/view";

function take(files: File[]): void {
  if (files.length > 0) attempt(import("../import").then(({ importFiles }) => importFiles(files)));
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => take([...(input.files ?? [])]));
  input.click();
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
  addEventListener("paste", ({ clipboardData, target }) => {
    if (!isOpen() || !clipboardData || (target instanceof Element && target.closest("input, textarea"))) return;
    // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
    const text = clipboardData.getData("text/plain");
    take(text.trim() ? [new File([text], "Pasted text")] : [...clipboardData.files]);
  });
}
