//! Gantry's built-in problems.

pub mod qcsp;
