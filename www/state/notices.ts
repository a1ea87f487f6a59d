// Short messages over the page.
import { signal } from "@preact/signals";
import { failureOf, Stopped } from "../engine/engine";

/** How long good news stays, in milliseconds. A problem stays until it is dismissed. */
const LINGER = 5000;

export interface Notice {
  text: string;
  problem?: boolean;
  action?: { label: string; run: () => void };
}

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function notify(notice: Notice): void {
  notices.value = [...notices.peek().filter(({ text }) => text !== notice.text), notice];
  if (!notice.problem && !notice.action) setTimeout(() => dismiss(notice), LINGER);
}

/** Starts something that the user asked for, and tells them if it fails. */
export function attempt(action: Promise<unknown>): void {
  action.catch((error: unknown) => {
    if (!(error instanceof Stopped)) notify({ text: failureOf(error).message, problem: true });
  });
}
