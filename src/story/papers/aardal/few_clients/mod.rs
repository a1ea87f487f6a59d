//! The story of `few-clients`.

mod forests;
mod winner;

use std::rc::Rc;

use super::k_slider;
use crate::algorithms::aardal::few_clients::{Event, Forest, Uniform, proof, run};
use crate::model::Problem;
use crate::registry::Entry;
use crate::story::guide::{Guide, Line, example};
use crate::story::{Beat, Run, Script};

const DIVIDE: Line = Line::new(0, "Call a flow untight if it is less than the capacity $s$");
const LIST: Line = Line::new(0, "List the forests that untight flows can form");
const EACH: Line = Line::new(0, "For each forest, with any facilities in it:");
const WEIGH: Line = Line::new(1, "work out its flows, from the leaves up");
const REST: Line = Line::new(1, "serve the rest with whole facilities: a transportation problem");
const KEEP: Line = Line::new(0, "Keep the cheapest solution with at most $k$ open");

pub(super) static ENTRY: Entry<Event> = Entry {
    guide: Guide {
        id: "few-clients",
        name: "Few clients: untight forests",
        problems: &[Problem::KCapacitated],
        source: "Aardal, van den Berg, Gijswijt and Li, section 3",
        guarantee: "exact",
        conditions: "equal capacities, at most 5 clients",
        idea: "Most facilities end up filled by a single client. The few others form a small forest, and all such \
               forests can be tried.",
        pseudocode: &[DIVIDE, LIST, EACH, WEIGH, REST, KEEP],
        controls: |instance, _| vec![k_slider(instance)],
        examples: &[
            example!(
                "few-clients",
                "shared-facilities",
                "Shared facilities",
                "Three clients share two facilities, and each flow follows from the one below it."
            ),
            example!(
                "few-clients",
                "two-trees",
                "Two trees",
                "Two clients fill one facility exactly, and the third has a partly used one of its own."
            ),
            example!(
                "few-clients",
                "divisible",
                "Divisible demands",
                "Every demand is a multiple of the capacity, so the empty forest wins and only Lemma 2 is needed."
            ),
        ],
    },
    run,
    tell,
};

/// How many shapes get a step each.
const SHOWN_SHAPES: usize = 6;

struct Record {
    uniform: Uniform,
    /// How many shapes there are, how many have weights that work out, and how many of those keep within k.
    listed: usize,
    weighable: usize,
    allowed: usize,
    /// The cheapest forest of each allowed shape that was priced to the end.
    tried: Vec<Forest>,
    best: Forest,
}

fn tell(_: &Run, events: Vec<Event>, script: &mut Script) {
    let mut events = events.into_iter();
    let (Some(Event::Listed { uniform, shapes, weighable, allowed }), Some(Event::Chosen(best))) =
        (events.next(), events.next_back())
    else {
        return;
    };
    let tried = events.filter_map(|event| if let Event::Tried(forest) = event { Some(forest) } else { None });
    let record =
        Rc::new(Record { uniform, listed: shapes, weighable, allowed, tried: tried.collect(), best });

    script.add(Beat::new("Shapes", DIVIDE), &record, forests::divide);
    script.add(Beat::new("Shapes", LIST), &record, forests::list);
    for index in 0..record.tried.len().min(SHOWN_SHAPES) {
        script.add(Beat::new("Forests", EACH), &record, move |record, draft| {
            forests::try_shape(record, draft, index);
        });
    }
    script.add(Beat::new("Forests", KEEP), &record, forests::compare);

    let edges = record.best.shape.edges.len();
    if edges > 0 {
        script.add(Beat::new("Weights", WEIGH), &record, winner::unweighed);
    }
    for edge in 0..edges {
        let beat = Beat::new("Weights", WEIGH);
        let beat = if edge == 0 && edges > 1 { beat.asking() } else { beat };
        script.add(beat, &record, move |record, draft| winner::weigh(record, draft, edge));
    }
    script.add(Beat::new("Remainder", REST), &record, winner::remainder);
    if !record.best.tight.is_empty() {
        script.add(Beat::new("Remainder", REST).asking(), &record, winner::transport);
    }
    script.add(Beat::new("Remainder", KEEP), &record, winner::structure);
    script.result(|draft| draft.prove(&proof::OPTIMAL));
}
