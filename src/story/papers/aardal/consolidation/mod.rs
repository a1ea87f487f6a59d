//! The stories of `k-consolidation` and `equal-cost-consolidation`, which differ only in their first search.

mod centres;
mod counts;
mod rounding;

use std::rc::Rc;

use super::k_slider;
use crate::algorithms::aardal::consolidation::{
    Centres, Event, Round, Star, proof, run_with_k, run_without_k, stars, uncapacitated,
};
use crate::model::{Network, Problem};
use crate::registry::Entry;
use crate::story::descent::{SHOWN_MOVES, Search};
use crate::story::guide::{Control, Guide, Line, example};
use crate::story::scene::{Chain, Scene};
use crate::story::{Beat, Run, Script};

const UP_TO_K: Line = Line::new(0, r"For each count $\ell$ up to $k$:");
const UP_TO_N: Line = Line::new(0, r"For each count $\ell$ of open facilities:");
const SWAP: Line = Line::new(1, r"find $\ell$ k-median centres by swaps");
const PRICE: Line = Line::new(1, r"solve the k-median LP for $T$; price a centre at $\gamma T / \ell$");
const ADD: Line = Line::new(1, "find centres: add one, and close any that then pay to close");
const STARS: Line = Line::new(1, "each client joins the star of its nearest centre");
const GATHER: Line = Line::new(1, "move each star's demand to its centre");
const RELAX: Line = Line::new(1, r"find an optimal LP vertex with $\sum y_i = \ell$");
const EXCHANGE: Line = Line::new(1, "if capacities are equal, make one more $y_i$ whole");
const OPEN: Line = Line::new(1, "open every facility with $y_i > 0$");
const SERVE: Line = Line::new(1, "serve the real clients as cheaply as possible");
const KEEP: Line = Line::new(0, "Keep the cheapest solution");

pub(super) static WITH_K: Entry<Event> = Entry {
    guide: Guide {
        id: "k-consolidation",
        name: "Consolidation",
        problems: &[Problem::KCapacitated],
        source: "Aardal, van den Berg, Gijswijt and Li, section 4.2",
        guarantee: "11 × optimum, with up to 2k open",
        conditions: "equal opening costs",
        idea: "Gather the clients at $k$ places, and the [[LP]] has so few partly open facilities that all can open.",
        pseudocode: &[UP_TO_K, SWAP, STARS, GATHER, RELAX, EXCHANGE, OPEN, SERVE, KEEP],
        controls: |instance, options| {
            let (field, label, value) = ("swap_size", "Swap size", f64::from(options.swap_size.unwrap_or(1)));
            let max = value.max(3.0);
            vec![
                k_slider(instance),
                Control::Slider { field, of_instance: false, label, min: 1.0, max, step: 1.0, value },
            ]
        },
        examples: &[
            example!(
                "k-consolidation",
                "three-towns",
                "Three towns",
                "Swaps find the towns, their clients gather, and the fractional facilities take the count past k."
            ),
            example!(
                "k-consolidation",
                "twice-k",
                "Twice k",
                "The vertex has as many fractional facilities as Lemma 8 allows, so 2k open."
            ),
            example!(
                "k-consolidation",
                "equal-capacities",
                "Equal capacities",
                "One fractional facility serves nobody, and the exchange closes it, so only 2k − 1 open."
            ),
            example!(
                "k-consolidation",
                "double-swap",
                "A double swap",
                "Swapping two centres at once escapes where single swaps are stuck. Set the swap size to 1 to compare.",
                |options| options.swap_size = Some(2)
            ),
        ],
    },
    run: run_with_k,
    tell,
};

pub(super) static WITHOUT_K: Entry<Event> = Entry {
    guide: Guide {
        id: "equal-cost-consolidation",
        name: "Consolidation, for equal costs",
        problems: &[Problem::Capacitated],
        source: "Aardal, van den Berg, Gijswijt and Li, section 4.3",
        guarantee: "4.562 × optimum",
        conditions: "equal opening costs",
        idea: "Gather the clients at a few places, and the [[LP]] has so few partly open facilities that all can open.",
        pseudocode: &[UP_TO_N, PRICE, ADD, STARS, GATHER, RELAX, EXCHANGE, OPEN, SERVE, KEEP],
        controls: |_, _| Vec::new(),
        examples: &[
            example!(
                "equal-cost-consolidation",
                "add-and-close",
                "Add and close",
                "One move adds a centre and closes another, and the LP then spreads the gathered demand."
            ),
            example!(
                "equal-cost-consolidation",
                "free-centres",
                "Centres at no price",
                "Every client stands on a facility, so the k-median LP is 0 and so is the price of a centre."
            ),
        ],
    },
    run: run_without_k,
    tell,
};

struct Record {
    centres: Centres,
    /// How many of the smallest counts have no room for the demand.
    skipped: usize,
    rounds: Vec<Round>,
    /// The index of the cheapest round, which is the one told.
    winner: usize,
    /// The network of its first search.
    priced: Network,
    stars: Vec<Star>,
}

impl Record {
    fn round(&self) -> &Round {
        &self.rounds[self.winner]
    }

    fn search(&self) -> Search<'_> {
        Search { network: &self.priced, trail: &self.round().trail }
    }
}

/// The three instances of Algorithm 3.
#[derive(Clone, Copy)]
enum Stage {
    Original,
    Median,
    Consolidated,
}

impl Stage {
    fn show(self, scene: &mut Scene) {
        scene.chain =
            Some(Chain { names: vec!["Original", "k-median", "Consolidated"], current: self as usize });
    }
}

fn record(network: &Network, events: Vec<Event>) -> Option<Record> {
    let (mut skipped, mut rounds) = (0, Vec::<Round>::new());
    for event in events {
        match event {
            Event::Skipped => skipped += 1,
            Event::Tried(round) => rounds.push(*round),
            Event::Chosen { centres, count } => {
                let winner = rounds.iter().position(|round| round.count == count)?;
                let Round { pricing, trail, .. } = &rounds[winner];
                let priced = uncapacitated(network, pricing.as_ref().map_or(0.0, |pricing| pricing.price));
                let stars = stars(network, &trail.end());
                return Some(Record { centres, skipped, rounds, winner, priced, stars });
            }
        }
    }
    None
}

fn tell(run: &Run, events: Vec<Event>, script: &mut Script) {
    let Some(record) = record(&run.network, events).map(Rc::new) else { return };
    let round = record.round();
    let (guess, search) = if round.pricing.is_some() { (UP_TO_N, ADD) } else { (UP_TO_K, SWAP) };
    let asking_if = |asks: bool, beat: Beat| if asks { beat.asking() } else { beat };

    script.add(Beat::new("Guess", guess), &record, counts::guess);
    if round.pricing.is_some() {
        script.add(Beat::new("Centres", PRICE), &record, centres::price);
    }
    let searching = Beat::new("Centres", search);
    script.add(searching, &record, centres::start);
    for visit in 0..round.trail.length().min(SHOWN_MOVES) {
        let beat = if visit == 0 { searching.asking() } else { searching.inner() };
        script.add(beat, &record, move |record, draft| centres::make_move(record, draft, visit));
    }
    if round.trail.length() > SHOWN_MOVES {
        script.add(searching.inner(), &record, centres::more_moves);
    }
    script.add(searching, &record, centres::stop);

    script.add(Beat::new("Gather", STARS), &record, centres::form_stars);
    script.add(Beat::new("Gather", GATHER), &record, rounding::gather);
    script.add(Beat::new("LP", RELAX), &record, rounding::relax);
    if round.exchange.is_some() {
        script.add(Beat::new("LP", EXCHANGE).asking(), &record, rounding::exchange);
    }
    let rounds_up = !rounding::last_vertex(round).fractional().is_empty();
    script.add(asking_if(rounds_up, Beat::new("Open", OPEN)), &record, rounding::open);
    script.add(Beat::new("Open", SERVE), &record, rounding::serve);
    script.add(Beat::new("Choose", KEEP), &record, counts::keep);
    script.result(|draft| draft.prove(&proof::NEAR_OPTIMUM));
    if run.optimum.is_some() && run.network.is_metric() {
        script.add(Beat::aside("Analysis"), &record, counts::analysis);
    }
}
