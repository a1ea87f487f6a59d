//! The proof of optimality: a feasible solution and feasible duals of equal value, worked out afresh.

use super::primal::Primal;
use super::{Duals, Model, Relaxation, SNAP};
use crate::model::{Error, Flow, PerClient, Result, tolerance};
use crate::number::num;

pub(super) fn certified(model: Model, primal: Primal, duals: Duals) -> Result<Relaxation> {
    let network = model.network;
    if !is_feasible(model, &primal) {
        return Err(Error::internal("Rounding errors left the LP solution infeasible."));
    }
    let (value, bound, noise) = (primal.value, dual_value(model, &duals), network.noise.cost);
    if !(tolerance::holds(value, bound, noise) && tolerance::holds(bound, value, noise)) {
        let message = format!("The LP solution costs {}, but its duals prove {}.", num(value), num(bound));
        return Err(Error::internal(message));
    }
    Ok(Relaxation { value, opening: primal.opening, flows: primal.flows, duals })
}

fn is_feasible(Model { network, side }: Model, Primal { opening, flows, .. }: &Primal) -> bool {
    let within = |amount, limit| tolerance::holds(amount, limit, SNAP * network.total_demand());
    let mut served: PerClient<f64> = vec![0.0; network.client_count()].into();
    for flow in flows {
        served[flow.client] += flow.amount;
    }
    let loads = Flow::loads(flows, network);
    let weight = network.facilities().map(|i| side.weights[i] * opening[i]).sum();
    network.clients().all(|j| within(served[j], network.demand(j)) && within(network.demand(j), served[j]))
        && flows.iter().all(|flow| within(flow.amount, opening[flow.facility] * network.demand(flow.client)))
        && network
            .facilities()
            .all(|i| within(loads[i], opening[i] * network.capacity(i).min(network.total_demand())))
        && tolerance::holds(weight, side.limit, 0.0)
}

/// The dual objective. Any prices are feasible, once each `z_i` is the facility's surplus.
fn dual_value(Model { network, side }: Model, duals: &Duals) -> f64 {
    let revenue: f64 = network.clients().map(|j| network.demand(j) * duals.price[j]).sum();
    let surplus = |i| (duals.profit(network, i) - duals.side * side.weights[i]).max(0.0);
    revenue - duals.side * side.limit - network.facilities().map(surplus).sum::<f64>()
}
