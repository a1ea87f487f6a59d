use std::cell::RefCell;

use proptest::prelude::*;

use crate::model::{Client, ErrorKind, Facility, FacilityId, Instance, Options, Problem, tolerance};
use crate::request::Request;
use crate::solvers::transport;
use crate::testing::{Sizes, assert_close, instances, network, seeded, solved};

fn options(problem: Problem) -> Options {
    Options { problem: Some(problem), ..Options::new("exact") }
}

/// The least cost over every subset of the facilities.
fn brute_force(instance: &Instance, problem: Problem) -> Option<f64> {
    let network = network(instance, problem);
    let cost = |subset: u32| {
        let open: Vec<FacilityId> = network.facilities().filter(|i| subset >> i.0 & 1 == 1).collect();
        let solution = match network.min_load {
            Some(min_load) => transport::assign_with_min_load(&network, &open, min_load),
            None => transport::assign(&network, &open),
        };
        let solution = solution.ok()?;
        let opening = solution.opening_cost(&network);
        let allowed = network.k.is_none_or(|k| open.len() <= k)
            && network.budget.is_none_or(|budget| tolerance::at_most(opening, budget));
        allowed.then(|| problem.objective(opening, solution.service_cost(&network)))
    };
    (1..1 << network.facility_count()).filter_map(cost).reduce(f64::min)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_problem_matches_brute_force(
        mut instance in instances(Sizes { facilities: 7, clients: 10, ..Sizes::default() }),
        tenths in 1..=10u32,
    ) {
        let share = f64::from(tenths) / 10.0;
        instance.k = Some((share * instance.facilities.len() as f64).ceil() as u32);
        instance.budget = Some(share * instance.facilities.iter().map(|facility| facility.cost).sum::<f64>());
        instance.min_load = Some(0.6 * share * instance.clients.iter().map(|client| client.demand).sum::<f64>());
        for problem in Problem::ALL {
            if let Some(optimum) = brute_force(&instance, problem) {
                let report = solved(&instance, &options(problem));
                assert!(report.optimal);
                assert_close(report.cost, optimum);
                assert_close(report.lower_bound.unwrap(), optimum);
            } else {
                assert_eq!(crate::solve(&instance, &options(problem)).unwrap_err().kind, ErrorKind::Infeasible);
            }
        }
    }
}
