//! Section 4.2: add, delete and swap, where each facility is free or has no capacity.

mod families;
pub(super) mod guide;
mod no_chains;
mod story;
#[cfg(test)]
mod tests;

use crate::algorithms::shared::comparison::NO_GAIN;
use crate::algorithms::shared::three_moves::proof;
use crate::algorithms::shared::{papers, three_moves};
use crate::model::{Error, Facility, FacilityId, Network, Result};
use crate::number::num;
use crate::order;
use crate::run::{Citation, Claim, Log, Outcome, Task};
use crate::solvers::descent::Trail;

const CITATION: Citation = Citation { paper: papers::AHMADIAN, part: "Section 4.2" };

/// Where the paper states the claims.
const SOURCES: [(&Claim, &str); 7] = [
    (&NO_GAIN, "Section 4.2"),
    (&proof::SAFE, "After Lemma 11"),
    (&proof::UNSAFE, "After Lemma 11"),
    (&proof::SERVICE_AGAINST_ALL_OPEN, "Lemma 10"),
    (&proof::SERVICE, "Theorem 8(i)"),
    (&proof::OPENING, "Theorem 8(i)"),
    (&proof::THEOREM, "Theorem 8(i)"),
];

/// Searches to a local optimum, which costs at most 3 × the optimum. The one event is the search's trail.
pub(crate) fn run(task: &Task, log: &mut Log<Trail>) -> Result<Outcome> {
    free_or_unlimited(task)?;
    three_moves::within_limit(task.network).map_err(|error| three_moves::or_exact(task, error))?;
    task.find_paths();
    let progress = || task.report("Searching", None);
    let trail = if task.breaks(&proof::NO_CHAINS) {
        no_chains::search(task.network, &start(task.network), &progress)?
    } else {
        search(task.network, &progress)?
    };
    let mut outcome = three_moves::outcome(task, &trail)?;
    for check in &mut outcome.checks {
        check.source = SOURCES.iter().find(|(claim, _)| claim.id == check.id).map_or(check.source, |it| it.1);
    }
    log.record(|| trail);
    Ok(outcome)
}

/// The search itself. With no capacities it is the classic one for uncapacitated facility location.
pub(super) fn search(network: &Network, progress: &dyn Fn()) -> Result<Trail> {
    three_moves::search(network, &start(network), progress)
}

/// The paper allows any start. The least that is feasible leaves the most for the search to show.
fn start(network: &Network) -> Vec<FacilityId> {
    let (mut open, unlimited): (Vec<_>, Vec<_>) =
        network.facilities().partition(|&facility| network.capacity(facility).is_finite());
    if !network.is_covered_by(open.iter().map(|&facility| network.capacity(facility)).sum()) {
        open.extend(order::least(unlimited, |&facility| network.opening_cost(facility)));
    }
    open
}

fn free_or_unlimited(task: &Task) -> Result<()> {
    let has_both = |facility: &Facility| facility.cost > 0.0 && facility.capacity.is_some();
    let instance = task.network.instance();
    let mut offenders = instance.facilities.iter().enumerate().filter(|(_, facility)| has_both(facility));
    let Some((first, facility)) = offenders.next() else { return Ok(()) };
    let others = match offenders.count() {
        0 => String::new(),
        1 => " One other facility has both too.".to_owned(),
        more => format!(" {} other facilities have both too.", num(more as f64)),
    };
    let message = format!(
        "This algorithm needs each facility to be free or to have no capacity, and {} costs {} and has \
         capacity {}.{others}",
        instance.name_of(FacilityId(first)),
        num(facility.cost),
        num(task.network.capacity(FacilityId(first)))
    );
    let fix = |label, change: fn(&mut Facility)| {
        task.fix(label, |instance| instance.facilities.iter_mut().filter(|f| has_both(f)).for_each(change))
    };
    Err(Error::not_applicable(message)
        .with(fix("Remove the capacity of each facility that has a cost", |facility| {
            facility.capacity = None;
        }))
        .with(fix("Make each facility that has a capacity free", |facility| facility.cost = 0.0)))
}
