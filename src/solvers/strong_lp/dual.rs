//! Dual prices for the core, which minilp does not return: they are the solution of a second LP.

use super::pairs::{Core, Pair};
use super::primal::{Primal, room};
use super::{Duals, Model, SNAP};
use crate::model::{FacilityId, Flow, PerClient};
use crate::solvers::lp::{Failure, Program, Relation, Variable, Vertex};

/// A row that the guess meets with this share of the price to spare is unlikely to bind.
const CLEAR: f64 = 0.02;

/// A dual variable, as its value raised from a guess less the amount by which it is lowered.
#[derive(Clone, Copy)]
struct Price {
    raised: Variable,
    lowered: Variable,
}

impl Price {
    /// `raise` and `lower` are the costs of moving one unit from the guess.
    fn new(program: &mut Program, guess: f64, raise: f64, lower: f64) -> Self {
        Self {
            raised: program.variable(raise, guess, f64::INFINITY),
            lowered: program.variable(lower, 0.0, guess),
        }
    }

    fn times(self, factor: f64) -> [(Variable, f64); 2] {
        [(self.raised, factor), (self.lowered, -factor)]
    }
}

struct Builder<'a> {
    model: Model<'a>,
    program: Program,
    price: PerClient<Price>,
    side: Option<Price>,
}

/// The prices nearest to the guess that are complementary to the solution and feasible on the core. The
/// dual has many optima, and those near the guess are the ones likely to be feasible off the core too.
pub(super) fn complementary(
    model: Model,
    core: &Core,
    primal: &Primal,
    guess: &Duals,
) -> Result<PerClient<f64>, Failure> {
    let Model { network, side } = model;
    let mut program = Program::default();
    let near = |j| Price::new(&mut program, guess.price[j], network.demand(j), network.demand(j));
    let price = network.clients().map(near).collect();
    let weight: f64 = network.facilities().map(|i| side.weights[i] * primal.opening[i]).sum();
    let side_price =
        (weight >= side.limit * (1.0 - SNAP)).then(|| Price::new(&mut program, guess.side, 0.0, 0.0));
    let mut builder = Builder { model, program, price, side: side_price };

    let mut by_facility = primal.flows.chunk_by(|a, b| a.facility == b.facility).peekable();
    for (facility, pairs) in core.facilities() {
        match by_facility.next_if(|flows| flows[0].facility == facility) {
            Some(flows) => builder.add_open(facility, pairs, primal.opening[facility], flows, guess),
            None => builder.add_knapsack(facility, pairs, guess.toll[facility], None),
        }
    }
    builder.solve()
}

/// Any optimal prices for the core, found without the primal solution.
pub(super) fn optimal(model: Model, core: &Core) -> Result<PerClient<f64>, Failure> {
    let Model { network, side } = model;
    let mut program = Program::default();
    let price = network.clients().map(|j| Price::new(&mut program, 0.0, -network.demand(j), 0.0)).collect();
    let side = Some(Price::new(&mut program, 0.0, side.limit, 0.0));
    let mut builder = Builder { model, program, price, side };
    for (facility, pairs) in core.facilities() {
        let surplus = builder.program.variable(1.0, 0.0, f64::INFINITY);
        builder.add_knapsack(facility, pairs, 0.0, Some(surplus));
    }
    builder.solve()
}

impl Builder<'_> {
    /// The rows of a facility that the solution uses. Its flows tell which bind, and give each `beta_ij`.
    fn add_open(
        &mut self,
        facility: FacilityId,
        pairs: &[Pair],
        opening: f64,
        flows: &[Flow],
        guess: &Duals,
    ) {
        let network = self.model.network;
        let load: f64 = flows.iter().map(|flow| flow.amount).sum();
        let slack = SNAP * network.total_demand();
        let full =
            self.model.binding_capacity(facility).filter(|capacity| load >= capacity * opening - slack);
        let toll = full.map(|_| Price::new(&mut self.program, guess.toll[facility], load, load));
        let guessed_toll = full.map_or(0.0, |_| guess.toll[facility]);

        let (mut income, mut outlay, mut top_load) =
            (self.side_terms(facility), network.opening_cost(facility), 0.0);
        let mut flows = flows.iter().peekable();
        for &Pair { client, .. } in pairs {
            let (demand, cost) = (network.demand(client), network.cost(facility, client));
            let amount = flows.next_if(|flow| flow.client == client).map_or(0.0, |flow| flow.amount);
            let at_top = amount >= opening * demand;
            if at_top {
                income.extend(self.price[client].times(demand));
                outlay += demand * cost;
                top_load += demand;
            }
            // The price less the toll is at least the cost at the top, at most the cost at 0, and equal between.
            let sign = if at_top { -1.0 } else { 1.0 };
            let terms = self.price[client]
                .times(sign)
                .into_iter()
                .chain(toll.into_iter().flat_map(|toll| toll.times(-sign)));
            if amount > 0.0 && !at_top {
                self.program.row(terms, Relation::Equal, cost);
            } else if sign * (cost + guessed_toll - guess.price[client]) > CLEAR * guess.price[client] {
                self.program.lazy_row(terms, sign * cost);
            } else {
                self.program.row(terms, Relation::AtMost, sign * cost);
            }
        }
        if let Some((toll, capacity)) = toll.zip(full) {
            income.extend(toll.times(room(capacity, top_load)));
        }
        self.program.row(income, if opening < 1.0 { Relation::Equal } else { Relation::AtLeast }, outlay);
    }

    /// The rows that keep what a facility could earn within its opening cost, plus `surplus` (`z_i`).
    fn add_knapsack(
        &mut self,
        facility: FacilityId,
        pairs: &[Pair],
        guessed_toll: f64,
        surplus: Option<Variable>,
    ) {
        let network = self.model.network;
        let mut income = self.side_terms(facility);
        income.extend(surplus.map(|surplus| (surplus, -1.0)));
        let toll = self.model.binding_capacity(facility).map(|capacity| {
            let toll = Price::new(&mut self.program, guessed_toll, 0.0, 0.0);
            income.extend(toll.times(capacity));
            toll
        });
        for &Pair { client, .. } in pairs {
            let margin = self.program.variable(0.0, 0.0, f64::INFINITY);
            income.push((margin, network.demand(client)));
            let terms = self.price[client]
                .times(1.0)
                .into_iter()
                .chain(toll.into_iter().flat_map(|toll| toll.times(-1.0)));
            self.program.row(terms.chain([(margin, -1.0)]), Relation::AtMost, network.cost(facility, client));
        }
        self.program.row(income, Relation::AtMost, network.opening_cost(facility));
    }

    fn side_terms(&self, facility: FacilityId) -> Vec<(Variable, f64)> {
        self.side.iter().flat_map(|side| side.times(-self.model.side.weights[facility])).collect()
    }

    fn solve(self) -> Result<PerClient<f64>, Failure> {
        let vertex = self.program.solve();
        let vertex = vertex?;
        Ok(self.price.iter().map(|price| vertex[price.raised] - vertex[price.lowered]).collect())
    }
}
