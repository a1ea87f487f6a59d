//! The min-cost transportation problem.
