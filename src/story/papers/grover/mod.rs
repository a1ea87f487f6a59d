//! Grover, Gupta and Pancholi: rounding with equal capacities.

mod centres;
mod clusters;
mod knapsack_median;
mod uniform_rounding;

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&knapsack_median::ENTRY, &uniform_rounding::ENTRY];

/// An example whose instance is `gallery/ALGORITHM/ID.json`.
macro_rules! example {
    ($algorithm:literal, $id:literal, $title:literal, $shows:literal) => {
        crate::story::guide::Example {
            id: $id,
            title: $title,
            shows: $shows,
            json: include_str!(concat!("../../../../../gallery/", $algorithm, "/", $id, ".json")),
            options: |_| {},
        }
    };
}
use example;
