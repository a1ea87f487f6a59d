//! The plan of a story: its steps in order, each with a way to draw it on demand.

use std::rc::Rc;

use serde::Serialize;
use tsify::Tsify;

use super::guide::{Guide, Line};
use super::{Draft, Step, ends};
use crate::model::{Network, Options, Report, Solution};

/// A finished run, which every step may read.
pub(crate) struct Run {
    pub guide: &'static Guide,
    pub network: Network,
    pub options: Options,
    pub solution: Solution,
    pub report: Report,
    /// A proven optimum, if one was known.
    pub optimum: Option<Solution>,
}

/// Where a step stands in the timeline and in the pseudocode.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Beat {
    phase: &'static str,
    line: Option<Line>,
    inner: bool,
    asks: bool,
}

impl Beat {
    /// `phase` is a word or two for the timeline. `line` must be in the guide's pseudocode.
    pub const fn new(phase: &'static str, line: Line) -> Self {
        Self { phase, line: Some(line), inner: false, asks: false }
    }

    /// A step that is no line of the algorithm, such as one of its analysis.
    pub const fn aside(phase: &'static str) -> Self {
        Self { phase, line: None, inner: false, asks: false }
    }

    /// A step of an inner search, which the player skips unless the reader steps into it.
    pub const fn inner(self) -> Self {
        Self { inner: true, ..self }
    }

    /// A step that has a question for "Your turn".
    pub const fn asking(self) -> Self {
        Self { asks: true, ..self }
    }
}

type Draw = Box<dyn Fn(&mut Draft)>;

/// The steps of a run. It starts with the instance; a story adds its own steps, and then the result.
pub(crate) struct Script {
    steps: Vec<(Beat, Draw)>,
    result: usize,
}

impl Script {
    pub fn new() -> Self {
        Self { steps: vec![(Beat::aside("Instance"), Box::new(ends::instance))], result: 0 }
    }

    /// Adds a step, drawn from what the story has kept of the events.
    pub fn add<Record: 'static>(
        &mut self,
        beat: Beat,
        record: &Rc<Record>,
        draw: impl Fn(&Record, &mut Draft) + 'static,
    ) {
        let record = Rc::clone(record);
        self.steps.push((beat, Box::new(move |draft| draw(&record, draft))));
    }

    /// Adds the step that shows the solution, its cost and its guarantee. `more` adds to it.
    ///
    /// Steps that need the optimum come after this one, so that its arrival moves no other step.
    pub fn result(&mut self, more: impl Fn(&mut Draft) + 'static) {
        self.result = self.steps.len();
        let draw = move |draft: &mut Draft| {
            ends::result(draft);
            more(draft);
        };
        self.steps.push((Beat::aside("Result"), Box::new(draw)));
    }
}

/// What the player needs to know of all the steps at once.
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Outline {
    pub report: Report,
    pub steps: Vec<Entry>,
    /// The index of the step that shows the result.
    pub result: usize,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Entry {
    pub phase: &'static str,
    /// The index of the lit line of pseudocode.
    pub line: Option<usize>,
    pub inner: bool,
    pub asks: bool,
}

/// A run with its script.
pub(crate) struct Story {
    pub run: Run,
    script: Script,
}

impl Story {
    pub fn new(run: Run, script: Script) -> Self {
        Self { run, script }
    }

    pub fn outline(&self) -> Outline {
        let code = self.run.guide.pseudocode;
        let entry = |&(Beat { phase, line, inner, asks }, _): &(Beat, Draw)| {
            debug_assert!(line.is_none_or(|line| code.contains(&line)), "{line:?} is not in the pseudocode");
            Entry { phase, line: code.iter().position(|&known| Some(known) == line), inner, asks }
        };
        let steps = self.script.steps.iter().map(entry).collect();
        Outline { report: self.run.report.clone(), steps, result: self.script.result }
    }

    pub fn step(&self, index: usize) -> Option<Step> {
        let (_, draw) = self.script.steps.get(index)?;
        let mut draft = Draft::new(&self.run);
        draw(&mut draft);
        Some(draft.finish())
    }

    #[cfg(any(test, feature = "cli"))]
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        (0..).map_while(|index| self.step(index))
    }
}
