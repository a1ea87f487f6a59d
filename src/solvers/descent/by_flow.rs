//! Add, delete and swap where some facilities have a capacity, so that a move is priced by a flow.
//!
//! With any tolls in place of the capacities, no move looks worse than it is. So only those that still look
//! good enough to be ranked need a flow of their own.

use super::add_delete_swap::Moves;
use super::nearest::Arrival;
use super::tolls::{Tolled, prices_of};
use super::{Nearest, RANKED, Ranking};
use crate::model::{FacilityId, Network, PerFacility, Result, tolerance};
use crate::order;
use crate::solvers::transport::Transport;

/// Up to this many pairs, no flow learns from another. That could break a tie between two moves differently,
/// and links and lessons open on moments of small runs.
const MOST_SMALL_PAIRS: usize = 4_000;
/// The tolls of one add are tried on the others if so many of them look better than it is.
const RIVALS: usize = 8;
/// One add is close by another within this share of the way to the nearest open facility without a capacity.
const CLOSE_BY: f64 = 0.5;

pub(super) fn is_large(network: &Network) -> bool {
    network.facility_count() * network.client_count() > MOST_SMALL_PAIRS
}

/// What one solution leaves for the next.
pub(super) struct Memory<'a> {
    transport: Transport<'a>,
    /// The most that adding each facility saves in service. That only falls as other facilities open.
    savings: PerFacility<f64>,
}

/// The adds from one solution, each with the most that it or a swap with it could gain.
struct Hopes<'a, 'b> {
    moves: &'b Moves<'a, 'b>,
    transport: &'b Transport<'a>,
    savings: PerFacility<f64>,
    /// Those that have no flow yet.
    waiting: Vec<(FacilityId, f64)>,
    /// Those that have one, in a large network.
    solved: Vec<(FacilityId, Transport<'a>)>,
}

impl<'a> Moves<'a, '_> {
    /// Offers the moves, and returns the service cost.
    pub fn by_flow(
        &self,
        open: &[FacilityId],
        memory: Option<Memory<'a>>,
        ranking: &mut Ranking,
    ) -> Result<(f64, Option<Memory<'a>>)> {
        let mut savings = vec![f64::INFINITY; self.network.facility_count()].into();
        let transport = match memory {
            Some(Memory { mut transport, savings: known }) => {
                if self.addable.iter().all(|&closed| !transport.is_open(closed)) {
                    savings = known;
                }
                transport.change(open, &self.addable)?;
                transport
            }
            None => Transport::reporting(self.network, open, self.progress)?,
        };
        let mut hopes = Hopes::new(self, &transport, savings);
        // The likeliest adds are priced first, so that no delete is priced only because the ranking is empty.
        let mut likeliest = Vec::new();
        while likeliest.len() < RANKED
            && let Some(add) = hopes.next(f64::NEG_INFINITY)?
        {
            likeliest.push(add);
        }
        let least = likeliest.iter().map(|add| add.gain).fold(f64::INFINITY, f64::min);
        let floor = if likeliest.len() < RANKED {
            f64::NEG_INFINITY
        } else {
            least - tolerance::TIE * transport.total_cost()
        };
        self.then_delete(&transport, &[], 0.0, None, floor, ranking)?;

        let mut likeliest = likeliest.into_iter();
        while let Some(add) =
            likeliest.next().map_or_else(|| hopes.next(ranking.bar()), |add| Ok(Some(add)))?
        {
            if ranking.admits(add.hope) {
                ranking.offer(&[add.facility], &[], add.gain);
                self.then_delete(&add.widened, &[add.facility], add.gain, add.bounds, floor, ranking)?;
            }
        }
        let savings = hopes.savings;
        Ok((transport.service_cost(), is_large(self.network).then_some(Memory { transport, savings })))
    }

    /// Offers each delete that could follow the adds already made, which have gained this much. Enough other
    /// moves gain more than `floor` to fill the ranking.
    fn then_delete(
        &self,
        transport: &Transport,
        adds: &[FacilityId],
        gain: f64,
        known: Option<Bounds>,
        floor: f64,
        ranking: &mut Ranking,
    ) -> Result<()> {
        let at_best = |deleted| gain + self.network.opening_cost(deleted);
        if !self.deletable.iter().any(|&deleted| at_best(deleted) > ranking.bar().max(floor)) {
            return Ok(());
        }
        let Bounds { gap, losses } = known.unwrap_or_else(|| {
            let tolled = Tolled::new(transport, &prices_of(transport), self.shortlists);
            Bounds { gap: tolled.gap, losses: tolled.losses() }
        });
        let before = transport.total_cost();
        for &deleted in &self.deletable {
            let bar = ranking.bar().max(floor);
            let feasible = || self.network.is_covered_by(transport.capacity_after(&[], &[deleted]));
            if gap + at_best(deleted) - losses[deleted] > bar && feasible() {
                (self.progress)();
                if let Some(narrowed) = transport.changed_below(&[], &[deleted], gain + before - bar)? {
                    ranking.offer(adds, &[deleted], gain + before - narrowed.total_cost());
                }
            }
        }
        Ok(())
    }

    /// The most that a delete could gain, if it loses so much in service.
    fn best_delete(&self, losses: &PerFacility<f64>) -> f64 {
        self.deletable
            .iter()
            .map(|&deleted| self.network.opening_cost(deleted) - losses[deleted])
            .fold(0.0, f64::max)
    }
}

/// From a flow, each delete loses at least its loss less the gap.
struct Bounds {
    gap: f64,
    losses: PerFacility<f64>,
}

/// An add with its flow.
struct Add<'a> {
    facility: FacilityId,
    hope: f64,
    gain: f64,
    widened: Transport<'a>,
    bounds: Option<Bounds>,
}

impl<'a, 'b> Hopes<'a, 'b> {
    fn new(moves: &'b Moves<'a, 'b>, transport: &'b Transport<'a>, savings: PerFacility<f64>) -> Self {
        let waiting = moves.addable.iter().map(|&added| (added, f64::INFINITY)).collect();
        let mut hopes = Self { moves, transport, savings, waiting, solved: Vec::new() };
        let earlier = hopes.savings.clone();
        hopes.lower(&prices_of(transport), f64::NEG_INFINITY);
        // A delete loses at least as much as it would if no facility had a capacity.
        let (network, mut unlimited) = (moves.network, None);
        for (added, hope) in &mut hopes.waiting {
            let alone = earlier[*added] - network.opening_cost(*added);
            if alone < *hope {
                let nearest = unlimited.get_or_insert_with(|| {
                    Nearest::new(network, &transport.facilities().collect::<Vec<_>>())
                });
                *hope = hope.min(alone + moves.best_delete(&nearest.arrival(*added).losses));
            }
        }
        hopes
    }

    /// Lowers the hopes that are above `bar` to what the prices of some flow allow.
    fn lower(&mut self, prices: &PerFacility<f64>, bar: f64) -> Tolled<'a> {
        let tolled = Tolled::new(self.transport, prices, self.moves.shortlists);
        let (gap, doubt) = (tolled.gap, tolerance::TIE * self.transport.total_cost());
        for (added, hope) in self.waiting.iter_mut().filter(|(_, hope)| *hope > bar) {
            let arrival = tolled.arrival(*added);
            let alone = gap + arrival.saving - self.moves.network.opening_cost(*added);
            *hope = hope.min(alone + self.moves.best_delete(&arrival.losses));
            self.savings[*added] = self.savings[*added].min(gap + arrival.saving + doubt);
        }
        tolled
    }

    /// The flow with a facility added. That of an add close by is often nearer to it than the present one.
    fn widen(&mut self, added: FacilityId) -> Result<Transport<'a>> {
        let Moves { network, deletable, .. } = self.moves;
        let distance = |other: FacilityId| network.between_facilities(other, added);
        let reach = || CLOSE_BY * deletable.iter().map(|&open| distance(open)).fold(f64::INFINITY, f64::min);
        let (mut widened, closing) = match order::least(&self.solved, |rival| distance(rival.0)) {
            Some((rival, flow)) if distance(*rival) < reach() => (flow.clone(), Some(*rival)),
            _ => (self.transport.clone(), None),
        };
        widened.change(&[added], closing.as_slice())?;
        self.solved.extend(is_large(network).then(|| (added, widened.clone())));
        Ok(widened)
    }

    /// Prices the add with the highest hope, if that is above `bar`.
    fn next(&mut self, bar: f64) -> Result<Option<Add<'a>>> {
        let best = order::least(0..self.waiting.len(), |&at| -self.waiting[at].1);
        let Some(best) = best.filter(|&at| self.waiting[at].1 > bar) else { return Ok(None) };
        let (facility, hope) = self.waiting.remove(best);
        (self.moves.progress)();
        let widened = self.widen(facility)?;
        let before = self.transport.total_cost();
        let gain = before - widened.total_cost();
        self.savings[facility] = gain + self.moves.network.opening_cost(facility) + tolerance::TIE * before;
        // A facility near this one would bring about much the same prices.
        let has_rivals = || self.waiting.iter().filter(|rival| rival.1 > gain.max(bar)).count() >= RIVALS;
        let bounds = (is_large(self.moves.network) && has_rivals()).then(|| {
            let tolled = self.lower(&prices_of(&widened), bar);
            let Arrival { saving, losses } = tolled.arrival(facility);
            Bounds {
                gap: (tolled.gap + saving - self.savings[facility]).max(0.0) + tolerance::TIE * before,
                losses,
            }
        });
        Ok(Some(Add { facility, hope, gain, widened, bounds }))
    }
}
