//! TSPLIB and CVRPLIB coordinates. Every node is both a facility and a client.

use super::Reading;
use super::settings::Role;
use super::text::{plain_number, quoted};
use crate::model::{Client, Error, Facility, Instance, Metric, Result};
use crate::number::{count, num};

pub(super) fn recognises(text: &str) -> bool {
    let opens_data = |line: &str| ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION"].contains(&keyword(line).0);
    text.lines().any(opens_data)
}

/// A line as its keyword and its value.
fn keyword(line: &str) -> (&str, &str) {
    let (key, value) = line.split_once(':').unwrap_or((line, ""));
    (key.trim(), value.trim())
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Instance> {
    let field = |key| text.lines().map(keyword).find(|line| line.0 == key).map(|line| line.1);
    let kind = field("EDGE_WEIGHT_TYPE").unwrap_or("EUC_2D");
    let (metric, unit_cost) = match kind {
        "EUC_2D" | "CEIL_2D" => (Metric::Euclidean, 1.0),
        "ATT" => (Metric::Euclidean, 0.1f64.sqrt()),
        "MAN_2D" => (Metric::Manhattan, 1.0),
        "GEO" => (Metric::Haversine, 1.0),
        _ => {
            return Err(Error::invalid(format!(
                "EDGE_WEIGHT_TYPE is {}. Only coordinates are read: EUC_2D, CEIL_2D, ATT, MAN_2D and GEO.",
                quoted(kind)
            )));
        }
    };
    let nodes = section(text, "NODE_COORD_SECTION", "node x y")?;
    let promised = field("DIMENSION").unwrap_or("missing");
    if promised.parse() != Ok(nodes.len()) {
        let found = count(nodes.len(), "node", "nodes");
        return Err(Error::invalid(format!("DIMENSION is {}, but the file has {found}.", quoted(promised))));
    }
    Instance::check_size(nodes.len(), nodes.len())?;
    reading
        .note("Every node is both a facility and a client. Distances are exact, not rounded as in TSPLIB.");

    let cost = reading.fill(Role::Cost, &[]).unwrap_or_default();
    let vehicle = field("CAPACITY").and_then(|capacity| capacity.parse().ok());
    let capacity = if let (Some(vehicle), None) = (vehicle, reading.settings.capacity) {
        reading.lacks(Role::Capacity);
        reading.note(&format!("Each facility has the vehicles' capacity, {}.", num(vehicle)));
        Some(vehicle)
    } else {
        reading.fill(Role::Capacity, &[])
    };
    let demands = section(text, "DEMAND_SECTION", "node demand")?;
    let common_demand = if demands.is_empty() { reading.fill(Role::Demand, &[]) } else { None };

    let mut instance =
        Instance { name: field("NAME").map(str::to_owned), metric, unit_cost, ..Instance::default() };
    for node in &nodes {
        let (x, y) = if metric == Metric::Haversine {
            (degrees(node[2]), degrees(node[1]))
        } else {
            (node[1], node[2])
        };
        let own_demand = demands.iter().find(|demand| demand[0].total_cmp(&node[0]).is_eq());
        let demand = own_demand.map(|demand| demand[1]).or(common_demand);
        let demand =
            demand.ok_or_else(|| Error::invalid(format!("DEMAND_SECTION leaves out node {}.", node[0])))?;
        instance.facilities.push(Facility::new(x, y, cost, capacity));
        instance.clients.push(Client::new(x, y, demand));
    }
    Ok(instance)
}

/// The numbers of each line of a section, which has one for each word of `shape`.
fn section(text: &str, title: &str, shape: &str) -> Result<Vec<Vec<f64>>> {
    let lines = text.lines().map(str::trim).zip(1..).skip_while(|(line, _)| keyword(line).0 != title).skip(1);
    let mut rows = Vec::new();
    for (line, at) in lines.take_while(|(line, _)| !line.starts_with(char::is_alphabetic)) {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        if words.len() == shape.split(' ').count() {
            rows.push(words.iter().map(|word| plain_number(word, at)).collect::<Result<_>>()?);
            Instance::check_size(0, rows.len())?;
        } else if !words.is_empty() {
            return Err(Error::invalid(format!("Line {at}: {} should be \"{shape}\".", quoted(line))));
        }
    }
    Ok(rows)
}

/// GEO writes degrees and minutes as DDD.MM.
fn degrees(value: f64) -> f64 {
    value.trunc() + value.fract() * 100.0 / 60.0
}
