//! The transportation problem: the cheapest way for a given set of open facilities to serve all demand.
//!
//! Every open facility has a price per unit, and clients buy only where cost plus price is least. Such an
//! assignment is optimal once the loads fit, and only full facilities charge. This file keeps clients at
//! their cheapest facility as the open set changes; [`balance`] makes the loads fit again.

mod balance;
mod depot;
mod reserves;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::rc::Rc;

use depot::Depot;
pub(crate) use depot::Share;

use crate::model::{Error, ErrorKind, FacilityId, Flow, Network, PerClient, Result, Solution, tolerance};
use crate::number::num;
use crate::order;
use crate::solvers::wide::Wide;

/// Working out a bound costs about as much as a short path.
const PATHS_PER_BOUND: usize = 4;

/// The cheapest assignment to these facilities within their capacities. Whole data gives whole flows.
pub(crate) fn assign(network: &Network, open: &[FacilityId]) -> Result<Solution> {
    Ok(Transport::new(network, open)?.solution())
}

/// As [`assign`], with every open facility serving at least `min_load`.
pub(crate) fn assign_with_min_load(
    network: &Network,
    open: &[FacilityId],
    min_load: f64,
) -> Result<Solution> {
    assign_unless(network, open, min_load, &|| false)
}

/// As [`assign_with_min_load`], calling `progress` before each path.
pub(crate) fn assign_reporting(
    network: &Network,
    open: &[FacilityId],
    min_load: f64,
    progress: &dyn Fn(),
) -> Result<Solution> {
    assign_unless(network, open, min_load, &never_after(progress))
}

fn never_after(progress: &dyn Fn()) -> impl Fn() -> bool {
    move || {
        progress();
        false
    }
}

/// As [`assign_with_min_load`], but too large if `stop`, which is asked before each path, says so.
pub(crate) fn assign_unless(
    network: &Network,
    open: &[FacilityId],
    min_load: f64,
    stop: &dyn Fn() -> bool,
) -> Result<Solution> {
    let needed = min_load * open.len() as f64;
    let too_small = |&facility: &FacilityId| network.capacity(facility) < min_load;
    if needed > network.total_demand() + network.noise.amount || open.iter().any(too_small) {
        return Err(Error::infeasible(format!(
            "The open facilities cannot each serve {}: the demand is {}, and there are {} of them.",
            num(min_load),
            num(network.total_demand()),
            open.len()
        )));
    }
    Ok(Transport::with_min_load(network, open, min_load, stop)?.solution())
}

/// An optimal assignment that stays optimal as facilities open and close. Clone it to try a change.
#[derive(Clone, Debug)]
pub(crate) struct Transport<'a> {
    network: &'a Network,
    /// The open facilities, in index order.
    depots: Vec<Depot>,
    min_load: f64,
}

/// A [`Transport`] without its network, which can be kept beside that.
#[derive(Clone, Debug)]
pub(crate) struct Saved {
    depots: Vec<Depot>,
    min_load: f64,
}

impl Saved {
    /// The network must be the one that it was saved from, or a copy.
    pub fn resume<'a>(&self, network: &'a Network) -> Transport<'a> {
        Transport { network, depots: self.depots.clone(), min_load: self.min_load }
    }
}

impl<'a> Transport<'a> {
    /// Infeasible if the facilities cannot hold the demand.
    pub fn new(network: &'a Network, open: &[FacilityId]) -> Result<Self> {
        Self::with_min_load(network, open, 0.0, &|| false)
    }

    /// As [`Self::new`], calling `progress` before each path.
    pub fn reporting(network: &'a Network, open: &[FacilityId], progress: &dyn Fn()) -> Result<Self> {
        Self::with_min_load(network, open, 0.0, &never_after(progress))
    }

    fn with_min_load(
        network: &'a Network,
        open: &[FacilityId],
        min_load: f64,
        stop: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let mut open = open.to_vec();
        open.sort();
        open.dedup();
        require_room(network, open.iter().map(|&facility| network.capacity(facility)).sum())?;
        let depots = open.iter().map(|&facility| Depot::new(network, facility)).collect();
        let mut transport = Self { network, depots, min_load };

        let mut nearest = vec![(f64::INFINITY, 0); network.client_count()];
        for (slot, &facility) in open.iter().enumerate() {
            for (best, &cost) in nearest.iter_mut().zip(network.costs_from(facility)) {
                if cost < best.0 {
                    *best = (cost, slot);
                }
            }
        }
        for client in network.active_clients() {
            let (cost, slot) = nearest[client.0];
            let (depot, amount) = (&mut transport.depots[slot], network.demand(client));
            Rc::make_mut(&mut depot.shares).push(Share { client, amount, cost });
            depot.load += amount;
        }
        balance::restore(network, &mut transport.depots, min_load, &|_| stop())?;
        Ok(transport)
    }

    pub fn save(&self) -> Saved {
        Saved { depots: self.depots.clone(), min_load: self.min_load }
    }

    /// Opens a facility, unless it is open, and re-optimises.
    pub fn open(&mut self, facility: FacilityId) -> Result<()> {
        self.change(&[facility], &[])
    }

    /// Closes a facility, unless it is closed, and re-optimises.
    pub fn close(&mut self, facility: FacilityId) -> Result<()> {
        self.change(&[], &[facility])
    }

    /// Opens some facilities, closes others, and re-optimises once. If those left could not hold the demand,
    /// it is infeasible and nothing changes.
    pub fn change(&mut self, opening: &[FacilityId], closing: &[FacilityId]) -> Result<()> {
        self.change_unless(opening, closing, &|_| false)
    }

    /// The assignment after a change, unless it turns out on the way that its total cost is above `ceiling`.
    pub fn changed_below(
        &self,
        opening: &[FacilityId],
        closing: &[FacilityId],
        ceiling: f64,
    ) -> Result<Option<Self>> {
        let (mut changed, paths) = (self.clone(), Cell::new(0));
        // Every client is at its cheapest depot throughout, so the prices give a lower bound that only rises.
        let is_too_dear = |depots: &[Depot]| {
            let (mut bound, mut size) = (0.0, 0.0);
            for depot in depots {
                let service: f64 = depot.shares.iter().map(|share| share.amount * share.cost).sum();
                let held = if depot.price > 0.0 { depot.capacity } else { self.min_load };
                bound +=
                    self.network.opening_cost(depot.facility) + service + depot.price * (depot.load - held);
                size += service + depot.price.abs() * (depot.load + held);
            }
            tolerance::less(ceiling + tolerance::TIE * size, bound)
        };
        let stop =
            |depots: &[Depot]| paths.replace(paths.get() + 1) % PATHS_PER_BOUND == 0 && is_too_dear(depots);
        match changed.change_unless(opening, closing, &stop) {
            Err(error) if error.kind == ErrorKind::TooLarge => Ok(None),
            result => result.map(|()| Some(changed)),
        }
    }

    fn change_unless(
        &mut self,
        opening: &[FacilityId],
        closing: &[FacilityId],
        stop: &dyn Fn(&[Depot]) -> bool,
    ) -> Result<()> {
        require_room(self.network, self.capacity_after(opening, closing))?;
        for &facility in opening {
            self.attract(facility);
        }
        let leaves = |depot: &mut Depot| closing.contains(&depot.facility);
        let closed: Vec<Depot> = self.depots.extract_if(.., leaves).collect();
        let network = self.network;
        for share in closed.iter().flat_map(|depot| depot.shares.iter()) {
            let asked = |depot: &&mut Depot| network.cost(depot.facility, share.client) + depot.price;
            if let Some(depot) = order::least(&mut self.depots, asked) {
                depot.receive(network, share.client, share.amount);
            }
        }
        balance::restore(network, &mut self.depots, self.min_load, stop)
    }

    /// The total capacity that [`Self::change`] would leave open.
    pub fn capacity_after(&self, opening: &[FacilityId], closing: &[FacilityId]) -> f64 {
        let added = opening.iter().copied().filter(|&facility| !self.is_open(facility));
        let left = self.facilities().chain(added).filter(|facility| !closing.contains(facility));
        left.map(|facility| self.network.capacity(facility)).sum()
    }

    /// Opens a facility at the lowest price that does not overfill it, and moves in those who then prefer it.
    fn attract(&mut self, facility: FacilityId) {
        let Err(position) = self.slot(facility) else { return };
        let network = self.network;
        let mut keen = Vec::new();
        for (slot, depot) in self.depots.iter().enumerate() {
            for share in depot.shares.iter() {
                let saving = share.cost + depot.price - network.cost(facility, share.client);
                if saving > 0.0 {
                    keen.push((saving, slot, *share));
                }
            }
        }
        let mut depot = Depot::new(network, facility);
        let (mut room, dust) = (depot.capacity, depot::dust(network));
        for (saving, slot, share) in order::ascending(keen, |(saving, ..)| -saving) {
            let mut moved = 0.0;
            if room > dust {
                moved = self.depots[slot].release(share.client, room, dust).0;
                depot.receive(network, share.client, moved);
                room -= moved;
            }
            if moved < share.amount {
                depot.price = saving;
                break;
            }
        }
        self.depots.insert(position, depot);
    }

    fn slot(&self, facility: FacilityId) -> std::result::Result<usize, usize> {
        self.depots.binary_search_by_key(&facility, |depot| depot.facility)
    }

    fn depot(&self, facility: FacilityId) -> Option<&Depot> {
        self.slot(facility).ok().map(|slot| &self.depots[slot])
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// The demand that a facility serves, in no particular order.
    pub fn shares(&self, facility: FacilityId) -> &[Share] {
        self.depot(facility).map_or(&[], |depot| &depot.shares[..])
    }

    pub fn is_open(&self, facility: FacilityId) -> bool {
        self.slot(facility).is_ok()
    }

    /// The open facilities, in index order.
    pub fn facilities(&self) -> impl ExactSizeIterator<Item = FacilityId> + Clone {
        self.depots.iter().map(|depot| depot.facility)
    }

    pub fn load(&self, facility: FacilityId) -> f64 {
        self.depot(facility).map_or(0.0, |depot| depot.load)
    }

    pub fn opening_cost(&self) -> f64 {
        self.facilities().map(|facility| self.network.opening_cost(facility)).sum()
    }

    pub fn service_cost(&self) -> f64 {
        self.depots.iter().flat_map(|depot| depot.shares.iter()).map(|share| share.amount * share.cost).sum()
    }

    /// Opening plus service cost.
    pub fn total_cost(&self) -> f64 {
        self.opening_cost() + self.service_cost()
    }

    /// How much less the other costs. A small saving is not lost in the rounding of two large totals.
    pub fn saving_by(&self, other: &Self) -> f64 {
        let total = |transport: &Self| -> Wide {
            let opening = transport.facilities().map(|facility| self.network.opening_cost(facility).into());
            let shares = transport.depots.iter().flat_map(|depot| depot.shares.iter());
            opening.chain(shares.map(|share| Wide::from(share.amount) * share.cost)).sum()
        };
        (total(self) - total(other)).rounded()
    }

    /// The dual price of a unit of capacity: zero unless the facility is open and full.
    pub fn price(&self, facility: FacilityId) -> f64 {
        self.depot(facility).map_or(0.0, |depot| depot.price)
    }

    /// The dual price of a unit of each client's demand: the least cost plus [`Self::price`] among open
    /// facilities. Zero for a client without demand.
    pub fn client_prices(&self) -> PerClient<f64> {
        let mut prices: PerClient<f64> = vec![0.0; self.network.client_count()].into();
        for depot in &self.depots {
            for share in depot.shares.iter() {
                prices[share.client] = share.cost + depot.price;
            }
        }
        prices
    }

    /// The open facilities, and the flows by client and then by facility.
    pub fn solution(&self) -> Solution {
        let flows = self.depots.iter().flat_map(|depot| {
            let facility = depot.facility;
            depot.shares.iter().map(move |&Share { client, amount, .. }| Flow { facility, client, amount })
        });
        Solution::new(self.facilities().collect(), order::ascending(flows, |flow| flow.client.0 as f64))
    }
}

fn require_room(network: &Network, capacity: f64) -> Result<()> {
    if network.is_covered_by(capacity) {
        return Ok(());
    }
    Err(Error::infeasible(format!(
        "The open facilities can serve {}, but the demand is {}.",
        num(capacity),
        num(network.total_demand())
    )))
}
