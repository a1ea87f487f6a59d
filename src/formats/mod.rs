//! Readers and writers.

pub(crate) mod json;
