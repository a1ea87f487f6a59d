//! Beasley's OR-Library: two counts, each site's capacity and cost, then each client's demand and costs.

use super::plain_number;
use crate::model::{Client, Error, Facility, Instance, Metric, Result};

pub(super) fn recognises(text: &str) -> bool {
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let counts: Vec<&str> = first_line.split_whitespace().take(3).collect();
    counts.len() == 2 && counts.iter().all(|count| count.parse::<usize>().is_ok())
}

pub(super) fn read(text: &str, capacity: Option<f64>) -> Result<Instance> {
    let mut words =
        text.lines().zip(1..).flat_map(|(line, at)| line.split_whitespace().map(move |word| (word, at)));
    let mut next = |what: &str| {
        let (word, line) =
            words.next().ok_or_else(|| Error::invalid(format!("The file ends before {what}.")))?;
        match word {
            "capacity" => capacity.ok_or_else(|| {
                Error::invalid("The file leaves the capacity open. Give it with --capacity N.")
            }),
            _ => plain_number(word, line, what),
        }
    };
    let (sites, clients) = (next("the counts")? as usize, next("the counts")? as usize);
    Instance::check_size(sites, clients)?;
    let mut instance = Instance { metric: Metric::Matrix, ..Instance::default() };
    for _ in 0..sites {
        let capacity = Some(next("a capacity")?);
        instance.facilities.push(Facility {
            capacity,
            cost: next("an opening cost")?,
            ..Facility::default()
        });
    }
    let mut distances = vec![Vec::new(); sites];
    for _ in 0..clients {
        let demand = next("a demand")?;
        instance.clients.push(Client { name: None, x: None, y: None, demand });
        for row in &mut distances {
            let whole = next("a service cost")?;
            row.push(if demand == 0.0 { whole } else { whole / demand });
        }
    }
    instance.distances = Some(distances);
    Ok(instance)
}
