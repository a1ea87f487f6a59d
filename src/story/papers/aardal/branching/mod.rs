//! The story of `single-sink-branching`.

mod record;
mod steps;
mod tree;

use std::rc::Rc;

use record::{Kind, Record};

use super::k_slider;
use crate::algorithms::aardal::branching::{Event, proof, run};
use crate::model::Problem;
use crate::registry::Entry;
use crate::story::guide::{Guide, Line, example};
use crate::story::{Beat, Run, Script};

const COUNTS: Line = Line::new(0, "For each count up to $k$, with exactly that many open:");
const RELAX: Line = Line::new(1, "find an optimal LP vertex; if it is whole, return it");
const MERGE: Line = Line::new(1, "of its fractional pair, open the larger, $i_1$, for both");
const RECURSE: Line = Line::new(1, "branch: close $i_1$, and solve the rest in the same way");
const FORCE: Line = Line::new(1, "branch: hold $i_1$ open, and repeat:");
const RESOLVE: Line = Line::new(2, "find a vertex; stop if it is whole, or fills $i_1$");
const EXCHANGE: Line = Line::new(2, "open both of its pair in place of the idle $i_1$");
const RULE_OUT: Line = Line::new(2, "rule out the dearer of that pair");
const KEEP: Line = Line::new(0, "Keep the cheapest solution met");

pub(super) static ENTRY: Entry<Event> = Entry {
    guide: Guide {
        id: "single-sink-branching",
        name: "One client: branching",
        problems: &[Problem::KCapacitated],
        source: "Aardal, van den Berg, Gijswijt and Li, section 4.1",
        guarantee: "2 × optimum",
        conditions: "one client",
        idea: "A [[vertex]] of the [[LP]] has only two partly open facilities, so a short search can settle them.",
        pseudocode: &[COUNTS, RELAX, MERGE, RECURSE, FORCE, RESOLVE, EXCHANGE, RULE_OUT, KEEP],
        controls: |instance, _| vec![k_slider(instance)],
        examples: &[
            example!(
                "single-sink-branching",
                "every-step",
                "Every step",
                "Both branches, an exchange, and each way for a branch to end."
            ),
            example!(
                "single-sink-branching",
                "fewer-than-k",
                "Fewer than k",
                "One facility is best here. Opening exactly two, as the paper does, costs 37 and not 7."
            ),
            example!(
                "single-sink-branching",
                "integrality-gap",
                "The LP's unbounded gap",
                "Remark 1: merging the first vertex costs a hundred times the optimum, and branching finds it."
            ),
        ],
    },
    run,
    tell,
};

/// How many nodes of a tree get a step each. The rest fold into one.
const SHOWN_NODES: usize = 16;
/// With more counts than this, only the winning one is told.
const SHOWN_COUNTS: usize = 5;

fn tell(_: &Run, events: Vec<Event>, script: &mut Script) {
    let Some(record) = Record::new(events).map(Rc::new) else { return };
    script.add(Beat::new("Counts", COUNTS), &record, steps::counts);
    let feasible: Vec<usize> =
        (0..record.searches.len()).filter(|&s| record.searches[s].best.is_some()).collect();
    for &index in feasible.iter().filter(|&&index| index == record.winner || feasible.len() <= SHOWN_COUNTS) {
        let search = &record.searches[index];
        let phase = match index.cmp(&record.winner) {
            std::cmp::Ordering::Less => "Fewer open",
            std::cmp::Ordering::Equal => "Branching",
            std::cmp::Ordering::Greater => "More open",
        };
        let place = |beat: Beat| if index == record.winner { beat } else { beat.inner() };
        for (at, node) in search.nodes.iter().enumerate().take(SHOWN_NODES) {
            let beat = match node.kind {
                Kind::Root => Beat::new(phase, RELAX),
                Kind::Closed(_) => Beat::new(phase, RECURSE),
                Kind::Held(_) => Beat::new(phase, FORCE),
                Kind::RuledOut { .. } => Beat::new(phase, RULE_OUT).asking(),
                Kind::Merged { .. } => Beat::new(phase, MERGE).asking(),
                Kind::Exchanged { .. } => Beat::new(phase, EXCHANGE),
            };
            script.add(place(beat), &record, move |record, draft| steps::node(record, draft, index, at));
        }
        if search.nodes.len() > 1 {
            script.add(place(Beat::new(phase, KEEP)), &record, move |record, draft| {
                steps::end_of_search(record, draft, index);
            });
        }
    }
    script.add(Beat::new("Choose", KEEP), &record, steps::keep);
    script.result(|draft| draft.prove(&proof::TWICE_OPTIMUM));
}
