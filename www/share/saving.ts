// Keeps the work in the browser, and brings it back.
import { effect } from "@preact/signals";
import { clerk, failureOf } from "../engine/engine";
import { attempt } from "../state/notices";
import { runner } from "../state/session";
import { embedded } from "../state/view";
import { openSetup, type Work, work } from "../state/work";
import { count } from "../ui/format";
import { saveInstance } from "./files";
import { read, saveDrawing, write } from "./storage";

/** How long changes must pause before they are stored, in milliseconds. */
const PAUSE = 250;

let stored: Work | undefined;

export function titleOf({ instance: { name, facilities, clients } }: Pick<Work, "instance">): string {
  const size = `${count(facilities.length, "facility", "facilities")}, ${count(clients.length, "client", "clients")}`;
  return name ? `${name} (${size})` : size;
}

function store(now: Work, step: number): void {
  const { origin, instance, options } = now;
  if (embedded.peek() || origin.kind === "link" || origin.kind === "lesson") return;
  if (origin.kind === "example") {
    write("session", { example: { algorithm: origin.algorithm, id: origin.id }, options, step });
    return;
  }
  const rescue = (): void => attempt(saveInstance("json"));
  if (now === stored || saveDrawing(origin.id, { instance, options, title: titleOf(now), saved: Date.now() }, rescue)) {
    stored = now;
    write("session", { drawing: origin.id, step });
  }
}

/** Work that is only what a link asked for is not stored, so that it does not displace the last session. */
export function keepSaving(isLinked: (shown: Work) => boolean): void {
  let waiting: [Work, number] | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    if (waiting && !isLinked(waiting[0])) store(...waiting);
    waiting = undefined;
  };
  effect(() => {
    const now = work.value;
    // The last edit of a drawing is stored before another instance takes its place.
    if (waiting?.[0].origin !== now.origin) flush();
    waiting = [now, runner.shown.value?.index ?? now.opening.step];
    clearTimeout(timer);
    timer = setTimeout(flush, PAUSE);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}

async function explained(opening: () => Promise<boolean>): Promise<boolean> {
  try {
    return await opening();
  } catch (error) {
    throw new Error(`Your saved work could not be opened, and has been left as it is. ${failureOf(error).message}`);
  }
}

export function openDrawing(id: string, step = 0): Promise<boolean> {
  return explained(async () => {
    const record = read(`drawing/${id}`);
    if (!record) return false;
    openSetup(await clerk.call("setup", record.instance, record.options), { kind: "drawing", id }, step);
    stored = work.peek();
    return true;
  });
}

/** Opens what was on screen last time, and says whether there was anything. */
export async function resume(): Promise<boolean> {
  let drawing: string | undefined;
  let step = 0;
  const resumed = await explained(async () => {
    const session = read("session");
    drawing = session?.drawing;
    step = Number.isInteger(session?.step) ? Math.max(0, session?.step ?? 0) : 0;
    if (!session?.example) return false;
    // An example that a later release has dropped holds nothing of the user's.
    const example = await clerk.call("example", session.example.algorithm, session.example.id).catch(() => null);
    if (!example) return false;
    openSetup(
      await clerk.call("setup", example.instance, session.options),
      { kind: "example", ...session.example },
      step,
    );
    return true;
  });
  return resumed || (drawing !== undefined && openDrawing(drawing, step));
}
