//! The classic neighbourhood: open one facility, close one, or both.

use super::{Nearest, Ranking};
use crate::model::{FacilityId, Network, Result};
use crate::order;
use crate::solvers::transport::Transport;

/// Takes a facility to open, one to close, and the gain.
type Offer<'a> = &'a mut dyn FnMut(Option<FacilityId>, Option<FacilityId>, f64);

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
    let limited = open.iter().copied().filter(|&facility| network.capacity(facility).is_finite());
    if limited.clone().next().is_none() {
        let nearest = Nearest::new(network, open);
        each_move(network, open, &nearest, &mut |added, deleted, gain| {
            ranking.offer(added.as_slice(), deleted.as_slice(), gain);
        });
        return Ok(nearest.service_cost());
    }

    // With the flow's dual prices as tolls in place of capacities, no move looks worse than it is. So a
    // flow is needed only for those that still look good enough to be ranked.
    let transport = Transport::new(network, open)?;
    let service = transport.service_cost();
    let tolled = Nearest::with_tolls(network, open, &|facility| transport.price(facility));
    let refund: f64 = limited.map(|facility| transport.price(facility) * network.capacity(facility)).sum();
    let duality_gap = (service - (tolled.service_cost() - refund)).max(0.0);
    let mut hopes = Vec::new();
    each_move(network, open, &tolled, &mut |added, deleted, gain| {
        hopes.push((added, deleted, gain + duality_gap))
    });

    for (added, deleted, hope) in order::ascending(hopes, |(.., hope)| -hope) {
        if !ranking.admits(hope) {
            break;
        }
        let (opens, closes) = (added.as_slice(), deleted.as_slice());
        if network.is_covered_by(transport.capacity_after(opens, closes)) {
            progress();
            let mut changed = transport.clone();
            changed.change(opens, closes)?;
            ranking.offer(opens, closes, transport.total_cost() - changed.total_cost());
        }
    }
    Ok(service)
}

/// Deletes first, then each add followed by its swaps.
fn each_move(network: &Network, open: &[FacilityId], nearest: &Nearest, offer: Offer) {
    let unlimited: Vec<FacilityId> =
        open.iter().copied().filter(|&i| network.capacity(i).is_infinite()).collect();
    let losses = nearest.losses();
    for &deleted in &unlimited {
        offer(None, Some(deleted), network.opening_cost(deleted) - losses[deleted]);
    }
    for added in network.facilities().filter(|facility| open.binary_search(facility).is_err()) {
        let arrival = nearest.arrival(added);
        let gain = arrival.saving - network.opening_cost(added);
        offer(Some(added), None, gain);
        for &deleted in &unlimited {
            offer(Some(added), Some(deleted), gain + network.opening_cost(deleted) - arrival.losses[deleted]);
        }
    }
}
