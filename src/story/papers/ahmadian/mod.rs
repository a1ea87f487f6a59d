//! Ahmadian and Swamy: lower-bounded facility location.

mod discounted_search;
mod lower_bounded;

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&discounted_search::ENTRY, &lower_bounded::ENTRY];
