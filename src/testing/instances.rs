//! Generated instances, rich in ties, stacked points, zero costs and tight capacity.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::model::{Client, Facility, Instance, Metric};

/// A configuration that runs the same cases every time. `PROPTEST_CASES` asks for more of them.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The most facilities and clients to generate, and what they must have in common.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sizes {
    pub facilities: usize,
    pub clients: usize,
    pub equal_costs: bool,
    pub equal_capacities: bool,
    pub whole_demands: bool,
}

/// Instances with some demand, and capacity enough for it.
pub(crate) fn instances(sizes: Sizes) -> impl Strategy<Value = Instance> {
    let position = || (0..100u8, 0..100u8);
    let facilities = prop::collection::vec((position(), 0..12u8, 0..9u8), 1..=sizes.facilities);
    let clients = prop::collection::vec((position(), 0..7u8), 1..=sizes.clients);
    // A coarse grid makes ties and stacks.
    let grid = prop::sample::select(vec![1, 1, 20, 50]);
    let scale = prop::sample::select(vec![1.0, 1.0, 1e-6, 1e6]);
    let price = prop::sample::select(vec![0.0, 2.0, 15.0, 15.0, 100.0]);
    let room = prop::sample::select(vec![1.0, 1.2, 2.0, 4.0]);
    let style = (grid, scale, price, room, any::<bool>(), any::<bool>());
    (facilities, clients, style).prop_map(
        move |(facilities, clients, (grid, scale, price, room, whole, manhattan))| {
            let whole = whole || sizes.whole_demands;
            let place = |value: u8| f64::from(value / grid * grid) * scale;
            let unit = if whole { 1.0 } else { 0.37 };
            let client = |&((x, y), demand): &((u8, u8), u8)| {
                Client::new(place(x), place(y), f64::from(demand) * unit)
            };
            let mut clients: Vec<Client> = clients.iter().map(client).collect();
            clients[0].demand = clients[0].demand.max(unit);
            let demand: f64 = clients.iter().map(|client| client.demand).sum();

            let share = |index: usize| {
                if sizes.equal_capacities {
                    1.0
                } else {
                    f64::from(facilities[index].2.max(u8::from(index == 0)))
                }
            };
            let shares: f64 = (0..facilities.len()).map(share).sum();
            let facility = |(index, &((x, y), cost, _)): (usize, &((u8, u8), u8, u8))| {
                let cost = if sizes.equal_costs { 5.0 } else { f64::from(cost) };
                let capacity = room * demand * share(index) / shares;
                Facility::new(
                    place(x),
                    place(y),
                    cost * price * scale,
                    Some(if whole { capacity.ceil() } else { capacity }),
                )
            };
            Instance {
                metric: if manhattan { Metric::Manhattan } else { Metric::Euclidean },
                facilities: facilities.iter().enumerate().map(facility).collect(),
                clients,
                ..Instance::default()
            }
        },
    )
}
