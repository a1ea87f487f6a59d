//! Grover, Gupta and Pancholi: rounding with equal capacities.

mod centres;
mod clusters;
mod knapsack_median;
mod uniform_rounding;

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&knapsack_median::ENTRY, &uniform_rounding::ENTRY];
