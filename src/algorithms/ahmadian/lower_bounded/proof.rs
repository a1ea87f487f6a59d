//! What sections 3 and 4 prove of a run.

use super::Attempt;
use super::discounted::Plan;
use super::gathered::Gathered;
use super::mapping::Mapping;
use super::settings::Setting;
use crate::algorithms::Task;
use crate::model::{Check, Claim, Guarantee, Network, Solution};
use crate::solvers::descent::Nearest;

pub(crate) const NEARLY_ENOUGH: Claim = Claim {
    source: "Claim 2",
    name: "alpha M <= least load",
    formula: r"\alpha M \le \min_i n_i",
    meaning: "Once no delete pays at the raised costs, every open facility serves at least αM clients.",
};

pub(crate) const NONE_OR_ENOUGH: Claim = Claim {
    source: "Section 4.1",
    name: "M <= least load after A3",
    formula: r"M \le \min_{N_i > 0} N_i",
    meaning: "After the three phases, every location has no clients or at least M.",
};

pub(crate) const TRANSFERS: Claim = Claim {
    source: "Theorem 9",
    name: "transfers <= F^S / (delta alpha) + C^S (1/alpha + 2 alpha / (2 alpha - 1))",
    formula: r"C \le \frac{F^S}{\delta\alpha} + C^S \left(\frac1\alpha + \frac{2\alpha}{2\alpha - 1}\right)",
    meaning: "The transfers cost at most a constant times the discounted solution that they follow.",
};

pub(crate) const WAY_BACK: Claim = Claim {
    source: "Lemma 4(ii)",
    name: "assigned cost <= F_b + C_b + transfers",
    formula: r"\text{cost} \le F_b + C_b + C",
    meaning: "Going straight to its last facility costs a client no more than gathering and then moving on.",
};

pub(crate) const REASSIGNED: Claim = Claim {
    source: "Final assignment",
    name: "cost <= assigned cost",
    formula: r"\text{final cost} \le \text{the paper's cost}",
    meaning: "The best assignment to the same facilities is no dearer, so every bound still holds.",
};

pub(crate) const SEARCH_OPENING: Claim = Claim {
    source: "Lemma 3",
    name: "F_s <= F* + 2 alpha M R* + 2 C* / gamma",
    formula: r"F_s \le F^* + 2\alpha M R^* + 2C^*/\gamma",
    meaning: "At the first search's local optimum, before any delete, the raised opening costs are bounded by the optimum.",
};

pub(crate) const SEARCH_SERVICE: Claim = Claim {
    source: "Lemma 3",
    name: "C_s <= gamma (F* + 2 alpha M R*) + C*",
    formula: r"C_s \le \gamma (F^* + 2\alpha M R^*) + C^*",
    meaning: "A small γ keeps that local optimum's service cost close to the optimum's.",
};

pub(crate) const CHAIN: Claim = Claim {
    source: "Theorem 1, as claimed",
    name: "assigned cost <= (F* + 2 alpha M R*)(1 + gamma h) + C* (2h - 1 + 2/gamma)",
    formula: r"\text{cost} \le (F^* + 2\alpha M R^*)(1 + \gamma h) + C^*(2h - 1 + 2/\gamma)",
    meaning: "The losses of all the reductions together; h depends only on α.",
};

pub(crate) const RATIO: Claim = Claim {
    source: "Theorem 1, as claimed",
    name: "cost <= ratio x OPT",
    formula: r"\text{cost} \le \text{ratio} \times \text{OPT}",
    meaning: "The optimum's service cost bounds its radii, which leaves a constant times the optimum.",
};

pub(super) fn checks(
    task: &Task,
    attempt: &Attempt,
    solution: &Solution,
    guarantee: &Guarantee,
) -> Vec<Check> {
    let Attempt { setting, bicriteria, gathered, repair, assignment } = attempt;
    let (network, metric) = (task.network, task.network.is_metric());
    let noise = network.noise.cost;
    let (assigned, cost) = (assignment.total_cost(network), solution.total_cost(network));

    let mut checks = Vec::new();
    if metric {
        let loads = gathered.locations.iter().map(|&at| (setting.share(), gathered.clients[at]));
        checks.extend(NEARLY_ENOUGH.tightest(loads, 0.0));
    }
    if let Some(repair) = repair {
        checks.extend(of_mapping(gathered, &repair.discounted.plan, &repair.mapping, *setting));
    }
    if metric {
        let transfers = repair.as_ref().map_or(0.0, |repair| repair.mapping.cost);
        checks.push(WAY_BACK.check(
            assigned,
            bicriteria.solution.total_cost(&bicriteria.raised) + transfers,
            noise,
        ));
    }
    checks.push(REASSIGNED.check(cost, assigned, noise));

    if let Some(optimum) = task.optimum.filter(|_| metric) {
        checks.extend(against_optimum(network, attempt, optimum));
        if let Guarantee::Holds { factor, .. } = guarantee {
            checks.push(RATIO.check(cost, factor * optimum.total_cost(network), noise));
        }
    }
    checks
}

pub(super) fn of_mapping(
    gathered: &Gathered,
    plan: &Plan,
    mapping: &Mapping,
    setting: Setting,
) -> Vec<Check> {
    let loads = mapping.counts.iter().filter(|&&count| count != 0.0).map(|&count| (setting.min_load, count));
    let mut checks = Vec::from_iter(NONE_OR_ENOUGH.tightest(loads, 0.0));
    if gathered.network.is_metric() {
        let bound = plan.opening / (setting.delta() * setting.alpha) + plan.service * setting.detour();
        checks.push(TRANSFERS.check(mapping.cost, bound, gathered.network.noise.cost));
    }
    checks
}

fn against_optimum(network: &Network, attempt: &Attempt, optimum: &Solution) -> [Check; 3] {
    let Attempt { setting, bicriteria, assignment, .. } = attempt;
    let (noise, gamma) = (network.noise.cost, setting.gamma);
    let (opening, service) = (optimum.opening_cost(network), optimum.service_cost(network));
    let radii = optimum.open.iter().map(|&facility| bicriteria.radii[facility]).sum();
    let raised = optimum.opening_cost(&bicriteria.raised);
    // Lemma 3 is about a local optimum of the scaled costs, so it is checked before the deletes.
    let searched = Nearest::new(network, &bicriteria.trail.end()).solution();
    [
        SEARCH_OPENING.check(
            searched.opening_cost(&bicriteria.raised),
            raised + 2.0 * service / gamma,
            noise,
        ),
        SEARCH_SERVICE.check(searched.service_cost(network), gamma * raised + service, noise),
        CHAIN.check(assignment.total_cost(network), setting.bound(opening, service, radii), noise),
    ]
}
