//! The files that a command reads.

use std::path::PathBuf;

use crate::formats::{self, Settings};
use crate::model::{Error, Instance, Result};

#[derive(clap::Args)]
pub(super) struct Input {
    /// The instance
    file: PathBuf,
    #[command(flatten)]
    settings: Settings,
}

impl Input {
    pub fn read(&self) -> Result<Instance> {
        let text = std::fs::read_to_string(&self.file)
            .map_err(|error| Error::invalid(format!("Cannot read {}: {error}.", self.file.display())))?;
        formats::read(&text, &self.settings)
    }
}
