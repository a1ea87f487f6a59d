//! The LP of the problem with one client, and its vertices.
//!
//! Without the row for the demand, every vertex is whole: each facility is closed, idle or full. Call those
//! corners. Some price on the demand makes two corners cheapest, one short of the demand and one not, and the
//! optimal vertex lies on a path between them. minilp is not used, because capacities that are many powers of ten
//! apart make it return points that are no vertex.

use super::{Offer, Plan, SingleSink};
use crate::model::tolerance::NOISE;
use crate::model::{Error, FacilityId, Result};
use crate::order;

/// Far more prices than the search for the right one ever tries.
const MOST_PRICES: usize = 1000;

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

    pub(super) fn cost(&self) -> f64 {
        self.opening * self.offer.opening_cost + self.amount * self.offer.unit_cost
    }
}

/// An optimal vertex of the LP.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub plan: Plan,
    /// The two fractional facilities of Lemma 7, in the order of the offers, unless the vertex is whole.
    pub pair: Option<[Share; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Closed,
    Idle,
    Full,
}

impl State {
    fn share(self, offer: Offer) -> Share {
        let amount = if self == Self::Full { offer.capacity } else { 0.0 };
        Share { offer, opening: f64::from(u8::from(self != Self::Closed)), amount }
    }
}

/// A state for each offer.
type Corner = Vec<State>;

impl SingleSink {
    /// The LP over these offers whose openings add up to `count`, with `forced` fully open, if it is feasible.
    pub fn vertex(
        &self,
        offers: &[Offer],
        count: usize,
        forced: Option<FacilityId>,
    ) -> Result<Option<Vertex>> {
        let lp = Relaxation { sink: self, offers, count, forced };
        let mut short = lp.cheapest_at(0.0);
        let mut enough = lp.corner(&|offer| (-offer.capacity, State::Full));
        if offers.len() < count || !lp.is_enough(&enough) {
            return Ok(None);
        }
        for _ in 0..MOST_PRICES {
            let (cost, supply) =
                lp.change(&short, &enough).fold((0.0, 0.0), |sum, (c, s)| (sum.0 + c, sum.1 + s));
            let price = cost / supply;
            let next = lp.cheapest_at(price);
            let saving: f64 = lp.change(&short, &next).map(|(cost, supply)| price * supply - cost).sum();
            let size: f64 =
                lp.change(&short, &next).map(|(cost, supply)| (price * supply).abs() + cost.abs()).sum();
            if saving <= NOISE * size {
                return Ok(Some(lp.crossing(short, &enough)));
            }
            if lp.is_enough(&next) {
                enough = next;
            } else {
                short = next;
            }
        }
        Err(Error::internal("No price on the demand solves the LP with one client."))
    }

    /// The LP of Remark 1, whose openings add up to at most k.
    pub fn natural_lp(&self) -> Result<Option<Plan>> {
        let blank = Offer { opening_cost: 0.0, capacity: 0.0, ..self.offers[0] };
        let padded = [vec![blank; self.k], self.offers.clone()].concat();
        let real =
            |vertex: Vertex| Plan(vertex.plan.0.into_iter().filter(|share| share.offer != blank).collect());
        Ok(self.vertex(&padded, self.k, None)?.map(real))
    }
}

struct Relaxation<'a> {
    sink: &'a SingleSink,
    offers: &'a [Offer],
    count: usize,
    forced: Option<FacilityId>,
}

impl Relaxation<'_> {
    /// Opens the forced offer, and those with the least keys, each in the state that comes with its key.
    fn corner(&self, choice: &dyn Fn(&Offer) -> (f64, State)) -> Corner {
        let key =
            |offer: &Offer| if Some(offer.facility) == self.forced { f64::MIN } else { choice(offer).0 };
        let mut corner = vec![State::Closed; self.offers.len()];
        for index in
            order::ranking(&self.offers.iter().map(key).collect::<Vec<_>>()).into_iter().take(self.count)
        {
            corner[index] = choice(&self.offers[index]).1;
        }
        corner
    }

    /// The cheapest corner if each unit served earns this price.
    fn cheapest_at(&self, price: f64) -> Corner {
        self.corner(&|offer| {
            let margin = (price - offer.unit_cost) * offer.capacity;
            (offer.opening_cost - margin.max(0.0), if margin > 0.0 { State::Full } else { State::Idle })
        })
    }

    fn shares(&self, corner: &[State]) -> impl Iterator<Item = Share> {
        corner.iter().zip(self.offers).map(|(state, &offer)| state.share(offer))
    }

    fn supply(&self, corner: &[State]) -> f64 {
        self.shares(corner).map(|share| share.amount).sum()
    }

    fn is_enough(&self, corner: &[State]) -> bool {
        self.sink.is_covered_by(self.supply(corner))
    }

    /// Each offer's change in cost and in supply. Taken one by one, a small change is not lost in large totals.
    fn change(&self, from: &[State], to: &[State]) -> impl Iterator<Item = (f64, f64)> {
        self.shares(from)
            .zip(self.shares(to))
            .map(|(from, to)| (to.cost() - from.cost(), to.amount - from.amount))
    }

    /// Walks from one corner to the other, changing one facility or swapping two, until the demand is met.
    fn crossing(&self, mut before: Corner, end: &[State]) -> Vertex {
        let mut after = before.clone();
        while !self.is_enough(&after) {
            before.clone_from(&after);
            let differs = |&index: &usize| before[index] != end[index] && end[index] != State::Closed;
            let Some(changed) = (0..end.len()).find(differs) else { break };
            let leaves = |&index: &usize| before[index] != State::Closed && end[index] == State::Closed;
            let replaced = (0..end.len()).find(leaves).filter(|_| before[changed] == State::Closed);
            for index in replaced.into_iter().chain([changed]) {
                after[index] = end[index];
            }
        }
        let (demand, low, high) = (self.sink.demand, self.supply(&before), self.supply(&after));
        let part = if high <= demand + self.sink.noise.amount { 1.0 } else { (demand - low) / (high - low) };
        let between = |(from, to): (Share, Share)| Share {
            offer: from.offer,
            opening: from.opening + part * (to.opening - from.opening),
            amount: from.amount + part * (to.amount - from.amount),
        };
        let shares = self.shares(&before).zip(self.shares(&after)).map(between);
        let plan = Plan(shares.filter(|share| share.opening > 0.0).collect());
        let fractional: Vec<Share> = plan.0.iter().copied().filter(|share| share.opening < 1.0).collect();
        Vertex { plan, pair: fractional.try_into().ok() }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algorithms::aardal::testing::single_sinks;
    use crate::model::{Options, tolerance};
    use crate::request::Request;
    use crate::solvers::lp::{Program, Relation};

    fn by_simplex(sink: &SingleSink, count: usize, forced: Option<FacilityId>) -> Option<f64> {
        let (mut program, mut amounts, mut openings) = (Program::default(), Vec::new(), Vec::new());
        for offer in &sink.offers {
            let x = program.variable(offer.unit_cost, 0.0, f64::INFINITY);
            let y = program.variable(
                offer.opening_cost,
                f64::from(u8::from(Some(offer.facility) == forced)),
                1.0,
            );
            program.row([(x, 1.0), (y, -offer.capacity)], Relation::AtMost, 0.0);
            amounts.push((x, 1.0));
            openings.push((y, 1.0));
        }
        program.row(amounts, Relation::Equal, sink.demand);
        program.row(openings, Relation::Equal, count as f64);
        program.solve().ok().map(|vertex| vertex.value)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(150))]

        #[test]
        fn the_value_is_that_of_the_simplex_method(instance in single_sinks(), forces in any::<bool>()) {
            let options = Options::new("single-sink-branching");
            let sink = SingleSink::new(&Request::new(instance.into(), &options, &|_| {}).unwrap().task()).unwrap();
            let forced = forces.then(|| sink.offers[0].facility);
            for count in 1..=sink.k {
                let found = sink.vertex(&sink.offers, count, forced).unwrap().map(|vertex| vertex.plan.cost());
                let [found, expected] = [found, by_simplex(&sink, count, forced)].map(|value| value.unwrap_or(-1.0));
                let at_most = |a, b| tolerance::holds(a, b, sink.noise.cost);
                prop_assert!(at_most(found, expected) && at_most(expected, found), "{found} for {expected}");
            }
        }
    }
}
