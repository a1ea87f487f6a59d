//! Grover, Gupta and Pancholi: rounding with equal capacities.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
