//! The drawing of a local search, on the user's network or on one derived from it.

use super::chart::{Chart, Style};
use super::figure::Table;
use super::limits::SEARCHED;
use super::scene::{Emphasis, Gauge, Scene, Stroke, Tone};
use super::text::names;
use super::{Picture, Turns, Words};
use crate::model::{FacilityId, Flow, Network, Point, Solution, tolerance};
use crate::number::{count, num};
use crate::order;
use crate::solvers::descent::{Move, Trail};

/// How many moves of a search the links of format 1 count.
const NUMBERED_MOVES: usize = 12;

/// A search, as a story tells it.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub network: &'a Network,
    pub trail: &'a Trail,
}

impl Search<'_> {
    /// The moves, for [`super::Script::fold`].
    pub fn turns(&self) -> Turns {
        Turns::of_search(self.trail.length()).numbered(NUMBERED_MOVES)
    }

    /// Says what the move from this visit does.
    pub fn say_move(&self, words: &mut Words, visit: usize) {
        let (before, after) = (&self.trail.visits[visit], &self.trail.visits[visit + 1]);
        let change = self.trail.taken(visit);
        words.title(describe(self.network, change));
        words.say(format!(
            "The opening cost {} and the service cost {}, so the total falls from {} to **{}**.",
            trend(after.opening - before.opening, self.network),
            trend(after.service - before.service, self.network),
            num(before.cost()),
            num(after.cost())
        ));
        words.say(match before.moves.get(1).filter(|next| next.gain > self.network.noise.cost) {
            Some(next) => format!(
                "No move gains more than this one's {}; the next best gains {}.",
                num(change.gain),
                num(next.gain)
            ),
            None => "It is the only move that gains.".to_owned(),
        });
    }

    /// Adds the table of the best moves from a visit, if it has any.
    pub fn draw_ranking(&self, picture: &mut Picture, visit: usize) {
        if !self.trail.visits[visit].moves.is_empty() {
            let title = if visit < self.trail.length() { "The best moves" } else { "The best moves left" };
            picture.figure(title, self.ranking(visit));
        }
    }

    pub fn draw_curve(&self, picture: &mut Picture) {
        picture.figure("Cost after each move", self.curve());
    }

    /// Sums up the moves that follow the first `told`.
    pub fn say_rest(&self, words: &mut Words, told: usize) {
        let rest = count(self.trail.length() - told, "more move", "more moves");
        words.say(format!(
            "The search goes on in the same way, and with {rest} the cost falls from {} to **{}**.",
            num(self.trail.visits[told].cost()),
            num(self.trail.last().cost())
        ));
        words.title(rest);
    }

    /// Says that the search is at a local optimum.
    pub fn say_stop(&self, words: &mut Words) {
        let end = self.trail.last();
        words.title("No move gains");
        words.say(format!(
            "After {} the search is at a [[local optimum]], which costs **{}**.",
            count(self.trail.length(), "move", "moves"),
            num(end.cost())
        ));
        let Some(best) = end.moves.first() else {
            return words.say("There is no other facility to add or to swap in.");
        };
        words.say(format!("Even with the best move left, the total {}.", trend(-best.gain, self.network)));
    }

    /// The best moves from a visit, with the one taken in focus.
    pub fn ranking(&self, visit: usize) -> Table {
        let mut table = Table::new(&["Move", "Opening", "Service", "Total"]);
        for (place, change) in self.trail.visits[visit].moves.iter().enumerate() {
            let row = table.row(self.cells(change).into_iter().chain([signed(self.network, -change.gain)]));
            if place == 0 && visit < self.trail.length() {
                row.emphasis = Emphasis::Focus;
                row.cells[3].tone = Tone::Good;
            }
        }
        table
    }

    /// The same moves unranked and without their totals: what a student needs to answer [`Self::ask`].
    pub fn choices(&self, visit: usize) -> Table {
        let mut table = Table::new(&["Move", "Opening", "Service"]);
        let moves = self.trail.visits[visit].moves.iter();
        for change in order::ascending(moves, |change| subject(change).map_or(0.0, |i| i.0 as f64)) {
            table.row(self.cells(change));
        }
        table
    }

    /// Asks which facility the move from this visit opens, or closes if it opens none.
    pub fn ask(&self, words: &mut Words, visit: usize) {
        let best = self.trail.taken(visit);
        let verb = if best.opens.is_empty() { "close" } else { "open" };
        let question =
            words.ask(format!("The search makes the move that gains most. Which facility will it {verb}?"));
        for change in &self.trail.visits[visit].moves {
            let Some(point) = subject(change).map(|facility| self.network.site(facility).at) else {
                continue;
            };
            if question.answers.iter().all(|answer| answer.point != Some(point)) {
                let right = tolerance::tied(change.gain, best.gain);
                let verdict = if right { "No move does better." } else { "Another move does better." };
                let total = trend(-change.gain, self.network);
                question.answer(
                    point,
                    right,
                    format!("{}: the total {total}. {verdict}", describe(self.network, change)),
                );
            }
        }
    }

    pub fn curve(&self) -> Chart {
        let mut chart = Chart::new("Moves", "Cost");
        chart.whole_x = true;
        let visits = self.trail.visits.iter().enumerate();
        let points: Vec<[f64; 2]> = visits.map(|(moves, visit)| [moves as f64, visit.cost()]).collect();
        if points.len() <= 2 * SEARCHED {
            chart.series("", Style::Dots, Tone::Accent, points.clone());
        }
        chart.series("", Style::Line, Tone::Accent, points);
        chart
    }

    /// [`draw_change`] for the move from this visit.
    pub fn draw_move(&self, scene: &mut Scene, visit: usize, before: &Solution, after: &Solution) {
        draw_change(scene, self.network, self.trail.taken(visit), before, after);
    }

    fn cells(&self, change: &Move) -> [String; 3] {
        let opening = change.opening_change(self.network);
        [
            describe(self.network, change),
            signed(self.network, opening),
            signed(self.network, -change.gain - opening),
        ]
    }
}

/// "Add F2", "Delete F1", "Swap F1 for F2".
pub(crate) fn describe(network: &Network, change: &Move) -> String {
    let [opens, closes] =
        [&change.opens, &change.closes].map(|sites| names(sites.iter().map(|&site| network.site(site).at)));
    match (change.opens.len(), change.closes.len()) {
        (_, 0) => format!("Add {opens}"),
        (0, _) => format!("Delete {closes}"),
        (added, deleted) if added == deleted => format!("Swap {closes} for {opens}"),
        _ => format!("Add {opens}, delete {closes}"),
    }
}

/// A change of cost, with its sign.
pub(crate) fn signed(network: &Network, change: f64) -> String {
    match change {
        _ if change.abs() <= network.noise.cost => "0".to_owned(),
        0.0.. => format!("+{}", num(change)),
        _ => num(change),
    }
}

/// Draws the solution after a move, with what the move changed in focus.
pub(crate) fn draw_change(
    scene: &mut Scene,
    network: &Network,
    change: &Move,
    before: &Solution,
    after: &Solution,
) {
    draw_solution(scene, network, after);
    scene.fade();
    for flow in new_flows(after, before) {
        let (from, to) = (network.sink(flow.client).at, network.site(flow.facility).at);
        for link in scene.links_between(from, to).filter(|link| link.amount.is_some()) {
            link.tone(Tone::Accent).emphasis(Emphasis::Focus).meaning = "Demand that moved";
        }
        scene.emphasise([from, to], Emphasis::Normal);
    }
    for (facilities, tone) in [(&change.opens, Tone::Good), (&change.closes, Tone::Bad)] {
        for &facility in facilities {
            if let Point::Facility(at) = network.site(facility).at {
                scene.facility(at).tone(tone).emphasis(Emphasis::Focus).crossed = tone == Tone::Bad;
            }
        }
    }
}

/// Lays the optimum over the solution that a search found.
pub(crate) fn draw_optimum(scene: &mut Scene, network: &Network, optimum: &Solution) {
    let loads = optimum.loads(network);
    for &facility in optimum.open.iter().filter(|&&facility| loads[facility] > 0.0) {
        scene.facility(facility).tone(Tone::Optimum).emphasis(Emphasis::Focus).note =
            Some("optimum".to_owned());
    }
    for flow in &optimum.flows {
        scene.link(Stroke::Dashed, flow.client, flow.facility, "Served in the optimum").tone(Tone::Optimum);
    }
}

/// As `Scene::solution`, for a network whose ids are its own.
pub(crate) fn draw_solution(scene: &mut Scene, network: &Network, solution: &Solution) {
    let loads = solution.loads(network);
    for &facility in &solution.open {
        if let Point::Facility(at) = network.site(facility).at {
            let mark = scene.facility(at);
            mark.open = 1.0;
            mark.gauge = Gauge::of_load(loads[facility], network.capacity(facility));
        }
    }
    for flow in &solution.flows {
        let (from, to) = (network.sink(flow.client).at, network.site(flow.facility).at);
        scene.link(Stroke::Solid, from, to, "Demand served").amount = Some(flow.amount);
    }
}

/// The flows that are more than another solution has between the same two points.
pub(crate) fn new_flows<'a>(solution: &'a Solution, other: &Solution) -> Vec<&'a Flow> {
    let old = order::ascending(&other.flows, |flow| flow.client.0 as f64);
    let is_new = |flow: &&Flow| {
        let later = &old[old.partition_point(|old| old.client < flow.client)..];
        let mut own = later.iter().take_while(|old| old.client == flow.client);
        !own.any(|old| old.facility == flow.facility && tolerance::at_most(flow.amount, old.amount))
    };
    solution.flows.iter().filter(is_new).collect()
}

/// The facility by which a move is known: the one it opens, or else the one it closes.
fn subject(change: &Move) -> Option<FacilityId> {
    change.opens.iter().chain(&change.closes).next().copied()
}

fn trend(change: f64, network: &Network) -> String {
    if change.abs() <= network.noise.cost {
        "stays the same".to_owned()
    } else {
        format!("{} by {}", if change > 0.0 { "rises" } else { "falls" }, num(change.abs()))
    }
}
