//! What the user may tell a reader.

/// What a file leaves unsaid.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub(crate) struct Settings {
    /// The capacity of each facility that the file gives none
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub capacity: Option<f64>,
}
