//! The search of section 3, with the scaling of section 6.

mod analysis;
mod bids;
mod bounds;
mod claims;
mod exchange;
mod families;
pub(super) mod guide;
mod ladder;
mod moves;
pub(crate) mod neighbourhood;
mod paths;
mod proof;
mod start;
mod state;
pub(crate) mod story;
#[cfg(test)]
mod tests;

use crate::algorithms::shared::papers;
use crate::model::{Error, ErrorKind, Guarantee, Improvement, Network, Result, tolerance};
use crate::run::{ASSIGNING, CHECKING, Citation, Ladder, Log, Outcome, Progress, Task, conditions};
use crate::solvers::transport::{Saved, Transport};
use analysis::Analysis;
use moves::Move;
use neighbourhood::{DEFAULT_EPSILON, Menu, Neighbourhood, Slot, share};
use state::State;

const CITATION: Citation = Citation { paper: papers::PAL, part: "Sections 3 to 6" };

/// The paper's `λ`.
const SCALE: f64 = 1.883;

const SEARCHING: &str = "Searching";

pub(crate) enum Event {
    Started {
        rules: Rules,
        flow: Saved,
    },
    Moved(Step),
    /// No admissible move is left, but for those refused.
    Stopped {
        end: State,
        flow: Saved,
        refused: Vec<Move>,
    },
    /// How the result compares with the optimum, if that is known and does without one of its facilities.
    Analysed(Analysis),
}

/// What the search minimises, and how much a move must gain.
#[derive(Clone)]
pub(crate) struct Rules {
    /// The instance with its opening costs divided by `scale`, which ranks solutions just as multiplying its
    /// service costs would.
    pub network: Network,
    pub scale: f64,
    pub epsilon: f64,
    /// The share of the cost that a move must gain: `ε / 3n`.
    pub share: f64,
    pub menu: Menu,
}

/// A move that was made. Its costs are those of [`Rules::network`].
#[derive(Clone)]
pub(crate) struct Step {
    pub made: Move,
    pub cost_before: f64,
    pub cost_after: f64,
    /// Moves that came first by their estimates, but would not have lowered the true cost.
    pub refused: Vec<Move>,
}

/// Makes admissible moves until none is left. On a metric, the result costs at most `9 / (1 − ε)` times the
/// optimum, or `8.532 / (1 − 1.589 ε)` times if scaled, where that is positive.
pub(crate) fn run(task: &Task, log: &mut Log<Event>) -> Result<Outcome> {
    let rules = Rules::new(task)?;
    let (open, lower_bound) = start::open_set(task)?;
    task.find_paths();
    let (searching, checking) = (|| task.report(SEARCHING, None), || task.report(CHECKING, None));
    let mut search =
        rules.search(Transport::reporting(&rules.network, &open, &|| task.report(ASSIGNING, None))?);
    search.progress = &searching;
    log.record(|| Event::Started { rules: rules.clone(), flow: search.current().save() });

    let (mut steps, mut refused) = (Vec::new(), Vec::new());
    while let Some((made, next)) = admissible_move(task, &search, &mut refused)? {
        let (cost_before, cost_after) = (search.cost(), next.total_cost());
        let upper = Some(rules.scale * next.opening_cost() + next.service_cost());
        (task.progress)(Progress { stage: SEARCHING, done: None, lower: lower_bound, upper });
        search.move_to(next);
        let step = Step { made, cost_before, cost_after, refused: std::mem::take(&mut refused) };
        log.record(|| Event::Moved(step.clone()));
        steps.push(step);
    }

    let (end, metric) = (State::new(search.current(), rules.share), task.network.is_metric());
    search.progress = &checking;
    let mut checks = proof::of_search(&rules, &search, &steps, &slots(&refused), metric)?;
    let guarantee = proof::guarantee(&rules, metric, &slots(&refused));
    log.record(|| Event::Stopped {
        end: end.clone(),
        flow: search.current().save(),
        refused: refused.clone(),
    });
    let mut ladder = Ladder::default();
    if let Some(optimum) = task.optimum {
        let analysis = if metric { Analysis::new(search.current(), optimum)? } else { None };
        let accounts = proof::Accounts::new(&rules, &end, optimum);
        checks.extend(proof::of_service(&rules.network, &end, optimum, &accounts));
        if let Some(analysis) = &analysis {
            checks.extend(proof::of_forest(&rules.network, &end, optimum, analysis));
            checks.extend(proof::of_opening(&end, &accounts, analysis, refused.is_empty()));
        }
        checks.extend(metric.then(|| proof::total(&end, &accounts)));
        if let Guarantee::Holds { factor, .. } = guarantee {
            checks.push(proof::ratio(&end, &accounts, factor));
            ladder = ladder::climb(task.network, &end, &accounts, analysis.as_ref(), factor);
        }
        if let Some(analysis) = analysis {
            log.record(|| Event::Analysed(analysis));
        }
    }
    Ok(Outcome { ladder, lower_bound, ..Outcome::new(end.solution, guarantee, checks) })
}

/// The move to make next, and where it leads. Without the triangle inequality an estimate may promise too
/// much, so a move is refused unless the true cost falls.
fn admissible_move<'a>(
    task: &Task,
    search: &Neighbourhood<'a>,
    refused: &mut Vec<Move>,
) -> Result<Option<(Move, Transport<'a>)>> {
    while search.cost() > 0.0 {
        let found = match task.options.improvement.unwrap_or(Improvement::Best) {
            Improvement::Best => {
                search.ranked(1, search.threshold(), &slots(refused)).map(|mut best| best.pop())
            }
            Improvement::First => search.first(&slots(refused)),
        };
        // Only a knapsack can be too large, and only for want of slack.
        let coarser = |error: Error| match error.kind {
            ErrorKind::TooLarge => {
                error.with(task.fix_options("Set ε to 0.5", |options| options.epsilon = Some(0.5)))
            }
            _ => error,
        };
        let Some(candidate) = found.map_err(coarser)? else { break };
        match candidate.applied(search.current()) {
            Ok(next) if tolerance::less(next.total_cost(), search.cost()) => {
                return Ok(Some((candidate, next)));
            }
            Err(error) if error.kind != ErrorKind::Infeasible => return Err(error),
            _ => refused.push(candidate),
        }
    }
    Ok(None)
}

pub(crate) fn slots(moves: &[Move]) -> Vec<Slot> {
    moves.iter().map(|candidate| (candidate.facility, candidate.kind)).collect()
}

impl Rules {
    fn new(task: &Task) -> Result<Self> {
        let epsilon = conditions::epsilon(task, DEFAULT_EPSILON, f64::INFINITY)?;
        let scale = if task.options.scaled { SCALE } else { 1.0 };
        let share = share(epsilon, task.network);
        let menu = match () {
            () if task.breaks(&claims::SINGLE_SWAPS) => Menu::SingleSwaps,
            () if task.breaks(&claims::NO_ADDS) => Menu::NoAdds,
            () => Menu::Whole,
        };
        let network = task.network.with_sites(|_, site| site.cost /= scale);
        Ok(Self { network, scale, epsilon, share, menu })
    }

    fn search<'a>(&self, from: Transport<'a>) -> Neighbourhood<'a> {
        Neighbourhood::new(from, self.share, self.menu)
    }

    /// The option's `ε`, unless that is so small that rounding could supply the gain.
    fn epsilon_in_use(&self) -> f64 {
        self.share * (3 * self.network.facility_count()) as f64
    }
}
