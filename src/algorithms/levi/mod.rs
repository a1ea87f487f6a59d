//! Levi, Shmoys and Swamy: LP rounding with hard capacities.

pub(crate) mod clustering;
pub(crate) mod greedy;
pub(crate) mod proof;
pub(crate) mod rounding;
#[cfg(test)]
mod tests;
