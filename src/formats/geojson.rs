//! GeoJSON points. They are read as a table, so that properties are mapped as columns are.

use serde::Deserialize;
use serde_json::Value;

use super::json::{self, compact};
use super::reading::{Reading, Row};
use super::table::{MAX_ROWS, Table};
use super::text::{check_limit, check_values};
use crate::model::{Error, Instance, Metric, Result};
use crate::number::count;

/// The foreign member that holds what is not a point: the metric, k, a matrix and so on.
const SETTINGS: &str = "facility_lab";
const MAX_PROPERTIES: usize = 1_000;

pub(super) fn recognises(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Object {
        r#type: String,
    }

    // A file that is broken further on should still be refused as GeoJSON.
    let is_broken = |error: serde_json::Error| !error.is_data() && text.contains("\"FeatureCollection\"");
    text.trim_start().starts_with('{')
        && serde_json::from_str(text).map_or_else(is_broken, |Object { r#type }| !r#type.is_empty())
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Table> {
    let root: Value = json::parse(text, "The GeoJSON")?;
    let features = match (root["type"].as_str(), &root["features"]) {
        (Some("FeatureCollection"), Value::Array(features)) => features.as_slice(),
        (Some("Feature"), _) => std::slice::from_ref(&root),
        _ => return Err(Error::invalid("The GeoJSON must be a FeatureCollection with a list of features.")),
    };
    let base = match &root[SETTINGS] {
        Value::Null => Instance { metric: Metric::Haversine, ..Instance::default() },
        settings => json::parse(&settings.to_string(), "The member facility_lab")?,
    };
    let axes = if base.metric == Metric::Haversine { ["longitude", "latitude"] } else { ["x", "y"] };
    let mut headings = Vec::from(axes.map(str::to_owned));
    let mut rows = Vec::new();
    for (feature, number) in features.iter().zip(1..) {
        let geometry = &feature["geometry"];
        let position = match (geometry["type"].as_str(), &geometry["coordinates"]) {
            (Some("MultiPoint"), Value::Array(points)) if points.len() == 1 => &points[0],
            (Some("Point") | None, position) => position,
            _ => continue,
        };
        let mut cells = vec![cell(&position[0]), cell(&position[1])];
        for (key, value) in feature["properties"].as_object().into_iter().flatten() {
            let column =
                headings[2..].iter().position(|heading| heading == key).map_or(headings.len(), |at| at + 2);
            if column == headings.len() {
                headings.push(key.clone());
                check_limit(headings.len() - 2, MAX_PROPERTIES, "properties")?;
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = cell(value);
        }
        rows.push(Row { number, cells });
        check_limit(rows.len(), MAX_ROWS, "points")?;
        check_values(rows.len() * headings.len())?;
    }
    if rows.is_empty() {
        return Err(Error::invalid("The GeoJSON has no feature that is a single point."));
    }
    if rows.len() < features.len() {
        let others = count(features.len() - rows.len(), "feature that is", "features that are");
        reading.note(&format!("Left out: {others} not a single point."));
    }
    Ok(Table { headings, rows, base, source: reading.source.clone(), ..Table::default() })
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().to_owned(),
        other => other.to_string(),
    }
}

pub(super) fn write(instance: &Instance) -> Result<String> {
    let feature = |kind: &str, name: &Option<String>, position: Option<(f64, f64)>, numbers: String| {
        let point = |(x, y)| format!(r#"{{"type":"Point","coordinates":[{x},{y}]}}"#);
        let (geometry, name) = (position.map_or_else(|| "null".to_owned(), point), compact(name)?);
        Ok(format!(
            r#"{{"type":"Feature","geometry":{geometry},"properties":{{"type":"{kind}","name":{name},{numbers}}}}}"#
        ))
    };
    let facilities = instance.facilities.iter().map(|facility| {
        let numbers = format!(r#""cost":{},"capacity":{}"#, facility.cost, compact(&facility.capacity)?);
        feature("facility", &facility.name, facility.x.zip(facility.y), numbers)
    });
    let clients = instance.clients.iter().map(|client| {
        feature("client", &client.name, client.x.zip(client.y), format!(r#""demand":{}"#, client.demand))
    });
    let features = json::list("features", &mut facilities.chain(clients))?;
    let settings =
        compact(&Instance { distances: instance.distances.clone(), ..json::settings_of(instance) })?;
    Ok(format!("{{\"type\":\"FeatureCollection\",\n{features},\n\"{SETTINGS}\":{settings}}}\n"))
}
