//! The clients that an arc would hand over next. Without them, a depot with many clients is searched whole
//! each time that one leaves.

use super::depot::Depot;
use crate::model::{ClientId, FacilityId, Network};

/// Every client of a giver that costs less than `limit` extra at the taker, the dearest first.
struct Reserve {
    taker: FacilityId,
    limit: f64,
    clients: Vec<(f64, ClientId)>,
}

/// Those of one giver, by taker.
#[derive(Default)]
pub(super) struct Reserves(Vec<Reserve>);

impl Reserves {
    /// Whether a giver has so many clients that searching them costs more than a reserve for each depot.
    pub fn pay_off(giver: &Depot, depots: usize) -> bool {
        giver.shares.len() >= 32 + depots
    }

    /// The client that costs least extra at the taker, unless several tie.
    pub fn cheapest(
        &mut self,
        network: &Network,
        giver: &Depot,
        taker: FacilityId,
    ) -> Option<(f64, ClientId)> {
        let place = self.0.partition_point(|reserve| reserve.taker < taker);
        if self.0.get(place).is_none_or(|reserve| reserve.taker != taker) {
            self.0.insert(place, Reserve { taker, limit: f64::NEG_INFINITY, clients: Vec::new() });
        }
        let reserve = &mut self.0[place];
        if reserve.clients.is_empty() {
            reserve.fill(network, giver);
        }
        match reserve.clients[..] {
            [.., next, best] if next.0 <= best.0 => None,
            _ => reserve.clients.last().copied(),
        }
    }

    /// Notes whether the giver now serves a client, at this cost.
    pub fn note(&mut self, network: &Network, client: ClientId, cost: f64, serves: bool) {
        for reserve in &mut self.0 {
            let extra = network.cost(reserve.taker, client) - cost;
            if extra < reserve.limit {
                reserve.clients.retain(|kept| kept.1 != client);
                if serves {
                    reserve.insert(extra, client);
                }
            }
        }
    }
}

impl Reserve {
    fn insert(&mut self, extra: f64, client: ClientId) {
        self.clients.insert(self.clients.partition_point(|kept| kept.0 > extra), (extra, client));
    }

    fn fill(&mut self, network: &Network, giver: &Depot) {
        let (costs, most) = (network.costs_from(self.taker), giver.shares.len().isqrt() / 2);
        self.limit = f64::INFINITY;
        for share in giver.shares.iter() {
            let extra = costs[share.client.0] - share.cost;
            if extra < self.limit {
                self.insert(extra, share.client);
                if self.clients.len() > most {
                    self.limit = self.clients[0].0;
                    self.clients.retain(|kept| kept.0 < self.limit);
                }
            }
        }
    }
}
