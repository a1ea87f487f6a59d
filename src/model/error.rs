//! Errors, and the repairs that they offer.

use serde::Serialize;
use tsify::Tsify;

use super::{Instance, Options};

/// A result whose error names its cause.
pub type Result<T> = std::result::Result<T, Error>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed.
    Invalid,
    /// The problem has no solution on this instance.
    Infeasible,
    /// A needed field is missing, or a condition of the algorithm fails.
    NotApplicable,
    /// The input or the run is past a stated limit.
    TooLarge,
    /// A fault in Facility Lab itself.
    Internal,
}

/// Why there is no result.
#[derive(Clone, Debug, thiserror::Error, Serialize, Tsify)]
#[error("{message}")]
#[tsify(rename = "Failure")]
#[non_exhaustive]
pub struct Error {
    /// What sort of thing went wrong.
    pub kind: ErrorKind,
    /// The cause, in a sentence or two.
    pub message: String,
    /// Changes that would each remove the cause.
    pub fixes: Vec<Fix>,
}

/// An instance and options like the ones refused, without the cause of the refusal.
#[derive(Clone, Debug, Serialize, Tsify)]
#[non_exhaustive]
pub struct Fix {
    /// The change, as a command: "Make all capacities 12".
    pub label: String,
    /// The instance after the change.
    pub instance: Instance,
    /// The options after the change.
    pub options: Options,
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, fixes: Vec::new() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message.into())
    }

    pub(crate) fn infeasible(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Infeasible, message.into())
    }

    pub(crate) fn not_applicable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotApplicable, message.into())
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message.into())
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message.into())
    }

    pub(crate) fn with(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }
}
