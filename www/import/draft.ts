// An import that is not yet confirmed. Nothing here touches the drawing until `open`.
import { computed, signal } from "@preact/signals";
import type { Import, Role, Settings } from "#wasm";
import { Engine, failureOf, Stopped } from "../engine/engine";
import { Newest } from "../engine/newest";
import { notify } from "../state/notices";
import { openSetup, options } from "../state/work";

/** A file called this goes second, since a browser hands files over in any order. */
const CLIENTS = /client|customer|demand|store/i;

export class Draft {
  readonly files = signal<File[]>([]);
  readonly settings = signal<Settings>({});
  readonly outcome = signal<Import | null>(null);
  readonly busy = signal(true);
  readonly names = computed(() => this.files.value.map(({ name }) => name));
  // A worker of its own, which gives back the memory of a large file when it is stopped.
  readonly #engine = new Engine();
  readonly #newest = new Newest(this.#engine);

  /** Starts afresh. The promise is left open if the user moves on before the files are read. */
  load(files: File[]): Promise<Import> {
    const place = (file: File): number => Number(CLIENTS.test(file.name));
    return this.#start(files.toSorted((a, b) => place(a) - place(b)));
  }

  swap(): void {
    void this.#start(this.files.value.toReversed());
  }

  adjust(changes: Settings): void {
    this.settings.value = { ...this.settings.value, ...changes };
    void this.#read();
  }

  /** Gives a column a role, and takes that role from any other column of its table. */
  assign(table: number, index: number, role: Role): void {
    const key = table === 0 ? "column" : "client_column";
    const column = `#${index + 1}`;
    const kept = (this.settings.value[key] ?? []).filter(
      (other) => other.column !== column && (role === "ignore" || other.role !== role),
    );
    this.adjust({ [key]: [...kept, { role, column }] });
  }

  reset(): void {
    void this.#start(this.files.value);
  }

  /** Replaces the drawing, which can be undone. */
  open(notes: string[] = []): void {
    const instance = this.outcome.value?.instance;
    this.discard();
    if (!instance) return;
    openSetup({ instance, options: options.value });
    for (const text of notes) notify({ text });
  }

  discard(): void {
    this.#newest.cancel();
    this.#engine.stop();
  }

  #start(files: File[]): Promise<Import> {
    this.files.value = files;
    this.settings.value = {};
    return this.#read();
  }

  #read(): Promise<Import> {
    this.busy.value = true;
    return new Promise((resolve) =>
      this.#newest.submit(async (isCurrent) => {
        const outcome = await this.#ask().catch(unreadable);
        if (!isCurrent()) return;
        this.outcome.value = outcome;
        this.busy.value = false;
        resolve(outcome);
      }),
    );
  }

  async #ask(): Promise<Import> {
    const [files, names, settings] = [this.files.value, this.names.value, this.settings.value];
    const enough = (await this.#engine.call("largestFile")) + 1;
    // More than two files are refused whatever they hold.
    const bytes = async (file: File): Promise<Uint8Array> =>
      new Uint8Array(files.length > 2 ? [] : await file.slice(0, enough).arrayBuffer());
    return this.#engine.call("readFiles", names, await Promise.all(files.map(bytes)), settings);
  }
}

function unreadable(error: unknown): Import {
  if (error instanceof Stopped) throw error;
  const reading = { format: "", tables: [], notes: [], lacking: [], choices: [] };
  return { reading, instance: null, fault: `The file could not be read. ${failureOf(error).message}` };
}
