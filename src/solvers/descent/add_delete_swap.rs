//! The classic neighbourhood: open one facility, close one, or both.

use super::{Nearest, Ranking};
use crate::model::{FacilityId, Network, Result};
use crate::order;
use crate::solvers::transport::Transport;

/// A [`super::Neighbourhood`], in time facilities × clients if no facility has a capacity.
///
/// Facilities with a capacity must be free and open. They stay open, as closing one could gain nothing.
pub(crate) fn add_delete_swap(
    network: &Network,
    open: &[FacilityId],
    ranking: &mut Ranking,
    progress: &dyn Fn(),
) -> Result<f64> {
    progress();
    let deletable =
        open.iter().copied().filter(|&facility| network.capacity(facility).is_infinite()).collect();
    let addable = network.facilities().filter(|facility| open.binary_search(facility).is_err()).collect();
    let moves = Moves { network, deletable, addable };
    if moves.deletable.len() == open.len() {
        let nearest = Nearest::new(network, open);
        moves.by_distance(&nearest, ranking);
        Ok(nearest.service_cost())
    } else {
        let transport = Transport::new(network, open)?;
        moves.by_flow(&transport, ranking, progress)?;
        Ok(transport.service_cost())
    }
}

struct Moves<'a> {
    network: &'a Network,
    deletable: Vec<FacilityId>,
    addable: Vec<FacilityId>,
}

impl Moves<'_> {
    fn by_distance(&self, nearest: &Nearest, ranking: &mut Ranking) {
        let cost = |facility| self.network.opening_cost(facility);
        let losses = nearest.losses();
        for &deleted in &self.deletable {
            ranking.offer(&[], &[deleted], cost(deleted) - losses[deleted]);
        }
        for &added in &self.addable {
            let arrival = nearest.arrival(added);
            let gain = arrival.saving - cost(added);
            ranking.offer(&[added], &[], gain);
            for &deleted in &self.deletable {
                ranking.offer(&[added], &[deleted], gain + cost(deleted) - arrival.losses[deleted]);
            }
        }
    }

    /// With a flow's dual prices as tolls in place of capacities, no move looks worse than it is. So only
    /// those that still look good enough to be ranked need a flow of their own.
    fn by_flow(&self, transport: &Transport, ranking: &mut Ranking, progress: &dyn Fn()) -> Result<()> {
        let cost = |facility| self.network.opening_cost(facility);
        self.then_delete(transport, &[], 0.0, ranking)?;

        let (tolled, gap) = self.tolled(transport);
        let hopes = self.addable.iter().map(|&added| {
            let arrival = tolled.arrival(added);
            let swaps = self.deletable.iter().map(|&deleted| cost(deleted) - arrival.losses[deleted]);
            (added, gap + arrival.saving - cost(added) + swaps.fold(0.0, f64::max))
        });
        for (added, hope) in order::ascending(hopes, |(_, hope)| -hope) {
            if !ranking.admits(hope) {
                break;
            }
            progress();
            let mut widened = transport.clone();
            widened.open(added)?;
            let gain = transport.total_cost() - widened.total_cost();
            ranking.offer(&[added], &[], gain);
            self.then_delete(&widened, &[added], gain, ranking)?;
        }
        Ok(())
    }

    /// Offers each delete that could follow the adds already made, which have gained this much.
    fn then_delete(
        &self,
        transport: &Transport,
        adds: &[FacilityId],
        gain: f64,
        ranking: &mut Ranking,
    ) -> Result<()> {
        let at_best = |deleted| gain + self.network.opening_cost(deleted);
        if !self.deletable.iter().any(|&deleted| ranking.admits(at_best(deleted))) {
            return Ok(());
        }
        let (tolled, gap) = self.tolled(transport);
        let losses = tolled.losses();
        for &deleted in &self.deletable {
            let feasible = || self.network.is_covered_by(transport.capacity_after(&[], &[deleted]));
            if ranking.admits(gap + at_best(deleted) - losses[deleted]) && feasible() {
                let mut narrowed = transport.clone();
                narrowed.close(deleted)?;
                ranking.offer(adds, &[deleted], gain + transport.total_cost() - narrowed.total_cost());
            }
        }
        Ok(())
    }

    /// The open set with tolls, and the duality gap that rounding leaves.
    fn tolled(&self, transport: &Transport) -> (Nearest<'_>, f64) {
        let open: Vec<FacilityId> = transport.facilities().collect();
        let tolled = Nearest::with_tolls(self.network, &open, &|facility| transport.price(facility));
        let charging = open.iter().filter(|&&facility| transport.price(facility) > 0.0);
        let refund: f64 =
            charging.map(|&facility| transport.price(facility) * self.network.capacity(facility)).sum();
        let gap = (transport.service_cost() + refund - tolled.service_cost()).max(0.0);
        (tolled, gap)
    }
}
