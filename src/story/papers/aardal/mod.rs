//! Aardal, van den Berg, Gijswijt and Li: at most k facilities.

mod branching;
mod consolidation;
mod few_clients;
mod fptas;
mod single_sink;

use crate::model::Instance;
use crate::registry::Algorithm;
use crate::story::guide::Control;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[
    &fptas::ENTRY,
    &branching::ENTRY,
    &few_clients::ENTRY,
    &consolidation::WITH_K,
    &consolidation::WITHOUT_K,
];

fn k_slider(instance: &Instance) -> Control {
    let value = f64::from(instance.k.unwrap_or(1));
    let max = value.max(instance.facilities.len() as f64);
    Control::Slider { field: "k", of_instance: true, label: "k", min: 1.0, max, step: 1.0, value }
}
