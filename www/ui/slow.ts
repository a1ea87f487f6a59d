import { useEffect, useState } from "preact/hooks";

/** A wait shorter than this, in milliseconds, shows no progress, so that a drag does not flicker. */
const PATIENCE = 300;

/** Whether the component has been on screen for long, counted afresh when `since` changes. */
export function useSlow(since?: unknown, patience = PATIENCE): boolean {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = setTimeout(() => setSlow(true), patience);
    return () => clearTimeout(timer);
  }, [since]);
  return slow;
}
