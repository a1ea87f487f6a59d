//! The branches that wait to be visited.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::Status;

/// Past this many bytes of waiting branches the search goes depth first, which needs almost no more.
const MOST_BYTES: usize = 100 << 20;

/// The solutions that agree with some decisions.
pub(super) struct Branch {
    pub id: usize,
    pub status: Vec<Status>,
    /// None of them costs less than this.
    pub bound: f64,
    /// Where the climb of its prices starts.
    pub prices: Rc<[f64]>,
}

/// Hands out the branch with the least bound, and of equals the first of the newest pair.
#[derive(Default)]
pub(super) struct Frontier {
    by_bound: BinaryHeap<Branch>,
    overflow: Vec<Branch>,
}

impl Frontier {
    pub fn push(&mut self, branch: Branch) {
        let bytes = size_of::<Branch>() + branch.status.len() + size_of_val(&*branch.prices);
        if self.overflow.is_empty() && self.by_bound.len() * bytes < MOST_BYTES {
            self.by_bound.push(branch);
        } else {
            self.overflow.push(branch);
        }
    }

    pub fn pop(&mut self) -> Option<Branch> {
        self.overflow.pop().or_else(|| self.by_bound.pop())
    }

    /// Infinite if no branch waits.
    pub fn least_bound(&self) -> f64 {
        self.overflow
            .iter()
            .chain(self.by_bound.peek())
            .fold(f64::INFINITY, |least, branch| least.min(branch.bound))
    }
}

impl Ord for Branch {
    fn cmp(&self, other: &Self) -> Ordering {
        // Siblings are numbered 1 and 2, 3 and 4, and so on.
        let newer = self.id.div_ceil(2).cmp(&other.id.div_ceil(2));
        other.bound.total_cmp(&self.bound).then(newer).then(other.id.cmp(&self.id))
    }
}

impl PartialOrd for Branch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Branch {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Branch {}
