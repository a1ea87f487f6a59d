// Files from the browser's chooser and from the clipboard.

export function pickFiles(receive: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => receive([...(input.files ?? [])]));
  input.click();
}

/** What a paste holds, unless it is meant for a field. */
export function pastedFiles({ clipboardData, target }: ClipboardEvent): File[] {
  if (!clipboardData || (target instanceof Element && target.closest("input, textarea"))) return [];
  // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
  const text = clipboardData.getData("text/plain");
  return text.trim() ? [new File([text], "Pasted text")] : [...clipboardData.files];
}
