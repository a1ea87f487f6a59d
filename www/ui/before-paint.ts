import { useLayoutEffect } from "preact/hooks";

/** For an effect that makes the browser lay the page out. It runs with the next frame, which must do so anyway. */
export function useBeforePaint(effect: () => unknown, inputs: unknown[]): void {
  useLayoutEffect(() => {
    const request = requestAnimationFrame(effect);
    return () => cancelAnimationFrame(request);
  }, inputs);
}
