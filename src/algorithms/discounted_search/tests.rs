use crate::algorithms::shared::comparison::{Comparison, NO_GAIN, paid};
use crate::solvers::transport::assign;
use proptest::prelude::*;

use super::*;
use crate::model::{Client, ErrorKind, Instance, Options, Problem, tolerance};
use crate::testing::brute_force::{optimum, proved};
use crate::testing::{Sizes, assert_close, events, example, instances, network, seeded, solved};

const ID: &str = "discounted-search";

/// Each facility loses its cost or its capacity.
fn discounted() -> impl Strategy<Value = Instance> {
    let sizes = Sizes { facilities: 6, clients: 9, ..Sizes::default() };
    (instances(sizes), any::<[bool; 6]>()).prop_map(|(mut instance, free)| {
        for (facility, free) in instance.facilities.iter_mut().zip(free) {
            if free {
                facility.cost = 0.0;
            } else {
                facility.capacity = None;
            }
        }
        instance
    })
}

/// The cost of the cheapest solution within one add, delete or swap, each by a flow of its own.
fn best_neighbour(network: &Network, open: &[FacilityId]) -> f64 {
    let choices = || network.facilities().map(Some).chain([None]);
    let moves = choices().flat_map(|added| choices().map(move |deleted| (added, deleted)));
    let costs = moves.filter_map(|(added, deleted)| {
        let stays = |&i: &FacilityId| Some(i) == added || (open.contains(&i) && Some(i) != deleted);
        let open: Vec<FacilityId> = network.facilities().filter(stays).collect();
        Some(assign(network, &open).ok()?.total_cost(network))
    });
    costs.fold(f64::INFINITY, f64::min)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn theorem_8_holds_against_the_optimum(instance in discounted()) {
        let report = proved(&instance, &Options::new(ID)).0;
        for claim in [proof::SERVICE, proof::OPENING, proof::THEOREM] {
            prop_assert!(report.checks.iter().any(|check| check.id == claim.id));
        }
    }

    #[test]
    fn every_reason_holds_with_capacities(instance in discounted()) {
        crate::testing::assert_tells(&instance, &Options { with_optimum: true, ..Options::new(ID) });
    }

    #[test]
    fn chains_hold_all_demand_and_overfill_nothing(instance in discounted()) {
        let network = network(&instance, Problem::Capacitated);
        let [ours, theirs] =
            [start(&network), network.facilities().collect()].map(|open| assign(&network, &open).unwrap());
        let comparison = Comparison::new(&network, ours.clone(), theirs.clone());
        let (now, then) = paid(&comparison.chains);
        assert_close(now, ours.service_cost(&network));
        assert_close(then, theirs.service_cost(&network));
        for (facility, load) in ours.loads(&network).into_iter_enumerated() {
            let arriving = comparison.chains.iter().filter(|chain| chain.first().from != facility);
            let more: f64 = arriving.filter(|it| it.last().to == facility).map(|it| it.amount).sum();
            prop_assert!(tolerance::at_most(load + more, network.capacity(facility)));
        }
    }

    #[test]
    fn every_move_is_the_best_and_none_is_left(instance in discounted()) {
        let network = network(&instance, Problem::Capacitated);
        let trail = search(&network, &|| {}).unwrap();
        for visit in 0..=trail.length() {
            let reached = trail.visits[(visit + 1).min(trail.length())].cost();
            let best = best_neighbour(&network, &trail.open_after(visit));
            prop_assert!(tolerance::holds(reached, best, network.noise.cost), "{reached} > {best}");
            prop_assert!(tolerance::holds(best, reached, network.noise.cost), "{reached} < {best}");
        }
    }
}

fn trail(id: &str) -> Trail {
    let setup = example(ID, id);
    events(run, &setup.instance, &setup.options).remove(0)
}

#[test]
fn the_examples_add_delete_and_swap() {
    for id in ["every-move", "no-capacities"] {
        let trail = trail(id);
        let shapes: Vec<_> = (0..trail.length())
            .map(|visit| trail.taken(visit))
            .map(|m| (m.opens.len(), m.closes.len()))
            .collect();
        assert!([(1, 0), (0, 1), (1, 1)].iter().all(|shape| shapes.contains(shape)), "{id}: {shapes:?}");
    }
}

#[test]
fn a_local_optimum_can_cost_far_more_than_the_optimum() {
    let network = network(&example(ID, "poor-optimum").instance, Problem::Capacitated);
    assert!(trail("poor-optimum").last().cost() > 1.4 * optimum(&network).total_cost(&network));
}

#[test]
fn a_search_that_stopped_early_fails_the_moves_towards_the_optimum() {
    let network = network(&example(ID, "no-capacities").instance, Problem::Capacitated);
    let holds = |open: &[FacilityId]| {
        let comparison = Comparison::new(&network, assign(&network, open).unwrap(), optimum(&network));
        NO_GAIN.among(&proof::checks(&comparison, true)).is_none_or(|check| check.holds)
    };
    let trail = trail("no-capacities");
    assert!(!holds(&trail.open_after(0)) && holds(&trail.end()));
}

#[test]
fn a_facility_with_a_cost_and_a_capacity_is_refused_with_two_fixes() {
    let mut setup = example(ID, "no-capacities");
    setup.instance.facilities[1].capacity = Some(3.0);
    let error = crate::solve(&setup.instance, &setup.options).unwrap_err();
    assert_eq!((error.kind, error.fixes.len()), (ErrorKind::NotApplicable, 2));
    assert!(error.message.contains("F2") && error.message.contains("capacity 3"), "{error}");
    let costs: Vec<f64> = error.fixes.iter().map(|fix| solved(&fix.instance, &fix.options).cost).collect();
    assert_close(costs[0], trail("no-capacities").last().cost());
}

#[test]
fn a_search_that_would_take_too_long_is_refused() {
    let mut instance = example(ID, "every-move").instance;
    instance.facilities.resize(2000, instance.facilities[0].clone());
    instance.clients.resize(100, instance.clients[0].clone());
    let error = crate::solve(&instance, &Options::new(ID)).unwrap_err();
    assert!(error.kind == ErrorKind::TooLarge && error.message.contains("2,000 facilities"), "{error:?}");
}

#[test]
fn an_example_has_a_detour_through_a_full_facility() {
    let network = network(&example(ID, "chains").instance, Problem::Capacitated);
    let ours = assign(&network, &trail("chains").end()).unwrap();
    let comparison = Comparison::new(&network, ours, optimum(&network));
    assert!(comparison.chains.iter().any(|it| it.legs.len() > 1 && comparison.detour(it).is_some()));
}

/// Half the facilities are free, and hold this share of the demand.
fn scattered(facilities: usize, clients: usize, held: f64) -> Instance {
    let mut random = fastrand::Rng::with_seed(7);
    let mut draw = || 100.0 * random.f64();
    let capacity = 2.0 * held * clients as f64 / facilities as f64;
    let facility = |at| match at % 2 {
        0 => Facility::new(draw(), draw(), 0.0, Some(capacity)),
        _ => Facility::new(draw(), draw(), 20.0 + draw(), None),
    };
    let facilities = (0..facilities).map(facility).collect();
    let clients = (0..clients).map(|_| Client::new(draw(), draw(), 1.0)).collect();
    Instance { facilities, clients, ..Instance::default() }
}

#[test]
fn a_large_search_ranks_the_moves_as_a_flow_for_each_would() {
    for held in [0.3, 0.6, 0.85, 1.05] {
        let network = &network(&scattered(32, 130, held), Problem::Capacitated);
        let trail = search(network, &|| {}).unwrap();
        assert!(trail.length() > 2);
        for (moves, visit) in trail.visits.iter().enumerate() {
            let open = trail.open_after(moves);
            let choices = |is_open: bool| {
                let unlimited = network.facilities().filter(|&i| network.capacity(i).is_infinite());
                unlimited.filter(|i| open.contains(i) == is_open).map(Some).chain([None]).collect::<Vec<_>>()
            };
            let mut costs = Vec::new();
            for added in choices(false) {
                for deleted in choices(true).into_iter().filter(|deleted| deleted.or(added).is_some()) {
                    let next: Vec<_> =
                        open.iter().copied().filter(|&i| Some(i) != deleted).chain(added).collect();
                    costs.extend(assign(network, &next).ok().map(|it| it.total_cost(network)));
                }
            }
            assert_eq!(visit.moves.len(), 5);
            for (ranked, cost) in visit.moves.iter().zip(order::ascending(costs, |&cost| cost)) {
                assert_close(visit.cost() - ranked.gain, cost);
            }
        }
    }
}

#[test]
fn a_search_that_is_too_large_is_refused_with_a_fix() {
    let error = crate::solve(&scattered(1000, 200, 1.0), &Options::new(ID)).unwrap_err();
    assert_eq!((error.kind, &error.fixes[0].options.algorithm[..]), (ErrorKind::TooLarge, "exact"));
}
