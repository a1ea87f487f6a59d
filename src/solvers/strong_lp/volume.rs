//! The volume algorithm of Barahona and Anbil: a subgradient method that steps along an average of its
//! answers. The prices come near the dual optimum, and the average near the primal one.

use super::lagrangian::Lagrangian;
use super::pairs::{Core, Pair};
use super::{Duals, Model, STAGE};
use crate::algorithms::Progress;
use crate::model::{FacilityId, Network, PerClient, PerFacility};

/// Near-optimal duals, and the pairs that an optimal solution is likely to use.
pub(super) fn estimate(
    model: Model,
    lagrangian: &mut Lagrangian,
    progress: &dyn Fn(Progress),
) -> (Duals, Core) {
    let network = model.network;
    let steps = (60.0 + 3.0 * network.client_count().min(2000) as f64) as usize;
    let (a0, a1) = (0.1, 0.01);
    let (up, down, reds) = (1.1, 0.66, 10.0 as usize);
    let mut best = starting_prices(model);
    let mut bound = lagrangian.evaluate(&best);
    let mut average = Average::new(network);
    let mut direction = shortfall(lagrangian);
    average.blend(lagrangian, 1.0);
    let dot = |a: &PerClient<f64>, b: &PerClient<f64>| -> f64 {
        network.clients().map(|j| network.demand(j) * a[j] * b[j]).sum()
    };

    let (mut boldness, mut failures) = (0.1, 0);
    for step in 0..steps {
        let done = step as f64 / steps as f64;
        progress(Progress { stage: STAGE, done: Some(done), lower: Some(bound), upper: None });
        let norm = dot(&direction, &direction);
        if norm <= network.noise.amount {
            break;
        }
        let length = boldness * (0.1 * lagrangian.revenue(&best) + network.noise.cost) / norm;
        let price =
            best.iter().zip(&direction).map(|(price, short)| (price + length * short).max(0.0)).collect();
        let value = lagrangian.evaluate(&price);
        let short = shortfall(lagrangian);

        // The weight that makes the new direction shortest, within limits that fall as the run goes on.
        let (agreement, own) = (dot(&short, &direction), dot(&short, &short));
        let most = a0 * libm::pow(a1 / a0, done);
        let weight = ((norm - agreement) / (norm - 2.0 * agreement + own)).max(most / 10.0).min(most);
        direction.iter_mut().zip(&short).for_each(|(old, new)| *old += weight * (new - *old));
        average.blend(lagrangian, weight);

        if value > bound {
            (best, bound, failures) = (price, value, 0);
            if agreement >= 0.0 {
                boldness = (boldness * up).min(2.0);
            }
        } else {
            failures += 1;
            if failures == reds {
                (boldness, failures) = (boldness * down, 0);
            }
        }
    }
    lagrangian.evaluate(&best);
    (lagrangian.duals(&best), average.core(network))
}

/// What each client would pay if every facility were full. The bound at these prices is what they raise.
fn starting_prices(model: Model) -> PerClient<f64> {
    let network = model.network;
    let mut price: PerClient<f64> = vec![f64::INFINITY; network.client_count()].into();
    for facility in network.facilities().filter(|&i| model.usable_capacity(i) > 0.0) {
        let rent = network.opening_cost(facility) / model.usable_capacity(facility);
        for (price, cost) in price.iter_mut().zip(network.costs_from(facility)) {
            *price = price.min(cost + rent);
        }
    }
    network.clients().map(|j| if network.demand(j) > 0.0 { price[j] } else { 0.0 }).collect()
}

/// The share of each client's demand that the last answer leaves unserved; negative if it serves too much.
fn shortfall(lagrangian: &Lagrangian) -> PerClient<f64> {
    let network = lagrangian.model.network;
    let mut served: PerClient<f64> = vec![0.0; network.client_count()].into();
    for (facility, offer) in lagrangian.offers.iter_enumerated() {
        for take in lagrangian.takes(facility).iter().filter(|_| offer.opening > 0.0) {
            served[take.client] += offer.opening * take.amount;
        }
    }
    network
        .clients()
        .map(|j| if network.demand(j) > 0.0 { 1.0 - served[j] / network.demand(j) } else { 0.0 })
        .collect()
}

/// A running average of answers. Old ones fade because new ones count for more, so no step visits every pair.
struct Average {
    total: f64,
    opening: PerFacility<f64>,
    /// Empty for a facility that has never opened.
    amounts: PerFacility<PerClient<f64>>,
}

impl Average {
    fn new(network: &Network) -> Self {
        let count = network.facility_count();
        Self { total: 0.0, opening: vec![0.0; count].into(), amounts: vec![PerClient::new(); count].into() }
    }

    /// Gives the last answer this share of the average.
    fn blend(&mut self, lagrangian: &Lagrangian, share: f64) {
        let weight = if self.total > 0.0 { self.total * share / (1.0 - share) } else { 1.0 };
        self.total += weight;
        for (facility, offer) in lagrangian.offers.iter_enumerated().filter(|(_, offer)| offer.opening > 0.0)
        {
            self.opening[facility] += weight * offer.opening;
            let amounts = &mut self.amounts[facility];
            amounts.resize(lagrangian.model.network.client_count(), 0.0);
            for take in lagrangian.takes(facility) {
                amounts[take.client] += weight * offer.opening * take.amount;
            }
        }
    }

    fn core(&self, network: &Network) -> Core {
        let (fy, fx, fe, full) = (0.003, 0.003, 0.03, 0.97);
        let pairs = |facility: FacilityId| {
            let opening: f64 = self.opening[facility];
            let amounts = self.amounts[facility].iter_enumerated().filter(|_| opening > fy * self.total);
            let pair = |(client, amount): (_, &f64)| {
                let used = amount / network.demand(client) / opening;
                let doubtful = used > fe && used < 1.0 - fe && opening < full * self.total;
                (used > fx).then_some(Pair { client, doubtful })
            };
            amounts.filter_map(pair).collect()
        };
        Core { pairs: network.facilities().map(pairs).collect() }
    }
}
