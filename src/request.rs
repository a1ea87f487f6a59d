//! The path of every run: validate, check the problem's conditions, run, verify, report.

use std::rc::Rc;

use crate::algorithms::{Outcome, Progress, Task, conditions};
use crate::model::verify::verify;
use crate::model::{
    Allowance, Error, ErrorKind, Instance, Network, Options, Problem, Report, Result, Solution,
};
use crate::registry::{self, Algorithm};
use crate::story::{Run, Script, Story};

/// A valid instance and a known algorithm, ready to run.
pub(crate) struct Request<'a> {
    algorithm: &'static dyn Algorithm,
    network: Network,
    problem: Problem,
    options: &'a Options,
    optimum: Option<Solution>,
    progress: &'a dyn Fn(Progress),
}

impl<'a> Request<'a> {
    pub fn new(instance: Rc<Instance>, options: &'a Options, progress: &'a dyn Fn(Progress)) -> Result<Self> {
        let algorithm = registry::find(&options.algorithm)?;
        let guide = algorithm.guide();
        let problem = options.problem.unwrap_or(guide.problems[0]);
        if !guide.problems.contains(&problem) {
            return Err(Error::not_applicable(format!(
                "{} solves \"{}\", not \"{}\".",
                guide.id,
                guide.problems[0].title(),
                problem.title()
            )));
        }
        let network = Network::new(&instance, problem)?;
        let mut request = Self { algorithm, network, problem, options, optimum: None, progress };
        conditions::of_problem(&request.task())?;
        if options.with_optimum {
            let exact =
                Options { problem: Some(problem), time_limit: options.time_limit, ..Options::new("exact") };
            request.optimum = match Request::new(instance, &exact, progress)?.solve() {
                Ok(report) => report.optimal.then(|| Solution::new(report.open, report.flows)),
                // An algorithm that bends a constraint may answer where there is no optimum.
                Err(error) if error.kind == ErrorKind::Infeasible => None,
                Err(error) => return Err(error),
            };
        }
        Ok(request)
    }

    /// Takes an optimum that was proved elsewhere.
    pub fn knowing(self, optimum: Solution) -> Result<Self> {
        verify(self.network.instance(), self.problem, &optimum, Allowance::default())?;
        Ok(Self { optimum: Some(optimum), ..self })
    }

    pub fn task(&self) -> Task<'_> {
        let Self { problem, options, progress, .. } = *self;
        Task { network: &self.network, problem, options, optimum: self.optimum.as_ref(), progress }
    }

    pub fn solve(&self) -> Result<Report> {
        self.report(self.algorithm.solve(&self.task())?)
    }

    pub fn tell(self) -> Result<Story> {
        let (outcome, teller) = self.algorithm.record(&self.task())?;
        let (solution, report) = (outcome.solution.clone(), self.report(outcome)?);
        let (guide, options) = (self.algorithm.guide(), self.options.clone());
        let run = Run { guide, network: self.network, options, solution, report, optimum: self.optimum };
        let mut script = Script::new();
        teller(&run, &mut script);
        Ok(Story::new(run, script))
    }

    fn report(&self, outcome: Outcome) -> Result<Report> {
        let Outcome { solution, guarantee, checks, lp_value, lower_bound, optimal, allowance } = outcome;
        let verified = verify(self.network.instance(), self.problem, &solution, allowance)?;
        Ok(Report {
            algorithm: self.algorithm.guide().id,
            problem: self.problem,
            open: solution.open,
            flows: solution.flows,
            opening_cost: verified.opening_cost,
            service_cost: verified.service_cost,
            cost: self.problem.objective(verified.opening_cost, verified.service_cost),
            lp_value,
            lower_bound,
            optimal,
            guarantee,
            usage: verified.usage,
            checks,
        })
    }
}
