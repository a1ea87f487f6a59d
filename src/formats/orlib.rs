//! Beasley's OR-Library: two counts, each site's capacity and cost, then each client's demand and costs.

use super::reading::{Answer, Reading};
use super::settings::Role;
use super::text::plain_number;
use crate::model::{Client, Error, Facility, Instance, Metric, Result};
use crate::number::count;

/// The numbers of sites and of clients, from the first line.
fn counts(text: &str) -> Option<[usize; 2]> {
    let mut words = text.trim_start().lines().next()?.split_whitespace();
    let counts = [words.next()?.parse().ok()?, words.next()?.parse().ok()?];
    words.next().is_none().then_some(counts)
}

pub(super) fn recognises(text: &str) -> bool {
    // A list of points with no header has two words on every line.
    counts(text).is_some() && text.lines().any(|line| !matches!(line.split_whitespace().count(), 0 | 2))
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Instance> {
    let [sites, clients] = counts(text).unwrap_or_default();
    Instance::check_size(sites, clients)?;
    let promise = format!(
        "the {} and {} that its first line promises, as an OR-Library file",
        count(sites, "site", "sites"),
        count(clients, "client", "clients")
    );
    let lines = text.lines().zip(1..);
    let mut words = lines.flat_map(|(line, at)| line.split_whitespace().map(move |word| (word, at))).skip(2);
    let mut next = |is_capacity: bool| match words.next() {
        None => Err(Error::invalid(format!("The file ends before {promise}."))),
        Some(("capacity", line)) if is_capacity => {
            reading.lacks(Role::Capacity);
            reading.settings.capacity.ok_or_else(|| {
                let question = format!("Line {line} has the word \"capacity\" in place of a number. What is each site's capacity?");
                reading.ask(question, &[Answer::Value(Role::Capacity)])
            })
        }
        Some((word, line)) => plain_number(word, line),
    };

    let mut instance = Instance { metric: Metric::Matrix, ..Instance::default() };
    for _ in 0..sites {
        let capacity = Some(next(true)?);
        instance.facilities.push(Facility { capacity, cost: next(false)?, ..Facility::default() });
    }
    let mut distances = vec![Vec::new(); sites];
    for _ in 0..clients {
        let demand = next(false)?;
        instance.clients.push(Client { name: None, x: None, y: None, demand });
        for row in &mut distances {
            // The file gives the cost of serving all of the demand.
            let whole = next(false)?;
            row.push(if demand == 0.0 { whole } else { whole / demand });
        }
    }
    if let Some((_, line)) = words.next() {
        return Err(Error::invalid(format!("At line {line} the file goes on past {promise}.")));
    }
    Ok(Instance { distances: Some(distances), ..instance })
}
