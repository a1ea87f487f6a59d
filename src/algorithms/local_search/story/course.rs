//! The course of the search: what each move does to the solution, and to its cost.

use super::drawing::mark;
use super::record::{Record, tidy, verb};
use crate::algorithms::local_search::moves::Kind;
use crate::algorithms::local_search::state::State;
use crate::algorithms::local_search::{claims, proof};
use crate::model::{ClientId, Flow, Result};
use crate::number::{count, num};
use crate::story::chart::{Chart, Style};
use crate::story::descent::new_flows;
use crate::story::scene::{Emphasis, Stroke, Tone};
use crate::story::text::{agree, list, name, names};
use crate::story::{Picture, Words};

pub(super) const CURVE: &str = "Cost after each move";

/// The solutions on either side of a move.
pub(super) struct Change {
    index: usize,
    before: State,
    after: State,
}

impl Change {
    pub fn new(record: &Record, index: usize) -> Result<Self> {
        let from = record.after(index)?;
        Ok(Self {
            index,
            before: record.state(&from),
            after: record.state(&record.steps[index].made.applied(&from)?),
        })
    }

    fn new_flows(&self) -> impl Iterator<Item = &Flow> {
        new_flows(&self.after.solution, &self.before.solution).into_iter()
    }
}

pub(super) fn say_applied(record: &Record, change: &Change, words: &mut Words) {
    let (step, from) = (&record.steps[change.index], &change.before);
    words.title(format!("The cost falls to {}", num(step.cost_after)));
    let opened: Vec<_> = step.made.opening().iter().copied().filter(|&i| !from.solution.is_open(i)).collect();
    let changes = [(&opened[..], "opens", "open"), (step.made.closing(), "closes", "close")].into_iter();
    let changes = changes.filter(|(facilities, ..)| !facilities.is_empty()).map(|(facilities, one, many)| {
        format!("{} {}", names(facilities.iter().copied()), agree(facilities.len(), one, many))
    });
    words.say(format!("{}.", changes.collect::<Vec<_>>().join("; ")));
    let mut movers: Vec<ClientId> = change.new_flows().map(|flow| flow.client).collect();
    movers.dedup();
    words.say(match movers.len() {
        0 => "No client has to move.".to_owned(),
        moved => {
            format!("In the new cheapest assignment, {} {}.", names(movers), agree(moved, "moves", "move"))
        }
    });
    let (estimate, gain) = (step.made.gain(), step.cost_before - step.cost_after);
    let (promised, gained, s) = (tidy(estimate, from), tidy(gain, from), name(step.made.facility));
    words.say(match step.made.kind {
        _ if (gain - estimate).abs() <= from.margin() => {
            format!("The gain is **{gained}**, just as estimated.")
        }
        _ if gain < estimate => {
            format!("The gain is only **{gained}**, not {promised}: these distances are not a [[metric]].")
        }
        Kind::Close => format!(
            "The gain is **{gained}**, more than the {promised} estimated, as clients may go straight to any \
             facility with room, not by way of {s}."
        ),
        _ => format!(
            "The gain is **{gained}**, more than the {promised} estimated, as clients may go anywhere with \
             room, not only to {s}."
        ),
    });
    if proof::is_safe(&step.made, words.run.network.is_metric()) {
        words.show_check(proof::estimate(step));
    }
}

pub(super) fn draw_applied(record: &Record, change: &Change, picture: &mut Picture) {
    let (step, scene) = (&record.steps[change.index], &mut picture.scene);
    scene.solution(&record.rules.network, &change.after.solution);
    scene.fade();
    for flow in change.new_flows() {
        for link in scene.links_between(flow.client, flow.facility) {
            link.tone(Tone::Accent).emphasis(Emphasis::Focus).meaning = "New service";
        }
        scene.facility(flow.facility).emphasis = Emphasis::Normal;
        scene.client(flow.client).emphasis = Emphasis::Focus;
    }
    for flow in new_flows(&change.before.solution, &change.after.solution) {
        scene.link(Stroke::Dashed, flow.client, flow.facility, "Service given up").tone(Tone::Bad);
        scene.facility(flow.facility).emphasis = Emphasis::Normal;
    }
    mark(scene, &step.made);
    step.made.closing().iter().for_each(|&closed| scene.facility(closed).crossed = true);

    let (mut chart, moves) = (curve(record, change.index + 1), change.index as f64);
    let promised = vec![[moves, step.cost_before], [moves + 1.0, step.cost_before - step.made.gain()]];
    chart.series("Estimate", Style::Dashed, Tone::Warn, promised);
    picture.figure(CURVE, chart);
}

pub(super) fn say_rest(record: &Record, told: usize, words: &mut Words) {
    let rest = &record.steps[told..];
    let tally = |kind| {
        let made = rest.iter().filter(|step| step.made.kind == kind).count();
        (made > 0).then(|| format!("{} {}", num(made as f64), verb(kind)))
    };
    words.title(count(rest.len(), "more move", "more moves"));
    words.say(format!(
        "The search goes on in the same way, with {} moves. The cost falls from {} to **{}**.",
        list(Kind::ALL.into_iter().filter_map(tally).collect()),
        num(rest[0].cost_before),
        num(record.end.cost())
    ));
    words.prove(&claims::ESTIMATE);
}

pub(super) fn draw_rest(record: &Record, _: usize, picture: &mut Picture) {
    picture.scene.solution(&record.rules.network, &record.end.solution);
    picture.figure(CURVE, curve(record, record.steps.len()));
}

/// The cost over the first moves, each marked by its kind.
pub(super) fn curve(record: &Record, moves: usize) -> Chart {
    let steps = &record.steps[..moves];
    let reached = |index: usize| [(index + 1) as f64, steps[index].cost_after];
    let mut chart = Chart::new("Moves", "Cost");
    chart.whole_x = true;
    let line = std::iter::once([0.0, record.first_cost()]).chain((0..moves).map(reached));
    chart.series("True cost", Style::Line, Tone::Neutral, line.collect());
    for kind in Kind::ALL {
        let dots: Vec<_> = (0..moves).filter(|&index| steps[index].made.kind == kind).map(reached).collect();
        if !dots.is_empty() {
            chart.series(verb(kind), Style::Dots, Tone::Group(kind as usize), dots);
        }
    }
    chart
}
