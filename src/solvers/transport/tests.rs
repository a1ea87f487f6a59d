use proptest::prelude::*;

use super::*;
use crate::model::verify::verify;
use crate::model::{Allowance, Client, ErrorKind, Facility, Instance, Problem};
use crate::solvers::lp::{Program, Relation};
use crate::testing::{Sizes, assert_close, instances, network, seeded};

const SIZES: Sizes =
    Sizes { facilities: 9, clients: 25, equal_costs: false, equal_capacities: false, whole_demands: false };

/// Feasible flows are optimal if the prices prove a lower bound equal to their cost.
fn assert_optimal(transport: &Transport) {
    let (network, solution) = (transport.network, transport.solution());
    verify(network.instance(), Problem::Capacitated, &solution, Allowance::default()).unwrap();
    let mut bound = 0.0;
    for client in network.active_clients() {
        let asked = transport.facilities().map(|i| network.cost(i, client) + transport.price(i));
        let least = asked.fold(f64::INFINITY, f64::min);
        assert_close(transport.client_prices()[client], least);
        bound += network.demand(client) * least;
    }
    for facility in transport.facilities() {
        assert!(transport.load(facility) >= transport.min_load - network.noise.amount);
        assert_eq!(transport.load(facility) != 0.0, !transport.shares(facility).is_empty());
        let price = transport.price(facility);
        bound -= price * if price > 0.0 { network.capacity(facility) } else { transport.min_load };
    }
    let cost = solution.service_cost(network);
    assert!((cost - bound).abs() <= 1e-11 * cost + 100.0 * network.noise.cost, "cost {cost}, bound {bound}");
    assert_close(transport.total_cost(), solution.total_cost(network));
}

fn all(network: &Network) -> Vec<FacilityId> {
    network.facilities().collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn stays_optimal_through_changes(
        mut instance in instances(SIZES),
        unlimited in 0..30usize,
        changes in prop::collection::vec((0..9usize, 0..9usize, 0..3u8), 12),
    ) {
        if let Some(facility) = instance.facilities.get_mut(unlimited) {
            facility.capacity = None;
        }
        let network = network(&instance, Problem::Capacitated);
        let mut transport = Transport::new(&network, &all(&network)).unwrap();
        assert_optimal(&transport);
        for (a, b, kind) in changes {
            let [a, b] = [a, b].map(|index| FacilityId(index % network.facility_count()));
            let before = transport.solution();
            let result = match kind {
                0 => transport.open(a),
                1 => transport.close(b),
                _ => transport.change(&[a], &[b]),
            };
            match result {
                Ok(()) => prop_assert_eq!(transport.is_open(if kind == 0 { a } else { b }), kind == 0),
                Err(error) => {
                    prop_assert_eq!((error.kind, transport.solution()), (ErrorKind::Infeasible, before));
                }
            }
            assert_optimal(&transport);
        }
    }

    #[test]
    fn a_change_is_given_up_only_above_the_ceiling(instance in instances(SIZES)) {
        let network = network(&instance, Problem::Capacitated);
        let (transport, closing) = (Transport::new(&network, &all(&network)).unwrap(), [FacilityId(0)]);
        if let Ok(Some(changed)) = transport.changed_below(&[], &closing, f64::INFINITY) {
            assert_optimal(&changed);
            prop_assert!(transport.changed_below(&[], &closing, changed.total_cost()).unwrap().is_some());
        }
    }

    #[test]
    fn agrees_with_the_lp_solver(instance in instances(Sizes { facilities: 5, clients: 8, ..SIZES })) {
        let network = network(&instance, Problem::Capacitated);
        let mut program = Program::default();
        let mut loads = vec![Vec::new(); network.facility_count()];
        for client in network.active_clients() {
            let mut flow = |facility| {
                (program.variable(network.cost(facility, client), 0.0, network.demand(client)), 1.0)
            };
            let flows: Vec<_> = network.facilities().map(&mut flow).collect();
            loads.iter_mut().zip(&flows).for_each(|(load, flow)| load.push(*flow));
            program.row(flows, Relation::Equal, network.demand(client));
        }
        for (facility, load) in network.facilities().zip(loads) {
            program.row(load, Relation::AtMost, network.capacity(facility));
        }
        let cost = assign(&network, &all(&network)).unwrap().service_cost(&network);
        assert_close(cost, program.solve().unwrap().value);
    }

    #[test]
    fn meets_minimum_loads(
        mut instance in instances(SIZES),
        unlimited in any::<bool>(),
        part in prop::sample::select(vec![0.3, 0.9, 1.0]),
    ) {
        for facility in &mut instance.facilities {
            facility.capacity = facility.capacity.filter(|_| !unlimited);
        }
        let network = network(&instance, Problem::Capacitated);
        let even = network.total_demand() / network.facility_count() as f64;
        let most = network.facilities().map(|facility| network.capacity(facility)).fold(even, f64::min);
        assert_optimal(&Transport::with_min_load(&network, &all(&network), part * most, &|| false).unwrap());
    }

    #[test]
    fn whole_data_gives_whole_flows(instance in instances(Sizes { whole_demands: true, ..SIZES })) {
        let network = network(&instance, Problem::Capacitated);
        let solution = assign(&network, &all(&network)).unwrap();
        prop_assert!(solution.flows.iter().all(|flow| flow.amount.fract() == 0.0));
    }

    #[test]
    fn copes_with_amounts_of_every_size(
        mut instance in instances(SIZES),
        powers in prop::collection::vec(-9..12i32, 25),
    ) {
        let total = |instance: &Instance| instance.clients.iter().map(|client| client.demand).sum::<f64>();
        let before = total(&instance);
        for (client, power) in instance.clients.iter_mut().zip(powers) {
            client.demand *= 10f64.powi(power);
        }
        let growth = total(&instance) / before;
        for facility in &mut instance.facilities {
            facility.capacity = facility.capacity.map(|u| u * growth);
        }
        let network = network(&instance, Problem::Capacitated);
        assert_optimal(&Transport::new(&network, &all(&network)).unwrap());
    }
}

#[test]
fn refuses_what_cannot_be_served() {
    let instance = Instance {
        facilities: vec![Facility::new(0.0, 0.0, 1.0, Some(3.0)), Facility::new(9.0, 0.0, 1.0, Some(3.0))],
        clients: vec![Client::new(1.0, 0.0, 4.0)],
        ..Instance::default()
    };
    let network = network(&instance, Problem::Capacitated);
    let short = assign(&network, &[FacilityId(0)]).unwrap_err();
    assert_eq!(short.message, "The open facilities can serve 3, but the demand is 4.");
    assert_eq!(assign_with_min_load(&network, &all(&network), 2.5).unwrap_err().kind, ErrorKind::Infeasible);
    assert_close(assign_with_min_load(&network, &all(&network), 2.0).unwrap().service_cost(&network), 18.0);
}

#[test]
fn stays_optimal_where_facilities_have_so_many_clients_that_they_keep_reserves() {
    // On whole coordinates, many clients tie.
    for (seed, whole) in [(1, false), (2, true), (3, false), (4, true)] {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut draw = || if whole { f64::from(random.u8(..12)) } else { 12.0 * random.f64() };
        let facilities =
            (0..12).map(|i| Facility::new(draw(), draw(), 0.0, (i >= 4).then_some(300.0))).collect();
        let clients = (0..700).map(|_| Client::new(draw(), draw(), 1.0 + draw() / 2.0)).collect();
        let network = network(&Instance { facilities, clients, ..Instance::default() }, Problem::Capacitated);
        let mut transport = Transport::new(&network, &all(&network)[3..]).unwrap();
        assert_optimal(&transport);
        for (opening, closing) in [(0, 3), (1, 4), (2, 0), (4, 1), (3, 2)] {
            transport.change(&[FacilityId(opening)], &[FacilityId(closing)]).unwrap();
            assert_optimal(&transport);
        }
    }
}
