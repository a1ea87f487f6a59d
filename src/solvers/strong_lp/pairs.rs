//! The core: the facility–client pairs that the LP is solved on. It only ever grows.

use super::lagrangian::Lagrangian;
use crate::model::{ClientId, FacilityId, Network, PerFacility};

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

    /// Returns whether the pair is new.
    fn admit(&mut self, facility: FacilityId, client: ClientId) -> bool {
        let pairs = &mut self.pairs[facility];
        let place = pairs.binary_search_by_key(&client, |pair| pair.client).err();
        place.inspect(|&place| pairs.insert(place, Pair { client, doubtful: true })).is_some()
    }

    /// Admits the pairs of one feasible solution, given openings that hold all the demand.
    pub fn admit_cover(&mut self, network: &Network, cover: &[(FacilityId, f64)]) {
        // A facility that is partly open takes an equal share of everyone. The others fill up in turn.
        let mut share = 1.0;
        for &(facility, opening) in cover.iter().filter(|&&(_, opening)| opening < 1.0) {
            share -= opening * (network.capacity(facility) / network.total_demand()).min(1.0);
            network.active_clients().for_each(|client| _ = self.admit(facility, client));
        }
        let mut whole = cover.iter().filter(|&&(_, opening)| opening >= 1.0).map(|&(facility, _)| facility);
        let (mut current, mut room) = (None, 0.0);
        for client in network.active_clients() {
            current.inspect(|&facility| _ = self.admit(facility, client));
            room -= share * network.demand(client);
            while room <= 0.0
                && let Some(facility) = whole.next()
            {
                self.admit(facility, client);
                (current, room) = (Some(facility), room + network.capacity(facility));
            }
        }
    }

    /// Admits the pairs of the Lagrangian's last answer, and returns whether any is new. If none is, the
    /// bound on the whole LP is the bound on the core.
    pub fn admit_answer(&mut self, lagrangian: &Lagrangian) -> bool {
        let mut grown = false;
        for (facility, _) in lagrangian.offers.iter_enumerated().filter(|(_, offer)| offer.opening > 0.0) {
            for take in lagrangian.takes(facility) {
                grown |= self.admit(facility, take.client);
            }
        }
        grown
    }
}
