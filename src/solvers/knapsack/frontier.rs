//! The list of undominated partial choices that both knapsacks grow, an item at a time.

use crate::model::{Error, Result};

/// A list longer than this is thinned, at the price of the slack.
const EXACT_STATES: usize = 2_000;
/// A search that has made this many choices gives up, as only a minute slack can bring it so far.
const MOST_CHOICES: usize = 4_000_000;

/// A set of items, as an index into a frontier's chains. The empty set is `None`.
pub(super) type Trail = Option<u32>;

/// A partial choice. Less weight and more value are better.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub weight: f64,
    pub value: f64,
    pub trail: Trail,
}

pub(super) struct Frontier {
    /// By rising weight and rising value.
    pub states: Vec<State>,
    /// An item, and the set that it was added to.
    chains: Vec<(u32, Trail)>,
    /// The best whole answer so far.
    best: Option<State>,
    floor: f64,
    slack: f64,
    /// Zero while the search is exact, and then the slack.
    loss: f64,
    items: usize,
}

impl Frontier {
    /// Looks for an answer worth more than `floor`, starting from the empty set at this weight.
    pub fn new(weight: f64, items: usize, floor: f64, slack: f64) -> Self {
        let states = vec![State { weight, value: 0.0, trail: None }];
        Self { states, chains: Vec::new(), best: None, floor, slack, loss: 0.0, items }
    }

    /// The value that an answer must beat.
    pub fn bar(&self) -> f64 {
        self.best.map_or(self.floor - self.loss, |best| best.value)
    }

    pub fn offer(&mut self, answer: State) {
        if answer.value > self.bar() {
            self.best = Some(answer);
        }
    }

    /// The state with one more item, which changes its weight and value by these amounts.
    pub fn with(&mut self, state: State, item: usize, weight: f64, value: f64) -> State {
        self.chains.push((item as u32, state.trail));
        let trail = Some(self.chains.len() as u32 - 1);
        State { weight: state.weight + weight, value: state.value + value, trail }
    }

    /// Lets each state take the item or leave it. `hope` bounds the value that a state of some weight can
    /// still add; it is −∞ for a weight that is not allowed.
    pub fn branch(&mut self, item: usize, weight: f64, value: f64, hope: &dyn Fn(f64) -> f64) -> Result<()> {
        if self.states.len() > EXACT_STATES {
            self.loss = self.slack;
        }
        if self.chains.len() > MOST_CHOICES {
            return Err(Error::too_large(
                "A knapsack has over 4,000,000 choices that are nearly as good as each other. Raise ε.",
            ));
        }
        // Half of the loss goes on dropping states that can gain little, and half on merging near equals.
        let (bar, grain) = (self.bar() + self.loss / 2.0, self.loss / (2 * self.items) as f64);
        let old = std::mem::take(&mut self.states);
        let (mut left, mut taken, mut highest) = (0, 0, f64::NEG_INFINITY);
        while left < old.len() || taken < old.len() {
            let takes =
                left == old.len() || (taken < old.len() && old[taken].weight + weight < old[left].weight);
            let cursor = if takes { &mut taken } else { &mut left };
            let state = old[*cursor];
            *cursor += 1;
            let (new_weight, new_value) = if takes {
                (state.weight + weight, state.value + value)
            } else {
                (state.weight, state.value)
            };
            if new_value > highest + grain && new_value + hope(new_weight) > bar {
                highest = new_value;
                let state = if takes { self.with(state, item, weight, value) } else { state };
                self.states.pop_if(|last| last.weight >= new_weight);
                self.states.push(state);
            }
        }
        Ok(())
    }

    /// The items of the best answer in index order, if any answer beat the floor.
    pub fn into_best(self) -> Option<Vec<usize>> {
        let mut trail = self.best?.trail;
        let mut items = Vec::new();
        while let Some(link) = trail {
            let (item, rest) = self.chains[link as usize];
            items.push(item as usize);
            trail = rest;
        }
        items.sort_unstable();
        Some(items)
    }
}
