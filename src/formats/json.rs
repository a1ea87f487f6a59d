//! The project's own format.

use serde::Deserialize;
use serde::de::DeserializeOwned;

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

/// Reads JSON, and on failure says where in `what` the fault is.
pub(crate) fn parse<T: DeserializeOwned>(text: &str, what: &str) -> Result<T> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| describe(what, &error.path().to_string(), error.inner()))?;
    reader.end().map_err(|error| describe(what, ".", &error))?;
    Ok(value)
}

fn describe(what: &str, path: &str, error: &serde_json::Error) -> Error {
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
