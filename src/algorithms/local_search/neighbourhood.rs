//! The best move of each kind at each facility (Lemmas 3.2 to 3.4), and the best of them all.

use super::bounds::Tables;
use super::moves::{Kind, Move, spill};
use crate::model::{FacilityId, Network, Result, tolerance};
use crate::order;
use crate::solvers::knapsack::{self, Source};
use crate::solvers::transport::Transport;

pub(crate) const DEFAULT_EPSILON: f64 = 0.01;

/// The share of the cost that a move must gain, `ε / 3n`, but never so little that rounding could supply it.
pub(super) fn share(epsilon: f64, network: &Network) -> f64 {
    (epsilon / (3 * network.facility_count()) as f64).max(4.0 * tolerance::TIE)
}

/// A facility and a kind of move: one of the `3n` searches of a round.
pub(crate) type Slot = (FacilityId, Kind);

/// The moves on offer. Only the first is the paper's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Menu {
    Whole,
    /// A move closes at most one facility, and pays to open at most one.
    SingleSwaps,
    NoAdds,
}

/// A move, with what it would really gain once all demand was reassigned.
#[derive(Clone, Debug)]
pub(crate) struct Appraisal {
    pub candidate: Move,
    pub true_gain: f64,
}

/// The best add, open and close move of each facility from any open set, gaining or not, by facility.
/// Infeasible if the set cannot hold the demand.
pub(crate) fn survey(network: &Network, open: &[FacilityId]) -> Result<Vec<Appraisal>> {
    let neighbourhood =
        Neighbourhood::new(Transport::new(network, open)?, share(DEFAULT_EPSILON, network), Menu::Whole);
    neighbourhood.appraise(neighbourhood.at(&mut network.facilities())?)
}

/// A solution, and the moves that lead from it.
pub(crate) struct Neighbourhood<'a> {
    current: Transport<'a>,
    cost: f64,
    /// The share of the cost that a move must gain: the paper's `1 / p(n, ε)`.
    share: f64,
    menu: Menu,
    tables: Tables,
    /// Called before each knapsack or flow.
    pub progress: &'a dyn Fn(),
}

impl<'a> Neighbourhood<'a> {
    pub fn new(current: Transport<'a>, share: f64, menu: Menu) -> Self {
        Self {
            cost: current.total_cost(),
            share,
            menu,
            tables: Tables::new(&current),
            current,
            progress: &|| {},
        }
    }

    pub fn move_to(&mut self, next: Transport<'a>) {
        self.tables.update(&next);
        self.cost = next.total_cost();
        self.current = next;
    }

    pub fn current(&self) -> &Transport<'a> {
        &self.current
    }

    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The estimated gain that makes a move admissible.
    pub fn threshold(&self) -> f64 {
        self.share * self.cost
    }

    /// Gains this close are a tie.
    pub fn margin(&self) -> f64 {
        tolerance::TIE * self.cost
    }

    /// The first admissible move, by facility and then by kind.
    pub fn first(&self, barred: &[Slot]) -> Result<Option<Move>> {
        let floor = self.threshold();
        for facility in self.current.network().facilities() {
            for kind in Kind::ALL {
                let slot = (facility, kind);
                if !barred.contains(&slot)
                    && self.bound(slot, floor) + self.margin() >= floor
                    && let Some(found) = self.best_at(slot, floor)?
                {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// Up to `count` moves that gain more than `floor`, best first. A tie for first goes by facility and
    /// kind.
    ///
    /// Slots are searched from the highest bound down, and only while one could still make the list. The
    /// knapsacks go first, because they are cheap and raise the bar for the flows.
    pub fn ranked(&self, count: usize, floor: f64, barred: &[Slot]) -> Result<Vec<Move>> {
        let margin = self.margin();
        let (mut found, mut bar) = (Vec::<Move>::new(), floor);
        for kinds in [&[Kind::Open, Kind::Close][..], &[Kind::Add]] {
            let mut hopes = Vec::new();
            for facility in self.current.network().facilities() {
                for slot in kinds.iter().map(|&kind| (facility, kind)).filter(|slot| !barred.contains(slot)) {
                    let bound = self.bound(slot, bar - margin) + margin;
                    if bound > bar {
                        hopes.push((bound, slot));
                    }
                }
            }
            for (bound, slot) in order::ascending(hopes, |(bound, _)| -bound) {
                if bound <= bar {
                    break;
                }
                if let Some(next) = self.best_at(slot, bar)? {
                    found.insert(found.partition_point(|known| known.gain() >= next.gain()), next);
                    bar = found.get(count - 1).map_or(bar, |last| bar.max(last.gain() - margin));
                }
            }
        }
        let tied = found.iter().take_while(|next| next.gain() > found[0].gain() - margin).count();
        if let Some(first) = (0..tied).min_by_key(|&rank| (found[rank].facility, found[rank].kind)) {
            found[..=first].rotate_right(1);
        }
        found.truncate(count);
        Ok(found)
    }

    /// The best move of each kind at these facilities, gaining or not.
    pub fn at(&self, facilities: &mut dyn Iterator<Item = FacilityId>) -> Result<Vec<Move>> {
        let mut found = Vec::new();
        for facility in facilities {
            for kind in Kind::ALL {
                found.extend(self.best_at((facility, kind), f64::NEG_INFINITY)?);
            }
        }
        Ok(found)
    }

    pub fn appraise(&self, moves: Vec<Move>) -> Result<Vec<Appraisal>> {
        let appraise = |candidate: Move| {
            let true_gain = self.current.saving_by(&candidate.applied(&self.current)?);
            Ok(Appraisal { candidate, true_gain })
        };
        moves.into_iter().map(appraise).collect()
    }

    /// At least the gain of a slot's best move. No more work goes into a bound that is already below `floor`.
    fn bound(&self, (facility, kind): Slot, floor: f64) -> f64 {
        match (kind, self.tables.is_open(facility)) {
            (Kind::Add, false) => {
                self.tables.bids.bound(self.current.network(), facility, floor - self.margin())
            }
            (Kind::Open, _) => self.tables.open_bound(facility),
            (Kind::Close, true) => self.tables.close_bound(self.current.network(), facility),
            _ => f64::NEG_INFINITY,
        }
    }

    /// A slot's best move, if it gains more than `floor`. A hard knapsack may miss the best by half the
    /// threshold, as the paper allows.
    fn best_at(&self, (facility, kind): Slot, floor: f64) -> Result<Option<Move>> {
        (self.progress)();
        match (kind, self.tables.is_open(facility)) {
            (Kind::Add, false) if self.menu != Menu::NoAdds => {
                Ok(Some(Move::add(&self.current, facility)?).filter(|add| add.gain() > floor))
            }
            (Kind::Open, _) => self.best_open(facility, floor),
            (Kind::Close, true) => self.best_close(facility, floor),
            _ => Ok(None),
        }
    }

    /// Lemma 3.2: the facility is a knapsack, and the other open facilities are the items.
    fn best_open(&self, facility: FacilityId, floor: f64) -> Result<Option<Move>> {
        let taker = self.tables.standing(facility);
        let capacity = taker.room + spill(self.current.network());
        let (others, items) = self.tables.items(facility, capacity, (floor + taker.fee).min(0.0));
        let best_single = || {
            let single = order::least(0..items.len(), |&index| -items[index].value);
            single
                .map(|index| Move::open(&self.current, facility, vec![others[index]]))
                .filter(|open| open.gain() > floor)
        };
        if self.menu == Menu::SingleSwaps {
            return Ok(best_single());
        }
        let Some(packed) = knapsack::pack(&items, capacity, floor + taker.fee, self.threshold() / 2.0)?
        else {
            return Ok(None);
        };
        if packed.is_empty() {
            // Nothing is worth closing, but a move that closes nothing is no move: offer the least bad.
            return Ok(best_single());
        }
        Ok(Some(Move::open(&self.current, facility, packed.iter().map(|&index| others[index]).collect())))
    }

    /// Lemma 3.4: the facility's load is one client, to be served by the others.
    fn best_close(&self, facility: FacilityId, floor: f64) -> Result<Option<Move>> {
        let network = self.current.network();
        let ceiling = network.opening_cost(facility) - floor;
        let (others, sources) = self.tables.sources(network, facility, ceiling);
        let load = self.tables.standing(facility).load;
        let cover = |others: &[FacilityId], sources: &[Source]| -> Result<Option<Move>> {
            let chosen = knapsack::cover(sources, load, spill(network), ceiling, self.threshold() / 2.0)?;
            let opening = chosen.map(|chosen| chosen.iter().map(|&index| others[index]).collect());
            Ok(opening.map(|opening| Move::close(&self.current, facility, opening)))
        };
        if self.menu != Menu::SingleSwaps {
            return cover(&others, &sources);
        }
        let (free, paid): (Vec<_>, Vec<_>) =
            others.into_iter().zip(sources).partition(|(_, it)| it.fixed <= 0.0);
        let mut found = Vec::new();
        for newcomer in std::iter::once(None).chain(paid.into_iter().map(Some)) {
            let (others, sources): (Vec<_>, Vec<_>) = free.iter().copied().chain(newcomer).unzip();
            found.extend(cover(&others, &sources)?);
        }
        Ok(order::least(found, |close| -close.gain()))
    }
}
