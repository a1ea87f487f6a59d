//! Hochbaum and Shmoys's threshold method, for k-center.

pub(super) mod guide;
mod proof;
mod story;
#[cfg(test)]
mod tests;

use crate::algorithms::shared::papers;
use crate::algorithms::shared::spread::proof::{guarantee, least_radius};
use crate::algorithms::shared::spread::{Spread, Witnesses};
use crate::model::{ClientId, Error, Network, Result, tolerance};
use crate::order;
use crate::run::{Citation, Log, Outcome, Task};

const CITATION: Citation = Citation { paper: papers::HOCHBAUM, part: "k-center and k-supplier" };

/// Finds a guess of the radius that passes while the one below it fails, and opens a facility by each of its
/// centres. The radius is at most 3 × optimum, or 2 × if every client has a facility on its spot.
pub(crate) fn run(task: &Task, log: &mut Log<Search>) -> Result<Outcome> {
    let network = task.network;
    task.find_paths();
    task.report("Listing the radii", None);
    let guesses = guesses(network);
    let (mut left, mut trials) = (0..guesses.len(), Vec::new());
    while !left.is_empty() {
        task.report("Trying each radius", None);
        let middle = left.start + (left.len() - 1) / 2;
        let trial = Trial::new(task, guesses[middle]);
        left = if trial.passes { left.start..middle } else { middle + 1..left.end };
        trials.push(trial);
    }
    let passed = trials.iter().rfind(|trial| trial.passes).ok_or_else(|| none_passes(task))?;
    let (guess, spread) = (passed.guess, Spread::new(network, passed.centres.clone()));
    let solution = spread.solution(network);

    let search = Search { guesses, trials, guess, spread };
    let checks = proof::checks(task, &search, &solution);
    let ladder = proof::ladder(task, &search, &solution).unwrap_or_default();
    log.record(|| search);
    let lower_bound = task.broken.is_none().then_some(guess);
    Ok(Outcome { ladder, lower_bound, ..Outcome::new(solution, guarantee(network), checks) })
}

/// What the optimum could be, rising: the distances at which every client has some facility in reach.
fn guesses(network: &Network) -> Vec<f64> {
    let least = least_radius(network);
    let distances =
        network.facilities().flat_map(|i| network.active_clients().map(move |j| network.cost(i, j)));
    let mut guesses = order::ascending(distances.filter(|&distance| distance >= least), |&distance| distance);
    guesses.dedup();
    guesses
}

/// At the largest guess one facility reaches everyone, so one centre covers them all, unless the rule is
/// broken.
fn none_passes(task: &Task) -> Error {
    if task.broken.is_none() {
        return Error::internal("Even the largest guess of the radius has failed.");
    }
    Error::not_applicable("With the rule broken, even the largest guess needs more than k centres.")
        .with(task.fix_options("Keep the rule", |options| options.break_rule = None))
}

#[derive(Clone, Debug)]
pub(crate) struct Search {
    guesses: Vec<f64>,
    trials: Vec<Trial>,
    /// The least that passed, and its centres.
    guess: f64,
    spread: Spread,
}

impl Search {
    /// The trial of the guess just below the least that passed, if there is one.
    fn failed(&self) -> Option<&Trial> {
        self.trials.iter().rfind(|trial| !trial.passes)
    }

    fn witnesses(&self) -> Witnesses {
        Witnesses(self.failed().map(|trial| trial.centres.clone()).unwrap_or_default())
    }
}

#[derive(Clone, Debug)]
struct Trial {
    guess: f64,
    /// How far a centre covers: twice the guess.
    reach: f64,
    /// They stop at k + 1.
    centres: Vec<ClientId>,
    passes: bool,
}

impl Trial {
    /// Each client in turn becomes a centre, unless one covers it.
    fn new(task: &Task, guess: f64) -> Self {
        let (network, k) = (task.network, task.network.k.unwrap_or(1));
        let reach = if task.breaks(&proof::ONLY_ONCE) { guess } else { 2.0 * guess };
        let mut trial = Self { guess, reach, centres: Vec::new(), passes: true };
        for client in network.active_clients() {
            if trial.passes && trial.cover_of(network, client).is_none() {
                trial.centres.push(client);
                trial.passes = trial.centres.len() <= k;
            }
        }
        trial
    }

    /// The place of the first centre that covers a client. A tie is covered, so rounding fails no guess.
    fn cover_of(&self, network: &Network, client: ClientId) -> Option<usize> {
        self.centres
            .iter()
            .position(|&centre| tolerance::at_most(network.between_clients(client, centre), self.reach))
    }
}
