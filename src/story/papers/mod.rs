//! The story of each algorithm, by paper.

pub(crate) mod aardal;
pub(crate) mod ahmadian;
pub(crate) mod exact;
pub(crate) mod grover;
pub(crate) mod jain;
pub(crate) mod levi;
pub(crate) mod pal;
