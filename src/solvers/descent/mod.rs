//! Local search over sets of open facilities: take the best move until none gains.
//!
//! [`descend`] knows no neighbourhood. [`add_delete_swap`] is the classic one, and [`Nearest`] prices the
//! moves of any other without a flow.

mod add_delete_swap;
mod by_flow;
mod nearest;
mod tolls;

pub(crate) use add_delete_swap::add_delete_swap;
pub(crate) use nearest::Nearest;

use crate::model::{FacilityId, Network, Result, tolerance};

/// How many of the best moves are kept at each solution, to show what the winner beat.
const RANKED: usize = 5;

/// A change of the open set.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    pub opens: Vec<FacilityId>,
    pub closes: Vec<FacilityId>,
    /// How far the cost falls; negative if it rises.
    pub gain: f64,
}

impl Move {
    /// Changes a sorted open set, and keeps it sorted.
    pub fn apply(&self, open: &mut Vec<FacilityId>) {
        open.retain(|facility| !self.closes.contains(facility));
        open.extend(&self.opens);
        open.sort();
    }

    /// How far the opening cost rises.
    pub fn opening_change(&self, network: &Network) -> f64 {
        network.cost_of_opening(&self.opens) - network.cost_of_opening(&self.closes)
    }
}

/// The best few moves from one solution, best first. Of equal moves the first offered wins.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ranking(pub Vec<Move>);

impl Ranking {
    /// Whether a move with this gain would be kept. One that leaves demand unserved has gain −∞.
    pub fn admits(&self, gain: f64) -> bool {
        gain > self.bar()
    }

    /// The gain that a move must beat.
    fn bar(&self) -> f64 {
        self.0.get(RANKED - 1).map_or(f64::NEG_INFINITY, |last| last.gain)
    }

    pub fn offer(&mut self, opens: &[FacilityId], closes: &[FacilityId], gain: f64) {
        if self.admits(gain) {
            let place = self.0.partition_point(|kept| kept.gain >= gain);
            self.0.insert(place, Move { opens: opens.to_vec(), closes: closes.to_vec(), gain });
            self.0.truncate(RANKED);
        }
    }
}

/// A solution that the search passed through.
#[derive(Clone, Debug)]
pub(crate) struct Visit {
    pub opening: f64,
    pub service: f64,
    /// The best moves from here. The first was taken, unless this is the last visit.
    pub moves: Vec<Move>,
}

impl Visit {
    pub fn cost(&self) -> f64 {
        self.opening + self.service
    }
}

/// The record of a search. It holds moves and not solutions, so it is small enough to keep always.
#[derive(Clone, Debug)]
pub(crate) struct Trail {
    start: Vec<FacilityId>,
    /// The start, and then the solution after each move.
    pub visits: Vec<Visit>,
}

impl Trail {
    /// How many moves were made.
    pub fn length(&self) -> usize {
        self.visits.len() - 1
    }

    /// The move that leads from this visit to the next.
    pub fn taken(&self, visit: usize) -> &Move {
        &self.visits[visit].moves[0]
    }

    /// The open set after this many moves.
    pub fn open_after(&self, moves: usize) -> Vec<FacilityId> {
        let mut open = self.start.clone();
        (0..moves).for_each(|visit| self.taken(visit).apply(&mut open));
        open
    }

    /// The open set of the local optimum.
    pub fn end(&self) -> Vec<FacilityId> {
        self.open_after(self.length())
    }

    pub fn last(&self) -> &Visit {
        &self.visits[self.length()]
    }
}

/// Offers the moves from a sorted open set, and returns that set's service cost.
pub(crate) type Neighbourhood<'a> = &'a dyn Fn(&[FacilityId], &mut Ranking) -> Result<f64>;

/// From a feasible start, makes the best move until none gains more than a tie.
pub(crate) fn descend(
    network: &Network,
    start: &[FacilityId],
    neighbourhood: Neighbourhood,
) -> Result<Trail> {
    let mut open = start.to_vec();
    open.sort();
    let mut trail = Trail { start: open.clone(), visits: Vec::new() };
    loop {
        let mut ranking = Ranking::default();
        let service = neighbourhood(&open, &mut ranking)?;
        let visit = Visit { opening: network.cost_of_opening(&open), service, moves: ranking.0 };
        let cost = visit.cost();
        // A gain that was only rounding could otherwise lead round in a circle.
        if trail.visits.last().is_some_and(|before| before.cost() <= cost) {
            return Ok(trail);
        }
        let best = visit.moves.first().filter(|best| tolerance::less(cost - best.gain, cost)).cloned();
        trail.visits.push(visit);
        match best {
            Some(best) => best.apply(&mut open),
            None => return Ok(trail),
        }
    }
}
