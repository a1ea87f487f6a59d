// Decides what the page shows when it loads, or when its address changes.
import { effect } from "@preact/signals";
import { clerk, failureOf } from "../engine/engine";
import { listingOf } from "../state/catalog";
import { attempt, notify } from "../state/notices";
import { openExample } from "../state/session";
import { embedded, mode } from "../state/view";
import { forgetHistory, type Origin, openSetup, type Work, work } from "../state/work";
import { type Link, readLink } from "./link";
import { resume } from "./saving";

const FIRST_ALGORITHM = "lp-rounding";

/** The work that the address stands for. */
let linked: Work | undefined;

async function follow({ algorithm = FIRST_ALGORITHM, ...link }: Link): Promise<void> {
  const id = link.example ?? listingOf(algorithm).examples[0]?.id ?? "";
  const example = link.instance === undefined ? await clerk.call("example", algorithm, id) : undefined;
  const setup = await clerk.call("setup", example?.instance ?? link.instance, {
    ...example?.options,
    ...link.options,
    algorithm,
  });
  const origin: Origin = example ? { kind: "example", algorithm, id } : { kind: "link" };
  mode.value = null;
  embedded.value = link.embed;
  openSetup(setup, origin, link.step);
  linked = work.peek();
}

/** Says whether the address held a link that could be opened. */
async function openAddress(): Promise<boolean> {
  try {
    const link = await readLink(location.hash);
    if (link) await follow(link);
    return link !== null;
  } catch (error) {
    notify({
      text: `This link cannot be opened. ${failureOf(error).message} Your own work is unchanged.`,
      problem: true,
    });
    return false;
  }
}

/** Whether the work on screen is still just what the address asked for. */
export function showsLink(): boolean {
  return work.value === linked;
}

/** A link wins over stored work, which wins over the first example. */
export async function openFirst(): Promise<void> {
  const resumed = async (): Promise<boolean> => {
    const resuming = resume();
    attempt(resuming);
    return resuming.catch(() => false);
  };
  if (!(await openAddress()) && !(await resumed())) await openExample(FIRST_ALGORITHM);
  forgetHistory();
  addEventListener("hashchange", () => attempt(openAddress()));
  effect(() => {
    // Once the work has moved on, a reload should bring that back, not the link.
    const now = work.value;
    queueMicrotask(() => {
      if (linked && now !== linked && now === work.peek() && !embedded.peek())
        history.replaceState(null, "", location.href.split("#")[0]);
    });
  });
}
