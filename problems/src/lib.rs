//! Gantry's built-in problems.
