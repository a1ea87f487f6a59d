import { type Signal, signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { presenting } from "../state/view";
import { useBeforePaint } from "../ui/before-paint";
import { typesetter } from "../ui/typesetter";
import { viewport } from "../ui/viewport";

/** With less room, the pseudocode folds to its lit line, and then the claims drop their sentences. */
export type Room = "ample" | "enough" | "short";

/** The least that a line of pseudocode takes, in pixels. */
const LINE = 22;

type Panel = RefObject<HTMLElement | null>;

const overflows = (box?: Element | null): boolean => !!box && box.scrollHeight > box.clientHeight;

function giveWay(panel: Panel, room: Signal<Room>): void {
  const scrolls = overflows(panel.current?.closest(".scroller"));
  // On a phone the whole page scrolls, and only the pseudocode gives way.
  if (room.peek() === "ample" && (scrolls || overflows(document.documentElement))) room.value = "enough";
  else if (scrolls) room.value = "short";
}

/**
 * The most that the panel can show without scrolling. It is tried afresh when `content` changes. The pseudocode is
 * slow to lay out, so it begins as it was, and is unfolded only if the step shows it and its `lines` might fit.
 */
export function useRoom(panel: Panel, content: string, lines: number | null): Signal<Room> {
  const last = useRef<Signal<Room> | null>(null);
  const room = useMemo(
    () => signal<Room>(last.current?.peek() === "ample" ? "ample" : "enough"),
    [content, viewport.value, presenting.value, typesetter.value],
  );
  last.current = room;
  useBeforePaint(() => {
    const spare = innerHeight - (panel.current?.getBoundingClientRect().bottom ?? 0);
    if (room.peek() === "enough" && lines !== null && spare >= (lines - 1) * LINE) room.value = "ample";
    else giveWay(panel, room);
  }, [room]);
  return room;
}

/** Whether the pseudocode is unfolded. When a trial changes that, the next follows in the same frame. */
export function useAmple(panel: Panel, room: Signal<Room>): boolean {
  const ample = room.value === "ample";
  const onTrial = useRef<Signal<Room> | null>(null);
  useLayoutEffect(() => {
    if (onTrial.current === room) giveWay(panel, room);
    onTrial.current = room;
  }, [ample, room]);
  return ample;
}
