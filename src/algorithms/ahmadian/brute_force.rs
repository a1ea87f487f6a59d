//! The optimum of a small instance, found by trying every open set.

use crate::model::{FacilityId, Instance, Network, Options, Report, Solution};
use crate::order;
use crate::request::Request;
use crate::solvers::transport::{assign, assign_with_min_load};

pub(super) fn optimum(network: &Network) -> Solution {
    let solutions = (1..1usize << network.facility_count()).filter_map(|set| {
        let open: Vec<FacilityId> = network.facilities().filter(|i| set >> i.0 & 1 == 1).collect();
        match network.min_load {
            Some(min_load) => assign_with_min_load(network, &open, min_load).ok(),
            None => assign(network, &open).ok(),
        }
    });
    order::least(solutions, |solution| solution.total_cost(network)).unwrap()
}

/// Runs with the optimum known, and asserts that every check holds and is shown at some step.
pub(super) fn proved(instance: &Instance, options: &Options) -> Report {
    let request = Request::new(instance.clone().into(), options, &|_| {}).unwrap();
    let optimum = optimum(request.task().network);
    let story = request.knowing(optimum).unwrap().tell().unwrap();
    let shown: Vec<_> = story.steps().flat_map(|step| step.checks).collect();
    for check in &story.run.report.checks {
        assert!(check.holds, "{check:?}\n{}", serde_json::to_string(instance).unwrap());
        assert!(shown.contains(check), "no step shows {check:?}");
    }
    story.run.report
}
