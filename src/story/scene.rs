//! What the map shows at one step, and the ways to draw on it.

use serde::Serialize;
use tsify::Tsify;

use super::limits::ANNOTATED;
pub(crate) use super::marks::*;
use crate::model::{ClientId, FacilityId, Flow, Network, PerClient, PerFacility, Point, Solution};
use crate::number::num;
use crate::order;

#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Scene {
    /// For a chain of reductions: the instances in it, and which one is on screen.
    pub chain: Option<Chain>,
    #[tsify(type = "FacilityMark[]")]
    pub facilities: PerFacility<FacilityMark>,
    #[tsify(type = "ClientMark[]")]
    pub clients: PerClient<ClientMark>,
    pub tokens: Vec<Token>,
    pub links: Vec<Link>,
    pub discs: Vec<Disc>,
    pub regions: Vec<Region>,
    #[serde(skip)]
    starts: Starts,
}

/// The places of the first `count` links, by the client that they start at. The first list is for all others.
#[derive(Clone, Debug, Default)]
struct Starts {
    count: usize,
    places: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Chain {
    pub names: Vec<&'static str>,
    pub current: usize,
}

impl Scene {
    /// Every facility closed, and nothing else drawn.
    pub fn new(network: &Network) -> Self {
        Self {
            chain: None,
            facilities: vec![FacilityMark::default(); network.facility_count()].into(),
            clients: vec![ClientMark::default(); network.client_count()].into(),
            tokens: Vec::new(),
            links: Vec::new(),
            discs: Vec::new(),
            regions: Vec::new(),
            starts: Starts::default(),
        }
    }

    pub fn facility(&mut self, facility: FacilityId) -> &mut FacilityMark {
        &mut self.facilities[facility]
    }

    pub fn client(&mut self, client: ClientId) -> &mut ClientMark {
        &mut self.clients[client]
    }

    pub fn link(
        &mut self,
        stroke: Stroke,
        from: impl Into<Anchor>,
        to: impl Into<Anchor>,
        meaning: &'static str,
    ) -> &mut Link {
        let (from, to) = (from.into(), to.into());
        let key = format!("{} {} {}", stroke as u8, from.key(), to.key());
        let (tone, emphasis) = Default::default();
        pushed(
            &mut self.links,
            Link { key, from, to, stroke, amount: None, note: None, tone, emphasis, meaning },
        )
    }

    /// A solid link from the client to the facility, as wide as the amount.
    pub fn flow(&mut self, flow: &Flow, meaning: &'static str) -> &mut Link {
        let link = self.link(Stroke::Solid, flow.client, flow.facility, meaning);
        link.amount = Some(flow.amount);
        link
    }

    pub fn token(
        &mut self,
        key: String,
        at: impl Into<Point>,
        shape: Shape,
        meaning: &'static str,
    ) -> &mut Token {
        let (tone, emphasis) = Default::default();
        pushed(
            &mut self.tokens,
            Token { key, at: at.into(), shape, filled: false, note: None, tone, emphasis, meaning },
        )
    }

    pub fn disc(&mut self, at: impl Into<Point>, radius: f64, meaning: &'static str) -> &mut Disc {
        let (at, tone, emphasis) = (at.into(), Tone::default(), Emphasis::default());
        let key = format!("{meaning} {}", Anchor::Point(at).key());
        pushed(&mut self.discs, Disc { key, at, radius, outline: false, tone, emphasis, meaning })
    }

    /// A region that is the same region from step to step as long as its first member is.
    pub fn region(&mut self, members: Vec<Point>, meaning: &'static str) -> &mut Region {
        let key = format!(
            "{meaning} {}",
            members.first().map(|&first| Anchor::Point(first).key()).unwrap_or_default()
        );
        let (tone, emphasis) = Default::default();
        pushed(
            &mut self.regions,
            Region { key, members, outline: false, note: None, tone, emphasis, meaning },
        )
    }

    /// Fills the open facilities, with their loads, and draws the flows.
    pub fn solution(&mut self, network: &Network, solution: &Solution) {
        let loads = solution.loads(network);
        for &facility in &solution.open {
            let mark = self.facility(facility);
            mark.open = 1.0;
            mark.gauge = Gauge::of_load(loads[facility], network.capacity(facility));
        }
        for flow in &solution.flows {
            self.flow(flow, "Demand served");
        }
    }

    /// Writes beside a point an amount that the step argues from, after any note that it has: "holds 12". An
    /// unlimited one is left out.
    pub fn amount(&mut self, point: impl Into<Point>, word: &str, amount: f64) {
        let note = match point.into() {
            Point::Facility(facility) => &mut self.facilities[facility].note,
            Point::Client(client) => &mut self.clients[client].note,
        };
        if amount.is_finite() {
            let before = note.as_ref().map_or_else(String::new, |note| format!("{note}, "));
            *note = Some(format!("{before}{word} {}", num(amount)));
        }
    }

    /// Writes each open facility's load against its capacity, if they are few: "7 of 12".
    pub fn loads(&mut self, network: &Network, solution: &Solution) {
        let loads = solution.loads(network);
        for &facility in solution.open.iter().filter(|_| solution.open.len() <= ANNOTATED) {
            let capacity = network.capacity(facility);
            self.facility(facility).note =
                capacity.is_finite().then(|| format!("{} of {}", num(loads[facility]), num(capacity)));
        }
    }

    /// A solution of k-center: each client's trip, the longest in focus, and discs that reach that far.
    pub fn cover(&mut self, network: &Network, solution: &Solution) {
        let trip = |flow: &Flow| network.cost(flow.facility, flow.client);
        let Some(longest) = order::least(&solution.flows, |flow| -trip(flow)) else { return };
        for &facility in &solution.open {
            self.facility(facility).open = 1.0;
        }
        self.radius(network, solution, Tone::Good, "Within the radius");
        for flow in solution.flows.iter().filter(|flow| flow.client != longest.client) {
            self.link(Stroke::Solid, flow.client, flow.facility, "To the nearest open facility");
        }
        self.hop(longest.client, longest.facility, trip(longest), "The longest trip").tone(Tone::Bad);
    }

    /// A disc around each open facility, as far as the longest trip. The page draws a client beside a
    /// facility on its spot, so the disc goes around that client, and holds the clients that it should.
    pub fn radius(&mut self, network: &Network, solution: &Solution, tone: Tone, meaning: &'static str) {
        let radius = solution.radius(network);
        for &facility in &solution.open {
            let on_spot = solution
                .flows
                .iter()
                .find(|it| it.facility == facility && network.cost(facility, it.client) == 0.0);
            self.disc(on_spot.map_or(Point::from(facility), |flow| flow.client.into()), radius, meaning)
                .tone(tone);
        }
    }

    /// The links drawn so far between a client and a facility, each with those two.
    pub fn links_of_pairs(&mut self) -> impl Iterator<Item = (ClientId, FacilityId, &mut Link)> {
        self.links.iter_mut().filter_map(|link| match (&link.from, &link.to) {
            (&Anchor::Point(Point::Client(client)), &Anchor::Point(Point::Facility(facility))) => {
                Some((client, facility, link))
            }
            _ => None,
        })
    }

    /// The links drawn so far from one anchor to another.
    pub fn links_between(
        &mut self,
        from: impl Into<Anchor>,
        to: impl Into<Anchor>,
    ) -> impl Iterator<Item = &mut Link> {
        let (from, to) = (from.into(), to.into());
        let list = |start: &Anchor| if let Anchor::Point(Point::Client(j)) = start { j.0 + 1 } else { 0 };
        self.starts.places.resize(self.clients.len() + 1, Vec::new());
        for (place, link) in self.links.iter().enumerate().skip(self.starts.count) {
            self.starts.places[list(&link.from)].push(place);
        }
        self.starts.count = self.links.len();
        let (mut rest, mut passed) = (self.links.iter_mut(), 0);
        let at = move |&place: &usize| rest.nth(place - std::mem::replace(&mut passed, place + 1));
        self.starts.places[list(&from)]
            .iter()
            .filter_map(at)
            .filter(move |link| link.from == from && link.to == to)
    }

    pub fn clear_links(&mut self) {
        (self.links, self.starts) = Default::default();
    }

    /// The regions drawn so far that have this member.
    pub fn regions_with(&mut self, member: impl Into<Point>) -> impl Iterator<Item = &mut Region> {
        let member = member.into();
        self.regions.iter_mut().filter(move |region| region.members.contains(&member))
    }

    /// One hop of a path in an argument: an arrow with its length, between two points in focus.
    pub fn hop(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        length: f64,
        meaning: &'static str,
    ) -> &mut Link {
        let (from, to) = (from.into(), to.into());
        self.emphasise([from, to], Emphasis::Focus);
        let link = self.link(Stroke::Arrow, from, to, meaning).emphasis(Emphasis::Focus);
        link.key = format!("{} {meaning}", link.key);
        link.note = Some(num(length));
        link
    }

    /// Fades all that is drawn so far. What is drawn or focused afterwards stands out.
    pub fn fade(&mut self) {
        let all = (self.facilities.iter_mut().map(|mark| &mut mark.emphasis))
            .chain(self.clients.iter_mut().map(|mark| &mut mark.emphasis))
            .chain(self.tokens.iter_mut().map(|mark| &mut mark.emphasis))
            .chain(self.links.iter_mut().map(|mark| &mut mark.emphasis))
            .chain(self.discs.iter_mut().map(|mark| &mut mark.emphasis))
            .chain(self.regions.iter_mut().map(|mark| &mut mark.emphasis));
        all.filter(|emphasis| **emphasis != Emphasis::Absent)
            .for_each(|emphasis| *emphasis = Emphasis::Faded);
    }

    pub fn emphasise<P: Into<Point>>(&mut self, points: impl IntoIterator<Item = P>, emphasis: Emphasis) {
        for point in points {
            match point.into() {
                Point::Facility(facility) => self.facilities[facility].emphasis = emphasis,
                Point::Client(client) => self.clients[client].emphasis = emphasis,
            }
        }
    }
}

/// Appends an item and hands it back, for its other fields to be set.
pub(super) fn pushed<T>(list: &mut Vec<T>, item: T) -> &mut T {
    let index = list.len();
    list.push(item);
    &mut list[index]
}
