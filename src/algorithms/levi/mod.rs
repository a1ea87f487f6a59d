//! Levi, Shmoys and Swamy: LP rounding with hard capacities.
