mod properties;

use super::analysis::{Analysis, Class};
use super::moves::Kind;
use super::state::State;
use super::{Event, Step, claims, proof};
use crate::algorithms::local_search;
use crate::dispatch::Job;
use crate::model::{Client, ErrorKind, Facility, FacilityId, Guarantee, Instance, Options, Problem, Start};
use crate::solvers::transport::{Transport, assign};
use crate::story::guide::Setup;
use crate::testing::brute_force::optimum;
use crate::testing::{assert_close, assert_tells, events, example, network, solved};

const ID: &str = "local-search";

fn steps(instance: &Instance, options: &Options) -> Vec<Step> {
    let moved = |event| if let Event::Moved(step) = event { Some(step) } else { None };
    events(local_search::run, instance, options).into_iter().filter_map(moved).collect()
}

/// The class of each move that the analysis defines, once its story is known to be whole.
fn classes(instance: &Instance, options: &Options) -> Vec<Class> {
    assert_tells(instance, options);
    let Some(Event::Analysed(analysis)) = events(local_search::run, instance, options).pop() else {
        panic!("no analysis")
    };
    analysis.moves.iter().map(|defined| defined.class).collect()
}

#[test]
fn the_first_two_examples_make_every_kind_of_move() {
    for id in ["search-and-proof", "three-moves"] {
        let setup = example(ID, id);
        let steps = steps(&setup.instance, &setup.options);
        assert!(steps.iter().any(|step| step.made.kind == Kind::Add));
        for kind in [Kind::Open, Kind::Close] {
            assert!(
                steps.iter().any(|step| step.made.kind == kind && step.made.others.len() > 1),
                "{id}: {kind:?}"
            );
        }
    }
}

#[test]
fn the_default_example_plays_the_whole_proof() {
    let setup = local_search::guide::ENTRY.guide.examples[0].load(ID).unwrap();
    let classes = classes(&setup.instance, &Options { with_optimum: true, ..setup.options });
    for class in [Class::Heavy, Class::LightDominant, Class::LightNonDominant] {
        assert!(classes.contains(&class), "{class:?}");
    }
}

/// It is stuck by true costs too, and not only by the estimates.
#[test]
fn no_single_change_improves_on_the_example_of_single_swaps() {
    let setup = example(ID, "single-swaps");
    let (network, stuck) = (
        network(&setup.instance, Problem::Capacitated),
        crate::solve(&setup.instance, &setup.options).unwrap(),
    );
    let singles = || network.facilities().map(|facility| vec![facility]).chain([Vec::new()]);
    for (opening, closing) in
        singles().flat_map(|opening| singles().map(move |closing| (opening.clone(), closing)))
    {
        let mut changed = Transport::new(&network, &stuck.open).unwrap();
        assert!(changed.change(&opening, &closing).is_err() || changed.total_cost() >= stuck.cost - 1e-6);
    }
    assert!(stuck.cost > 10.0 * solved(&setup.instance, &Options::new(ID)).cost);
}

#[test]
fn the_guarantee_ends_where_the_thresholds_use_up_the_cost() {
    let setup = example(ID, "scaling-is-worse");
    for (scaled, last, first_void) in [(false, 0.99, 1.0), (true, 0.629, 0.63)] {
        let options =
            |epsilon| Options { epsilon: Some(epsilon), scaled, with_optimum: true, ..setup.options.clone() };
        assert_eq!(solved(&setup.instance, &options(last)).ladder.len(), 6);
        let void = solved(&setup.instance, &options(first_void));
        assert_eq!(void.guarantee, Guarantee::void("ε is too large for the proof to give a ratio"));
        assert!(void.ladder.is_empty() && void.checks.iter().all(|check| !check.id.ends_with("ratio")));
        assert!(narration(&setup.instance, &options(first_void)).contains("no ratio follows"));
        assert_tells(&setup.instance, &options(first_void));
    }
}

#[test]
fn a_class_with_two_moves_keeps_one_number() {
    let setup = example(ID, "exchange-forest");
    let options = Options { with_optimum: true, ..setup.options };
    let outline = Job::new(setup.instance.into(), &options, &|_| {}).unwrap().tell().unwrap().outline();
    let keys: Vec<&str> = outline.numbered.iter().map(|&index| outline.steps[index].key.as_str()).collect();
    assert_eq!(keys[9..], ["light-dominant", "light-non-dominant", "openings", "opening-cost", "total"]);
    assert_eq!(outline.steps[outline.numbered[10] + 1].key, "light-non-dominant.2");
}

#[test]
fn the_bad_local_optimum_costs_over_three_times_the_optimum() {
    let setup = example(ID, "bad-local-optimum");
    let network = network(&setup.instance, Problem::Capacitated);
    let best = optimum(&network).total_cost(&network);
    assert!(steps(&setup.instance, &setup.options).is_empty());
    assert_eq!(format!("{:.2}", solved(&setup.instance, &setup.options).cost / best), "3.24");
    assert_close(solved(&setup.instance, &Options { scaled: true, ..setup.options }).cost, best);
}

/// The paper's warning: scaling turns these opening costs into those of the bad local optimum.
#[test]
fn scaling_can_be_worse() {
    let Setup { instance, options: scaled } = example(ID, "scaling-is-worse");
    let plain = solved(&instance, &Options { scaled: false, ..scaled.clone() }).cost;
    assert_close(plain, 5.0 * 245.0);
    assert!(steps(&instance, &scaled).is_empty() && solved(&instance, &scaled).cost > 2.8 * plain);
    assert!(narration(&instance, &scaled).contains("ends dearer"));
}

#[test]
fn the_scaled_ratio_is_as_stated_and_better_only_for_a_small_epsilon() {
    let instance = example(ID, "three-moves").instance;
    let ratio = |epsilon, scaled| match solved(
        &instance,
        &Options { epsilon: Some(epsilon), scaled, ..Options::new(ID) },
    )
    .guarantee
    {
        Guarantee::Holds { factor, .. } => factor,
        Guarantee::Void { .. } => f64::INFINITY,
    };
    for epsilon in [0.01, 0.3, 0.6] {
        let share = ratio(epsilon, true) / (8.532 / (1.0 - 1.589 * epsilon));
        assert!((0.99..=1.0).contains(&share), "{epsilon}: {share}");
    }
    assert!(ratio(0.08, true) < ratio(0.08, false) && ratio(0.09, true) > ratio(0.09, false));
    assert!(ratio(0.629, true).is_finite() && ratio(0.63, true).is_infinite());
}

fn narration(instance: &Instance, options: &Options) -> String {
    let story = Job::new(instance.clone().into(), options, &|_| {}).unwrap().tell().unwrap();
    story.steps().map(|step| step.narration.plain()).collect()
}

#[test]
fn no_saving_is_told_where_the_optimum_serves_for_more() {
    let sites = [(6.0, 6.0, 4.0, 7.0), (3.0, 2.0, 15.0, 7.0), (4.0, 3.0, 26.0, 9.0)];
    let instance = Instance {
        facilities: sites.map(|(x, y, cost, capacity)| Facility::new(x, y, cost, Some(capacity))).into(),
        clients: vec![Client::new(2.0, 4.0, 2.0), Client::new(0.0, 5.0, 3.0), Client::new(5.0, 2.0, 4.0)],
        ..Instance::default()
    };
    let told = narration(&instance, &Options { with_optimum: true, ..Options::new(ID) });
    assert!(told.contains("already serves as cheaply") && !told.contains("would save at least"), "{told}");
}

#[test]
fn a_search_that_stops_too_soon_fails_a_check() {
    let instance = on_a_line(&[(0.0, 1.0, 1.0), (9.0, 1.0, 1.0)], &[(0.0, 1.0)]);
    let Event::Started { rules, .. } = events(local_search::run, &instance, &Options::new(ID)).remove(0)
    else {
        panic!("no start")
    };
    let stuck = rules.search(Transport::new(&rules.network, &[FacilityId(1)]).unwrap());
    let checks = proof::of_search(&rules, &stuck, &[], &[], true).unwrap();
    let failed: Vec<_> = checks.iter().filter(|check| !check.holds).map(|check| check.name).collect();
    assert_eq!(failed, [claims::SERVICE_AGAINST_ALL_OPEN.name]);
}

#[test]
fn the_exchange_forest_has_every_class() {
    let setup = example(ID, "exchange-forest");
    let options = Options { with_optimum: true, ..setup.options };
    let every = [Class::LightDominant, Class::Heavy, Class::LightNonDominant, Class::LightNonDominant];
    assert_eq!(classes(&setup.instance, &options), every);
}

#[test]
fn a_move_is_refused_if_the_true_cost_would_rise() {
    let setup = example(ID, "misleading-estimate");
    let stopped = events(local_search::run, &setup.instance, &setup.options).pop();
    assert!(matches!(stopped, Some(Event::Stopped { refused, .. }) if refused[0].kind == Kind::Close));
    assert_eq!(solved(&setup.instance, &setup.options).guarantee, Guarantee::not_metric());
}

fn on_a_line(facilities: &[(f64, f64, f64)], clients: &[(f64, f64)]) -> Instance {
    Instance {
        facilities: facilities
            .iter()
            .map(|&(x, cost, capacity)| Facility::new(x, 0.0, cost, Some(capacity)))
            .collect(),
        clients: clients.iter().map(|&(x, demand)| Client::new(x, 0.0, demand)).collect(),
        ..Instance::default()
    }
}

/// Lemma 3.2's knapsack of size `u_s` would close both neighbours, and overfill.
#[test]
fn an_open_facility_offers_only_its_free_capacity() {
    let instance = on_a_line(
        &[(0.0, 90.0, 5.0), (1.0, 20.0, 2.0), (2.0, 30.0, 2.0)],
        &[(0.0, 3.0), (1.0, 2.0), (2.0, 2.0)],
    );
    let made = steps(&instance, &Options::new(ID)).remove(0).made;
    assert_eq!((made.kind, made.facility, made.gain()), (Kind::Open, FacilityId(0), 26.0));
    assert_eq!(made.others, [FacilityId(2)]);
}

/// With the paper's threshold, the ratio is not bounded by 9 + ε for every ε.
#[test]
fn a_large_epsilon_voids_the_guarantee() {
    let instance = on_a_line(&[(0.0, 1.0, 1.0), (0.0, 99.0, 1.0)], &[(0.0, 1.0)]);
    let report = solved(&instance, &Options { epsilon: Some(6.0), ..Options::new(ID) });
    assert_close(report.cost, 100.0);
    assert!(matches!(report.guarantee, Guarantee::Void { .. }));
}

#[test]
fn a_bad_start_is_refused_with_a_fix() {
    let instance = on_a_line(&[(0.0, 1.0, 2.0), (5.0, 1.0, 2.0)], &[(1.0, 3.0)]);
    for (open, kind) in [(vec![0], ErrorKind::NotApplicable), (vec![0, 1, 2], ErrorKind::Invalid)] {
        let error = crate::solve(&instance, &Options { open: Some(open), ..Options::new(ID) }).unwrap_err();
        assert_eq!(error.kind, kind);
        assert_eq!(solved(&instance, &error.fixes[0].options).open.len(), 2);
    }
}

#[test]
fn the_search_can_start_from_lp_rounding() {
    let instance = example("lp-rounding", "every-phase").instance;
    let (rounded, options) = (
        solved(&instance, &Options::new("lp-rounding")),
        Options { start: Some(Start::LpRounding), ..Options::new(ID) },
    );
    let started = events(local_search::run, &instance, &options).remove(0);
    let Event::Started { rules, flow } = started else { panic!("no start") };
    assert_eq!(flow.resume(&rules.network).solution().open, rounded.open);
    assert_eq!(solved(&instance, &options).lower_bound, rounded.lower_bound);
}

#[test]
fn a_long_search_folds_into_one_step() {
    let towns: Vec<f64> = (0..30).map(|town| 100.0 * f64::from(town)).collect();
    let facilities: Vec<_> = towns.iter().flat_map(|&x| [(x, 5.0, 2.0), (x + 1.0, 9.0, 2.0)]).collect();
    let clients: Vec<_> = towns.iter().flat_map(|&x| [(x, 1.0), (x + 1.0, 1.0)]).collect();
    let (instance, options) = (on_a_line(&facilities, &clients), Options::new(ID));
    assert_eq!(steps(&instance, &options).len(), 30);
    let story = Job::new(instance.clone().into(), &options, &|_| {}).unwrap().tell().unwrap();
    assert!(story.steps().any(|step| step.title.plain() == "22 more moves"));
    assert_tells(&instance, &options);
}

/// The paper's forest leaves out a facility that serves nothing, but Lemma 5.1 needs it closed too.
#[test]
fn the_analysis_closes_leaves_and_idle_facilities() {
    let instance = on_a_line(&[(0.0, 1.0, 1.0), (1.0, 9.0, 1.0), (2.0, 9.0, 1.0)], &[(1.0, 1.0)]);
    let options =
        Options { open: Some(vec![1, 2]), epsilon: Some(9.0), with_optimum: true, ..Options::new(ID) };
    assert_eq!(classes(&instance, &options), [Class::Leaf, Class::Idle]);
}

/// The case that opens a facility of the optimum three times over, which Lemma 5.1's 6 must allow for.
#[test]
fn light_dominant_children_with_no_heavy_sibling_take_three_moves() {
    // Three spokes from a hub. Each carries a load of 6, half to the hub and half to the spoke's far end.
    let spokes = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)];
    let sites =
        |reach: f64, capacity| spokes.map(|(x, y)| Facility::new(reach * x, reach * y, 1.0, Some(capacity)));
    let hub = Facility::new(0.0, 0.0, 1.0, Some(9.0));
    let instance = Instance {
        facilities: [&sites(10.0, 6.0)[..], &sites(15.0, 3.0), &[hub]].concat(),
        clients: spokes.map(|(x, y)| Client::new(10.0 * x, 10.0 * y, 6.0)).into(),
        ..Instance::default()
    };
    let network = network(&instance, Problem::Capacitated);
    let all: Vec<FacilityId> = network.facilities().collect();
    let (ours, theirs) = (Transport::new(&network, &all[..3]).unwrap(), assign(&network, &all[3..]).unwrap());
    let analysis = Analysis::new(&ours, &theirs).unwrap().unwrap();
    assert!(analysis.moves.iter().all(|defined| defined.class == Class::LightDominant));
    assert_eq!(analysis.opening(all[6]).count(), 3);
    assert!(
        proof::of_forest(&network, &State::new(&ours, 0.0), &theirs, &analysis)
            .iter()
            .all(|check| check.holds)
    );
}
