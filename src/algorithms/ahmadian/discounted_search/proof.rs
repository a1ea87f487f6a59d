//! What section 4.2 proves of a local optimum.

use crate::model::{Check, Claim, FacilityId, Network, Result, Solution};
use crate::solvers::descent::Trail;
use crate::solvers::transport::assign;

pub(crate) const NO_BETTER_MOVE: Claim = Claim {
    source: "Section 4.2",
    name: "cost <= cost after the best move",
    formula: r"\text{cost} \le \text{cost after the best move}",
    meaning: "No add, delete or swap lowers the cost.",
};

pub(crate) const SERVICE_AGAINST_ALL_OPEN: Claim = Claim {
    source: "Lemma 10",
    name: "service <= cost with all open",
    formula: r"\text{service} \le \text{cost with all open}",
    meaning: "Service costs no more than any whole solution, such as the one that opens every facility.",
};

pub(crate) const SERVICE: Claim = Claim {
    source: "Theorem 8(i)",
    name: "service <= F* + C*",
    formula: r"\text{service} \le F^* + C^*",
    meaning: "Service costs no more than the whole optimum.",
};

pub(crate) const OPENING: Claim = Claim {
    source: "Theorem 8(i)",
    name: "opening <= F* + 2 C*",
    formula: r"\text{opening} \le F^* + 2C^*",
    meaning: "Opening costs at most the optimum plus its service.",
};

pub(crate) const TOTAL: Claim = Claim {
    source: "Theorem 8(i)",
    name: "cost <= 3 OPT",
    formula: r"\text{cost} \le 3\,\text{OPT}",
    meaning: "The two bounds add up to at most three times the optimum.",
};

pub(super) fn checks(
    network: &Network,
    trail: &Trail,
    solution: &Solution,
    optimum: Option<&Solution>,
) -> Result<Vec<Check>> {
    let noise = network.noise.cost;
    let (opening, service) = (solution.opening_cost(network), solution.service_cost(network));
    let end = trail.last();
    let after_best = end.moves.first().map(|best| end.cost() - best.gain);
    let mut checks =
        Vec::from_iter(after_best.map(|after| NO_BETTER_MOVE.check(opening + service, after, noise)));

    let everything: Vec<FacilityId> = network.facilities().collect();
    checks.push(SERVICE_AGAINST_ALL_OPEN.check(
        service,
        assign(network, &everything)?.total_cost(network),
        noise,
    ));

    if let Some(optimum) = optimum {
        let best = optimum.total_cost(network);
        checks.push(SERVICE.check(service, best, noise));
        // Only the bound on opening costs sends a client on a detour.
        if network.is_metric() {
            checks.push(OPENING.check(opening, best + optimum.service_cost(network), noise));
            checks.push(TOTAL.check(opening + service, 3.0 * best, noise));
        }
    }
    Ok(checks)
}
