//! The 0/1 knapsack, and facility location with one client, which is a covering knapsack.
//!
//! Both keep a list of undominated partial choices, pruned by a fractional bound, so sizes may be huge or
//! fractional. They are exact until the list grows long, and from then on may lose up to a given slack.

mod cover;
mod frontier;
mod pack;
#[cfg(test)]
mod tests;

pub(crate) use cover::{Source, cover, fill};
pub(crate) use pack::{Item, pack};
