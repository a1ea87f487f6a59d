import { holding } from "../ui/holding";

/** In milliseconds. Nobody reads numbers that change faster, and laying them out costs as much as the map. */
const REST = 150;

/** Lets a change through at once, except that during a drag it rests between two, and keeps the last for later. */
export class Pace {
  #owed: (() => void) | undefined;
  #resting = false;

  submit(change: () => void): void {
    this.#owed = change;
    if (!this.#resting || !holding.peek()) this.#pay();
  }

  cancel(): void {
    this.#owed = undefined;
  }

  #pay(): void {
    const change = this.#owed;
    this.#owed = undefined;
    if (change && holding.peek()) {
      this.#resting = true;
      setTimeout(() => {
        this.#resting = false;
        this.#pay();
      }, REST);
    }
    change?.();
  }
}
