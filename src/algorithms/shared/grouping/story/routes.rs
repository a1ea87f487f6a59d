//! The routes and their loads, as the steps and the reasons draw them.

use super::record::Record;
use crate::algorithms::shared::grouping::STRETCH;
use crate::algorithms::shared::grouping::routing::Way;
use crate::model::{FacilityId, Network};
use crate::number::num;
use crate::order;
use crate::story::figure::{Bars, Pair, Tree};
use crate::story::scene::{Emphasis, Scene, Stroke, Tick, Tone};
use crate::story::text::name;

impl Record {
    /// Draws afresh the routes of all clusters but those `waiting`. The first in `focus` stands out.
    pub fn draw_routes(
        &self,
        network: &Network,
        scene: &mut Scene,
        waiting: &[usize],
        focus: &[usize],
    ) -> Tree {
        let routes = &self.grouping.routes;
        let mut tree = self.draw_opening(network, scene, focus, &self.grouping.rounded(network));
        // The diagram has the edges. On the map they would lie under the routes.
        scene.clear_links();
        for (at, route) in routes.iter().enumerate().filter(|(at, _)| !waiting.contains(at)) {
            let emphasis = match focus {
                [] => Emphasis::Normal,
                [sender, ..] if *sender == at => Emphasis::Focus,
                _ if focus.contains(&route.host) => Emphasis::Normal,
                _ => Emphasis::Faded,
            };
            let (stroke, meaning) = match route.way {
                Way::Home => (Stroke::Solid, "Served in its own cluster"),
                _ => (Stroke::Transfer, "Sent out of its cluster"),
            };
            for delivery in &route.deliveries {
                let link = scene.link(stroke, self.clusters.centre(at), delivery.facility, meaning);
                link.tone(Tone::Group(at)).emphasis(emphasis).amount = Some(delivery.amount);
            }
            if emphasis == Emphasis::Focus && route.way != Way::Home {
                tree.arrows.push(Pair { from: at, to: route.host, tone: Tone::Group(at) });
            }
        }
        tree.nodes.iter_mut().for_each(|node| node.filled = routes[node.key].way == Way::Home);
        tree
    }

    /// A bar for each of these facilities, with a part for each cluster whose route ends there.
    pub(super) fn load_bars(&self, network: &Network, facilities: Vec<FacilityId>) -> Bars {
        let ticks = [(1.0, "u"), (STRETCH, "5u")].into_iter();
        let ticks: Vec<Tick> =
            ticks.filter_map(|(times, label)| self.clusters.capacity_tick(times, label)).collect();
        let (loads, mut bars) = (self.grouping.loads(network), Bars { ticks, ..Bars::default() });
        for facility in order::ascending(facilities, |&facility| -loads[facility]) {
            let bar = bars.bar(name(facility), num(loads[facility]));
            for (at, route) in self.grouping.routes.iter().enumerate() {
                for delivery in route.deliveries.iter().filter(|delivery| delivery.facility == facility) {
                    bar.part(delivery.amount, Tone::Group(at), "");
                }
            }
        }
        bars
    }

    /// The service cost in the LP, by way of the centres, and in the end.
    pub(super) fn service_bars(&self, network: &Network) -> Bars {
        let grouping = &self.grouping;
        let (gathering, routing) =
            (grouping.clustering.gathering_cost(network), grouping.routing_cost(network));
        let (relaxed, cost) = (grouping.lp.service_cost(network), grouping.solution.service_cost(network));
        let mut bars = Bars::default();
        bars.bar("LP", num(relaxed)).part(relaxed, Tone::Neutral, "");
        let by_centres = bars.bar("Via centres", num(gathering + routing));
        by_centres.part(gathering, Tone::Warn, "Gathering").part(routing, Tone::Accent, "Routing");
        bars.bar("Direct", num(cost)).part(cost, Tone::Good, "");
        bars
    }
}
