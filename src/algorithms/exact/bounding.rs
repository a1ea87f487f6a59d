//! The bound of one branch, and the facilities that it settles.

use super::search::Search;
use super::volume::Ascent;
use super::{Fixing, Pricing, Status};
use crate::model::{FacilityId, Flow};

impl Search<'_> {
    /// Takes up to so many steps of the prices, and stops once the branch can be dropped.
    pub(super) fn climb(&mut self, ascent: &mut Ascent, status: &[Status], steps: usize) {
        let facilities = not_closed(status);
        let fewest = self.rules.fewest(status);
        for _ in 0..steps {
            let rules = &mut self.rules;
            let choose = &mut |values: &[f64], open: &mut [bool]| rules.choose(status, fewest, values, open);
            ascent.step(&mut self.market, &facilities, self.best.cost * (1.0 + 0.0), choose);
            if self.best.beats(ascent.bound) || self.is_late() {
                break;
            }
        }
    }

    /// Settles each facility whose other choice, at the same prices, has a bound too high to matter.
    pub(super) fn fix(&mut self, ascent: &Ascent, status: &mut [Status]) -> Vec<Fixing> {
        let (offered, fewest) = (ascent.offered(&self.market), self.rules.fewest(status));
        let mut open = vec![false; status.len()];
        let mut fixings = Vec::new();
        for facility in 0..status.len() {
            if status[facility] != Status::Free || self.is_late() {
                continue;
            }
            let (chosen, other) = if ascent.chosen[facility] {
                (Status::Open, Status::Closed)
            } else {
                (Status::Closed, Status::Open)
            };
            status[facility] = other;
            let otherwise = offered + self.rules.choose(status, fewest, &ascent.values, &mut open);
            status[facility] = Status::Free;
            if self.best.beats(otherwise) {
                status[facility] = chosen;
                self.discard(otherwise);
                fixings.push(Fixing { facility: FacilityId(facility), status: chosen, otherwise });
            }
        }
        fixings
    }

    /// The relaxed solution at the best prices, in full.
    pub(super) fn pricing(&self, ascent: &Ascent, climb: Vec<f64>) -> Pricing {
        // A market of its own, so that recording leaves the search's order of tied clients alone.
        let mut market = super::market::Market::new(self.network);
        let Ascent { prices, mut values, chosen, bound, .. } = ascent.clone();
        let all: Vec<usize> = (0..chosen.len()).collect();
        market.evaluate(&prices, &all, &mut values);
        let mut sales = Vec::new();
        for facility in self.network.facilities().filter(|facility| chosen[facility.0]) {
            market.sales(facility.0, |client, amount| sales.push(Flow { facility, client, amount }));
        }
        Pricing { climb, prices, values, chosen, sales, offered: ascent.offered(&market), bound }
    }
}

fn not_closed(status: &[Status]) -> Vec<usize> {
    (0..status.len()).filter(|&facility| status[facility] != Status::Closed).collect()
}
