//! The exact search: it raises the run's bound, and lowers its best, until the two meet.
//!
//! Both come from *questions*: can all tasks end by a deadline? A no is a bound, and a yes is a schedule. `model` puts
//! a question as constraints, and has the argument for each. `engine` answers it. `plugin` chooses the deadlines.

mod engine;
mod model;
mod plugin;
