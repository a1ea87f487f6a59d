//! Grover, Gupta and Pancholi: rounding with equal capacities.

pub(crate) mod clustering;
pub(crate) mod knapsack_median;
pub(crate) mod uniform_rounding;
