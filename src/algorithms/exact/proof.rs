//! The inequalities that certify a search.

use crate::model::Claim;

const SOURCE: &str = "Branch and bound";

pub(crate) const ROOT_BOUND: Claim = Claim {
    source: "Weak duality",
    name: "root bound <= cost",
    formula: r"\sum_j d_j p_j + \sum_{i \text{ chosen}} v_i \le \text{cost}",
    meaning: "Whatever the prices, the bound that they give is no more than the cost of a real solution.",
};

pub(crate) const LOWER_BOUND: Claim = Claim {
    source: SOURCE,
    name: "lower bound <= cost",
    formula: r"\text{least bound of any branch} \le \text{cost}",
    meaning: "The branches cover every choice, so one of them holds a solution as good as this one.",
};

pub(crate) const GAP_CLOSED: Claim = Claim {
    source: SOURCE,
    name: "cost <= lower bound",
    formula: r"\text{cost} \le \text{least bound of any branch}",
    meaning: "No branch can hold a cheaper solution, so this one is optimal.",
};
