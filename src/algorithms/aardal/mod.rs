//! Aardal, van den Berg, Gijswijt and Li: at most k facilities.

pub(crate) mod branching;
pub(crate) mod consolidation;
pub(crate) mod few_clients;
pub(crate) mod fptas;
pub(crate) mod single_sink;
#[cfg(test)]
mod testing;

use super::Task;
use crate::model::{FacilityId, Fix, Network};

/// A capacity of more than this many times the demand counts as the demand. That changes no solution, and
/// keeps an LP's openings large enough to be told from zero.
const AS_GOOD_AS_UNLIMITED: f64 = 1e4;

/// The paper's `s_i`, which is always finite.
fn finite_capacity(network: &Network, facility: FacilityId) -> f64 {
    let (capacity, demand) = (network.capacity(facility), network.total_demand());
    if capacity > AS_GOOD_AS_UNLIMITED * demand { demand } else { capacity }
}

/// The way out of a run that is too large: the exact search has a time limit, and so no size limit.
fn use_exact_search(task: &Task) -> Fix {
    task.fix_options("Use the exact search", |options| {
        *options = crate::Options { problem: Some(task.problem), ..crate::Options::new("exact") };
    })
}
