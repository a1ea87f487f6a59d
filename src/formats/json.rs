//! The project's own format.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::model::{Error, Instance, Result};

impl Instance {
    /// Reads and validates an instance in the `facility-lab/1` format.
    ///
    /// # Errors
    /// `invalid`, naming the field at fault, or `too-large`.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
        }

        let instance: Self = parse(text, "The instance").map_err(|error| {
            // A newer format explains any unknown field, so it is the better message.
            let header = serde_json::from_str::<Header>(text).ok();
            header.and_then(|header| Self::check_format(&header.format).err()).unwrap_or(error)
        })?;
        instance.validate()?;
        Ok(instance)
    }
}

pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    // A heading such as [km] can open a table.
    let is_list = text.strip_prefix('[').is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    is_list || text.starts_with('{') || (text.starts_with("//") && text.trim_end().ends_with('}'))
}

/// The instance with one point, or one row of distances, on each line.
pub(super) fn write(instance: &Instance) -> Result<String> {
    let settings = compact(&settings_of(instance))?.replace(r#","facilities":[],"clients":[]"#, "");
    let mut parts = vec![
        settings.strip_suffix('}').unwrap_or(&settings).to_owned(),
        list("facilities", &mut instance.facilities.iter().map(compact))?,
        list("clients", &mut instance.clients.iter().map(compact))?,
    ];
    if let Some(distances) = &instance.distances {
        parts.push(list("distances", &mut distances.iter().map(compact))?);
    }
    Ok(parts.join(",\n") + "}\n")
}

/// The instance without its points and distances.
pub(super) fn settings_of(instance: &Instance) -> Instance {
    let (format, name) = (instance.format.clone(), instance.name.clone());
    Instance { format, name, facilities: Vec::new(), clients: Vec::new(), distances: None, ..*instance }
}

/// A member whose value is a list, with an item on each line.
pub(super) fn list(key: &str, items: &mut dyn Iterator<Item = Result<String>>) -> Result<String> {
    Ok(format!("\"{key}\":[\n {}\n]", items.collect::<Result<Vec<_>>>()?.join(",\n ")))
}

pub(crate) fn compact(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Error::internal(error.to_string()))
}

/// The variant of an enum that a word names, in any case.
pub(super) fn keyword<T: DeserializeOwned>(word: &str) -> Result<T> {
    parse(&compact(&word.to_ascii_lowercase())?, "The word")
}

/// Reads JSON, and on failure says where in `what` the fault is.
pub(crate) fn parse<T: DeserializeOwned>(text: &str, what: &str) -> Result<T> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| describe(what, &error.path().to_string(), error.inner()))?;
    reader.end().map_err(|error| describe(what, ".", &error))?;
    Ok(value)
}

fn describe(what: &str, path: &str, error: &serde_json::Error) -> Error {
    if error.to_string().starts_with("recursion limit") {
        return Error::too_large(format!("{what} is nested past the limit of 127 levels."));
    }
    if !error.is_data() {
        return Error::invalid(format!("{what} is not valid JSON: {error}."));
    }
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
    let cause = cause.replace("expected f64", "expected a number");
    let cause = cause.replace("expected u32", "expected a whole number, 0 or more");
    let cause = cause.replace("expected usize", "expected a whole number, 0 or more");
    let place = if path == "." { String::new() } else { format!(" at {path}") };
    Error::invalid(format!("{what} has a fault{place}: {cause}."))
}
