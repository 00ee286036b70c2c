//! Operators that keep state for one run, see the run and the problem, and hear how their offspring turned out.
//!
//! Each fills the same role as the operator without state, so a recipe names it in the same places. Import this
//! module beside the prelude:
//!
//! ```
//! use gantry_framework::prelude::*;
//! use gantry_framework::stateful::*;
//!
//! /// Swaps one more pair for each 100 offspring in a row that brought nothing.
//! #[plugin("restless", StatefulMutation<Permutation>)]
//! struct Restless;
//!
//! impl StatefulMutation<Permutation> for Restless {
//!     type State = usize;
//!
//!     fn mutate(&self, failures: &mut usize, genome: &mut Permutation, context: &mut Context) {
//!         for _ in 0..genome.len().min(1 + *failures / 100) {
//!             let (one, other) = context.rng().pair(genome.len());
//!             genome.swap(one, other);
//!         }
//!     }
//!
//!     fn learn(&self, failures: &mut usize, feedback: &Feedback<Permutation>, _: &mut Context) {
//!         *failures = if feedback.improved() { 0 } else { *failures + 1 };
//!     }
//! }
//!
//! kit::check_stateful_mutation(Restless, Permutation::identity);
//! ```
//!
//! An operator has one state in a run. Restarts and islands share it.

pub use crate::operator::{Feedback, StatefulCrossover, StatefulMutation, StatefulReplacement, StatefulSelection};
pub use crate::search::Context;
