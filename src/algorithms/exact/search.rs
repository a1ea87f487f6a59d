//! The search: bound a branch, settle what the bound settles, and split on what is left in doubt.

use std::rc::Rc;

use super::frontier::{Branch, Frontier};
use super::incumbent::Incumbent;
use super::market::Market;
use super::rules::{Rules, dominates};
use super::volume::Ascent;
use super::{End, Event, Fixing, Status, Visit};
use crate::algorithms::{Log, Progress, Task};
use crate::model::{FacilityId, Network, Result, Solution};
use crate::{clock, order};

/// How many branches are recorded in full.
const TOP: usize = 11;

pub(super) struct Search<'a> {
    task: &'a Task<'a>,
    /// With the opening costs that the objective counts.
    pub network: &'a Network,
    pub log: &'a mut Log<Event>,
    pub market: Market<'a>,
    pub rules: Rules,
    pub best: Incumbent,
    frontier: Frontier,
    /// The least bound of all that was set aside.
    discarded: f64,
    pub visited: usize,
    made: usize,
    deadline: Option<f64>,
}

pub(super) struct Found {
    pub best: Option<(Solution, f64)>,
    pub root_bound: f64,
    /// The least bound of any branch, set aside or waiting.
    pub lower: f64,
    /// Whether no branch is left that could hold a better solution.
    pub complete: bool,
}

impl<'a> Search<'a> {
    pub fn new(task: &'a Task, network: &'a Network, deadline: Option<f64>, log: &'a mut Log<Event>) -> Self {
        Self {
            task,
            network,
            log,
            market: Market::new(network),
            rules: Rules::new(task.network),
            best: Incumbent::none(network),
            frontier: Frontier::default(),
            discarded: f64::INFINITY,
            visited: 0,
            made: 1,
            deadline,
        }
    }

    pub fn run(mut self) -> Result<Found> {
        let root = self.root()?;
        let root_bound = root.bound;
        self.frontier.push(root);
        let mut next_sample = 0;
        while let Some(branch) = self.frontier.pop() {
            self.visit(branch)?;
            self.visited += 1;
            self.report(self.lower());
            if self.is_late() {
                break;
            }
            if self.visited >= next_sample {
                self.sample();
                next_sample = self.visited + self.visited / 32;
            }
        }
        self.sample();
        let (lower, complete) = (self.lower(), self.best.beats(self.frontier.least_bound()));
        let best = self.best.solution.map(|solution| (solution, self.best.cost));
        Ok(Found { best, root_bound, lower, complete })
    }

    /// The branch of all solutions, with well-climbed prices and the solutions met on the way.
    fn root(&mut self) -> Result<Branch> {
        let network = self.network;
        let status = self.rules.first_decisions(network);
        let nearest =
            |client| network.facilities().map(|i| network.cost(i, client)).fold(f64::INFINITY, f64::min);
        let prices: Vec<f64> = network.clients().map(nearest).collect();
        let mut open = vec![false; status.len()];
        if !self.rules.complete(&status, &mut open) {
            return Ok(Branch { id: 0, status, bound: f64::INFINITY, prices: prices.into() });
        }
        if self.rules.allow(&open) {
            self.cost_of(&open)?;
        }
        let mut ascent = Ascent::new(&prices, status.len());
        let mut climb = Vec::new();
        for _ in 0..12 {
            let before = ascent.bound;
            for _ in 0..30 {
                self.climb(&mut ascent, &status, 1);
                climb.push(ascent.bound);
                if self.best.beats(ascent.bound) || self.is_late() {
                    break;
                }
            }
            self.round(&status, &ascent)?;
            self.report(ascent.bound);
            if self.best.beats(ascent.bound)
                || self.is_late()
                || ascent.bound - before < 0.001 * (self.best.cost - ascent.bound) && climb.len() > 100
            {
                break;
            }
        }
        if self.log.is_recording() {
            let pricing = self.pricing(&ascent, climb);
            self.log.record(|| Event::Priced(pricing));
        }
        Ok(Branch { id: 0, status, bound: ascent.bound.max(0.0), prices: ascent.prices.into() })
    }

    fn visit(&mut self, branch: Branch) -> Result<()> {
        let mut visit = Visit {
            id: branch.id,
            status: branch.status.clone(),
            bound: branch.bound,
            fixings: Vec::new(),
            upper: 0.0,
            end: End::Infeasible,
        };
        visit.end = self.decide(branch, &mut visit)?;
        match visit.end {
            End::Pruned { bound } | End::Settled { cost: bound } => self.discard(bound),
            End::Infeasible | End::Split { .. } => {}
        }
        if self.is_at_top() {
            self.log.record(|| Event::Visited(Visit { upper: self.best.cost, ..visit }));
        }
        Ok(())
    }

    /// Climbs and fixes in turn, for as long as that closes the gap quickly, and then splits.
    fn decide(&mut self, mut branch: Branch, visit: &mut Visit) -> Result<End> {
        let mut ascent = Ascent::new(&branch.prices, branch.status.len());
        let mut open = vec![false; branch.status.len()];
        loop {
            if !self.rules.complete(&branch.status, &mut open) {
                return Ok(End::Infeasible);
            }
            let before = branch.bound;
            if !self.best.beats(branch.bound) {
                self.climb(&mut ascent, &branch.status, 30);
                branch.bound = branch.bound.max(ascent.bound);
            }
            if visit.fixings.is_empty() {
                visit.bound = branch.bound;
            }
            if self.best.beats(branch.bound) {
                return Ok(End::Pruned { bound: branch.bound });
            }
            if !branch.status.contains(&Status::Free) {
                return Ok(End::Settled { cost: self.cost_of(&open)? });
            }
            if branch.bound - before > 0.2 * (self.best.cost - before) && !self.is_late() {
                continue;
            }
            self.round(&branch.status, &ascent)?;
            if self.best.beats(branch.bound) {
                continue;
            }
            visit.fixings.extend(self.fix(&ascent, &mut branch.status));
            if let Some(facility) = self.most_doubtful(&branch.status, &ascent) {
                return Ok(self.split(&branch, facility, ascent));
            }
        }
    }

    /// The free facility whose averaged opening is furthest from whole, with large ones preferred.
    fn most_doubtful(&self, status: &[Status], ascent: &Ascent) -> Option<FacilityId> {
        let free = self.network.facilities().filter(|facility| status[facility.0] == Status::Free);
        order::least(free, |facility| {
            let opening = ascent.opening[facility.0];
            -(opening * (1.0 - opening) + 1e-3) * libm::pow(self.rules.capacity(facility.0), 1.0)
        })
    }

    fn split(&mut self, branch: &Branch, facility: FacilityId, ascent: Ascent) -> End {
        let (network, first, bound) = (self.task.network, self.made, branch.bound);
        let prices: Rc<[f64]> = ascent.prices.into();
        for decision in [Status::Open, Status::Closed] {
            let mut status = branch.status.clone();
            // Some optimum never opens a facility while a better one is closed. This spares the search
            // from trying every way to pick among identical facilities.
            for other in network.facilities().filter(|other| branch.status[other.0] == Status::Free) {
                let (better, worse) =
                    if decision == Status::Open { (other, facility) } else { (facility, other) };
                if other == facility || dominates(network, better, worse) {
                    status[other.0] = decision;
                }
            }
            self.frontier.push(Branch { id: self.made, status, bound, prices: Rc::clone(&prices) });
            self.made += 1;
        }
        End::Split { facility, first, bound, opening: ascent.opening }
    }

    /// Notes the bound of some solutions that the search will not look at again.
    pub fn discard(&mut self, bound: f64) {
        self.discarded = self.discarded.min(bound.max(0.0));
    }

    fn lower(&self) -> f64 {
        self.discarded.min(self.frontier.least_bound())
    }

    pub fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| clock::seconds() >= deadline)
    }

    pub fn is_at_top(&self) -> bool {
        self.visited < TOP
    }

    fn report(&self, lower: f64) {
        let upper = self.best.solution.as_ref().map(|_| self.best.cost);
        let lower = Some(lower.clamp(0.0, self.best.cost));
        (self.task.progress)(Progress { stage: "Searching for the optimum", done: None, lower, upper });
    }

    fn sample(&mut self) {
        let (visited, lower, upper) = (self.visited, self.lower().min(self.best.cost), self.best.cost);
        self.log.record(|| Event::Bounded { visited, lower, upper });
    }
}
