//! The guarantee, and both sides of each claim on a run.

use super::analysis::Analysis;
use super::claims::{
    CLOSED_ONCE, EDGE_USE, ESTIMATE, ESTIMATE_LEFT, FEASIBLE, FLOW, NO_GAIN, OPENED, OPENING, PATHS,
    PROGRESS, RATIO, REROUTING, SCALED_RATIO, SCALED_TOTAL, SERVICE, SERVICE_AGAINST_ALL_OPEN, TOTAL,
};
use super::moves::{Kind, Move, fee};
use super::neighbourhood::{Appraisal, Neighbourhood, Slot};
use super::state::State;
use super::{Rules, Step, paths};
use crate::model::{Basis, Check, ErrorKind, FacilityId, Guarantee, Network, Result, Solution, tolerance};
use crate::solvers::transport::Transport;

/// The factors of Theorem 6.1 at a scale `λ`: on the optimum's opening cost, on its service cost, and on
/// `nτ`.
pub(crate) fn factors(scale: f64) -> [f64; 3] {
    [8.0 + 1.0 / scale, 4.0 * scale + 1.0, 2.0 * scale + 1.0]
}

/// `τ` is a share of the result's own cost, so it divides the ratio rather than adding to it.
pub(super) fn guarantee(rules: &Rules, metric: bool, refused: &[Slot]) -> Guarantee {
    let [opening, service, thresholds] = factors(rules.scale);
    let kept = 1.0 - thresholds * rules.network.facility_count() as f64 * rules.share;
    if !metric {
        Guarantee::not_metric()
    } else if !refused.is_empty() {
        Guarantee::void("rounding errors kept the search from making an admissible move")
    } else if kept > tolerance::TIE {
        Guarantee::times(opening.max(service) / kept, Basis::Optimum)
    } else {
        Guarantee::void("ε is too large for the proof to give a ratio")
    }
}

/// Whether the estimate is proven not to exceed the true gain.
pub(crate) fn is_safe(candidate: &Move, metric: bool) -> bool {
    metric || candidate.kind != Kind::Close
}

pub(crate) fn estimate(step: &Step) -> Check {
    ESTIMATE.check(step.made.gain(), step.cost_before - step.cost_after, tolerance::TIE * step.cost_before)
}

/// The moves that were sure to gain `τ`.
pub(crate) fn admissible<'a>(rules: &Rules, steps: &'a [Step], metric: bool) -> Vec<(usize, &'a Step)> {
    let is_sure =
        |step: &Step| is_safe(&step.made, metric) && step.made.gain() >= rules.share * step.cost_before;
    steps.iter().enumerate().filter(|(_, step)| is_sure(step)).collect()
}

pub(super) fn of_search(
    rules: &Rules,
    end: &Neighbourhood,
    steps: &[Step],
    refused: &[Slot],
    metric: bool,
) -> Result<Vec<Check>> {
    let noise = rules.network.noise.cost;
    let safe = steps.iter().filter(|step| is_safe(&step.made, metric));
    let admissible = admissible(rules, steps, metric).len();
    let start = steps.first().map_or(end.cost(), |step| step.cost_before);
    let shrunk = start * libm::pow((1.0 - rules.share).max(0.0), admissible as f64);
    let checks = [
        ESTIMATE.tightest(safe.map(estimate).map(|check| (check.lhs, check.rhs)), noise),
        (admissible > 0).then(|| PROGRESS.check(end.cost(), shrunk, noise)),
        best_trade_left(end, refused, metric)?
            .map(|best| ESTIMATE_LEFT.check(best.candidate.gain(), best.true_gain, end.margin() + noise)),
        Some(against_all_open(end)?),
    ];
    Ok(checks.into_iter().flatten().collect())
}

/// An add move's estimate is its true gain, so only the other kinds have anything to check.
pub(crate) fn best_trade_left(
    end: &Neighbourhood,
    refused: &[Slot],
    metric: bool,
) -> Result<Option<Appraisal>> {
    let network = end.current().network();
    let kinds = if metric { &[Kind::Add][..] } else { &[Kind::Add, Kind::Close] };
    let skipped = network.facilities().flat_map(|s| kinds.iter().map(move |&kind| (s, kind)));
    let barred: Vec<Slot> = skipped.chain(refused.iter().copied()).collect();
    match end.appraise(end.ranked(1, f64::NEG_INFINITY, &barred)?) {
        // A move that fits only within rounding has no true gain.
        Err(error) if error.kind == ErrorKind::Infeasible => Ok(None),
        appraised => Ok(appraised?.pop()),
    }
}

/// Lemma 4.1 holds against any solution, so it can test the stopping rule without the optimum.
fn against_all_open(end: &Neighbourhood) -> Result<Check> {
    let (current, network) = (end.current(), end.current().network());
    let all: Vec<FacilityId> = network.facilities().collect();
    let closed = all.iter().filter(|&&t| !current.is_open(t));
    let rest: f64 = closed.map(|&t| fee(current, t) + end.threshold()).sum();
    let bound = Transport::reporting(network, &all, end.progress)?.service_cost() + rest;
    Ok(SERVICE_AGAINST_ALL_OPEN.check(current.service_cost(), bound, network.noise.cost))
}

/// The sums that compare the result `S` with the optimum `S*`.
#[derive(Clone, Copy)]
pub(crate) struct Accounts {
    pub scale: f64,
    /// The opening costs, as the search sees them, of `S ∩ S*`, `S − S*` and `S* − S`.
    pub both: f64,
    pub leaving: f64,
    pub entering: f64,
    /// One `τ` for each facility of `S − S*`, of `S* − S`, and of the instance.
    pub for_leaving: f64,
    pub for_entering: f64,
    pub for_all: f64,
    /// With the scaling undone.
    pub cost: f64,
    pub best_opening: f64,
    pub best_service: f64,
}

impl Accounts {
    pub fn new(rules: &Rules, end: &State, optimum: &Solution) -> Self {
        let Rules { network, scale, .. } = rules;
        let (both, leaving): (Vec<_>, Vec<_>) = end.solution.open.iter().partition(|&&s| optimum.is_open(s));
        let entering: Vec<_> = optimum.open.iter().copied().filter(|&t| !end.solution.is_open(t)).collect();
        Self {
            scale: *scale,
            both: network.cost_of_opening(&both),
            leaving: network.cost_of_opening(&leaving),
            entering: network.cost_of_opening(&entering),
            for_leaving: leaving.len() as f64 * end.threshold,
            for_entering: entering.len() as f64 * end.threshold,
            for_all: network.facility_count() as f64 * end.threshold,
            cost: scale * end.opening + end.service,
            best_opening: scale * optimum.opening_cost(network),
            best_service: optimum.service_cost(network),
        }
    }

    pub fn best(&self) -> f64 {
        self.best_opening + self.best_service
    }

    /// The one of two things that suits this run.
    pub fn pick<T>(&self, plain: T, scaled: T) -> T {
        if self.scale > 1.0 { scaled } else { plain }
    }

    /// The three terms of Theorem 6.1, each as a factor and what it multiplies.
    pub fn terms(&self) -> [(f64, f64); 3] {
        let [opening, service, thresholds] = factors(self.scale);
        [(opening, self.best_opening), (service, self.best_service), (thresholds, self.for_all)]
    }
}

pub(super) fn of_service(
    network: &Network,
    end: &State,
    optimum: &Solution,
    accounts: &Accounts,
) -> Vec<Check> {
    let (paths, noise) = (paths::decompose(network, &end.solution, optimum), network.noise.cost);
    let walked = paths.iter().map(|path| path.amount * path.length(network)).sum();
    let bound = accounts.best_service + accounts.entering + accounts.for_entering;
    let of_paths =
        (!paths.is_empty()).then(|| PATHS.check(walked, end.service + accounts.best_service, noise));
    of_paths.into_iter().chain([SERVICE.check(end.service, bound, noise)]).collect()
}

/// Lemmas 4.2, 5.1 and 5.2, which need neither solution to be optimal.
pub(super) fn of_forest(
    network: &Network,
    end: &State,
    optimum: &Solution,
    analysis: &Analysis,
) -> Vec<Check> {
    let noise = network.noise;
    let fits = analysis.moves.iter().map(|defined| (defined.load, defined.room.min(network.total_demand())));
    let closed_once = analysis.leaving.iter().filter(|&&s| analysis.closing(s).count() == 1).count();
    let checks = [
        Some(FLOW.check(analysis.flow_cost, end.service + optimum.service_cost(network), noise.cost)),
        FEASIBLE.tightest(fits, noise.amount),
        Some(CLOSED_ONCE.check(analysis.leaving.len() as f64, closed_once as f64, 0.0)),
        OPENED.tightest(optimum.open.iter().map(|&t| (analysis.opening(t).count() as f64, 6.0)), 0.0),
        EDGE_USE.tightest(
            analysis.edges.iter().map(|edge| (analysis.carried(edge), 2.0 * edge.amount)),
            noise.amount,
        ),
        Some(REROUTING.check(analysis.total(|defined| defined.charge), 2.0 * analysis.flow_cost, noise.cost)),
    ];
    checks.into_iter().flatten().collect()
}

/// The search is `stuck` unless it refused a move, which is then still admissible.
pub(super) fn of_opening(end: &State, accounts: &Accounts, analysis: &Analysis, stuck: bool) -> Vec<Check> {
    let gains = analysis.moves.iter().map(|defined| defined.made.gain());
    let no_gain =
        stuck.then(|| NO_GAIN.check(gains.fold(f64::NEG_INFINITY, f64::max), end.threshold, end.noise));
    let bound = 6.0 * accounts.entering + 2.0 * analysis.flow_cost + accounts.for_leaving;
    no_gain.into_iter().chain([OPENING.check(accounts.leaving, bound, end.noise)]).collect()
}

pub(super) fn total(end: &State, accounts: &Accounts) -> Check {
    let bound = accounts.terms().iter().map(|(factor, value)| factor * value).sum();
    accounts.pick(TOTAL, SCALED_TOTAL).check(accounts.cost, bound, end.noise)
}

pub(super) fn ratio(end: &State, accounts: &Accounts, factor: f64) -> Check {
    accounts.pick(RATIO, SCALED_RATIO).check(accounts.cost, factor * accounts.best(), end.noise)
}
