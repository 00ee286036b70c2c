//! Crossovers of permutations, real and integer vectors, and bit strings.

mod arithmetic;
mod blend;
mod cycle;
mod differential;
mod edge_recombination;
mod integer_one_point;
mod integer_sbx;
mod integer_two_point;
mod integer_uniform;
mod one_point;
mod ox;
mod ox_wrap;
mod pmx;
mod position_based;
mod precedence_preserving;
mod sbx;
mod two_point;
mod uniform;

pub use arithmetic::Arithmetic;
pub use blend::Blend;
pub use cycle::{Cycle, Cycles};
pub use differential::Differential;
pub use edge_recombination::EdgeRecombination;
pub use integer_one_point::IntegerOnePoint;
pub use integer_sbx::IntegerSbx;
pub use integer_two_point::IntegerTwoPoint;
pub use integer_uniform::IntegerUniform;
pub use one_point::OnePoint;
pub use ox::Ox;
pub use ox_wrap::OxWrap;
pub use pmx::Pmx;
pub use position_based::PositionBased;
pub use precedence_preserving::PrecedencePreserving;
pub use sbx::Sbx;
pub use two_point::TwoPoint;
pub use uniform::Uniform;
