//! The 0/1 knapsack.

use super::frontier::Frontier;
use crate::model::Result;
use crate::order;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub size: f64,
    pub value: f64,
}

/// The indices of the most valuable items that fit together, if they are worth more than `floor`.
///
/// On a hard input the answer may be worth up to `slack` less than the best, and so less than the floor.
pub(crate) fn pack(items: &[Item], capacity: f64, floor: f64, slack: f64) -> Result<Option<Vec<usize>>> {
    let useful = (0..items.len()).filter(|&index| items[index].value > 0.0 && items[index].size <= capacity);
    let densest = order::ascending(useful, |&index| items[index].size / items[index].value);
    let mut totals = vec![Item { size: 0.0, value: 0.0 }];
    for (rank, &index) in densest.iter().enumerate() {
        let (total, item) = (totals[rank], items[index]);
        totals.push(Item { size: total.size + item.size, value: total.value + item.value });
    }
    // What the items from this rank on could add if the last of them could be cut.
    let hope = |rank: usize, used: f64| {
        if used > capacity {
            return f64::NEG_INFINITY;
        }
        let reach = totals[rank].size + (capacity - used);
        let whole = totals.partition_point(|total| total.size <= reach) - 1;
        let cut = densest.get(whole).map(|&index| items[index]);
        let part = cut.map_or(0.0, |item| (reach - totals[whole].size) / item.size * item.value);
        totals[whole].value - totals[rank].value + part
    };
    if hope(0, 0.0) <= floor {
        return Ok(None);
    }

    let mut frontier = Frontier::new(0.0, densest.len(), floor, slack);
    let mut greedy = frontier.states[0];
    for &index in &densest {
        if greedy.weight + items[index].size <= capacity {
            greedy = frontier.with(greedy, index, items[index].size, items[index].value);
        }
    }
    frontier.offer(greedy);
    for (rank, &index) in densest.iter().enumerate() {
        frontier.branch(index, items[index].size, items[index].value, &|used| hope(rank + 1, used))?;
        let Some(&richest) = frontier.states.last() else { break };
        frontier.offer(richest);
    }
    Ok(frontier.into_best())
}
