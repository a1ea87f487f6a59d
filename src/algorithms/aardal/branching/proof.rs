//! Lemma 7, and the inequalities in the proof of Theorem 3.

use crate::algorithms::Task;
use crate::algorithms::aardal::single_sink::{Plan, Share, SingleSink, Vertex};
use crate::model::tolerance::FRACTION;
use crate::model::{Check, Claim};

pub(crate) const TWO_FRACTIONAL: Claim = Claim {
    source: "Lemma 7",
    name: "fractional facilities <= 2",
    formula: r"|\{i : 0 < y_i < 1\}| \le 2",
    meaning: "Only two rows tie the facilities together, so a vertex has at most two that are partly open.",
};

pub(crate) const FULL_OR_IDLE: Claim = Claim {
    source: "Lemma 7",
    name: "facilities neither full nor idle <= 0",
    formula: r"|\{i : 0 < x_i < s_i y_i\}| \le 0",
    meaning: "At a fractional vertex, each facility uses all of the capacity that it has opened, or none.",
};

pub(crate) const MERGING: Claim = Claim {
    source: "Inequality 16",
    name: "merged cost <= LP + full cost of the larger",
    formula: r"\text{cost} \le \text{LP} + c_{i_1} s_{i_1} + f_{i_1}",
    meaning: "Merging the pair adds at most what the larger facility costs when it is full.",
};

pub(crate) const EXCHANGING: Claim = Claim {
    source: "Theorem 3",
    name: "exchanged cost <= LP + dearer opening cost",
    formula: r"\text{cost} \le \text{LP} + f_{i_4}",
    meaning: "Opening both of the pair adds at most the opening cost of the dearer one.",
};

pub(crate) const TWICE_OPTIMUM: Claim = Claim {
    source: "Theorem 3",
    name: "cost <= 2 optimum",
    formula: r"\text{cost} \le 2 \, \text{OPT}",
    meaning: "The result costs at most twice the optimum.",
};

/// Lemma 7 at one vertex.
pub(crate) fn structure(sink: &SingleSink, vertex: &Vertex) -> Vec<Check> {
    let count =
        |test: &dyn Fn(&Share) -> bool| vertex.plan.0.iter().filter(|share| test(share)).count() as f64;
    let mut checks = vec![TWO_FRACTIONAL.check(count(&|share| share.opening < 1.0), 2.0, 0.0)];
    if vertex.pair.is_some() {
        let unused = |share: &Share| share.opening * share.offer.capacity - share.amount;
        let between = count(&|share| share.amount.min(unused(share)) > FRACTION * sink.demand);
        checks.push(FULL_OR_IDLE.check(between, 0.0, 0.0));
    }
    checks
}

pub(crate) fn merging(sink: &SingleSink, relaxed: &Plan, larger: &Share, merged: &Plan) -> Check {
    MERGING.check(merged.cost(), relaxed.cost() + larger.offer.full_cost(), sink.noise.cost)
}

pub(crate) fn exchanging(sink: &SingleSink, relaxed: &Plan, dearer: &Share, exchanged: &Plan) -> Check {
    EXCHANGING.check(exchanged.cost(), relaxed.cost() + dearer.offer.opening_cost, sink.noise.cost)
}

/// What the whole run has shown.
#[derive(Default)]
pub(super) struct Evidence {
    /// For each claim, the case nearest to failing.
    tightest: Vec<Check>,
    /// Every LP restricts the first of its count, so the least of them all bounds the optimum.
    pub least_lp: Option<f64>,
}

impl Evidence {
    pub fn note(&mut self, check: Check) {
        let strain = |check: &Check| (!check.holds, check.lhs / check.rhs.max(f64::MIN_POSITIVE));
        match self.tightest.iter_mut().find(|known| known.name == check.name) {
            Some(known) if strain(&check) > strain(known) => *known = check,
            Some(_) => {}
            None => self.tightest.push(check),
        }
    }

    pub fn note_vertex(&mut self, sink: &SingleSink, vertex: &Vertex) {
        for check in structure(sink, vertex) {
            self.note(check);
        }
        self.least_lp = Some(vertex.plan.cost().min(self.least_lp.unwrap_or(f64::INFINITY)));
    }

    pub fn checks(mut self, task: &Task, cost: f64) -> Vec<Check> {
        let network = task.network;
        let optimum = task.optimum.map(|optimum| optimum.total_cost(network));
        self.tightest
            .extend(optimum.map(|optimum| TWICE_OPTIMUM.check(cost, 2.0 * optimum, network.noise.cost)));
        self.tightest
    }
}
