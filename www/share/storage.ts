// Browser storage. Each drawing has a record of its own, so nothing that is opened can overwrite another.
import { signal } from "@preact/signals";
import { notify } from "../state/notices";

const VERSION = 1;
const PREFIX = "facility-lab/";
const DRAWING = "drawing/";

/** What was on screen last. */
export interface SessionRecord {
  drawing?: string;
  example?: { algorithm: string; id: string };
  /** Of an example; a drawing has its own. */
  options?: unknown;
  step: number;
}

export interface DrawingRecord {
  instance: unknown;
  options: unknown;
  /** For the list of drawings. */
  title: string;
  /** Milliseconds since 1970. */
  saved: number;
}

interface Records {
  session: SessionRecord;
  preferences: { theme: "light" | "dark" };
  [drawing: `drawing/${string}`]: DrawingRecord;
}

/** False from a failed save until the next one that works. */
export const saving = signal(true);

/** Null if there is no such record or no storage; throws if the record cannot be understood. */
export function read<Key extends keyof Records>(key: Key): Partial<Records[Key]> | null {
  let text: string | null = null;
  try {
    text = localStorage.getItem(PREFIX + key);
  } catch {
    // Blocked storage holds nothing. The user hears of it when there is something to save.
  }
  if (text === null) return null;
  const record: (Partial<Records[Key]> & { version?: unknown }) | null = JSON.parse(text);
  if (record?.version !== VERSION) throw new Error("It was saved by a newer version of Facility Lab.");
  return record;
}

/** Returns the browser's complaint, if it has one. */
export function write<Key extends keyof Records>(key: Key, record: Records[Key]): Error | null {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ version: VERSION, ...record }));
    return null;
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

export function saveDrawing(id: string, record: DrawingRecord, rescue: () => void): boolean {
  const complaint = write(`${DRAWING}${id}`, record);
  if (complaint && saving.peek()) {
    const cause = complaint.name === "QuotaExceededError" ? "is full" : "is blocked";
    notify({
      text: `This browser's storage ${cause}, so your drawing will not survive a reload. It is still here, and can be saved as a file.`,
      problem: true,
      action: { label: "Save as a file", run: rescue },
    });
  }
  saving.value = !complaint;
  return !complaint;
}

/** Returns the way to take the deletion back. */
export function deleteDrawing(id: string): () => void {
  const key = PREFIX + DRAWING + id;
  const text = localStorage.getItem(key) ?? "";
  localStorage.removeItem(key);
  return () => localStorage.setItem(key, text);
}

/** The stored drawings, newest first. One that cannot be read is listed too, and left as it is. */
export function listDrawings(): { id: string; title: string; saved: number }[] {
  let keys: string[] = [];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + DRAWING));
  } catch {
    // Blocked storage holds no drawings.
  }
  const drawings = keys.map((key) => {
    const id = key.slice((PREFIX + DRAWING).length);
    try {
      const { title = "", saved = 0 } = read(`${DRAWING}${id}`) ?? {};
      return { id, title: String(title), saved: Number(saved) };
    } catch {
      return { id, title: "A drawing that this version cannot read", saved: 0 };
    }
  });
  return drawings.sort((a, b) => b.saved - a.saved);
}
