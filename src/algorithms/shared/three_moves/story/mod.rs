//! The story of a search by adds, deletes and swaps, from its first move on.

mod analysis;
mod closing;
mod lead;
mod why;

use std::rc::Rc;

use super::proof;
use crate::algorithms::shared::comparison::Comparison;
use crate::algorithms::shared::comparison::story::why::RUNNING_TIME;
use crate::model::{FacilityId, Network, Solution};
use crate::number::num;
use crate::solvers::descent::{Move, Trail};
use crate::solvers::transport::assign;
use crate::story::descent::{Search, new_flows};
use crate::story::guide::Line;
use crate::story::text::names;
use crate::story::{Phase, Picture, Run, Script, Sight, Words};

pub(crate) const REPEAT: Line = Line::new(0, "Repeat, making the move that lowers the cost most:");
pub(crate) const ADD: Line = Line::new(1, "**add**: open a closed facility");
pub(crate) const DELETE: Line = Line::new(1, "**delete**: close an open facility");
pub(crate) const SWAP: Line = Line::new(1, "**swap**: close one and open another");
pub(crate) const STOP: Line = Line::new(0, "Stop when no move lowers the cost");

pub(crate) const SIGHTS: &[Sight] = &[
    Sight {
        id: "add",
        title: "A facility is added",
        matters: "Once no add gains, service costs at most the whole optimum.",
    },
    Sight {
        id: "delete",
        title: "A facility is deleted",
        matters: "What was worth its cost early on may not be once others have opened.",
    },
    Sight {
        id: "swap",
        title: "One facility is swapped for another",
        matters: "A swap can gain where neither its add nor its delete does, and the proof needs that.",
    },
];

const PHASE: Phase = Phase("Search");

/// The line of pseudocode and the sight of a move.
fn kind(change: &Move) -> (Line, &'static Sight) {
    match (change.opens.is_empty(), change.closes.is_empty()) {
        (false, true) => (ADD, &SIGHTS[0]),
        (true, _) => (DELETE, &SIGHTS[1]),
        (false, false) => (SWAP, &SIGHTS[2]),
    }
}

pub(crate) fn plan(run: &Run, trail: &Rc<Trail>, script: &mut Script) {
    let turn = |script: &mut Script, visit| {
        let (line, sight) = kind(trail.taken(visit));
        script.step_at(PHASE.beat("move", line).asking_if(visit == 0), trail, visit, say_move, draw_move);
        script.sight(sight, true);
    };
    script.fold(search(run, trail).turns(), turn, |script, rest| {
        script.step_at(PHASE.beat("more-moves", REPEAT), trail, rest.start, say_rest, draw_rest);
        rest.for_each(|visit| script.sight(kind(trail.taken(visit)).1, true));
    });
    script.lead(&SIGHTS[1], lead::to_delete);
    script.step(PHASE.beat("stop", STOP), trail, say_stop, draw_stop);
    script.conclude(trail, say_result, draw_result);
    script.why.claim(&proof::SERVICE_AGAINST_ALL_OPEN, trail, |_, argument| why::against_all_open(argument));
    script.why.topic(&RUNNING_TIME, trail, why::running_time);
    if let Some(optimum) = &run.optimum {
        let comparison = Rc::new(Comparison::new(&run.network, run.solution.clone(), optimum.clone()));
        analysis::plan(&comparison, script);
        why::plan(&comparison, &mut script.why);
    }
}

fn search<'a>(run: &'a Run, trail: &'a Trail) -> Search<'a> {
    Search { network: &run.network, trail }
}

pub(crate) fn limited(network: &Network) -> Vec<FacilityId> {
    network.facilities().filter(|&facility| network.capacity(facility).is_finite()).collect()
}

/// The search found each of these open sets feasible.
fn solution_after(network: &Network, trail: &Trail, moves: usize) -> Solution {
    assign(network, &trail.open_after(moves)).unwrap_or_default()
}

/// What follows the sentence on where the search starts.
pub(crate) fn say_start_cost(trail: &Trail, words: &mut Words) {
    words.say(format!("That costs **{}**.", num(trail.visits[0].cost())));
    if words.run.breaks(&proof::NO_CHAINS) {
        words.say(
            "With the rule broken, the gain of an add, a delete or a swap is only estimated: no demand moves \
             to a facility that has a capacity.",
        );
    } else if words.run.broken.is_some() {
        words.say("With the rule broken, a move only adds a facility or deletes one.");
    } else if trail.length() > 0 {
        words.say(
            "A move adds a facility, deletes one, or swaps one for another. The table has the most \
             promising.",
        );
    }
}

pub(crate) fn draw_start(trail: &Trail, picture: &mut Picture) {
    let run = picture.run;
    picture.scene.solution(&run.network, &solution_after(&run.network, trail, 0));
    if trail.length() > 0 {
        picture.figure("How each move would change the costs", search(run, trail).choices(0));
    }
}

fn say_move(trail: &Trail, visit: usize, words: &mut Words) {
    let search = search(words.run, trail);
    search.say_move(words, visit);
    if visit == 0 {
        search.ask(words, visit);
    }
    let mut reused = limited(search.network);
    if reused.is_empty() {
        return;
    }
    let [before, after] = [visit, visit + 1].map(|moves| solution_after(search.network, trail, moves));
    let moved = new_flows(&after, &before);
    reused.retain(|&free| moved.iter().any(|flow| flow.facility == free));
    if !reused.is_empty() {
        let why = if visit == 0 && words.run.broken.is_none() {
            ", which is why a move is priced by a [[flow|transportation problem]]"
        } else {
            ""
        };
        words.say(format!("The free capacity of {} now goes to other demand{why}.", names(reused)));
    }
}

fn draw_move(trail: &Trail, visit: usize, picture: &mut Picture) {
    let search = search(picture.run, trail);
    let [before, after] = [visit, visit + 1].map(|moves| solution_after(search.network, trail, moves));
    search.draw_ranking(picture, visit);
    search.draw_move(&mut picture.scene, visit, &before, &after);
}

fn say_rest(trail: &Trail, told: usize, words: &mut Words) {
    search(words.run, trail).say_rest(words, told);
}

fn draw_rest(trail: &Trail, _: usize, picture: &mut Picture) {
    let run = picture.run;
    search(run, trail).draw_curve(picture);
    picture.scene.solution(&run.network, &run.solution);
}

fn say_stop(trail: &Trail, words: &mut Words) {
    search(words.run, trail).say_stop(words);
    if words.run.breaks(&proof::NO_CHAINS) {
        words.say("But those are estimates. With free capacity shared out afresh, a move might still gain.");
    } else if words.run.broken.is_some() {
        words.say("But no swap was tried, and one might still gain.");
    }
    words.prove(&proof::SERVICE_AGAINST_ALL_OPEN);
    words.because(&RUNNING_TIME);
}

fn draw_stop(trail: &Trail, picture: &mut Picture) {
    let run = picture.run;
    search(run, trail).draw_ranking(picture, trail.length());
    picture.scene.solution(&run.network, &run.solution);
}

fn say_result(_: &Trail, words: &mut Words) {
    words.prove(&proof::THEOREM);
}

fn draw_result(trail: &Trail, picture: &mut Picture) {
    if trail.length() > 0 {
        search(picture.run, trail).draw_curve(picture);
    }
}
