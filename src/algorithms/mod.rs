//! The algorithms, by paper. Each records typed events and knows no colours or prose.

pub(crate) mod aardal;
pub(crate) mod ahmadian;
pub(crate) mod conditions;
pub(crate) mod exact;
pub(crate) mod grover;
pub(crate) mod jain;
pub(crate) mod levi;
pub(crate) mod pal;
mod task;

pub(crate) use task::{Log, Outcome, Progress, Task};
