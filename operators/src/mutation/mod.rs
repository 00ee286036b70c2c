//! Mutations of permutations, real vectors and bit strings.

mod bit_flip;
mod displacement;
mod double_bridge;
mod gaussian;
mod insert;
mod polynomial;
mod rsm;
mod scramble;
mod swap;

pub use bit_flip::BitFlip;
pub use displacement::Displacement;
pub use double_bridge::DoubleBridge;
pub use gaussian::Gaussian;
pub use insert::Insert;
pub use polynomial::Polynomial;
pub use rsm::Rsm;
pub use scramble::Scramble;
pub use swap::Swap;
