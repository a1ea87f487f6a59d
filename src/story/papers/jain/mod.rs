//! Jain and Vazirani: the primal-dual algorithm.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
