//! Pál, Tardos and Wexler: local search with hard capacities.
