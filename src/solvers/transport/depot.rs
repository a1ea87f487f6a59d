//! An open facility, with its price and the demand that it serves.

use std::rc::Rc;

use crate::model::{ClientId, FacilityId, Network};

/// An amount that only rounding can produce. Well under the network's noise, so that many of them together
/// still count as nothing.
pub(super) fn dust(network: &Network) -> f64 {
    network.noise.amount / 64.0
}

/// The part of one client's demand that a depot serves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    pub client: ClientId,
    pub amount: f64,
    /// Per unit.
    pub cost: f64,
}

impl Share {
    /// The rise in service cost if these shares were served at other unit costs, given by client.
    pub fn rerouting(shares: &[Self], costs: &[f64]) -> f64 {
        shares.iter().map(|share| share.amount * (costs[share.client.0] - share.cost)).sum()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Depot {
    pub facility: FacilityId,
    pub capacity: f64,
    /// Positive only when full; negative only at the minimum load.
    pub price: f64,
    pub load: f64,
    /// Shared with the copies that have not changed them.
    pub shares: Rc<Vec<Share>>,
}

impl Depot {
    pub fn new(network: &Network, facility: FacilityId) -> Self {
        Self { facility, capacity: network.capacity(facility), price: 0.0, load: 0.0, shares: Rc::default() }
    }

    pub fn amount_for(&self, client: ClientId) -> f64 {
        self.shares.iter().find(|share| share.client == client).map_or(0.0, |share| share.amount)
    }

    /// Returns whether the client is new here.
    pub fn receive(&mut self, network: &Network, client: ClientId, amount: f64) -> bool {
        self.load += amount;
        let shares = Rc::make_mut(&mut self.shares);
        if let Some(share) = shares.iter_mut().find(|share| share.client == client) {
            share.amount += amount;
            return false;
        }
        shares.push(Share { client, amount, cost: network.cost(self.facility, client) });
        true
    }

    /// Gives up as much of a client as it can, up to `most`, leaving no dust behind. Returns the amount, and
    /// whether the client is gone.
    pub fn release(&mut self, client: ClientId, most: f64, dust: f64) -> (f64, bool) {
        let Some(index) = self.shares.iter().position(|share| share.client == client) else {
            return (0.0, true);
        };
        let shares = Rc::make_mut(&mut self.shares);
        let gone = shares[index].amount - most <= dust;
        let amount = if gone {
            shares.swap_remove(index).amount
        } else {
            shares[index].amount -= most;
            most
        };
        self.load -= amount;
        (amount, gone)
    }
}
