//! The classic neighbourhood: open one facility, close one, or both.

use std::cell::{Cell, OnceCell};

use super::by_flow::{Memory, is_large};
use super::tolls::Shortlists;
use super::{Nearest, Ranking};
use crate::model::{FacilityId, Network, Result};

/// A [`super::Neighbourhood`], in time facilities × clients if no facility has a capacity.
///
/// Facilities with a capacity must be free and open. They stay open, as closing one could gain nothing.
pub(crate) fn add_delete_swap<'a>(
    network: &'a Network,
    progress: &'a dyn Fn(),
) -> impl Fn(&[FacilityId], &mut Ranking) -> Result<f64> {
    let memory: Cell<Option<Memory<'a>>> = Cell::new(None);
    let lists = OnceCell::new();
    move |open, ranking| {
        progress();
        let deletable =
            open.iter().copied().filter(|&facility| network.capacity(facility).is_infinite()).collect();
        let addable = network.facilities().filter(|facility| open.binary_search(facility).is_err()).collect();
        let moves = Moves { network, deletable, addable, progress, shortlists: None };
        if moves.deletable.len() == open.len() {
            let nearest = Nearest::new(network, open);
            moves.by_distance(&nearest, ranking);
            return Ok(nearest.service_cost());
        }
        let shortlists = is_large(network).then(|| lists.get_or_init(|| Shortlists::new(network)));
        let (service, next) = Moves { shortlists, ..moves }.by_flow(open, memory.take(), ranking)?;
        memory.set(next);
        Ok(service)
    }
}

pub(super) struct Moves<'a, 'b> {
    pub network: &'a Network,
    pub deletable: Vec<FacilityId>,
    pub addable: Vec<FacilityId>,
    pub progress: &'a dyn Fn(),
    pub shortlists: Option<&'b Shortlists>,
}

impl Moves<'_, '_> {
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
}
