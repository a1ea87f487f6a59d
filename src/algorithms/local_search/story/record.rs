//! What the story keeps of a search, and the words for its moves.

use crate::algorithms::local_search::analysis::Analysis;
use crate::algorithms::local_search::moves::{Kind, Move};
use crate::algorithms::local_search::neighbourhood::Neighbourhood;
use crate::algorithms::local_search::state::State;
use crate::algorithms::local_search::{Event, Rules, Step};
use crate::model::{Improvement, Result, Solution, tolerance};
use crate::number::num;
use crate::solvers::transport::{Saved, Transport};
use crate::story::Run;
use crate::story::text::{name, names};

/// Only the start, the moves and the end are kept. The solutions between them are replayed on demand.
pub(super) struct Record {
    pub rules: Rules,
    first: Saved,
    last: Saved,
    pub steps: Vec<Step>,
    pub end: State,
    /// The moves refused in the last round.
    pub refused: Vec<Move>,
    pub takes_first: bool,
}

impl Record {
    /// The analysis is empty if there is no exchange forest.
    pub fn new(run: &Run, events: Vec<Event>) -> Option<(Self, Analysis)> {
        let (mut started, mut steps, mut stopped, mut analysis) =
            (None, Vec::new(), None, Analysis::default());
        for event in events {
            match event {
                Event::Started { rules, flow } => started = Some((rules, flow)),
                Event::Moved(step) => steps.push(step),
                Event::Stopped { end, flow, refused } => stopped = Some((end, flow, refused)),
                Event::Analysed(found) => analysis = found,
            }
        }
        let ((rules, first), (end, last, refused)) = (started?, stopped?);
        let takes_first = run.options.improvement == Some(Improvement::First);
        Some((Self { rules, first, last, steps, end, refused, takes_first }, analysis))
    }

    /// The solution after this many moves.
    pub fn after(&self, moves: usize) -> Result<Transport<'_>> {
        if moves == self.steps.len() {
            return Ok(self.last.resume(&self.rules.network));
        }
        let mut current = self.first.resume(&self.rules.network);
        for step in &self.steps[..moves] {
            current.change(step.made.opening(), step.made.closing())?;
        }
        Ok(current)
    }

    pub fn search_after(&self, moves: usize) -> Result<Neighbourhood<'_>> {
        Ok(self.rules.search(self.after(moves)?))
    }

    pub fn state_after(&self, moves: usize) -> Result<State> {
        Ok(self.state(&self.after(moves)?))
    }

    pub fn state(&self, current: &Transport) -> State {
        State::new(current, self.rules.share)
    }

    pub fn first_cost(&self) -> f64 {
        self.steps.first().map_or(self.end.cost(), |step| step.cost_before)
    }
}

/// A difference of costs, without the trace that rounding leaves of zero.
pub(super) fn tidy(difference: f64, from: &State) -> String {
    num(if difference.abs() <= tolerance::NOISE * from.cost() { 0.0 } else { difference })
}

pub(super) fn verb(kind: Kind) -> &'static str {
    match kind {
        Kind::Add => "add",
        Kind::Open => "open",
        Kind::Close => "close",
    }
}

/// "open F3": the kind of a move and its facility `s`.
pub(super) fn label(candidate: &Move) -> String {
    format!("{} {}", verb(candidate.kind), name(candidate.facility))
}

/// The move's set `T`, short enough for a table.
pub(super) fn set(candidate: &Move) -> String {
    match &candidate.others[..] {
        [] => "–".to_owned(),
        few @ ([_] | [_, _] | [_, _, _]) => {
            few.iter().map(|&i| name(i).to_string()).collect::<Vec<_>>().join(", ")
        }
        many => format!("{} + {} more", name(many[0]), many.len() - 1),
    }
}

/// What a move does, as a command: "open F3 in place of F1 and F2".
pub(crate) fn describe(candidate: &Move, from: &Transport) -> String {
    command(candidate, &from.solution())
}

pub(super) fn command(candidate: &Move, from: &Solution) -> String {
    let (s, others) = (name(candidate.facility), names(candidate.others.iter().copied()));
    match candidate.kind {
        Kind::Add => format!("add {s}"),
        _ if candidate.amounts.iter().all(|&amount| amount <= 0.0) => {
            format!("close the idle {}", names(candidate.closing().iter().copied()))
        }
        Kind::Open if from.is_open(candidate.facility) => format!("let {s} take over from {others}"),
        Kind::Open => format!("open {s} in place of {others}"),
        Kind::Close => format!("close {s} and send its load to {others}"),
    }
}
