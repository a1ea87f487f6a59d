//! The files that a command reads.

use std::path::PathBuf;

use crate::model::{Error, Instance, Result};

#[derive(clap::Args)]
pub(super) struct Input {
    /// The instance
    file: PathBuf,
}

impl Input {
    pub fn read(&self) -> Result<Instance> {
        let text = std::fs::read_to_string(&self.file)
            .map_err(|error| Error::invalid(format!("Cannot read {}: {error}.", self.file.display())))?;
        Instance::from_json(&text)
    }
}
