//! Levi, Shmoys and Swamy: LP rounding with hard capacities.

mod pouring;
mod rounding;
mod single_node;

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&single_node::ENTRY, &rounding::ENTRY];
