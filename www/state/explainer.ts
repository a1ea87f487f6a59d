// "Why it works" for one run: its pages, the reader's place in them, and what the page on screen holds.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Definition, Listing, Outline, Overview, Point, ProgramView, Reason, Scene, WhyPlace } from "#wasm";
import { listingOf } from "./catalog";
import { attempt } from "./notices";
import type { Runner } from "./runner";
import { nextTask } from "./until";
import { hovered } from "./view";

export const LADDER = "proof";
/** The move that stands for a page's last, until it is known how many there are. */
const LAST = -1;

export interface WhyPage {
  id: string;
  kind: "ladder" | "claim" | "topic" | "program" | "symbols" | "rules" | "family";
  title: string;
}

/** The page on screen. Of `reason`, `program` and `symbols` it has the one that its kind needs. */
export interface Explained {
  overview: Overview;
  listing: Listing;
  /** In the order in which Next walks them. */
  pages: WhyPage[];
  page: WhyPage;
  move: number;
  moves: number;
  scene: Scene | null;
  reason?: Reason;
  program?: ProgramView;
  symbols?: Definition[];
}

export const familyPage = (id: string): string => `family-${id}`;

function pagesOf({ claims, topics, programs, rules }: Overview, { families }: Listing): [WhyPage, ...WhyPage[]] {
  return [
    { id: LADDER, kind: "ladder", title: "Overview" },
    ...programs.map((topic): WhyPage => ({ ...topic, kind: "program" })),
    ...claims.map(({ verdict: { check } }): WhyPage => ({ id: check.id, kind: "claim", title: check.source })),
    ...topics.map((topic): WhyPage => ({ ...topic, kind: "topic" })),
    { id: "symbols", kind: "symbols", title: "Symbols" },
    ...rules.slice(0, 1).map((): WhyPage => ({ id: "rules", kind: "rules", title: "Break a rule" })),
    ...families.map(({ id, title }): WhyPage => ({ id: familyPage(id), kind: "family", title })),
  ];
}

export class Explainer {
  /** Where the reader wants to be, or null among the steps. A run that lacks the page shows its overview. */
  readonly place = signal<WhyPlace | null>(null);
  /** The points that the reader has picked for a constraint, the latest last. */
  readonly #picked = signal<Point[]>([]);
  readonly #fetched = signal<Explained | null>(null);
  /** It stays while the next page or run is under way. */
  readonly shown = computed(() => {
    const hasRun = this.runner.shown.value !== null || this.runner.status.value === "solving";
    return this.place.value && hasRun ? this.#fetched.value : null;
  });
  /** Whether another page or move is on its way. */
  readonly fetching = signal(false);
  #known: { outline: Outline; overview: Overview; result: Scene | null } | undefined;
  #stale = false;

  constructor(private readonly runner: Runner) {
    effect(() => {
      const wanted = [this.place.value, runner.outline.value, this.#picked.value];
      this.#stale = wanted.every(Boolean);
      if (this.#stale) attempt(this.#catchUp());
    });
  }

  open(id: string, move = 0, chosen?: number): void {
    batch(() => {
      if (!this.place.peek()) this.#fetched.value = null;
      // A name that leaves the screen under the pointer never hears that the pointer has left.
      hovered.value = null;
      this.place.value = { id, move, case: chosen };
    });
  }

  close(): void {
    this.place.value = null;
  }

  /** The next run is of another instance. Only a page that stays open may show the last one meanwhile. */
  restart(place?: WhyPlace): void {
    batch(() => {
      if (place?.id !== this.place.peek()?.id) this.#fetched.value = null;
      this.#picked.value = [];
      this.place.value = place ?? null;
    });
  }

  pick(point: Point): void {
    this.#picked.value = [...this.#picked.peek().slice(-3), point];
  }

  /** Goes to another move of the page on screen. */
  go(move: number): void {
    const shown = this.shown.peek();
    if (shown) this.open(shown.page.id, move, this.place.peek()?.case);
  }

  /** Whether there is a move or a page after this one. */
  get hasNext(): boolean {
    const shown = this.shown.value;
    return shown !== null && (shown.move + 1 < shown.moves || shown.page !== shown.pages.at(-1));
  }

  /** Walks the moves of a page, and then turns it. Back from the first leads to the steps. */
  move(direction: 1 | -1): void {
    const shown = this.shown.peek();
    if (!shown) return;
    const move = shown.move + direction;
    const page = shown.pages[shown.pages.indexOf(shown.page) + direction];
    if (move >= 0 && move < shown.moves) this.go(move);
    else if (page) this.open(page.id, direction > 0 ? 0 : LAST);
    else if (direction < 0) this.close();
  }

  /** Leaves for the first step that speaks of a claim or a topic. */
  async visit(id: string): Promise<void> {
    this.runner.go((await this.runner.read("stepAbout", id)) ?? this.runner.outline.peek()?.result ?? 0);
    this.close();
  }

  /** Fetches until the page on screen is the one wanted, so that a drag never builds up a queue. */
  async #catchUp(): Promise<void> {
    if (this.fetching.peek()) return;
    this.fetching.value = true;
    try {
      while (this.#stale) {
        this.#stale = false;
        const [place, shown] = [this.place.peek(), this.runner.shown.peek()];
        const fetched = place && shown && (await this.#fetch(place, shown.outline));
        await nextTask();
        if (!fetched || place !== this.place.peek()) continue;
        this.#fetched.value = fetched;
        if (place.move === LAST) this.go(fetched.move);
      }
    } finally {
      this.fetching.value = false;
    }
  }

  async #fetch(place: WhyPlace, outline: Outline): Promise<Explained | null> {
    const { runner } = this;
    if (this.#known?.outline !== outline) {
      const [overview, step] = await Promise.all([runner.read("overview"), runner.read("step", outline.result)]);
      if (!overview) return null;
      this.#known = { outline, overview, result: step?.scene ?? null };
    }
    const { overview, result } = this.#known;
    const listing = listingOf(outline.report.algorithm);
    const pages = pagesOf(overview, listing);
    const page = pages.find(({ id }) => id === place.id) ?? pages[0];
    const within = (moves: number): Explained => {
      const { move: wanted = 0 } = page.id === place.id ? place : {};
      const move = wanted === LAST ? moves - 1 : Math.min(wanted, moves - 1);
      return { overview, listing, pages, page, move, moves, scene: result };
    };
    switch (page.kind) {
      case "claim":
      case "topic": {
        const reason = (await runner.read("reason", page.id, place.case, { sceneOf: place.move ?? 0 })) ?? undefined;
        const explained = within(reason?.moves.length || 1);
        return { ...explained, reason, scene: reason?.moves[explained.move]?.scene ?? result };
      }
      case "program": {
        // The first move is the whole program, and each of the others is one of its rows.
        const whole = await runner.read("program", page.id, { row: null, points: [] });
        const explained = within(1 + (whole?.rows.length ?? 0));
        const focus = { row: explained.move - 1, points: this.#picked.peek() };
        const program = explained.move > 0 ? await runner.read("program", page.id, focus) : whole;
        return program && { ...explained, program, scene: program.scene };
      }
      case "symbols":
        return { ...within(1), symbols: (await runner.read("symbols")) ?? [] };
      default:
        return within((page.kind === "ladder" && overview.ladder.length) || 1);
    }
  }
}
