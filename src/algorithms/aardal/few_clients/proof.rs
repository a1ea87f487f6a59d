//! Lemma 3, read afresh from the flows of the solution.

use super::Uniform;
use crate::algorithms::Task;
use crate::model::{Check, Claim, Flow, Network, Solution};

pub(crate) const ACYCLIC: Claim = Claim {
    source: "Lemma 3(a)",
    name: "edges <= nodes - components",
    formula: r"\text{edges} \le \text{nodes} - \text{components}",
    meaning: "The flows contain no cycle.",
};

pub(crate) const ONE_PARTIAL: Claim = Claim {
    source: "Lemma 3(b)",
    name: "partly used facilities in a tree <= 1",
    formula: r"|\{i \in \text{tree} : 0 < \text{load}_i < s\}| \le 1",
    meaning: "Each tree of untight flows has at most one facility that is not full.",
};

pub(crate) const FEW_FACILITIES: Claim = Claim {
    source: "Lemma 3(c)",
    name: "facilities in the forest <= m",
    formula: r"\text{facilities in the forest} \le m",
    meaning: "The untight forest has no more facilities than there are clients.",
};

pub(crate) const FEW_EDGES: Claim = Claim {
    source: "Lemma 3(c)",
    name: "edges in the forest <= 2m - 1",
    formula: r"\text{edges in the forest} \le 2m - 1",
    meaning: "The untight forest has fewer than two edges for each client.",
};

pub(crate) const OPTIMAL: Claim = Claim {
    source: "Theorem 2",
    name: "cost <= optimum",
    formula: r"\text{cost} \le \text{OPT}",
    meaning: "The cheapest forest costs no more than what the exact search found.",
};

pub(super) fn checks(task: &Task, uniform: &Uniform, solution: &Solution) -> Vec<Check> {
    let network = task.network;
    let is_untight = |amount: f64| amount > 0.0 && amount < uniform.capacity - network.noise.amount;
    let untight: Vec<Flow> = solution.flows.iter().copied().filter(|flow| is_untight(flow.amount)).collect();
    let (whole, forest) = (components(network, &solution.flows), components(network, &untight));
    let component_count = whole.iter().enumerate().filter(|(node, label)| node == *label).count();

    let loads = solution.loads(network);
    let partial: Vec<usize> =
        solution.open.iter().filter(|&&i| is_untight(loads[i])).map(|i| forest[i.0]).collect();
    let most_partial = partial.iter().map(|tree| partial.iter().filter(|&other| other == tree).count()).max();
    let in_forest = solution.open.iter().filter(|&&i| untight.iter().any(|flow| flow.facility == i)).count();

    let m = uniform.clients.len();
    let counts = [
        (ACYCLIC, solution.flows.len(), whole.len() - component_count),
        (ONE_PARTIAL, most_partial.unwrap_or(0), 1),
        (FEW_FACILITIES, in_forest, m),
        (FEW_EDGES, untight.len(), 2 * m - 1),
    ];
    let optimal = |optimum: &Solution| {
        OPTIMAL.check(solution.total_cost(network), optimum.total_cost(network), network.noise.cost)
    };
    let counts = counts.iter().map(|(claim, lhs, rhs)| claim.check(*lhs as f64, *rhs as f64, 0.0));
    counts.chain(task.optimum.map(optimal)).collect()
}

/// For each facility and then each client, the one node that stands for its component.
fn components(network: &Network, flows: &[Flow]) -> Vec<usize> {
    let mut labels: Vec<usize> = (0..network.facility_count() + network.client_count()).collect();
    for flow in flows {
        let (kept, dropped) = (labels[flow.facility.0], labels[network.facility_count() + flow.client.0]);
        labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
    }
    labels
}
