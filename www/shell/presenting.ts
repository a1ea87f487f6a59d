import { effect } from "@preact/signals";
import { presenting } from "../state/view";

export function togglePresenting(): void {
  presenting.value = !presenting.value;
  // Large type is still worth having where full screen is refused, as on a phone or in a frame.
  if (presenting.value) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function followPresenting(): void {
  effect(() => void document.documentElement.toggleAttribute("data-presenting", presenting.value));
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) presenting.value = false;
  });
}
