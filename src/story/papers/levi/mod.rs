//! Levi, Shmoys and Swamy: LP rounding with hard capacities.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
