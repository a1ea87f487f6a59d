import { effect, signal } from "@preact/signals";

/** Whether a point is being dragged. Changes then show without motion. */
export const holding = signal(false);
effect(() => void document.documentElement.toggleAttribute("data-holding", holding.value));
