//! The branching tree as a figure.

use super::record::{Kind, Search};
use crate::number::num;
use crate::story::figure::Tree;
use crate::story::scene::{Emphasis, Tone};
use crate::story::text::name;

/// The first `shown` nodes. Round ones are LPs that are still fractional, and square ones are solutions.
pub(super) fn tree(search: &Search, shown: usize, focus: Option<usize>) -> Tree {
    let mut tree = Tree::default();
    for (key, node) in search.nodes.iter().enumerate().take(shown) {
        let is_solution = node.vertex.as_ref().is_some_and(|vertex| vertex.pair.is_none());
        let label = match &node.vertex {
            None => "×",
            Some(_) if is_solution => "✓",
            Some(_) => "LP",
        };
        let drawn = tree.node(key, node.parent, label);
        drawn.note = node.vertex.as_ref().map_or("none".to_owned(), |vertex| num(vertex.plan.cost())).into();
        drawn.edge_note = match node.kind {
            Kind::Root => String::new(),
            Kind::Closed(facility) => format!("no {}", name(facility)),
            Kind::RuledOut { dearer, .. } => format!("no {}", name(dearer.facility())),
            Kind::Held(facility) => format!("hold {}", name(facility)),
            Kind::Merged { .. } => "merge".to_owned(),
            Kind::Exchanged { .. } => "exchange".to_owned(),
        }
        .into();
        (drawn.square, drawn.filled) = (is_solution, Some(key) == focus);
        drawn.tone = match node.vertex {
            None => Tone::Bad,
            Some(_) if is_solution => Tone::Good,
            Some(_) => Tone::Warn,
        };
        if Some(key) == focus {
            drawn.emphasis = Emphasis::Focus;
        }
    }
    tree
}
