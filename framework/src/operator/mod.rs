//! The traits of operators and algorithms.
//!
//! All are immutable and shared between runs. Those with a `P` may look at the problem: name the problem's type
//! there, and the plugin is offered for that problem alone; leave it out, and it serves every problem.

mod breeding;
mod calling;
mod feedback;
mod keeping;
mod rescheduled;
mod roles;
mod searching;
mod stateful;
mod stateful_roles;

pub use breeding::{Crossover, Initializer, Mutation, Pool, Repair, Replacement, Seeding, Selection};
pub use calling::Operator;
pub use feedback::Feedback;
pub use searching::{Algorithm, Improver, LocalSearch, Neighbourhood, Population, Stepper, Walk};
pub use stateful::{StatefulCrossover, StatefulMutation, StatefulReplacement, StatefulSelection};
