//! The two facts about offers, and the bound on a star that they give.

use crate::algorithms::dual_fitting::proof::{self, Detour};
use crate::algorithms::dual_fitting::story::drawing::{bound_bars, star_name, star_scene};
use crate::algorithms::dual_fitting::{Fit, Star};
use crate::algorithms::shared::growth::Moment;
use crate::algorithms::shared::hops::story::{draw_hop, draw_price};
use crate::model::{ClientId, FacilityId, PerClient};
use crate::number::num;
use crate::order;
use crate::story::figure::Bars;
use crate::story::scene::{Stroke, Tick, Tone};
use crate::story::text::name;
use crate::story::why::notation::{CLIENT, FACILITY, OTHER_CLIENT, OTHER_FACILITY};
use crate::story::why::{Argument, Side, sum};

pub(super) fn capped(fit: &Fit, argument: &mut Argument) {
    let (network, growth) = (&argument.run.network, &fit.growth);
    let moments: Vec<_> = fit.peaks().map(|event| (event, fit.savings(network, event))).collect();
    let mut reach: PerClient<f64> = vec![0.0; network.client_count()].into();
    for (_, moment) in &moments {
        reach.iter_mut().zip(&moment.radius).for_each(|(most, radius)| *most = radius.max(*most));
    }
    // Few clients ever reach a facility, so only those are asked at each moment.
    let peak = |facility| {
        let near: Vec<_> =
            network.active_clients().filter(|&j| network.cost(facility, j) < reach[j]).collect();
        let takings =
            |moment: &Moment| near.iter().map(|&j| network.demand(j) * moment.offer(facility, j)).sum();
        order::least(moments.iter().map(|it| (takings(&it.1), it)), |(takings, _): &(f64, _)| -takings)
    };
    let sides = |&facility: &FacilityId| {
        (peak(facility).map_or(0.0, |(takings, _)| takings), network.opening_cost(facility))
    };
    let Some(facility) = argument.choose(network.facilities(), |&i| name(i).to_string(), sides) else {
        return;
    };
    let Some((_, (event, moment))) = peak(facility) else { return };
    argument.bind(&FACILITY, facility);
    if let Some(&client) = growth.events[*event].clients.first() {
        argument.bind(&CLIENT, client);
    }
    argument.scene = moment.scene_of(facility);
    argument.say(format!(
        "Stop the clock as any client $j$ freezes. A growing client's ball is the price, a frozen client's \
         is its trip, and each offers what its ball leaves after the way to {}. Those offers peak at price \
         {}.",
        name(facility),
        num(moment.time)
    ));
    let text = if argument.run.broken.is_some() {
        "The facility should open when those offers reach its cost. But this run ignores the savings, so \
         they can pass it."
    } else {
        "Offers may drop, but never jump up, and the facility opens as they reach its cost. From then on no \
         ball passes it, so it is offered nothing."
    };
    argument
        .say(text)
        .at_most(
            proof::CAPPED.formula,
            moment.payments(facility).map(|(_, amount)| amount).collect::<Side>(),
            sides(&facility).1,
        )
        .noise(growth.noise(network));
}

pub(super) fn three_hops(fit: &Fit, argument: &mut Argument) {
    let (network, price, noise) =
        (&argument.run.network, &fit.growth.price, argument.run.network.noise.distance);
    let label =
        |it: &Detour| format!("{} after {}, at {}", name(it.client), name(it.earlier), name(it.facility));
    // A path that comes back to the star's own facility shows little.
    let sides = |it: &Detour| {
        if it.open == it.facility { (0.0, 0.0) } else { (price[it.client], it.length(network)) }
    };
    let Some(Detour { facility, client, earlier, open }) =
        argument.choose(Detour::all(network, fit, &|| {}), label, sides)
    else {
        return;
    };
    let (who, other, site, theirs) = (name(client), name(earlier), name(facility), name(open));
    let (hops, straight) =
        ([(facility, client), (facility, earlier), (open, earlier)], network.cost(open, client));
    argument.bind(&CLIENT, client);
    argument.bind(&OTHER_CLIENT, earlier);
    argument.bind(&FACILITY, facility);
    argument.bind(&OTHER_FACILITY, open);
    argument.scene.fade();
    argument.scene.facility(open).tone(Tone::Good).open = 1.0;
    draw_price(&mut argument.scene, client, price[client]).tone(Tone::Accent);
    let ball = draw_hop(network, &hops, 2, &mut argument.scene);
    argument.scene.link(Stroke::Dashed, client, open, "The straight way").tone(Tone::Accent).note =
        Some(num(straight));
    argument
        .say(format!(
            "As {who} is about to freeze, {other} is at {theirs}, a trip of $r_{{j'j}}$. That facility is \
             open, so the ball of {who} has not passed it: it would have frozen there."
        ))
        .at_most(r"p_j \le c_{i'j}", price[client], straight)
        .noise(noise);
    let [first, second] = [0, 1].map(|index| draw_hop(network, &hops, index, &mut argument.scene));
    argument
        .say(format!(
            "By the triangle inequality, {theirs} is no farther than by way of any facility, such as {site}, \
             and then {other}."
        ))
        .at_most(r"c_{i'j} \le c_{ij} + c_{ij'} + r_{j'j}", straight, sum![first, second, ball])
        .noise(noise);
    argument
        .say(format!(
            "{other} offers {site} at least $r_{{j'j}} - c_{{ij'}}$. So a late client can have a high price \
             only if the earlier ones are still making high offers."
        ))
        .at_most(
            r"p_j \le c_{ij} + 2 c_{ij'} + o_{j'j}",
            price[client],
            sum![first, (2.0, second), (ball - second).max(0.0)],
        )
        .noise(noise);
}

/// The star's first and last clients, with the offers that each makes as the other freezes.
fn argue_pair(fit: &Fit, star: &Star, argument: &mut Argument) {
    let (network, price, noise) =
        (&argument.run.network, &fit.growth.price, argument.run.network.noise.distance);
    let (first, last) = (star.clients[0], star.clients[star.clients.len() - 1]);
    let [early, late] = [first, last].map(|client| fit.savings(network, fit.growth.frozen_in[client]));
    let (from_first, from_last) = (late.offer(star.facility, first), early.offer(star.facility, last));
    let [near, far] = [first, last].map(|client| network.cost(star.facility, client));
    argument.bind(&OTHER_CLIENT, first);
    argument.bind(&CLIENT, last);
    argument.scene = late.scene_of(star.facility);
    argument
        .say(format!(
            "Take two of the star's clients, or one twice: $j'$ = {} froze no later than $j$ = {}. The three \
             hops bound the later price, by the offer of $j'$ as $j$ freezes.",
            name(first),
            name(last)
        ))
        .at_most(r"p_j \le c_{ij} + 2 c_{ij'} + o_{j'j}", price[last], sum![far, (2.0, near), from_first])
        .noise(noise);
    argument.scene = early.scene_of(star.facility);
    argument
        .say(
            "As $j'$ froze, $j$ was still growing, and offered all that the price left. Add the two: the sum \
             reads the same whichever froze first.",
        )
        .at_most(r"p_{j'} \le c_{ij} + o_{jj'}", price[first], sum![far, from_last])
        .noise(noise)
        .at_most(
            r"p_j + p_{j'} \le 2 c_{ij} + 2 c_{ij'} + o_{j'j} + o_{jj'}",
            price[last] + price[first],
            sum![(2.0, far), (2.0, near), from_first + from_last],
        )
        .noise(noise);
}

pub(super) fn star(fit: &Fit, argument: &mut Argument) {
    let (network, growth) = (&argument.run.network, &fit.growth);
    // It opens on the star that is most overpaid, which is the first.
    let Some(star) = argument.choose(&fit.stars, |star| star_name(star), |_| (0.0, 0.0)) else { return };
    let (bills, travel, cost) =
        (star.bills(network, growth), star.travel(network), network.opening_cost(star.facility));
    argument.bind(&FACILITY, star.facility);
    argue_pair(fit, star, argument);
    let offers = |client: ClientId| {
        let moment = fit.savings(network, growth.frozen_in[client]);
        star.total(network, |other| moment.offer(star.facility, other))
    };
    let average = star.total(network, offers) / star.total(network, |_| 1.0);
    let mut bars = Bars { ticks: vec![Tick::new(cost, "cost")], ..Bars::default() };
    for &client in &star.clients {
        let offered = offers(client);
        bars.bar(format!("As {} freezes", name(client)), num(offered)).part(offered, Tone::Warn, "");
    }
    argument.scene = star_scene(network, fit, star);
    argument
        .say(
            "Add that up over all ordered pairs, each times $d_j d_{j'}$, and divide by $2 D_A$. The last \
             term is an average, over the moments at which the clients freeze, of all that the star then \
             offers.",
        )
        .at_most(
            r"P_A \le 2 C_A + \sum_{j \in A} \frac{d_j}{D_A} \sum_{j' \in A} d_{j'} o_{j'j}",
            bills,
            sum![(2.0, travel), average],
        )
        .noise(network.noise.cost)
        .figure(format!("The star's offers to {}", name(star.facility)), bars);
    argument
        .say(
            "If the offers never pass $f_i$, nor does their average. So no star's bills are more than twice \
             its cost: $\\gamma \\le 2$.",
        )
        .at_most(proof::STAR.formula, bills, sum![cost, (2.0, travel)])
        .noise(network.noise.cost)
        .figure("The star", bound_bars(network, fit, star, true));
}
