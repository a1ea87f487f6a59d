//! The forests of one shape: every way to put facilities in its slots, each with its divisible remainder.

use std::rc::Rc;

use super::{Shape, Uniform};
use crate::model::{
    Client, ClientId, Facility, FacilityId, Flow, Instance, Metric, Network, Problem, Result, Sink, Solution,
    tolerance,
};
use crate::order;
use crate::solvers::transport::Transport;

/// A shape with facilities in its slots, and the best way to serve what it leaves.
#[derive(Clone, Debug)]
pub(crate) struct Forest {
    pub shape: Shape,
    /// By slot.
    pub facilities: Vec<FacilityId>,
    /// The facilities outside the forest, each filled by one client.
    pub tight: Vec<Flow>,
    pub cost: f64,
}

impl Forest {
    /// The flows on its edges, in the order of [`Shape::edges`].
    pub fn untight(&self, clients: &[ClientId]) -> Vec<Flow> {
        let flow = |edge: &super::Edge| Flow {
            facility: self.facilities[edge.slot],
            client: clients[edge.client],
            amount: edge.amount,
        };
        self.shape.edges.iter().map(flow).collect()
    }

    pub fn solution(&self, clients: &[ClientId]) -> Solution {
        let open = self.facilities.iter().copied().chain(self.tight.iter().map(|flow| flow.facility));
        Solution::new(open.collect(), [self.untight(clients), self.tight.clone()].concat())
    }
}

/// The transportation problem of Lemma 2: each facility ships one unit, which stands for its whole capacity
/// and costs `s c_ij + f_i`.
pub(super) struct Divisible<'a> {
    network: &'a Network,
    uniform: &'a Uniform,
    units: Network,
    /// The costs in `units` are shares of this, which keeps them in the range of a valid instance.
    dearest: f64,
}

impl<'a> Divisible<'a> {
    pub fn new(network: &'a Network, uniform: &'a Uniform) -> Result<Self> {
        let costs = |i| uniform.clients.iter().map(move |&j| uniform.whole_cost(network, i, j));
        let dearest = network.facilities().flat_map(costs).fold(f64::MIN_POSITIVE, f64::max);
        let share = |cost: f64| if cost > f64::EPSILON * 8.0 * dearest { cost / dearest } else { 0.0 };
        let instance = Instance {
            metric: Metric::Matrix,
            facilities: vec![Facility::new(0.0, 0.0, 0.0, Some(1.0)); network.facility_count()],
            clients: vec![Client::new(0.0, 0.0, 1.0); uniform.clients.len()],
            distances: Some(network.facilities().map(|i| costs(i).map(share).collect()).collect()),
            ..Instance::default()
        };
        Ok(Self { network, uniform, units: Network::new(&Rc::new(instance), Problem::Capacitated)?, dearest })
    }

    /// The cheapest forest of a shape, if it costs less than `to_beat`. There must be facilities enough.
    pub fn cheapest(&self, shape: &Shape, to_beat: f64) -> Result<Option<Forest>> {
        let Self { network, uniform, units, .. } = self;
        let needs = units.clients().map(|j| Sink { demand: shape.whole[j.0] as f64, ..units.sink(j) });
        let remainder = units.derive(units.facilities().map(|i| units.site(i)).collect(), needs.collect());
        let cost_in = |slot, i| {
            let edges = shape.edges.iter().filter(|edge| edge.slot == slot);
            let service = edges.map(|edge| edge.amount * network.cost(i, uniform.clients[edge.client]));
            network.opening_cost(i) + service.sum::<f64>()
        };
        let slots = 0..shape.slots.len();
        let slot_costs = slots.map(|slot| network.facilities().map(|i| cost_in(slot, i)).collect()).collect();
        let mut search =
            Search { divisible: self, shape, slot_costs, placed: Vec::new(), to_beat, best: None };
        let everything: Vec<FacilityId> = network.facilities().collect();
        search.place(&Transport::new(&remainder, &everything)?, 0.0)?;
        Ok(search.best)
    }
}

struct Search<'a> {
    divisible: &'a Divisible<'a>,
    shape: &'a Shape,
    /// What each facility would cost in each slot.
    slot_costs: Vec<Vec<f64>>,
    placed: Vec<FacilityId>,
    to_beat: f64,
    best: Option<Forest>,
}

impl Search<'_> {
    /// Tries each facility in the next slot. `rest` solves the remainder without the facilities placed so far,
    /// which cost `spent`.
    fn place(&mut self, rest: &Transport, spent: f64) -> Result<()> {
        let Divisible { uniform, dearest, .. } = *self.divisible;
        let (slot, cost) = (self.placed.len(), spent + dearest * rest.service_cost());
        if slot == self.slot_costs.len() {
            if self.could_win(cost) {
                let whole = |flow: &Flow| Flow {
                    client: uniform.clients[flow.client.0],
                    amount: uniform.capacity,
                    ..*flow
                };
                let tight = rest.solution().flows.iter().map(whole).collect();
                self.best =
                    Some(Forest { shape: self.shape.clone(), facilities: self.placed.clone(), tight, cost });
            }
            return Ok(());
        }
        // Taking a facility from the remainder raises its cost by at least the facility's dual price. So these
        // bounds pass over only forests that are no cheaper than one in hand.
        let at_least = |costs: &[f64], i: FacilityId| costs[i.0] + dearest * rest.price(i);
        let least =
            |costs: &Vec<f64>| rest.facilities().map(|i| at_least(costs, i)).fold(f64::INFINITY, f64::min);
        let others = cost + self.slot_costs[slot + 1..].iter().map(least).sum::<f64>();
        let bounds = rest.facilities().map(|i| (i, others + at_least(&self.slot_costs[slot], i)));
        for (facility, bound) in order::ascending(bounds, |&(_, bound)| bound) {
            if !self.could_win(bound) {
                break;
            }
            let mut rest = rest.clone();
            rest.close(facility)?;
            self.placed.push(facility);
            self.place(&rest, spent + self.slot_costs[slot][facility.0])?;
            self.placed.pop();
        }
        Ok(())
    }

    fn could_win(&self, cost: f64) -> bool {
        tolerance::less(cost, self.best.as_ref().map_or(self.to_beat, |best| best.cost))
    }
}
