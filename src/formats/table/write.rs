//! Instances and results as CSV.

use super::words::guarded;
use crate::formats::text::one_line;
use crate::model::{ClientId, Error, FacilityId, Flow, Instance, Metric, Result};

type Cells = Vec<String>;

fn text(name: &str) -> String {
    guarded(one_line(name, usize::MAX).trim())
}

fn number(value: Option<f64>) -> String {
    let Some(value) = value else { return String::new() };
    let digits = value.to_string();
    // A fourth decimal keeps 1.234 from being read as a thousand where that is the custom.
    if digits.rfind('.').is_some_and(|point| digits.len() - point == 4) { digits + "0" } else { digits }
}

fn row(labels: &[&str], numbers: &[Option<f64>]) -> Cells {
    labels.iter().map(|&label| label.to_owned()).chain(numbers.iter().copied().map(number)).collect()
}

pub(in crate::formats) fn points(instance: &Instance) -> Result<String> {
    let [x, y] = if instance.metric == Metric::Haversine { ["longitude", "latitude"] } else { ["x", "y"] };
    let mut rows = vec![row(&["type", "name", x, y, "cost", "capacity", "demand"], &[])];
    for facility in &instance.facilities {
        let name = text(facility.name.as_deref().unwrap_or_default());
        rows.push(row(
            &["facility", &name],
            &[facility.x, facility.y, Some(facility.cost), facility.capacity],
        ));
    }
    for client in &instance.clients {
        let name = text(client.name.as_deref().unwrap_or_default());
        rows.push(row(&["client", &name], &[client.x, client.y, None, None, Some(client.demand)]));
    }
    csv(rows, settings(instance))
}

pub(in crate::formats) fn matrix(instance: &Instance) -> Result<String> {
    let (facilities, clients) = (&instance.facilities, &instance.clients);
    let is_placed = facilities
        .iter()
        .map(|point| point.x)
        .chain(clients.iter().map(|point| point.x))
        .any(|x| x.is_some());
    let margins = if is_placed { 4 } else { 2 };
    let mut header = row(&["distance"], &[]);
    header.extend((0..clients.len()).map(|j| text(&instance.name_of(ClientId(j)))));
    header.extend(row(&["cost", "capacity", "x", "y"][..margins], &[]));
    let mut rows = vec![header];
    for (i, (facility, distances)) in facilities.iter().zip(instance.distances.iter().flatten()).enumerate() {
        let mut numbers: Vec<Option<f64>> = distances.iter().copied().map(Some).collect();
        numbers.extend(&[Some(facility.cost), facility.capacity, facility.x, facility.y][..margins]);
        rows.push(row(&[&text(&instance.name_of(FacilityId(i)))], &numbers));
    }
    for (index, label) in ["demand", "x", "y"][..margins - 1].iter().enumerate() {
        let values = clients.iter().map(|client| [Some(client.demand), client.x, client.y][index]);
        rows.push(row(&[label], &values.collect::<Vec<_>>()));
    }
    csv(rows, settings(instance))
}

/// A row for each opening, with the facility's load, and a row for each flow.
pub(crate) fn result(instance: &Instance, open: &[FacilityId], flows: &[Flow]) -> Result<String> {
    let is_known = |facility: &FacilityId| facility.0 < instance.facilities.len();
    if !open.iter().all(is_known)
        || !flows.iter().all(|flow| is_known(&flow.facility) && flow.client.0 < instance.clients.len())
    {
        return Err(Error::invalid("The result is not of this instance."));
    }
    let mut rows = vec![row(&["item", "facility", "client", "amount", "cost"], &[])];
    for &facility in open {
        let load =
            flows.iter().filter(|flow| flow.facility == facility).fold(0.0, |load, flow| load + flow.amount);
        let name = text(&instance.name_of(facility));
        rows.push(row(&["opening", &name, ""], &[Some(load), Some(instance.facilities[facility.0].cost)]));
    }
    for &Flow { facility, client, amount, .. } in flows {
        let names = [text(&instance.name_of(facility)), text(&instance.name_of(client))];
        let cost = amount * instance.service_cost(facility, client);
        rows.push(row(&["service", &names[0], &names[1]], &[Some(amount), Some(cost)]));
    }
    csv(rows, Vec::new())
}

/// What is not a point, where it differs from the default, as rows that other programs take for comments.
fn settings(instance: &Instance) -> Vec<Cells> {
    let values = [
        ("# name", instance.name.as_deref().map(text)),
        ("# metric", (instance.metric == Metric::Manhattan).then(|| "manhattan".to_owned())),
        ("# unit_cost", Some(instance.unit_cost.to_string()).filter(|cost| cost != "1")),
        ("# k", instance.k.map(|k| k.to_string())),
        ("# budget", instance.budget.map(|budget| budget.to_string())),
        ("# min_load", instance.min_load.map(|load| load.to_string())),
    ];
    values.into_iter().filter_map(|(key, value)| Some(vec![key.to_owned(), value?])).collect()
}

fn csv(rows: Vec<Cells>, footer: Vec<Cells>) -> Result<String> {
    let width = rows[0].len();
    let mut bytes = Vec::new();
    for mut cells in rows.into_iter().chain(footer) {
        cells.resize(width, String::new());
        // A spreadsheet that parts cells at semicolons would run whatever followed one in a bare name.
        let is_risky = cells.iter().any(|cell| cell.contains(';'));
        let style = if is_risky { csv::QuoteStyle::NonNumeric } else { csv::QuoteStyle::Necessary };
        let mut writer = csv::WriterBuilder::new().quote_style(style).from_writer(&mut bytes);
        writer.write_record(&cells).map_err(|_| Error::internal("A row could not be written."))?;
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
