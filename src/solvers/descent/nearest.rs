//! Each client's nearest and second-nearest open facility, which price a move without a flow.

use crate::model::{ClientId, FacilityId, Flow, Network, PerFacility, Solution};

/// An open set, with each client at its nearest open facility. Capacities are ignored.
pub(crate) struct Nearest<'a> {
    network: &'a Network,
    open: Vec<FacilityId>,
    choices: Vec<Choice>,
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub demand: f64,
    pub facility: FacilityId,
    pub first: f64,
    /// Infinite if only one facility is open.
    pub second: f64,
}

impl Choice {
    pub fn none(demand: f64) -> Self {
        Self { demand, facility: FacilityId(0), first: f64::INFINITY, second: f64::INFINITY }
    }

    #[inline]
    pub fn consider(&mut self, facility: FacilityId, cost: f64) {
        if cost < self.first {
            *self = Self { facility, first: cost, second: self.first, ..*self };
        } else if cost < self.second {
            self.second = cost;
        }
    }
}

/// What opening one more facility does to the service cost.
pub(crate) struct Arrival {
    /// How far it falls.
    pub saving: f64,
    /// How far it rises again if one open facility then closes.
    pub losses: PerFacility<f64>,
}

impl<'a> Nearest<'a> {
    /// Takes time open × clients. The set must not be empty; ties go to the first in it.
    pub fn new(network: &'a Network, open: &[FacilityId]) -> Self {
        Self::with_tolls(network, open, &|_| 0.0)
    }

    /// As [`Self::new`], where each open facility charges a toll for each unit that it serves.
    pub fn with_tolls(network: &'a Network, open: &[FacilityId], toll: &dyn Fn(FacilityId) -> f64) -> Self {
        let mut choices: Vec<_> = network.clients().map(|j| Choice::none(network.demand(j))).collect();
        for &facility in open {
            let toll = toll(facility);
            for (choice, cost) in choices.iter_mut().zip(network.costs_from(facility)) {
                choice.consider(facility, cost + toll);
            }
        }
        Self { network, open: open.to_vec(), choices }
    }

    fn served(&self) -> impl Iterator<Item = (ClientId, &Choice)> {
        self.network.clients().zip(&self.choices).filter(|(_, choice)| choice.demand > 0.0)
    }

    pub fn service_cost(&self) -> f64 {
        self.served().map(|(_, choice)| choice.demand * choice.first).sum()
    }

    pub fn solution(&self) -> Solution {
        let flow = |(client, choice): (_, &Choice)| Flow {
            facility: choice.facility,
            client,
            amount: choice.demand,
        };
        Solution::new(self.open.clone(), self.served().map(flow).collect())
    }

    /// How far the service cost rises if one open facility closes; infinite for the only one.
    pub fn losses(&self) -> PerFacility<f64> {
        self.arrival_at(&vec![f64::INFINITY; self.choices.len()]).losses
    }

    /// Prices adding this facility, and every swap that opens it, in one pass over the clients.
    pub fn arrival(&self, facility: FacilityId) -> Arrival {
        self.arrival_at(self.network.costs_from(facility))
    }

    fn arrival_at(&self, costs: &[f64]) -> Arrival {
        let mut arrival = Arrival { saving: 0.0, losses: vec![0.0; self.network.facility_count()].into() };
        for (choice, &cost) in self.choices.iter().zip(costs).filter(|(choice, _)| choice.demand > 0.0) {
            if cost < choice.first {
                arrival.saving += choice.demand * (choice.first - cost);
            } else {
                arrival.losses[choice.facility] +=
                    choice.demand * (if cost < choice.second { cost } else { choice.second } - choice.first);
            }
        }
        arrival
    }
}
