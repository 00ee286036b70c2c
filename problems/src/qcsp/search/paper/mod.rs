//! The repair and decoder of Nguyen and Nguyen (2019). `docs/paper.md` says how the paper was read.

mod precedence_swap;
mod priority_rule;
mod retrace;

pub use precedence_swap::PrecedenceSwap;
pub use priority_rule::PriorityRule;
