import { read, write } from "../share/storage";
import { theme } from "../state/view";

const system = matchMedia("(prefers-color-scheme: dark)");

function chosen(): "light" | "dark" | undefined {
  try {
    return read("preferences")?.theme;
  } catch {
    return undefined;
  }
}

function apply(choice: "light" | "dark" | undefined): void {
  const dark = choice ? choice === "dark" : system.matches;
  // The root first: the map reads its colours from there when the signal changes.
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  theme.value = dark ? "dark" : "light";
}

/** Follows the system's theme until the user chooses one. */
export function followTheme(): void {
  apply(chosen());
  system.addEventListener("change", () => apply(chosen()));
}

export function switchTheme(): void {
  apply(theme.value === "dark" ? "light" : "dark");
  write("preferences", { theme: theme.value });
}
