//! Pál, Tardos and Wexler: local search with hard capacities.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
