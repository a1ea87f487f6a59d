//! The story of the greedy algorithm for one client.

use std::rc::Rc;

use super::pouring;
use crate::algorithms::levi::greedy::{self, Event, Filling};
use crate::algorithms::levi::proof;
use crate::model::Problem;
use crate::number::num;
use crate::registry::Entry;
use crate::story::guide::{Guide, Line, example};
use crate::story::scene::Tone;
use crate::story::text::name;
use crate::story::{Beat, Draft, Run, Script};

const PRICE: Line = Line::new(0, "Price each facility at $p_i = f_i/u_i + c_i$ a unit");
const LOOP: Line = Line::new(0, "While some demand is left:");
const FILL: Line = Line::new(1, "fill the cheapest facility that is still empty");
const OPEN: Line = Line::new(0, "Fully open every facility that took any demand");

pub(super) static ENTRY: Entry<Event> = Entry {
    guide: Guide {
        id: "single-node-greedy",
        name: "Greedy for one client",
        problems: &[Problem::Capacitated],
        source: "Levi, Shmoys and Swamy, section 3.1",
        guarantee: "LP + one facility",
        conditions: "one client",
        idea: "The plan: fill the facilities that are cheapest per unit, so that only the last is partly used.",
        pseudocode: &[PRICE, LOOP, FILL, OPEN],
        controls: |_, _| Vec::new(),
        examples: &[
            example!(
                "single-node-greedy",
                "near-is-not-cheap",
                "Near is not cheap",
                "The nearest facility is passed over, because its opening cost is spread over few units."
            ),
            example!(
                "single-node-greedy",
                "exact-fit",
                "An exact fit",
                "The demand ends where a facility does, so nothing is rounded and the result is optimal."
            ),
            example!(
                "single-node-greedy",
                "costly-extra",
                "A costly extra facility",
                "A huge facility looks cheap per unit, and is then paid for in full to serve one unit."
            ),
        ],
    },
    run: greedy::run,
    tell,
};

fn tell(_: &Run, events: Vec<Event>, script: &mut Script) {
    for Event::Filled(filling) in events {
        let filling = Rc::new(filling);
        script.add(Beat::new("Prices", PRICE), &filling, prices);
        for (beat, slots) in pouring::plan(&filling, Beat::new("Fill", FILL)) {
            script.add(beat, &filling, move |filling, draft| {
                pouring::pour(draft, filling, slots.clone(), Tone::Neutral);
                pouring::chart(draft, filling, slots.end, true);
            });
        }
        script.add(Beat::new("Fill", LOOP), &filling, relaxed_optimum);
        script.add(Beat::new("Round", OPEN), &filling, |filling, draft| {
            pouring::round_up(draft, filling, Tone::Neutral);
            pouring::chart(draft, filling, filling.used().len(), true);
            draft.prove(&proof::GREEDY_COST);
        });
    }
    script.result(|draft| draft.prove(&proof::GREEDY_COST));
}

fn prices(filling: &Filling, draft: &mut Draft) {
    draft.title("A price per unit");
    draft.say(
        "Suppose that a facility could open in part, paying only for the share of its capacity that it uses.",
    );
    draft.say(format!(
        "Then each unit of {}'s demand costs the opening cost $f_i$ divided by the capacity $u_i$, plus the travel $c_i$.",
        name(filling.client)
    ));
    pouring::draw(draft, filling, 0, Tone::Neutral);
    pouring::chart(draft, filling, 0, true);
    pouring::unit_costs(draft, filling);
}

fn relaxed_optimum(filling: &Filling, draft: &mut Draft) {
    draft.title(format!("The filling costs {}", num(filling.value())));
    draft.say(format!(
        "All {} of the demand is placed, and moving any of it could only take it to a dearer facility.",
        num(filling.demand)
    ));
    draft.say(format!(
        "So **{}** is the value of the [[LP]], and a [[lower bound]] on every real solution.",
        num(filling.value())
    ));
    pouring::draw(draft, filling, filling.used().len(), Tone::Neutral);
    pouring::chart(draft, filling, filling.used().len(), true);
    draft.prove(&proof::GREEDY_OPTIMAL);
}
