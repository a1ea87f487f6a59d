import { signal } from "@preact/signals";
import type { Catalog, Listing, Options, Problem, ProblemListing } from "#wasm";

/** Filled before the page is first drawn. */
export const catalog = signal<Catalog>({ problems: [], algorithms: [] });

export function listingOf(algorithm: string): Listing {
  const listing = catalog.value.algorithms.find(({ id }) => id === algorithm);
  if (!listing) throw new Error(`There is no algorithm "${algorithm}".`);
  return listing;
}

export function problemOf(options: Options): ProblemListing {
  const id = options.problem ?? listingOf(options.algorithm).problems[0];
  const problem = catalog.value.problems.find((problem) => problem.id === id);
  if (!problem) throw new Error(`There is no problem "${id}".`);
  return problem;
}

/** An algorithm's default options. One that solves several problems takes the problem at hand. */
export function optionsFor(algorithm: string, problem: Problem): Options {
  return listingOf(algorithm).problems.length > 1 ? { algorithm, problem } : { algorithm };
}
