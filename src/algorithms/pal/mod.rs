//! Pál, Tardos and Wexler: local search for facility location with hard, unequal capacities.

pub(crate) mod analysis;
mod bounds;
pub(crate) mod exchange;
pub(crate) mod local_search;
pub(crate) mod moves;
pub(crate) mod neighbourhood;
pub(crate) mod proof;
pub(crate) mod start;
#[cfg(test)]
mod tests;
