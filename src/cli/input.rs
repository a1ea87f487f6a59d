//! The files that a command reads.

use std::io::Read;
use std::iter::repeat;
use std::path::{Path, PathBuf};

use crate::formats::{self, File, Reading, Settings};
use crate::model::{Error, Instance, Result};

#[derive(clap::Args)]
pub(super) struct Input {
    /// The instance, or its facilities: JSON, CSV, TSV, GeoJSON, TSPLIB, OR-Library or Klose-Goertz.
    /// A dash is standard input
    file: PathBuf,
    /// The clients, if they have a table of their own
    clients_file: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Input {
    /// Reads the instance, and states on standard error what was assumed.
    pub fn read(self) -> Result<Instance> {
        self.read_noting(|_, _| {})
    }

    pub fn read_noting(self, add_notes: fn(&mut Reading, &Instance)) -> Result<Instance> {
        let paths = [Some(self.file), self.clients_file];
        let files: Vec<File> = paths.iter().flatten().map(|path| load(path)).collect::<Result<_>>()?;
        let mut reading = Reading::new(self.settings);
        let instance = formats::read(&files, &mut reading).map_err(|mut error| {
            for (choice, lead) in reading.choices.iter().zip([" Pass "].into_iter().chain(repeat(", or "))) {
                error.message.extend([lead, &choice.flag, " to ", &choice.effect]);
            }
            error.message.extend(reading.choices.first().map(|_| '.'));
            error
        })?;
        add_notes(&mut reading, &instance);
        for note in &reading.notes {
            eprintln!("note: {note}");
        }
        Ok(instance)
    }
}

fn load(path: &Path) -> Result<File> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    // One byte past the limit is enough to be refused.
    let mut take = |source: &mut dyn Read| source.take(formats::MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    let outcome = if name == "-" {
        take(&mut std::io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| take(&mut file))
    };
    outcome.map_err(|error| Error::invalid(format!("Cannot read {name}: {error}.")))?;
    Ok(File { name, bytes })
}
