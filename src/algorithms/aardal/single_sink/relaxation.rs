//! The LP of the problem with one client, and its vertices.

use super::{Offer, Plan, SingleSink};
use crate::model::tolerance::FRACTION;
use crate::model::{FacilityId, Result};
use crate::order;
use crate::solvers::lp::{Failure, Program, Relation};

/// One facility's part in a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Share {
    pub offer: Offer,
    /// The paper's `y_i`.
    pub opening: f64,
    /// The paper's `x_i`.
    pub amount: f64,
}

impl Share {
    pub fn facility(&self) -> FacilityId {
        self.offer.facility
    }
}

/// An optimal vertex of the LP.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub plan: Plan,
    /// The two fractional facilities of Lemma 7, in the order of the offers, unless the vertex is whole.
    pub pair: Option<[Share; 2]>,
}

impl SingleSink {
    /// The LP over these offers whose openings add up to `count`, with `forced` fully open, if it is feasible.
    pub fn vertex(
        &self,
        offers: &[Offer],
        count: usize,
        forced: Option<FacilityId>,
    ) -> Result<Option<Vertex>> {
        let Some(mut plan) = self.relax(offers, Relation::Equal, count, forced)? else { return Ok(None) };
        // An opening can be far below any tolerance and still carry demand, so the pair is found by counting.
        let by_opening = order::ascending(0..plan.0.len(), |&index| plan.0[index].opening);
        let (fractional, whole) = by_opening.split_at(if plan.0.len() > count { 2 } else { 0 });
        let pair = match *fractional {
            [a, b] => Some([plan.0[a.min(b)], plan.0[a.max(b)]]),
            _ => None,
        };
        for &index in whole {
            let opening = &mut plan.0[index].opening;
            if *opening >= 1.0 - FRACTION {
                *opening = 1.0;
            }
        }
        Ok(Some(Vertex { plan, pair }))
    }

    /// The LP of Remark 1, whose openings add up to at most k.
    pub fn natural_lp(&self) -> Result<Option<Plan>> {
        self.relax(&self.offers, Relation::AtMost, self.k, None)
    }

    fn relax(
        &self,
        offers: &[Offer],
        relation: Relation,
        count: usize,
        forced: Option<FacilityId>,
    ) -> Result<Option<Plan>> {
        let is_forced = |offer: &Offer| Some(offer.facility) == forced;
        let largest =
            order::ascending(offers, |offer| if is_forced(offer) { f64::MIN } else { -offer.capacity });
        let room: f64 = largest.iter().take(count).map(|offer| offer.capacity).sum();
        if offers.len() < count || !self.is_covered_by(room) {
            return Ok(None);
        }

        let mut program = Program::default();
        let mut variables = Vec::with_capacity(offers.len());
        for offer in offers {
            let amount = program.variable(offer.unit_cost, 0.0, f64::INFINITY);
            let opening = program.variable(offer.opening_cost, f64::from(u8::from(is_forced(offer))), 1.0);
            program.row([(amount, 1.0), (opening, -offer.capacity)], Relation::AtMost, 0.0);
            variables.push((amount, opening));
        }
        program.row(variables.iter().map(|&(x, _)| (x, 1.0)), Relation::Equal, self.demand.min(room));
        program.row(variables.iter().map(|&(_, y)| (y, 1.0)), relation, count as f64);
        let vertex = program.solve().map_err(Failure::unexpected)?;

        let share = |(&offer, &(x, y)): (&Offer, _)| {
            let amount = if vertex[x] > self.noise.amount { vertex[x] } else { 0.0 };
            Share { offer, opening: vertex[y], amount }
        };
        let shares = offers.iter().zip(&variables).map(share);
        Ok(Some(Plan(shares.filter(|share| share.opening > FRACTION || share.amount > 0.0).collect())))
    }
}
