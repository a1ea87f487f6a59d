//! Branch and bound, for the true optimum.
