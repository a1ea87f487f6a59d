//! Grover, Gupta and Pancholi: rounding with equal capacities.
