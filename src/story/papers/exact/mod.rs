//! Branch and bound, for the true optimum.

use crate::algorithms::exact::{self, Event, proof};
use crate::model::Problem;
use crate::registry::{Algorithm, Entry};
use crate::story::guide::{Example, Guide};

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[&EXACT];

static EXACT: Entry<Event> = Entry {
    guide: Guide {
        id: "exact",
        name: "Exact search",
        problems: &[
            Problem::Capacitated,
            Problem::Uncapacitated,
            Problem::KCapacitated,
            Problem::KnapsackMedian,
            Problem::LowerBounded,
        ],
        source: "Branch and bound, after Görtz and Klose",
        guarantee: "the optimum",
        conditions: "may take exponential time",
        idea: "[[Branch and bound]] finds the true [[optimum]], by ruling out whole families of choices at once.",
        pseudocode: &[],
        controls: |_, _| Vec::new(),
        examples: &[Example {
            id: "branching",
            title: "A search that branches",
            shows: "The first bound leaves a gap, and branching closes it.",
            json: include_str!("../../../../gallery/exact/branching.json"),
            options: |_| {},
        }],
    },
    run: exact::run,
    tell: |_, _, script| {
        script.result(|draft| {
            for claim in [&proof::ROOT_BOUND, &proof::LOWER_BOUND, &proof::GAP_CLOSED] {
                draft.prove(claim);
            }
        });
    },
};
