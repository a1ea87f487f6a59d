//! The story of LP rounding.

mod clusters;
mod opening;
mod relaxation;

use std::rc::Rc;

use super::pouring;
use crate::algorithms::levi::proof;
use crate::algorithms::levi::rounding::{self, Event, Rounding};
use crate::model::Problem;
use crate::registry::Entry;
use crate::story::guide::{Guide, Line, example};
use crate::story::{Beat, Run, Script};

/// How many clusters get steps of their own, in each phase.
const TOLD: usize = 8;

const SOLVE: Line = Line::new(0, r"Solve the LP: openings $y_i$, dual prices $\alpha_j$");
const LOOP: Line = Line::new(0, "While some client is a candidate:");
const CENTRE: Line = Line::new(1, r"the one with least $\alpha_j$ takes its facilities $B_j$");
const DROP: Line = Line::new(1, "drop those with under half their demand in $B_j$");
const LEFTOVERS: Line = Line::new(0, "Leftover facilities join the nearest centre");
const WHOLE: Line = Line::new(0, "Open every facility with $y_i = 1$");
const EACH: Line = Line::new(0, "In each cluster:");
const GATHER: Line = Line::new(1, "move the remaining demand to the centre");
const FILL: Line = Line::new(1, "fill facilities in order of $f_i/u_i + c_i$");
const ROUND: Line = Line::new(1, "open the partly filled one fully");
const ASSIGN: Line = Line::new(0, "Assign clients to open facilities at least cost");

pub(super) static ENTRY: Entry<Event> = Entry {
    guide: Guide {
        id: "lp-rounding",
        name: "LP rounding",
        problems: &[Problem::Capacitated],
        source: "Levi, Shmoys and Swamy, section 3.2",
        guarantee: "5 × LP",
        conditions: "equal opening costs",
        idea: "The plan: first let facilities open in part, then round them to whole ones, one cluster at a time.",
        pseudocode: &[SOLVE, LOOP, CENTRE, DROP, LEFTOVERS, WHOLE, EACH, GATHER, FILL, ROUND, ASSIGN],
        controls: |_, _| Vec::new(),
        examples: &[
            example!(
                "lp-rounding",
                "every-phase",
                "Three clusters",
                "Every phase has work to do: three clusters, a leftover facility, and a real choice in the filling."
            ),
            example!(
                "lp-rounding",
                "cities",
                "European cities",
                "Great-circle distances, with demand in millions of people."
            ),
            example!(
                "lp-rounding",
                "unbounded-gap",
                "Why costs must be equal",
                "One unit too many for the free facility: the LP buys a sliver of the dear one, but a real solution buys it all."
            ),
            example!(
                "lp-rounding",
                "half-open-ring",
                "A ring of halves",
                "The LP opens every facility by half, and clients left with exactly half their demand stay candidates."
            ),
            example!(
                "lp-rounding",
                "already-whole",
                "Nothing to round",
                "The LP opens only whole facilities, as it often does, so the result is optimal."
            ),
            example!(
                "lp-rounding",
                "made-worse",
                "Made worse: 1.42 × optimum",
                "The first example, after 6,000 tries of Make it worse."
            ),
        ],
    },
    run: rounding::run,
    tell,
};

fn tell(run: &Run, events: Vec<Event>, script: &mut Script) {
    for Event::Rounded(rounding) in events {
        let rounding = Rc::new(rounding);
        script.add(Beat::new("LP", SOLVE), &rounding, relaxation::openings);
        script.add(Beat::new("LP", SOLVE), &rounding, relaxation::prices);
        tell_clustering(run, &rounding, script);
        tell_opening(&rounding, script);
        script.add(Beat::new("Assign", ASSIGN), &rounding, opening::assign);
    }
    script.result(|draft| draft.prove(&proof::THEOREM));
}

/// How many of so many clusters are told one by one. A summary is never of a single one.
fn told(count: usize) -> usize {
    if count > TOLD + 1 { TOLD } else { count }
}

fn tell_clustering(run: &Run, rounding: &Rc<Rounding>, script: &mut Script) {
    let beat = |line| Beat::new("Clustering", line);
    let count = rounding.clustering.clusters.len();
    for round in 0..told(count) {
        let contested = rounding.clustering.candidates(&run.network, round).len() > 1;
        let centre = if contested { beat(CENTRE).asking() } else { beat(CENTRE) };
        script.add(centre, rounding, move |rounding, draft| clusters::centre(rounding, round, draft));
        if contested {
            script.add(beat(DROP), rounding, move |rounding, draft| {
                clusters::drop_outs(rounding, round, draft);
            });
        }
    }
    if told(count) < count {
        script.add(beat(LOOP), rounding, |rounding, draft| clusters::remaining(rounding, TOLD, draft));
    }
    script.add(beat(LEFTOVERS), rounding, clusters::leftovers);
    if !proof::reaches(&run.network, rounding).is_empty() {
        script.add(Beat::aside("Clustering"), rounding, clusters::nearness);
    }
}

fn tell_opening(rounding: &Rc<Rounding>, script: &mut Script) {
    let beat = |line| Beat::new("Greedy", line);
    script.add(beat(WHOLE), rounding, opening::whole);
    let fillings = &rounding.fillings;
    let fractional: Vec<usize> = (0..fillings.len()).filter(|&k| !fillings[k].slots.is_empty()).collect();
    let (shown, folded) = fractional.split_at(told(fractional.len()));
    for &cluster in shown {
        script.add(beat(GATHER), rounding, move |rounding, draft| opening::gather(rounding, cluster, draft));
        for (beat, slots) in pouring::plan(&fillings[cluster], beat(FILL)) {
            script.add(beat, rounding, move |rounding, draft| {
                opening::fill(rounding, cluster, slots.clone(), draft);
            });
        }
        script.add(beat(ROUND), rounding, move |rounding, draft| opening::round_up(rounding, cluster, draft));
    }
    if let Some(&first) = folded.first() {
        script.add(beat(EACH), rounding, move |rounding, draft| opening::remaining(rounding, first, draft));
    }
}
