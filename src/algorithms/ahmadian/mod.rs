//! Ahmadian and Swamy: lower-bounded facility location.

#[cfg(test)]
mod brute_force;
pub(crate) mod discounted_search;
pub(crate) mod lower_bounded;
