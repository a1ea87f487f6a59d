//! Every algorithm, joined to its story.

use crate::algorithms::{Log, Outcome, Task};
use crate::model::{Error, Result};
use crate::story::guide::Guide;
use crate::story::papers::{aardal, ahmadian, exact, grover, jain, levi, pal};
use crate::story::{Run, Script};

/// An algorithm that records events of type `Event`, and the story that is told from them.
pub(crate) struct Entry<Event> {
    pub guide: Guide,
    pub run: fn(&Task, &mut Log<Event>) -> Result<Outcome>,
    pub tell: fn(&Run, Vec<Event>, &mut Script),
}

/// Recorded events, waiting for the verified run that they will be told about.
pub(crate) type Teller = Box<dyn FnOnce(&Run, &mut Script)>;

/// An [`Entry`] of any event type.
pub(crate) trait Algorithm: Sync {
    fn guide(&self) -> &Guide;
    fn solve(&self, task: &Task) -> Result<Outcome>;
    fn record(&self, task: &Task) -> Result<(Outcome, Teller)>;
}

impl<Event: 'static> Algorithm for Entry<Event> {
    fn guide(&self) -> &Guide {
        &self.guide
    }

    fn solve(&self, task: &Task) -> Result<Outcome> {
        (self.run)(task, &mut Log::silent())
    }

    fn record(&self, task: &Task) -> Result<(Outcome, Teller)> {
        let mut log = Log::recording();
        let outcome = (self.run)(task, &mut log)?;
        let tell = self.tell;
        Ok((outcome, Box::new(move |run, script| tell(run, log.into_events(), script))))
    }
}

pub(crate) fn all() -> impl Iterator<Item = &'static dyn Algorithm> {
    #[cfg(starter)]
    let papers = [levi::ALGORITHMS, exact::ALGORITHMS];
    #[cfg(not(starter))]
    let papers = [
        jain::ALGORITHMS,
        levi::ALGORITHMS,
        pal::ALGORITHMS,
        grover::ALGORITHMS,
        ahmadian::ALGORITHMS,
        aardal::ALGORITHMS,
        exact::ALGORITHMS,
    ];
    papers.into_iter().flatten().copied()
}

pub(crate) fn find(id: &str) -> Result<&'static dyn Algorithm> {
    all().find(|algorithm| algorithm.guide().id == id).ok_or_else(|| {
        let known: Vec<&str> = all().map(|algorithm| algorithm.guide().id).collect();
        Error::invalid(format!("There is no algorithm \"{id}\". The algorithms are {}.", known.join(", ")))
    })
}
