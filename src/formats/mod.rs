//! Readers and writers. A file's format is told from its content, never from its name.

pub(crate) mod json;
mod klose_goertz;
mod orlib;
mod settings;

use crate::model::{Error, Instance, Result};
pub(crate) use settings::Settings;

pub(crate) fn read(text: &str, settings: &Settings) -> Result<Instance> {
    let instance = if klose_goertz::recognises(text) {
        klose_goertz::read(text)?
    } else if orlib::recognises(text) {
        orlib::read(text, settings.capacity)?
    } else {
        Instance::from_json(text)?
    };
    instance.validate()?;
    Ok(instance)
}

/// A number in a format written by programs, where the decimal mark is always a point.
fn plain_number(word: &str, line: usize, what: &str) -> Result<f64> {
    let value = word.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| Error::invalid(format!("Line {line}: {what} is \"{word}\", which is not a number.")))
}
