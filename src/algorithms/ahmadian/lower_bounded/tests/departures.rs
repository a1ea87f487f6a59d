//! Each place where the paper's text, followed to the letter, would go wrong.

use super::*;
use crate::testing::brute_force::optimum;

#[test]
fn a_local_optimum_of_the_scaled_costs_can_break_claim_2() {
    let Attempt { setting, bicriteria, gathered, .. } = record("self-supply").best;
    let searched = Nearest::new(&bicriteria.raised, &bicriteria.trail.end()).solution();
    let loads = searched.loads(&bicriteria.raised);
    assert!(searched.open.iter().any(|&facility| loads[facility] < setting.share()));
    assert!(gathered.locations.iter().all(|&at| gathered.clients[at] >= setting.share()));
}

#[test]
fn a_supply_point_that_serves_only_itself_does_not_stay_short() {
    let Attempt { gathered, repair, .. } = record("self-supply").best;
    let Repair { discounted, mapping } = repair.unwrap();
    let alone = *discounted.plan.open.iter().find(|&&at| discounted.plan.promised(at) == 0.0).unwrap();
    assert!(gathered.clients[alone] < gathered.min_load && mapping.solvent.contains(&alone));
    assert_close(mapping.counts[alone], 0.0);
}

#[test]
fn one_surviving_facility_ends_the_chain() {
    let mut instance = example(ID, "self-supply").instance;
    instance.min_load = Some(instance.clients.iter().map(|client| client.demand).sum());
    let best = events(run, &instance, &Options::new(ID)).remove(0).best;
    assert!(best.gathered.locations.len() == 1 && best.repair.is_none());
}

#[test]
fn the_deletes_can_break_the_service_bound_of_lemma_3() {
    let instance = Instance {
        facilities: [0.0, 1.25].map(|x| Facility::new(x, 0.0, 0.0, None)).to_vec(),
        clients: [-1.0, 2.25].map(|x| Client::new(x, 0.0, 4.0)).to_vec(),
        min_load: Some(4.0),
        ..Instance::default()
    };
    let network = network(&instance, Problem::LowerBounded);
    let Attempt { setting, bicriteria, .. } = events(run, &instance, &Options::new(ID)).remove(0).best;
    let best = optimum(&network);
    let bound = setting.gamma * best.opening_cost(&bicriteria.raised) + best.service_cost(&network);
    assert!(bicriteria.solution.service_cost(&network) > 1.3 * bound);
    proved(&instance, &Options::new(ID));
}

#[test]
fn without_a_metric_a_short_facility_is_closed_at_a_loss() {
    let instance = Instance {
        metric: Metric::Matrix,
        facilities: vec![Facility::default(); 2],
        clients: vec![Client::new(0.0, 0.0, 1.0); 3],
        distances: Some(vec![vec![0.0, 1.0, 100.0], vec![1000.0, 0.0, 0.0]]),
        min_load: Some(2.0),
        ..Instance::default()
    };
    let deletes = events(run, &instance, &Options::new(ID)).remove(0).best.bicriteria.deletes;
    assert!(matches!(deletes[..], [bicriteria::Delete { forced: true, .. }]), "{deletes:?}");
    assert_tells(&instance, &Options::new(ID));
}
