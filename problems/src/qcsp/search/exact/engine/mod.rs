//! A solver for clauses and conditional linear inequalities over integers. It knows nothing of cranes.
//!
//! The method is lazy clause generation (Ohrimenko, Stuckey and Codish, 2009), with bounds themselves as literals. It
//! decides a bound, and *propagates*: each constraint tightens the bounds that it limits. On a conflict it learns a
//! clause that every solution satisfies, and goes back to where that clause bites. The *root* is the state before any
//! decision, and a conflict there refutes the constraints. Every bound is a whole number, so nothing is rounded.

mod branching;
mod clauses;
mod cycles;
mod inequalities;
mod learning;
mod literal;
mod posting;
mod search;
#[cfg(test)]
mod tests;
mod trail;

pub(super) use literal::{Literal, Sum, Var};
pub(super) use search::{Engine, Priority, Status};
