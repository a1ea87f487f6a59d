//! The story of `single-sink-fptas`.

mod afterword;
mod choosing;
mod filling;

use std::rc::Rc;

use super::k_slider;
use crate::algorithms::aardal::fptas::{Attempt, Cell, DEFAULT_EPSILON, Event, Round, Table, proof, run};
use crate::algorithms::aardal::single_sink::SingleSink;
use crate::model::{Options, Problem};
use crate::registry::Entry;
use crate::story::guide::{Control, Guide, Line, example};
use crate::story::{Beat, Run, Script};

const SORT: Line = Line::new(0, "Sort the facilities by their cost when full, $C_i = f_i + c_i s_i$");
const ALONE: Line = Line::new(0, "Try each facility alone");
const GUESS: Line = Line::new(0, "For each $t$ (may be partly used) and $r$ (dearest full one):");
const SCALE: Line = Line::new(1, r"round the first $r$ costs down to units of $W = \varepsilon C_r / k$");
const FILL: Line = Line::new(1, "fill the table: most capacity for each count and rounded cost");
const TOP_UP: Line = Line::new(1, "take the cell that is cheapest once $t$ serves the rest");
const REFILL: Line = Line::new(1, "serve the demand from that set, nearest first");
const KEEP: Line = Line::new(0, "Keep the solution with the least true cost");

pub(super) static ENTRY: Entry<Event> = Entry {
    guide: Guide {
        id: "single-sink-fptas",
        name: "One client: approximation scheme",
        problems: &[Problem::KCapacitated],
        source: "Aardal, van den Berg, Gijswijt and Li, section 2",
        guarantee: "(1 + ε) × optimum",
        conditions: "one client",
        idea: "With one client this is a [[knapsack]] problem: round the costs, and a small table solves it.",
        pseudocode: &[SORT, ALONE, GUESS, SCALE, FILL, TOP_UP, REFILL, KEEP],
        controls: |instance, options| {
            let (field, label, value) = ("epsilon", "ε", epsilon(options));
            let slider =
                Control::Slider { field, of_instance: false, label, min: 0.01, max: 1.0, step: 0.01, value };
            vec![slider, k_slider(instance)]
        },
        examples: &[
            example!(
                "single-sink-fptas",
                "filling-the-table",
                "Filling the table",
                "A coarse ε keeps the table small enough to read, cell by cell.",
                |options| options.epsilon = Some(0.5)
            ),
            example!(
                "single-sink-fptas",
                "coarse-rounding",
                "The price of rounding",
                "At ε = 1 the table mistakes a dearer set for the best. Lower ε, and the error goes.",
                |options| options.epsilon = Some(1.0)
            ),
            example!(
                "single-sink-fptas",
                "integrality-gap",
                "The LP's unbounded gap",
                "Remark 1: the LP pays about 100 by opening a sliver of a huge facility, and the optimum is 1,001."
            ),
            example!(
                "single-sink-fptas",
                "unsorted",
                "Why sort first",
                "Taken in the order listed, a very dear facility sets the scale, and the result is 61 and not 54."
            ),
        ],
    },
    run,
    tell,
};

fn epsilon(options: &Options) -> f64 {
    options.epsilon.unwrap_or(DEFAULT_EPSILON)
}

struct Record {
    sink: SingleSink,
    /// By r, from 0.
    rounds: Vec<Round>,
}

/// The subproblem whose table is shown.
struct Followed {
    sink: SingleSink,
    attempt: Attempt,
    growth: Vec<Table>,
    last_row: Vec<Cell>,
}

fn tell(run: &Run, events: Vec<Event>, script: &mut Script) {
    let mut events = events.into_iter();
    let Some(Event::Sorted(sink)) = events.next() else { return };
    let (mut rounds, mut followed) = (Vec::new(), None);
    for event in events {
        match event {
            Event::Sorted(_) => {}
            Event::Tried(round) => rounds.push(round),
            Event::Followed { attempt, growth, last_row } => {
                followed = Some(Rc::new(Followed { sink: sink.clone(), attempt, growth, last_row }));
            }
        }
    }
    let record = Rc::new(Record { sink, rounds });

    script.add(Beat::new("Sort", SORT), &record, choosing::sort);
    let alone = Beat::new("Sort", ALONE);
    script.add(
        if record.rounds[0].best.is_some() { alone.asking() } else { alone },
        &record,
        choosing::alone,
    );
    if let Some(followed) = &followed {
        script.add(Beat::new("Scale", GUESS), followed, filling::guess);
        script.add(Beat::new("Scale", SCALE), followed, filling::scale);
        for position in 0..followed.growth.len() {
            script.add(Beat::new("Table", FILL), followed, move |followed, draft| {
                filling::enter(followed, draft, position);
            });
        }
        script.add(Beat::new("Choose", TOP_UP), followed, choosing::top_up);
        let refill = Beat::new("Choose", REFILL);
        let asks = followed.attempt.plan.0.len() > 1;
        script.add(if asks { refill.asking() } else { refill }, followed, choosing::refill);
    }
    script.add(Beat::new("Choose", KEEP), &record, choosing::keep);
    script.result(|draft| draft.prove(&proof::NEAR_OPTIMUM));

    let sweep = std::cell::OnceCell::new();
    script.add(Beat::aside("Analysis"), &record, move |record, draft| {
        afterword::trade_off(sweep.get_or_init(|| afterword::sweep(&record.sink)), draft);
    });
    if run.network.facility_count() <= afterword::MOST_FOR_LP {
        script.add(Beat::aside("Analysis"), &record, |record, draft| afterword::gap(&record.sink, draft));
    }
}
