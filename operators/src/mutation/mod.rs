//! Mutations of permutations, real and integer vectors, and bit strings.

mod bit_flip;
mod creep;
mod displacement;
mod double_bridge;
mod gaussian;
mod insert;
mod integer_polynomial;
mod polynomial;
mod random_reset;
mod rsm;
mod scramble;
mod swap;

pub use bit_flip::BitFlip;
pub use creep::Creep;
pub use displacement::Displacement;
pub use double_bridge::DoubleBridge;
pub use gaussian::Gaussian;
pub use insert::Insert;
pub use integer_polynomial::IntegerPolynomial;
pub use polynomial::Polynomial;
pub use random_reset::RandomReset;
pub use rsm::Rsm;
pub use scramble::Scramble;
pub use swap::Swap;
