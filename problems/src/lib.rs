//! Gantry's built-in problems.

mod common;
pub mod flowshop;
pub mod function;
pub mod knapsack;
pub mod qcsp;
pub mod tsp;
