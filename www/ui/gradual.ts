import { useEffect, useMemo, useState } from "preact/hooks";

/**
 * How many items of a list to render. Formulas are slow to lay out, so it is `first` when `list` changes, and
 * `batch` more after each frame.
 */
export function useGradual(list: string, length: number, first: number, batch: number): number {
  const progress = useMemo(() => ({ count: 0 }), [list]);
  const [, render] = useState({});
  progress.count = Math.min(Math.max(progress.count, first), length);
  const { count } = progress;
  useEffect(() => {
    if (count === length) return;
    progress.count = count + batch;
    render({});
  }, [progress, count, length]);
  return count;
}
