// KaTeX is as large as the rest of the first screen, so it is fetched after that.
import { signal } from "@preact/signals";
import { fetched } from "../offline/parts";
import type { typeset } from "./typeset";

export const typesetter = signal<typeof typeset | null>(null);

let coming: Promise<void> | undefined;

function showSource(tex: string, element: HTMLElement): void {
  element.textContent = tex;
}

/** If it cannot be had, the user is told, and formulas are shown as their source. */
export function fetchTypesetter(): Promise<void> {
  const use = (chosen: typeof typeset): void => {
    typesetter.value = chosen;
  };
  coming ??= fetched(import("./typeset")).then(
    ({ typeset }) => use(typeset),
    () => use(showSource),
  );
  return coming;
}

const SAMPLE = String.raw`\sum_{i \in F} f_i \lceil y_i \rceil \le \tfrac{1}{2} \min(\alpha_j, \mathrm{LP})`;

/** Lays a formula out unseen. The first in each font takes a frame or two, which would otherwise fall on a step. */
export async function rehearse(): Promise<void> {
  const unseen = Object.assign(document.createElement("p"), { className: "visually-hidden", inert: true });
  typesetter.peek()?.(SAMPLE, unseen);
  // Once to ask for the fonts, and once with them.
  document.body.appendChild(unseen).getBoundingClientRect();
  await document.fonts.ready;
  unseen.getBoundingClientRect();
  unseen.remove();
}
