//! Facility location with one client (Pál, Tardos and Wexler, Lemma 3.3).
//!
//! Every source in use but the farthest is full. The paper guesses the farthest and solves a covering
//! knapsack for each guess; taking the sources nearest first solves them all in one pass.

use super::frontier::Frontier;
use crate::model::Result;
use crate::order;

/// A facility, as the one client sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    /// Paid once if it is used.
    pub fixed: f64,
    /// Paid for each unit.
    pub unit: f64,
    /// May be infinite.
    pub capacity: f64,
}

impl Source {
    /// The least that a unit can cost here, fixed cost included, when at most `demand` is wanted.
    pub fn rate(&self, demand: f64) -> f64 {
        self.unit + self.fixed / self.capacity.min(demand)
    }
}

/// What each source supplies when the nearest are drawn on first, until at most `noise` is lacking.
pub(crate) fn fill(sources: &[Source], demand: f64, noise: f64) -> Vec<f64> {
    let (mut amounts, mut left) = (vec![0.0; sources.len()], demand);
    for index in order::ascending(0..sources.len(), |&index| sources[index].unit) {
        if left > noise {
            amounts[index] = sources[index].capacity.min(left);
            left -= amounts[index];
        }
    }
    amounts
}

/// The indices of the sources that meet all but `noise` of the demand most cheaply, if that costs less than
/// `ceiling`.
///
/// On a hard input the answer may cost up to `slack` more than the best, and so more than the ceiling.
pub(crate) fn cover(
    sources: &[Source],
    demand: f64,
    noise: f64,
    ceiling: f64,
    slack: f64,
) -> Result<Option<Vec<usize>>> {
    if demand <= noise {
        return Ok((ceiling > 0.0).then(Vec::new));
    }
    let useful = (0..sources.len()).filter(|&index| sources[index].capacity > 0.0);
    // A state's weight is the demand that it leaves, and its value is its cost, negated.
    let mut frontier = Frontier::new(demand, sources.len(), -ceiling, slack);

    let (mut greedy, mut last_rate) = (frontier.states[0], 0.0);
    for index in order::ascending(useful.clone(), |&index| sources[index].rate(demand)) {
        if greedy.weight > noise {
            let source = sources[index];
            let amount = source.capacity.min(greedy.weight);
            greedy = frontier.with(greedy, index, -amount, -source.fixed - source.unit * amount);
            last_rate = source.rate(demand);
        }
    }
    if greedy.weight > noise {
        return Ok(None);
    }
    frontier.offer(greedy);

    // Two bounds on what is left to pay from each rank on: every unit at the best rate to come, or every unit
    // at the greedy choice's last rate, less all that sources with a better rate could save.
    let nearest = order::ascending(useful, |&index| sources[index].unit);
    let mut onward = vec![(f64::INFINITY, 0.0); nearest.len() + 1];
    for (rank, &index) in nearest.iter().enumerate().rev() {
        let (rate, (best_rate, savings)) = (sources[index].rate(demand), onward[rank + 1]);
        let saving = (last_rate - rate).max(0.0) * sources[index].capacity.min(demand);
        onward[rank] = (rate.min(best_rate), savings + saving);
    }
    for (rank, &index) in nearest.iter().enumerate() {
        let Source { fixed, unit, capacity } = sources[index];
        for position in 0..frontier.states.len() {
            let state = frontier.states[position];
            let cost = fixed + unit * state.weight.min(capacity);
            if state.weight > capacity + noise {
                break;
            } else if state.value - cost > frontier.bar() {
                let answer = frontier.with(state, index, -state.weight, -cost);
                frontier.offer(answer);
            }
        }
        let (best_rate, savings) = onward[rank + 1];
        let hope = |left: f64| {
            if left > noise { -(left * best_rate).max(left * last_rate - savings) } else { f64::NEG_INFINITY }
        };
        let full = capacity.min(demand);
        frontier.branch(index, -full, -fixed - unit * full, &hope)?;
        if frontier.states.is_empty() {
            break;
        }
    }
    Ok(frontier.into_best())
}
