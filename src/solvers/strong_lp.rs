//! The strong LP relaxation, with certified duals.
