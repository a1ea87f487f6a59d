//! The bound that comes from pricing the demand rows, which leaves one continuous knapsack per facility.

use std::ops::Range;

use super::{Duals, Model};
use crate::model::{ClientId, FacilityId, PerClient, PerFacility};
use crate::order;

/// A client that a facility would serve at the current prices.
#[derive(Clone, Copy)]
pub(super) struct Take {
    pub client: ClientId,
    /// The price less the cost of service, per unit.
    margin: f64,
    pub amount: f64,
}

/// One facility's best answer to the current prices.
#[derive(Clone, Default)]
pub(super) struct Offer {
    /// Margins less opening cost when fully open. If it is negative it may be an overestimate, with no takes.
    profit: f64,
    toll: f64,
    pub opening: f64,
    takes: Range<usize>,
}

pub(super) struct Lagrangian<'a> {
    pub model: Model<'a>,
    demands: Vec<f64>,
    pub offers: PerFacility<Offer>,
    takes: Vec<Take>,
    side_price: f64,
}

impl<'a> Lagrangian<'a> {
    pub fn new(model: Model<'a>) -> Self {
        let network = model.network;
        Self {
            model,
            demands: network.clients().map(|client| network.demand(client)).collect(),
            offers: vec![Offer::default(); network.facility_count()].into(),
            takes: Vec::new(),
            side_price: 0.0,
        }
    }

    /// Answers these prices, and returns the lower bound that they prove.
    pub fn evaluate(&mut self, price: &PerClient<f64>) -> f64 {
        self.takes.clear();
        for facility in self.model.network.facilities() {
            self.offers[facility] = self.offer(facility, &price.raw);
        }
        self.open_within_side_row();
        let profit: f64 = self.offers.iter().map(|offer| offer.opening * offer.profit).sum();
        self.revenue(price) - profit
    }

    /// What all the demand pays.
    pub fn revenue(&self, price: &PerClient<f64>) -> f64 {
        price.iter().zip(&self.demands).map(|(price, demand)| price * demand).sum()
    }

    /// Whom the facility serves when fully open.
    pub fn takes(&self, facility: FacilityId) -> &[Take] {
        &self.takes[self.offers[facility].takes.clone()]
    }

    /// The dual solution that completes the prices last evaluated.
    pub fn duals(&self, price: &PerClient<f64>) -> Duals {
        let toll = self.offers.iter().map(|offer| offer.toll).collect();
        Duals { price: price.clone(), toll, side: self.side_price }
    }

    fn offer(&mut self, facility: FacilityId, price: &[f64]) -> Offer {
        let network = self.model.network;
        let (costs, opening_cost) = (network.costs_from(facility), network.opening_cost(facility));
        let (capacity, start) = (self.model.usable_capacity(facility), self.takes.len());

        // Any toll bounds the knapsack, and the last one is enough to dismiss most facilities.
        let Offer { toll, profit, .. } = self.offers[facility];
        if profit < 0.0 {
            let profit = capacity * toll + margins_above(toll, price, costs, &self.demands) - opening_cost;
            if profit < 0.0 {
                return Offer { profit, toll, opening: 0.0, takes: start..start };
            }
        }

        for (client, ((price, cost), &amount)) in price.iter().zip(costs).zip(&self.demands).enumerate() {
            if price > cost && amount > 0.0 {
                self.takes.push(Take { client: ClientId(client), margin: price - cost, amount });
            }
        }
        let (kept, toll) = fill(&mut self.takes[start..], network.capacity(facility));
        self.takes.truncate(start + kept);
        let margins: f64 = self.takes[start..].iter().map(|take| take.margin * take.amount).sum();
        Offer { profit: margins - opening_cost, toll, opening: 0.0, takes: start..start + kept }
    }

    /// Opens the profitable facilities, best value for weight first, as far as the side row allows.
    fn open_within_side_row(&mut self) {
        let side = self.model.side;
        let mut weighty = Vec::new();
        for (facility, offer) in self.offers.iter_mut_enumerated().filter(|(_, offer)| offer.profit > 0.0) {
            offer.opening = 1.0;
            if side.weights[facility] > 0.0 {
                weighty.push((facility, offer.profit / side.weights[facility]));
            }
        }
        self.side_price = 0.0;
        let mut left = side.limit;
        for (facility, value) in order::ascending(weighty, |&(_, value)| -value) {
            if side.weights[facility] > left {
                self.offers[facility].opening = (left / side.weights[facility]).max(0.0);
                self.side_price = self.side_price.max(value);
            }
            left -= side.weights[facility];
        }
    }
}

/// The sum over clients of demand times the part of the margin that is above the toll.
fn margins_above(toll: f64, price: &[f64], costs: &[f64], demands: &[f64]) -> f64 {
    let term = |price: f64, cost: f64, demand: f64| {
        let margin = price - cost - toll;
        if margin > 0.0 { margin * demand } else { 0.0 }
    };
    // Separate sums let the compiler use vector instructions.
    let mut sums = [0.0; 4];
    let (price, costs, demands) = (price.as_chunks::<4>(), costs.as_chunks::<4>(), demands.as_chunks::<4>());
    for ((price, cost), demand) in price.0.iter().zip(costs.0).zip(demands.0) {
        for lane in 0..4 {
            sums[lane] += term(price[lane], cost[lane], demand[lane]);
        }
    }
    let rest = price.1.iter().zip(costs.1).zip(demands.1);
    rest.map(|((&price, &cost), &demand)| term(price, cost, demand)).chain(sums).sum()
}

/// Solves a continuous knapsack by quickselect. Moves what is taken to the front, with the last amount cut
/// to fit, and returns how many that is and the margin at which the room ran out.
fn fill(takes: &mut [Take], mut room: f64) -> (usize, f64) {
    if takes.iter().map(|take| take.amount).sum::<f64>() <= room {
        return (takes.len(), 0.0);
    }
    let (mut low, mut high, mut toll) = (0, takes.len(), 0.0);
    while low < high {
        takes.swap(low.midpoint(high), high - 1);
        let pivot = takes[high - 1];
        let (mut better, mut amount) = (low, 0.0);
        for index in low..high - 1 {
            let take = takes[index];
            // Ties go by client, which also keeps the search quick when all margins are equal.
            if (take.margin, pivot.client) > (pivot.margin, take.client) {
                amount += take.amount;
                takes.swap(better, index);
                better += 1;
            }
        }
        takes.swap(better, high - 1);
        if amount > room {
            (high, toll) = (better, pivot.margin);
        } else if amount + pivot.amount > room {
            takes[better].amount = room - amount;
            return (better + usize::from(room > amount), pivot.margin);
        } else {
            room -= amount + pivot.amount;
            low = better + 1;
        }
    }
    (low, toll)
}
