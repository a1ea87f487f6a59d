//! Ahmadian and Swamy: lower-bounded facility location.

mod discounted_search;

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&discounted_search::ENTRY];
