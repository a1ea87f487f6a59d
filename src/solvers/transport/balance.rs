//! Successive shortest paths on the graph of open facilities.
//!
//! An arc from one depot to another hands over the client that it costs least to move. A depot with too much
//! load pushes it along a shortest path to one with room, and prices rise by the distances; a depot with too
//! little pulls in the same way, and prices fall. Either way, every client stays at its cheapest depot.

use super::depot::{Depot, dust};
use super::reserves::Reserves;
use crate::model::{ClientId, Error, Network, Result};

/// Moves demand and prices until every load suits its depot's price.
pub(super) fn restore(
    network: &Network,
    depots: &mut [Depot],
    min_load: f64,
    stop: &dyn Fn(&[Depot]) -> bool,
) -> Result<()> {
    // Real runs need a few paths per client; this only keeps rounding from ever causing an endless loop.
    let mut paths_left = 1000 * (network.client_count() + depots.len());
    for pushing in [true, false] {
        let (lines, reserves, labels, waiting) = Default::default();
        let mut phase = Phase {
            network,
            depots,
            min_load,
            dust: dust(network),
            pushing,
            lines,
            reserves,
            labels,
            waiting,
        };
        for source in 0..phase.depots.len() {
            while phase.surplus(source) > phase.dust {
                if stop(phase.depots) {
                    return Err(Error::too_large("The transportation solver was stopped."));
                }
                // With nowhere to go, the surplus is within the noise that feasibility allows.
                let Some(end) = phase.search(source) else { break };
                phase.augment(source, end);
                paths_left = paths_left
                    .checked_sub(1)
                    .ok_or_else(|| Error::internal("The transportation solver did not converge."))?;
            }
        }
    }
    // Summed afresh, so that rounding does not build up over many changes, and an idle depot's load is 0.
    for depot in depots {
        depot.load = depot.shares.iter().fold(0.0, |load, share| load + share.amount);
    }
    Ok(())
}

/// The cheapest way to hand a unit from one depot to another.
#[derive(Clone, Copy)]
struct Arc {
    /// The rise in service cost; only a lower bound while the client is unknown.
    extra: f64,
    client: Option<ClientId>,
}

#[derive(Clone, Copy)]
struct Label {
    slot: usize,
    /// With the phase's sign.
    price: f64,
    distance: f64,
    /// Among equally short paths the one with fewest arcs wins, which bounds the number of paths under ties.
    arcs: usize,
    parent: usize,
}

impl Label {
    fn is_beaten_by(&self, distance: f64, arcs: usize) -> bool {
        distance <= self.distance && (distance < self.distance || arcs < self.arcs)
    }
}

/// All the pushing, or all the pulling. Pulling is pushing with the signs of loads and prices reversed, and
/// the comments here speak of pushing.
struct Phase<'a> {
    network: &'a Network,
    depots: &'a mut [Depot],
    min_load: f64,
    dust: f64,
    pushing: bool,
    /// For each depot that a search has passed through, its arcs to all the others. They outlive the search,
    /// because a path changes few of them.
    lines: Vec<Vec<Arc>>,
    /// By giver.
    reserves: Vec<Reserves>,
    /// By depot, once a search has settled it.
    labels: Vec<Label>,
    /// Those of the other depots, in order.
    waiting: Vec<Label>,
}

impl Phase<'_> {
    fn signed(&self, value: f64) -> f64 {
        if self.pushing { value } else { -value }
    }

    /// Turns a step of the search into the giver and the taker of demand, or back.
    fn oriented(&self, from: usize, to: usize) -> (usize, usize) {
        if self.pushing { (from, to) } else { (to, from) }
    }

    /// How far the load is above what the depot would hold at this price.
    fn surplus_at(&self, slot: usize, price: f64) -> f64 {
        let depot = &self.depots[slot];
        let full = if self.pushing { price >= 0.0 } else { price > 0.0 };
        self.signed(depot.load - if full { depot.capacity } else { self.min_load })
    }

    fn surplus(&self, slot: usize) -> f64 {
        self.surplus_at(slot, self.depots[slot].price)
    }

    /// How far the depot's price must rise before it takes more load, or keeps its own if it is the source.
    fn rise_to_accept(&self, slot: usize, source: usize) -> f64 {
        let below_zero = -self.signed(self.depots[slot].price);
        if self.surplus(slot) < -self.dust {
            0.0
        } else if below_zero > 0.0 && (slot == source || self.surplus_at(slot, 0.0) < -self.dust) {
            below_zero
        } else {
            f64::INFINITY
        }
    }

    /// Dijkstra's search for the nearest depot that takes load. Raises prices so that the path is tight.
    fn search(&mut self, source: usize) -> Option<usize> {
        self.lines.resize(self.depots.len(), Vec::new());
        self.reserves.resize_with(self.depots.len(), Reserves::default);
        self.waiting.clear();
        for (slot, depot) in self.depots.iter().enumerate() {
            let price = self.signed(depot.price);
            self.waiting.push(Label { slot, price, distance: f64::INFINITY, arcs: 0, parent: source });
        }
        self.labels.clone_from(&self.waiting);
        self.waiting[source].distance = 0.0;

        let (mut end, mut length) = (None, f64::INFINITY);
        let mut next = Some(source);
        while let Some(place) = next.filter(|&place| self.waiting[place].distance < length) {
            let label @ Label { slot, distance, .. } = self.waiting.remove(place);
            self.labels[slot] = label;
            let through = distance + self.rise_to_accept(slot, source);
            if through < length {
                (end, length) = (Some(slot), through);
            }
            next = if distance < length { self.scan(label) } else { None };
        }

        let end = end?;
        for slot in 0..self.depots.len() {
            if self.labels[slot].distance < f64::INFINITY {
                let most = self.rise_to_accept(slot, source);
                // A price that stops at zero must do so exactly, since its sign says what the load must be.
                let rise = if slot == end { most } else { most.min(length - self.labels[slot].distance) };
                self.depots[slot].price += self.signed(rise);
            }
        }
        Some(end)
    }

    /// Relaxes the arcs from a settled depot, and returns the place of the nearest that is waiting.
    fn scan(&mut self, here: Label) -> Option<usize> {
        let (mut line, mut waiting) =
            (std::mem::take(&mut self.lines[here.slot]), std::mem::take(&mut self.waiting));
        line.resize(self.depots.len(), Arc { extra: f64::NEG_INFINITY, client: None });
        let (mut nearest, mut least, mut fewest) = (None, f64::INFINITY, usize::MAX);
        for (place, label) in waiting.iter_mut().enumerate() {
            let (arc, step) = (&mut line[label.slot], label.price - here.price);
            // Nearly every arc fails this first test, which is the quickest.
            if here.distance + (arc.extra + step) <= label.distance {
                self.relax(&here, arc, label);
            }
            if label.distance <= least && (label.distance < least || label.arcs < fewest) {
                (nearest, least, fewest) = (Some(place), label.distance, label.arcs);
            }
        }
        (self.lines[here.slot], self.waiting) = (line, waiting);
        nearest
    }

    fn relax(&mut self, here: &Label, arc: &mut Arc, label: &mut Label) {
        let step = label.price - here.price;
        let along = |arc: &Arc| here.distance + if arc.extra + step > 0.0 { arc.extra + step } else { 0.0 };
        if arc.client.is_none() && label.is_beaten_by(along(arc), here.arcs + 1) {
            *arc = self.cheapest_arc(here.slot, label.slot, arc.extra > f64::NEG_INFINITY);
        }
        if label.is_beaten_by(along(arc), here.arcs + 1) {
            (label.distance, label.arcs, label.parent) = (along(arc), here.arcs + 1, here.slot);
        }
    }

    /// An arc that is needed `again` is likely to be needed often.
    fn cheapest_arc(&mut self, from: usize, to: usize, again: bool) -> Arc {
        let (giver, taker) = self.oriented(from, to);
        if again
            && Reserves::pay_off(&self.depots[giver], self.depots.len())
            && let Some((extra, client)) =
                self.reserves[giver].cheapest(self.network, &self.depots[giver], self.depots[taker].facility)
        {
            return Arc { extra, client: Some(client) };
        }
        let costs = self.network.costs_from(self.depots[taker].facility);
        let mut best = Arc { extra: f64::INFINITY, client: None };
        for share in self.depots[giver].shares.iter() {
            let extra = costs[share.client.0] - share.cost;
            if extra < best.extra {
                best = Arc { extra, client: Some(share.client) };
            }
        }
        best
    }

    /// Sends as much as the path can carry.
    fn augment(&mut self, source: usize, end: usize) {
        let mut path: Vec<(usize, usize, ClientId)> = Vec::new();
        let mut to = end;
        while to != source {
            let from = self.labels[to].parent;
            let Some(client) = self.lines[from][to].client else { return };
            match path.last_mut() {
                // A client that only passes through a depot is not limited by its share there.
                Some(last) if last.2 == client => last.0 = from,
                _ => path.push((from, to, client)),
            }
            to = from;
        }
        let mut amount = self.surplus(source).min(-self.surplus(end));
        for &(from, to, client) in &path {
            amount = amount.min(self.depots[self.oriented(from, to).0].amount_for(client));
        }
        if amount > 0.0 {
            for (from, to, client) in path {
                let (giver, taker) = self.oriented(from, to);
                self.hand_over(giver, taker, client, amount);
            }
        }
    }

    fn hand_over(&mut self, giver: usize, taker: usize, client: ClientId, amount: f64) {
        let (network, pushing) = (self.network, self.pushing);
        let (amount, gone) = self.depots[giver].release(client, amount, self.dust);
        let is_new = self.depots[taker].receive(network, client, amount);
        let cost_at = |slot: usize| network.cost(self.depots[slot].facility, client);
        if gone {
            self.reserves[giver].note(network, client, cost_at(giver), false);
            arcs_from(&mut self.lines, giver, pushing, |_, arc| {
                arc.client.take_if(|handed| *handed == client);
            });
        }
        if is_new {
            let cost = cost_at(taker);
            self.reserves[taker].note(network, client, cost, true);
            arcs_from(&mut self.lines, taker, pushing, |other, arc| {
                let extra = cost_at(other) - cost;
                if extra < arc.extra {
                    *arc = Arc { extra, client: Some(client) };
                }
            });
        }
    }
}

/// Visits the known arcs along which a depot gives, each with its taker.
#[inline]
fn arcs_from(lines: &mut [Vec<Arc>], giver: usize, pushing: bool, mut visit: impl FnMut(usize, &mut Arc)) {
    if pushing {
        lines[giver].iter_mut().enumerate().for_each(|(taker, arc)| visit(taker, arc));
    } else {
        for (taker, line) in lines.iter_mut().enumerate() {
            if let Some(arc) = line.get_mut(giver) {
                visit(taker, arc);
            }
        }
    }
}
