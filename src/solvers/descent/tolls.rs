//! An open set with the prices of some flow as tolls, which bounds what any move from it can gain.

use super::nearest::{Arrival, Choice, Nearest};
use crate::model::{FacilityId, Network, PerFacility};
use crate::order;
use crate::solvers::transport::Transport;

/// More than the share of a loss that rounding could leave when parts of it are taken away again.
const ROUNDING: f64 = 1e-11;

/// Few clients look past this many facilities.
const SHORT: usize = 24;

/// For each client with demand, all facilities with their costs, nearest first.
pub(super) struct Shortlists {
    /// The start of each list. They are kept together, so that they stay in the processor's cache.
    heads: Vec<(FacilityId, f64)>,
    whole: Vec<Vec<(FacilityId, f64)>>,
}

impl Shortlists {
    pub fn new(network: &Network) -> Self {
        let list = |j| order::ascending(network.facilities().map(|i| (i, network.cost(i, j))), |it| it.1);
        let whole: Vec<Vec<_>> = network.active_clients().map(list).collect();
        Self { heads: whole.iter().flat_map(|list| list.iter().take(SHORT).copied()).collect(), whole }
    }
}

pub(super) fn prices_of(transport: &Transport) -> PerFacility<f64> {
    let mut prices: PerFacility<f64> = vec![0.0; transport.network().facility_count()].into();
    transport.facilities().for_each(|facility| prices[facility] = transport.price(facility));
    prices
}

pub(super) struct Tolled<'a> {
    /// How far the true service cost is above the bound that the tolls give.
    pub gap: f64,
    effects: Effects<'a>,
}

enum Effects<'a> {
    /// From passes over all pairs.
    Whole(Nearest<'a>),
    Near(Near),
}

/// What adds and deletes do, from a look at each client's facilities up to its second choice.
struct Near {
    savings: PerFacility<f64>,
    /// The open facilities without a capacity, each with its loss, which may be a hair low.
    losses: Vec<(FacilityId, f64)>,
    /// For each of those in turn, how much less it loses once each facility has been added.
    reliefs: Vec<f64>,
}

impl<'a> Tolled<'a> {
    /// A flow's open set with any prices. Shortlists make that far quicker.
    pub fn new(
        transport: &Transport<'a>,
        prices: &PerFacility<f64>,
        shortlists: Option<&Shortlists>,
    ) -> Self {
        let (network, open) = (transport.network(), transport.facilities().collect::<Vec<_>>());
        let (service, effects) = if let Some(shortlists) = shortlists {
            let (service, near) = Near::new(network, &open, prices, shortlists);
            (service, Effects::Near(near))
        } else {
            let nearest = Nearest::with_tolls(network, &open, &|facility| prices[facility]);
            (nearest.service_cost(), Effects::Whole(nearest))
        };
        let charging = open.iter().filter(|&&facility| prices[facility] > 0.0);
        let refund: f64 = charging.map(|&facility| prices[facility] * network.capacity(facility)).sum();
        Self { gap: (transport.service_cost() + refund - service).max(0.0), effects }
    }

    /// As [`Nearest::losses`], but only for the facilities without a capacity.
    pub fn losses(&self) -> PerFacility<f64> {
        match &self.effects {
            Effects::Whole(nearest) => nearest.losses(),
            Effects::Near(near) => near.losses(None),
        }
    }

    /// As [`Nearest::arrival`] of a closed facility, likewise.
    pub fn arrival(&self, added: FacilityId) -> Arrival {
        match &self.effects {
            Effects::Whole(nearest) => nearest.arrival(added),
            Effects::Near(near) => Arrival { saving: near.savings[added], losses: near.losses(Some(added)) },
        }
    }
}

impl Near {
    /// Also returns the service cost with the tolls. None is negative, so none makes a facility nearer.
    fn new(
        network: &Network,
        open: &[FacilityId],
        prices: &PerFacility<f64>,
        shortlists: &Shortlists,
    ) -> (f64, Self) {
        let count = prices.len();
        let (mut tolls, mut places, mut losses) = (vec![f64::INFINITY; count], vec![None; count], Vec::new());
        for &facility in open {
            tolls[facility.0] = prices[facility].max(0.0);
            if network.capacity(facility).is_infinite() {
                places[facility.0] = Some(losses.len());
                losses.push((facility, 0.0));
            }
        }
        let (mut service, mut savings, mut reliefs) =
            (0.0, vec![0.0; count], vec![0.0; losses.len() * count]);
        let lists = shortlists.heads.chunks(SHORT.min(count)).zip(&shortlists.whole);
        for (client, (head, whole)) in network.active_clients().zip(lists) {
            let mut choice = Choice::none(network.demand(client));
            let mut seen = look(&mut choice, head, &tolls);
            if seen == head.len() {
                seen += look(&mut choice, &whole[seen..], &tolls);
            }
            let Choice { demand, facility, first, second } = choice;
            let nearer = if seen > head.len() { &whole[..seen] } else { &head[..seen] };
            service += demand * first;
            for &(other, cost) in nearer {
                if cost >= first {
                    break;
                }
                savings[other.0] += demand * (first - cost);
            }
            if let Some(place) = places[facility.0] {
                losses[place].1 += (1.0 - ROUNDING) * demand * (second - first);
                for &(other, cost) in nearer {
                    reliefs[place * count + other.0] +=
                        demand * (second - if cost > first { cost } else { first });
                }
            }
        }
        (service, Self { savings: savings.into(), losses, reliefs })
    }

    fn losses(&self, added: Option<FacilityId>) -> PerFacility<f64> {
        let mut losses: PerFacility<f64> = vec![0.0; self.savings.len()].into();
        for (&(deleted, loss), reliefs) in self.losses.iter().zip(self.reliefs.chunks(self.savings.len())) {
            // With one facility open, both are infinite. That leaves no number, and zero is a bound too.
            losses[deleted] = (loss - added.map_or(0.0, |added| reliefs[added.0])).max(0.0);
        }
        losses
    }
}

/// Considers the facilities of a list that are nearer than the second choice, and counts them.
fn look(choice: &mut Choice, list: &[(FacilityId, f64)], tolls: &[f64]) -> usize {
    for (seen, &(facility, cost)) in list.iter().enumerate() {
        if cost >= choice.second {
            return seen;
        }
        choice.consider(facility, cost + tolls[facility.0]);
    }
    list.len()
}
