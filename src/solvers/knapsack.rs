//! Knapsack and covering knapsack.
