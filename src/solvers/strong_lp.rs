//! The strong LP relaxation, with certified duals.
//!
//! Few of the facility–client pairs matter. The volume algorithm guesses which, minilp solves the LP on that
//! core, and the Lagrangian bound at the core's dual prices either proves the solution optimal for the whole
//! LP or names the pairs that the core lacks.

mod certificate;
mod dual;
mod lagrangian;
mod pairs;
mod primal;
#[cfg(test)]
mod tests;
mod volume;

use crate::algorithms::Progress;
use crate::model::{Error, ErrorKind, FacilityId, Flow, Network, PerClient, PerFacility, Result, tolerance};
use crate::number::num;
use crate::order;
use crate::solvers::lp::Failure;
use lagrangian::Lagrangian;

const STAGE: &str = "Solving the LP";
/// How near to a limit a share or an opening counts as being at it. It is far below
/// `tolerance::FRACTION`, because a billionth of a large facility can be all that serves the last client.
const SNAP: f64 = 10.0 * tolerance::NOISE;

/// Rounds of cuts that cost about as much as solving the core again.
const PATIENCE: usize = 10;

/// An optimal vertex of the strong LP.
#[derive(Clone, Debug)]
pub(crate) struct Relaxation {
    /// Opening plus service cost.
    pub value: f64,
    /// The papers' `y_i`: exactly 0 or 1 where it is within rounding of either.
    pub opening: PerFacility<f64>,
    /// The papers' `d_j x_ij`, by facility and then by client.
    pub flows: Vec<Flow>,
    pub duals: Duals,
}

/// A solution of the dual LP. The prices of the rows `x <= y` and `y <= 1` follow from these.
#[derive(Clone, Debug)]
pub(crate) struct Duals {
    /// What a unit of each client's demand pays: `alpha_j / d_j`. It is 0 for a client without demand.
    pub price: PerClient<f64>,
    /// What a unit of each facility's capacity is worth: `gamma_i`.
    pub toll: PerFacility<f64>,
    /// What a unit of the side row's limit is worth.
    pub side: f64,
}

impl Duals {
    /// What these prices pay a facility over its opening cost. With no side row, `z_i` is its positive part.
    pub fn profit(&self, network: &Network, facility: FacilityId) -> f64 {
        let toll = self.toll[facility];
        let margin = |j| network.demand(j) * (self.price[j] - network.cost(facility, j) - toll).max(0.0);
        let tolls = toll * network.capacity(facility).min(network.total_demand());
        tolls + network.clients().map(margin).sum::<f64>() - network.opening_cost(facility)
    }
}

/// The row `sum(weight_i * y_i) <= limit`, for a budget or for k. No weight is negative.
#[derive(Clone, Debug)]
pub(crate) struct SideRow {
    pub weights: PerFacility<f64>,
    pub limit: f64,
}

/// Minimises opening plus service cost, subject to the capacities and `x <= y <= 1`.
pub(crate) fn solve(network: &Network, progress: &dyn Fn(Progress)) -> Result<Relaxation> {
    let none = SideRow { weights: vec![0.0; network.facility_count()].into(), limit: 0.0 };
    solve_with(network, &none, progress)
}

/// The same with a side row. The error is `infeasible` if even fractional facilities cannot meet it.
pub(crate) fn solve_with(
    network: &Network,
    side: &SideRow,
    progress: &dyn Fn(Progress),
) -> Result<Relaxation> {
    optimise(Model { network, side }, progress).map_err(|error| match error.kind {
        ErrorKind::Internal => too_uneven(network).unwrap_or(error),
        _ => error,
    })
}

/// The likely cause of a numerical failure: a demand or capacity that is lost in rounding beside the total.
fn too_uneven(network: &Network) -> Option<Error> {
    let demands = network.clients().map(|j| ("demand", network.sink(j).at, network.demand(j)));
    let capacities = network.facilities().map(|i| ("capacity", network.site(i).at, network.capacity(i)));
    let (what, point, amount) = order::least(demands.chain(capacities).filter(|it| it.2 > 0.0), |it| it.2)?;
    (amount < tolerance::CHECK * network.total_demand()).then(|| {
        Error::too_large(format!(
            "The LP could not be solved accurately, because the {what} of {} is {} beside a total demand of {}. \
             Make it 0, or at least a ten-millionth of that total.",
            network.instance().name_of(point),
            num(amount),
            num(network.total_demand())
        ))
    })
}

fn optimise(model: Model, progress: &dyn Fn(Progress)) -> Result<Relaxation> {
    let network = model.network;
    let cover = model.cheapest_cover()?;
    let mut lagrangian = Lagrangian::new(model);
    let (guess, mut core) = volume::estimate(&mut lagrangian, progress);
    let (mut covered, mut leeway, mut patience) = (false, 0.0, PATIENCE);
    loop {
        let primal = match primal::solve(model, &core, &guess, leeway) {
            Err(Failure::Infeasible) if !covered => {
                core.admit_cover(network, &cover);
                covered = true;
                continue;
            }
            // The cover may fall short by a rounding error, which a tiny client or facility magnifies.
            Err(Failure::Infeasible) if leeway == 0.0 => {
                leeway = 2.0 * tolerance::NOISE;
                continue;
            }
            result => result.map_err(Failure::unexpected)?,
        };
        let size = core.size();
        if let Some(duals) =
            dual::complementary(&mut lagrangian, &mut core, &primal, &guess, patience, progress)
        {
            return certificate::certified(model, primal, duals);
        }
        // If the core has not grown, rounding errors or sheer degeneracy hid its prices.
        if core.size() == size {
            let mut price = dual::optimal(model, &core).map_err(Failure::unexpected)?;
            // A tiny client hardly counts in that objective, so its price may be left below its travel.
            for &Flow { facility, client, .. } in &primal.flows {
                price[client] = price[client].max(network.cost(facility, client));
            }
            let bound = lagrangian.evaluate(&price);
            core.admit_answer(&lagrangian);
            if primal.is_proved_by(bound) || core.size() == size {
                return certificate::certified(model, primal, lagrangian.duals(&price));
            }
        }
        patience += patience / 2;
    }
}

/// The LP to be solved.
#[derive(Clone, Copy)]
struct Model<'a> {
    network: &'a Network,
    side: &'a SideRow,
}

impl Model<'_> {
    /// The capacity, unless it is so large that `x <= y` implies its row.
    fn binding_capacity(self, facility: FacilityId) -> Option<f64> {
        Some(self.network.capacity(facility)).filter(|&capacity| capacity < self.network.total_demand())
    }

    fn usable_capacity(self, facility: FacilityId) -> f64 {
        self.network.capacity(facility).min(self.network.total_demand())
    }

    /// Openings that hold all the demand with the least weight. The LP is feasible exactly if they are.
    fn cheapest_cover(self) -> Result<Vec<(FacilityId, f64)>> {
        let Self { network, side } = self;
        let useful = network.facilities().filter(|&i| self.usable_capacity(i) > 0.0);
        let by_cost = order::ascending(useful, |&i| network.opening_cost(i) / self.usable_capacity(i));
        let (mut cover, mut held, mut weight) = (Vec::new(), 0.0, 0.0);
        for i in order::ascending(by_cost, |&i| side.weights[i] / self.usable_capacity(i)) {
            if !network.is_covered_by(held) {
                let opening = ((network.total_demand() - held) / self.usable_capacity(i)).min(1.0);
                held += opening * self.usable_capacity(i);
                weight += opening * side.weights[i];
                cover.push((i, opening));
            }
        }
        let demand = num(network.total_demand());
        if !network.is_covered_by(held) {
            Err(Error::infeasible(format!(
                "Demand is {demand}, but the total capacity is only {}.",
                num(held)
            )))
        } else if weight > side.limit * (1.0 + tolerance::NOISE) {
            Err(Error::infeasible(format!(
                "The limit on opening is {}, but a demand of {demand} needs at least {}.",
                num(side.limit),
                num(weight)
            )))
        } else {
            Ok(cover)
        }
    }
}
