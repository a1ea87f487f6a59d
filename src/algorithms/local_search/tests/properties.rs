//! The search and its proof on generated instances, against brute force.

use proptest::prelude::*;

use super::{ID, steps};
use crate::algorithms::local_search::analysis::Analysis;
use crate::algorithms::local_search::moves::{Kind, Move, fee, room};
use crate::algorithms::local_search::neighbourhood::{Menu, Neighbourhood};
use crate::algorithms::local_search::state::State;
use crate::algorithms::local_search::{self, Event, claims, paths, proof};
use crate::dispatch::Job;
use crate::model::{
    FacilityId, Guarantee, Improvement, Instance, Network, Options, Problem, Solution, Start,
};
use crate::order;
use crate::solvers::transport::{Transport, assign};
use crate::testing::brute_force::optimum;
use crate::testing::{Sizes, assert_close, assert_tells, events, instances, network, seeded, subsets};

const SIZES: Sizes =
    Sizes { facilities: 7, clients: 12, equal_costs: false, equal_capacities: false, whole_demands: false };

fn sets(network: &Network) -> impl Iterator<Item = Vec<FacilityId>> {
    subsets(network.facility_count()).map(|set| set.into_iter().map(FacilityId).collect())
}

fn feasible(network: &Network) -> Vec<Solution> {
    sets(network).filter_map(|open| assign(network, &open).ok()).collect()
}

/// The best gain of an open or a close move, over every set `T`.
fn brute_force(from: &Transport, s: FacilityId, kind: Kind, menu: Menu) -> Option<f64> {
    let network = from.network();
    let candidates = sets(network).filter(|set| !set.contains(&s)).filter_map(|set| match kind {
        Kind::Open => {
            (!set.is_empty() && set.iter().all(|&t| from.is_open(t))).then(|| Move::open(from, s, set))
        }
        _ => from.is_open(s).then(|| Move::close(from, s, set)),
    });
    let fits = |candidate: &Move| {
        let load: f64 = candidate.closing().iter().map(|&i| from.load(i)).sum();
        load <= candidate.opening().iter().map(|&i| room(from, i)).sum::<f64>() + network.noise.amount
    };
    let allowed = |candidate: &Move| {
        let paid_for = candidate.opening().iter().filter(|&&i| fee(from, i) > 0.0).count();
        menu != Menu::SingleSwaps || (candidate.closing().len() == 1 && paid_for <= 1)
    };
    candidates.filter(fits).filter(allowed).map(|candidate| candidate.gain()).reduce(f64::max)
}

fn settings() -> impl Strategy<Value = Options> {
    let start = prop::sample::select(vec![Start::AllOpen, Start::Random, Start::Random]);
    let improvement = prop::sample::select(vec![Improvement::Best, Improvement::First]);
    let epsilon = prop::sample::select(vec![1e-15, 0.01, 0.5, 3.0, 100.0]);
    (start, 0..99u32, improvement, epsilon, any::<bool>()).prop_map(
        |(start, seed, improvement, epsilon, scaled)| Options {
            start: Some(start),
            seed: Some(seed),
            improvement: Some(improvement),
            epsilon: Some(epsilon),
            scaled,
            ..Options::new(ID)
        },
    )
}

fn assert_finds_the_best_sets(from: &Transport, menu: Menu) {
    let network = from.network();
    let (search, noise) = (Neighbourhood::new(from.clone(), 1e-3, menu), 100.0 * network.noise.cost);
    let surveyed = search.appraise(search.at(&mut network.facilities()).unwrap()).unwrap();
    for (s, kind) in network.facilities().flat_map(|s| [(s, Kind::Open), (s, Kind::Close)]) {
        let found =
            surveyed.iter().map(|one| &one.candidate).find(|one| (one.facility, one.kind) == (s, kind));
        match (found.map(Move::gain), brute_force(from, s, kind, menu)) {
            (Some(found), Some(best)) => {
                assert!((found - best).abs() <= noise, "{s:?} {kind:?}: {found}, {best}");
            }
            (found, best) => assert_eq!(found, best),
        }
    }
    assert!(surveyed.iter().all(|one| one.candidate.gain() <= one.true_gain + noise));
}

fn assert_makes_the_moves_of_a_full_survey(instance: &Instance, options: &Options) {
    let recorded = events(local_search::run, instance, options);
    let Event::Started { rules, flow } = &recorded[0] else { panic!("no start") };
    let mut current = flow.resume(&rules.network);
    for event in &recorded[1..] {
        let search = rules.search(current.clone());
        let mut all = search.at(&mut rules.network.facilities()).unwrap();
        all.retain(|one| one.gain() > search.threshold() && search.cost() > 0.0);
        if options.improvement == Some(Improvement::Best) {
            let best = all.iter().map(Move::gain).fold(0.0, f64::max);
            all.retain(|one| one.gain() > best - search.margin());
        }
        let made = if let Event::Moved(step) = event { Some(&step.made) } else { None };
        assert_eq!(made.map(|one| (one.facility, one.kind)), all.first().map(|one| (one.facility, one.kind)));
        if let Some(made) = made {
            current = made.applied(&current).unwrap();
        }
    }
}

/// Two solutions that share as little as they can.
fn far_apart(network: &Network, seed: u32) -> (Transport<'_>, Solution) {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let shuffled = order::ascending(network.facilities(), |_| random.f64());
    let ours = (1..=shuffled.len()).find_map(|size| Transport::new(network, &shuffled[..size]).ok()).unwrap();
    (ours, (0..shuffled.len()).rev().find_map(|cut| assign(network, &shuffled[cut..]).ok()).unwrap())
}

const LARGER: Sizes = Sizes { facilities: 14, clients: 25, ..SIZES };

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_knapsack_finds_the_best_set(instance in instances(SIZES), pick in any::<prop::sample::Index>()) {
        let network = network(&instance, Problem::Capacitated);
        let from = Transport::new(&network, &pick.get(&feasible(&network)).open).unwrap();
        assert_finds_the_best_sets(&from, Menu::Whole);
        assert_finds_the_best_sets(&from, Menu::SingleSwaps);
    }

    #[test]
    fn bounds_never_change_the_move(
        instance in instances(Sizes { facilities: 12, ..LARGER }),
        options in settings(),
    ) {
        assert_makes_the_moves_of_a_full_survey(&instance, &options);
    }

    #[test]
    fn the_proof_holds_against_the_optimum(instance in instances(SIZES), options in settings()) {
        let network = network(&instance, Problem::Capacitated);
        let best = optimum(&network);
        let request = Job::new(instance.clone().into(), &options, &|_| {}).unwrap();
        let report = request.knowing(best.clone()).unwrap().solve().unwrap();
        prop_assert!(claims::SERVICE.among(&report.checks).is_some());
        prop_assert!(report.checks.iter().all(|check| check.holds), "{:?}", report.checks);
        if let Guarantee::Holds { factor, .. } = report.guarantee {
            prop_assert!(report.cost <= factor * best.total_cost(&network) + network.noise.cost);
        }
        assert_tells(&instance, &Options { with_optimum: true, ..options });
    }

    /// Lemmas 4.2, 5.1 and 5.2 need neither solution to be optimal, and other pairs make far richer forests.
    #[test]
    fn the_forest_pays_for_its_moves(instance in instances(LARGER), seed in any::<u32>()) {
        let network = network(&instance, Problem::Capacitated);
        let (ours, theirs) = far_apart(&network, seed);
        if let Some(analysis) = Analysis::new(&ours, &theirs).unwrap() {
            let roots = analysis.nodes.iter().filter(|node| node.parent.is_none()).count();
            prop_assert_eq!(analysis.edges.len() + roots, analysis.nodes.len());
            let checks = proof::of_forest(&network, &State::new(&ours, 0.0), &theirs, &analysis);
            prop_assert!(checks.iter().all(|check| check.holds), "{checks:?}");
            for defined in &analysis.moves {
                assert_close(defined.plan.iter().map(|edge| edge.amount).sum(), defined.load);
            }
        }
    }

    #[test]
    fn the_paths_turn_one_assignment_into_the_other(instance in instances(LARGER), seed in any::<u32>()) {
        let network = network(&instance, Problem::Capacitated);
        let (ours, theirs) = far_apart(&network, seed);
        let (mut loads, mut service) = (ours.solution().loads(&network), theirs.service_cost(&network));
        for path in paths::decompose(&network, &ours.solution(), &theirs) {
            loads[path.start] -= path.amount;
            loads[path.end] += path.amount;
            service += path.saving(&network);
        }
        prop_assert!((service - ours.service_cost()).abs() <= 100.0 * network.noise.cost);
        prop_assert!(loads.iter().zip(&theirs.loads(&network)).all(|(a, b)| (a - b).abs() < 1e-9));
    }

    #[test]
    fn any_distances_give_a_falling_cost(
        mut instance in instances(SIZES),
        options in settings(),
        entries in prop::collection::vec(prop::sample::select(vec![0.0, 1.0, 2.0, 30.0, 100.0]), 84),
    ) {
        let rows = entries.chunks(12).take(instance.facilities.len());
        instance.distances = Some(rows.map(|row| row[..instance.clients.len()].to_vec()).collect());
        instance.metric = crate::model::Metric::Matrix;
        prop_assert!(steps(&instance, &options).iter().all(|step| step.cost_after < step.cost_before));
        assert_tells(&instance, &Options { with_optimum: true, ..options });
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_broken_rule_still_tells_its_proof(instance in instances(SIZES), options in settings()) {
        for rule in [claims::SINGLE_SWAPS, claims::NO_ADDS] {
            let break_rule = Some(rule.id.to_owned());
            assert_tells(&instance, &Options { break_rule, with_optimum: true, ..options.clone() });
        }
    }

    /// No move is admissible with so large an ε, so the reasons meet those forests too.
    #[test]
    fn the_reasons_hold_on_a_rich_forest(instance in instances(LARGER), seed in any::<u32>()) {
        let network = network(&instance, Problem::Capacitated);
        let (ours, _) = far_apart(&network, seed);
        let open = Some(ours.facilities().map(usize::from).collect());
        let options = Options { open, epsilon: Some(100.0), with_optimum: true, ..Options::new(ID) };
        assert_tells(&instance, &options);
    }
}
