//! Klose and Görtz's instances. Their matrix only repeats the coordinates, rounded, so it is not read.

use super::plain_number;
use crate::model::{Client, Facility, Instance, Result};

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| line.trim() == "[DEPOTS]")
}

pub(super) fn read(text: &str) -> Result<Instance> {
    let mut instance = Instance { unit_cost: 0.01, ..Instance::default() };
    let mut section = "";
    for (line, at) in text.lines().map(str::trim).zip(1..) {
        let words: Vec<&str> = line.split_whitespace().take(6).collect();
        let number = |word| plain_number(word, at, "a value");
        match (section, words.as_slice()) {
            _ if line.starts_with('[') => section = line,
            (_, ["capacity" | "demand", ..]) => {}
            ("[DEPOTS]", [capacity, cost, _, x, y, ..]) => {
                instance.facilities.push(Facility::new(
                    number(x)?,
                    number(y)?,
                    number(cost)?,
                    Some(number(capacity)?),
                ));
            }
            ("[CUSTOMERS]", [demand, x, y, ..]) => {
                instance.clients.push(Client::new(number(x)?, number(y)?, number(demand)?))
            }
            _ => {}
        }
    }
    Ok(instance)
}
