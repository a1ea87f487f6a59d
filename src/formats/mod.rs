//! Readers and writers. A file's format is told from its content, never from its name.

mod geojson;
pub(crate) mod json;
mod klose_goertz;
mod layout;
mod lp;
mod orlib;
mod reading;
mod settings;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tsplib;

use serde::Deserialize;
use tsify::Tsify;

use crate::model::{Error, Instance, Metric, Problem, Result};
use crate::number::count;
pub(crate) use layout::lay_out;
pub(crate) use reading::Reading;
use settings::Role;
pub(crate) use settings::Settings;
use table::Table;
pub(crate) use table::write::result as write_result;
pub(crate) use text::MAX_BYTES;

/// A file as the user gave it. Its name is only for messages.
pub(crate) struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// What an instance can be written as.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Json,
    Csv,
    Geojson,
    Lp,
}

enum Content {
    Whole(Instance),
    Tables(Vec<Table>),
}

/// Reads one file, or a file of facilities and a file of clients. What was understood is left in `reading`,
/// even on failure.
pub(crate) fn read(files: &[File], reading: &mut Reading) -> Result<Instance> {
    if !(1..=2).contains(&files.len()) {
        return Err(Error::invalid(format!(
            "Give one file, or a file of facilities and a file of clients, not {}.",
            count(files.len(), "file", "files")
        )));
    }
    let mut tables = Vec::new();
    for file in files {
        reading.source = if files.len() > 1 { format!("{}: ", file.name) } else { String::new() };
        match open(file, reading).map_err(|error| reading.sourced(error))? {
            Content::Tables(found) => tables.extend(found),
            Content::Whole(instance) if files.len() == 1 => return complete(instance, reading),
            Content::Whole(_) => {
                return Err(Error::invalid(format!("{} is a whole instance, so open it alone.", file.name)));
            }
        }
    }
    let instance = table::read(tables, reading).map_err(|error| reading.sourced(error))?;
    reading.source.clear();
    complete(instance, reading)
}

fn open(file: &File, reading: &mut Reading) -> Result<Content> {
    let text = text::decode(&file.bytes, reading)?;
    let (format, content) = if klose_goertz::recognises(&text) {
        ("Klose–Görtz", klose_goertz::read(&text).map(Content::Whole))
    } else if geojson::recognises(&text) {
        ("GeoJSON", geojson::read(&text, reading).map(|table| Content::Tables(vec![table])))
    } else if json::recognises(&text) {
        (Instance::FORMAT, Instance::from_json(&text).map(Content::Whole))
    } else if tsplib::recognises(&text) {
        ("TSPLIB", tsplib::read(&text, reading).map(Content::Whole))
    } else if orlib::recognises(&text) {
        ("OR-Library", orlib::read(&text, reading).map(Content::Whole))
    } else {
        ("table", table::parse(&text, reading).map(Content::Tables))
    };
    reading.format = format;
    content
}

/// Applies the settings that suit every format, and validates.
fn complete(mut instance: Instance, reading: &mut Reading) -> Result<Instance> {
    let settings = reading.settings.clone();
    if let Some(capacity) = settings.capacity {
        for facility in instance.facilities.iter_mut().filter(|facility| facility.capacity.is_none()) {
            facility.capacity = Some(capacity);
            reading.lacks(Role::Capacity);
        }
    }
    for role in [Role::Cost, Role::Capacity, Role::Demand] {
        if settings.default_of(role).is_some() && !reading.lacking.contains(&role) {
            reading.note(&format!("No {} is missing, so the one that you gave was not used.", role.word()));
        }
    }
    instance.metric = settings.metric.unwrap_or(instance.metric);
    instance.unit_cost = settings.unit_cost.unwrap_or(instance.unit_cost);
    instance.k = settings.k.or(instance.k);
    instance.budget = settings.budget.or(instance.budget);
    instance.min_load = settings.min_load.or(instance.min_load);
    instance.validate()?;
    Ok(instance)
}

/// Writes a valid instance. Only the LP file depends on the problem.
pub(crate) fn write(instance: &Instance, format: Format, problem: Problem) -> Result<String> {
    match format {
        Format::Json => json::write(instance),
        Format::Csv if instance.metric == Metric::Matrix => table::write::matrix(instance),
        Format::Csv => table::write::points(instance),
        Format::Geojson => geojson::write(instance),
        Format::Lp => lp::write(instance, problem),
    }
}
