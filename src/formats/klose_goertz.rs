//! Klose and Görtz's instances. Their matrix only repeats the coordinates, rounded, so it is not read.

use super::text::{plain_number, quoted};
use crate::model::{Client, Error, Facility, Instance, Result};

const RULE: &str = "c= d_eucli(a,b) *";

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| line.trim() == "[DEPOTS]")
}

pub(super) fn read(text: &str) -> Result<Instance> {
    let mut instance = Instance::default();
    let mut section = "";
    for (line, at) in text.lines().map(str::trim).zip(1..) {
        let words: Vec<&str> = line.split_whitespace().take(5).collect();
        let number = |word| plain_number(word, at);
        let unlike =
            |shape: &str| Error::invalid(format!("Line {at}: {} should be \"{shape}\".", quoted(line)));
        match (section, words.as_slice()) {
            _ if line.starts_with('[') => section = line,
            (_, [] | ["capacity" | "demand", ..]) => {}
            ("[DEPOTS]", [capacity, cost, variable_cost, x, y]) => {
                if number(variable_cost)? != 0.0 {
                    return Err(Error::invalid(format!(
                        "Line {at}: varcost must be 0, since sites have no cost per unit here."
                    )));
                }
                instance.facilities.push(Facility::new(
                    number(x)?,
                    number(y)?,
                    number(cost)?,
                    Some(number(capacity)?),
                ));
            }
            ("[DEPOTS]", _) => return Err(unlike("capacity fixcost varcost xcoord ycoord")),
            ("[CUSTOMERS]", [demand, x, y, ..]) => {
                instance.clients.push(Client::new(number(x)?, number(y)?, number(demand)?));
            }
            ("[CUSTOMERS]", _) => return Err(unlike("demand xcoord ycoord")),
            ("[COSTMATRIX]", _) => {
                let factor = line.strip_prefix(RULE).ok_or_else(|| unlike(&format!("{RULE} 0.01")))?;
                return Ok(Instance { unit_cost: number(factor.trim())?, ..instance });
            }
            _ => {}
        }
        Instance::check_size(instance.facilities.len(), instance.clients.len())?;
    }
    Err(Error::invalid("The file ends before the rule in its [COSTMATRIX] section, so it may be cut short."))
}
