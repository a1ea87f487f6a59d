//! Ahmadian and Swamy: lower-bounded facility location.

pub(crate) mod discounted_search;
pub(crate) mod lower_bounded;
