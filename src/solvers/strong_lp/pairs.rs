//! The core: the facility–client pairs that the LP is solved on. It only ever grows.

use super::Duals;
use super::lagrangian::Lagrangian;
use crate::model::{ClientId, FacilityId, Network, PerFacility};
use crate::order;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub client: ClientId,
    /// Whether `x_ij` could well be at either of its limits, 0 and `y_i`.
    pub doubtful: bool,
}

pub(super) struct Core {
    /// By client. A facility with no pair stays closed.
    pub pairs: PerFacility<Vec<Pair>>,
}

impl Core {
    /// The facilities that have a pair, with their pairs.
    pub fn facilities(&self) -> impl Iterator<Item = (FacilityId, &Vec<Pair>)> {
        self.pairs.iter_enumerated().filter(|(_, pairs)| !pairs.is_empty())
    }

    pub fn size(&self) -> usize {
        self.pairs.iter().map(Vec::len).sum()
    }

    fn admit(&mut self, facility: FacilityId, client: ClientId, doubtful: bool) {
        let pairs = &mut self.pairs[facility];
        if let Err(place) = pairs.binary_search_by_key(&client, |pair| pair.client) {
            pairs.insert(place, Pair { client, doubtful });
        }
    }

    /// Gives each client its next best facility of the core, so that demand has somewhere to spill.
    pub fn admit_runners_up(&mut self, network: &Network, guess: &Duals) {
        let facilities: Vec<FacilityId> = self.facilities().map(|(facility, _)| facility).collect();
        for client in network.active_clients() {
            let unused =
                |&i: &FacilityId| self.pairs[i].binary_search_by_key(&client, |pair| pair.client).is_err();
            let others = facilities.iter().copied().filter(unused);
            if let Some(next) = order::least(others, |&i| network.cost(i, client) + guess.toll[i]) {
                self.admit(next, client, false);
            }
        }
    }

    /// Admits the pairs of one feasible solution, given openings that hold all the demand.
    pub fn admit_cover(&mut self, network: &Network, cover: &[(FacilityId, f64)]) {
        // A facility that is partly open takes an equal share of everyone. The others fill up in turn.
        let mut share = 1.0;
        for &(facility, opening) in cover.iter().filter(|&&(_, opening)| opening < 1.0) {
            share -= opening * (network.capacity(facility) / network.total_demand()).min(1.0);
            network.active_clients().for_each(|client| self.admit(facility, client, true));
        }
        let mut whole = cover.iter().filter(|&&(_, opening)| opening >= 1.0).map(|&(facility, _)| facility);
        let (mut current, mut room) = (None, 0.0);
        for client in network.active_clients() {
            current.inspect(|&facility| self.admit(facility, client, true));
            room -= share * network.demand(client);
            while room <= 0.0
                && let Some(facility) = whole.next()
            {
                self.admit(facility, client, true);
                (current, room) = (Some(facility), room + network.capacity(facility));
            }
        }
    }

    /// Admits the pairs of the Lagrangian's last answer. If none is new, its bound on the whole LP is its
    /// bound on the core.
    pub fn admit_answer(&mut self, lagrangian: &Lagrangian) {
        for (facility, _) in lagrangian.opened() {
            lagrangian.takes(facility).iter().for_each(|take| self.admit(facility, take.client, true));
        }
    }
}
