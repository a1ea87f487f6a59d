use proptest::prelude::*;

use super::greedy::{self, Filling};
use super::proof;
use super::rounding::{self, Rounding};
use crate::model::{Client, ClientId, Facility, FacilityId, Guarantee, Instance, Options, Problem};
use crate::solvers::lp::{Program, Relation};
use crate::solvers::{strong_lp, transport};
use crate::testing::{
    Sizes, assert_close, assert_tells, events, example, instances, network, seeded, solved,
};

const ROUNDING: &str = "lp-rounding";
const GREEDY: &str = "single-node-greedy";

fn rounded(instance: &Instance) -> Rounding {
    let rounding::Event::Rounded(rounding) =
        events(rounding::run, instance, &Options::new(ROUNDING)).remove(0);
    rounding
}

fn filled(instance: &Instance) -> Filling {
    let greedy::Event::Filled(filling) = events(greedy::run, instance, &Options::new(GREEDY)).remove(0);
    filling
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn equal_costs_keep_the_guarantee(
        instance in instances(Sizes { facilities: 10, clients: 16, equal_costs: true, ..Sizes::default() })
    ) {
        let report = solved(&instance, &Options::new(ROUNDING));
        prop_assert!(report.checks.iter().any(|check| check.name == proof::THEOREM.name));
    }

    #[test]
    fn the_clusters_divide_the_facilities_that_the_lp_uses(
        instance in instances(Sizes { facilities: 10, clients: 16, ..Sizes::default() })
    ) {
        solved(&instance, &Options::new(ROUNDING));
        let Rounding { lp, clustering, .. } = rounded(&instance);
        for (facility, &opening) in lp.opening.iter_enumerated() {
            let homes = clustering.clusters.iter().filter(|cluster| cluster.members().contains(&facility));
            prop_assert_eq!(homes.count(), usize::from(opening > 0.0));
        }
    }

    #[test]
    fn the_greedy_value_is_that_of_the_single_node_lp(
        instance in instances(Sizes { facilities: 8, clients: 1, ..Sizes::default() })
    ) {
        let network = network(&instance, Problem::Capacitated);
        let mut program = Program::default();
        let mut amounts = Vec::new();
        for i in network.facilities() {
            let opening = program.variable(network.opening_cost(i), 0.0, 1.0);
            let amount = program.variable(network.cost(i, ClientId(0)), 0.0, f64::INFINITY);
            program.row([(amount, 1.0), (opening, -network.capacity(i))], Relation::AtMost, 0.0);
            amounts.push((amount, 1.0));
        }
        program.row(amounts, Relation::AtLeast, network.total_demand());
        assert_close(solved(&instance, &Options::new(GREEDY)).lp_value.unwrap(), program.solve().unwrap().value);
    }

    #[test]
    fn the_flow_solver_agrees_with_the_lp_solver(
        instance in instances(Sizes { facilities: 8, clients: 14, ..Sizes::default() })
    ) {
        // When opening is free, the LP is the transportation problem.
        let network = network(&instance, Problem::Capacitated).with_sites(|_, site| site.cost = 0.0);
        let flows = transport::assign(&network, &network.facilities().collect::<Vec<_>>()).unwrap();
        assert_close(flows.service_cost(&network), strong_lp::solve(&network, &|_| {}).unwrap().value);
    }
}

#[test]
fn the_default_example_reaches_every_phase() {
    let rounding = rounded(&example(ROUNDING, "every-phase").instance);
    let clusters = &rounding.clustering.clusters;
    assert_eq!(clusters.len(), 3);
    assert!(clusters.iter().any(|cluster| !cluster.leftovers.is_empty()));
    assert!(!rounding.fully_open().is_empty());
    let has_a_choice = |filling: &Filling| (2..filling.slots.len()).contains(&filling.used().len());
    assert!(rounding.fillings.iter().any(|filling| has_a_choice(filling) && filling.extra().is_some()));
}

#[test]
fn unequal_costs_void_the_guarantee_and_can_break_the_bound() {
    let setup = example(ROUNDING, "unbounded-gap");
    let report = solved(&setup.instance, &setup.options);
    assert!(matches!(report.guarantee, Guarantee::Void { .. }));
    assert!(report.cost > 5.0 * report.lp_value.unwrap());
}

#[test]
fn one_unit_too_many_is_served_at_any_scale() {
    for exponent in 0..14 {
        let mut instance = example(ROUNDING, "unbounded-gap").instance;
        let capacity = 5.0 * 10f64.powi(exponent);
        instance.facilities.iter_mut().for_each(|facility| facility.capacity = Some(capacity));
        instance.clients[0].demand = capacity + 1.0;
        let report = solved(&instance, &Options::new(ROUNDING));
        assert!(report.open.len() == 2 || capacity > 1e10);
    }
}

#[test]
fn exactly_half_is_enough_to_stay_a_candidate() {
    let Rounding { lp, clustering, .. } = rounded(&example(ROUNDING, "half-open-ring").instance);
    lp.opening.iter().for_each(|&opening| assert_close(opening, 0.5));
    let mut centres = clustering.clusters.iter().enumerate();
    assert!(centres.any(|(round, cluster)| clustering.available_share(cluster.centre, round) < 0.6));
}

#[test]
fn a_whole_lp_is_left_as_it_is() {
    let setup = example(ROUNDING, "already-whole");
    assert!(rounded(&setup.instance).fillings.iter().all(|filling| filling.slots.is_empty()));
    let report = solved(&setup.instance, &setup.options);
    assert_close(report.cost, report.lp_value.unwrap());
}

#[test]
fn centres_go_by_price_per_unit_and_need_demand() {
    // In total the second client pays 50 and the third 9, but per unit they pay 1 and 9.
    let instance = Instance {
        facilities: vec![Facility::new(0.0, 0.0, 0.0, None)],
        clients: vec![Client::new(0.0, 0.0, 0.0), Client::new(1.0, 0.0, 50.0), Client::new(9.0, 0.0, 1.0)],
        ..Instance::default()
    };
    assert_eq!(rounded(&instance).clustering.clusters[0].centre, ClientId(1));
}

#[test]
fn the_extra_facility_is_told_by_its_opening_and_not_its_amount() {
    let filling = filled(&example(GREEDY, "near-is-not-cheap").instance);
    assert!(filling.extra().unwrap().amount > 1.0);
    assert!(filled(&example(GREEDY, "exact-fit").instance).extra().is_none());
}

#[test]
fn an_unlimited_facility_pays_its_whole_cost_for_all_the_demand() {
    let instance = Instance {
        facilities: vec![Facility::new(1.0, 0.0, 100.0, None), Facility::new(2.0, 0.0, 8.0, None)],
        clients: vec![Client::new(0.0, 0.0, 4.0)],
        ..Instance::default()
    };
    let report = solved(&instance, &Options::new(GREEDY));
    assert_eq!((report.open, report.lp_value), (vec![FacilityId(1)], Some(16.0)));
}

#[test]
fn long_runs_fold() {
    let mut instance = Instance::default();
    for town in (0..12).map(|town| 100.0 * f64::from(town)) {
        instance.facilities.extend([0.0, 5.0].map(|y| Facility::new(town, y, 20.0, Some(4.0))));
        instance.clients.push(Client::new(town, 1.0, 5.0));
    }
    assert_eq!(rounded(&instance).fillings.len(), 12);
    assert_tells(&instance, &Options::new(ROUNDING));
    instance.clients = vec![Client::new(0.0, 9.0, 70.0)];
    assert_tells(&instance, &Options::new(GREEDY));
}
