//! Choosing parents. These serve every encoding.

mod random;
mod rank;
mod roulette;
mod sus;
mod tournament;
mod truncation;
mod wheel;

pub use random::Random;
pub use rank::Rank;
pub use roulette::Roulette;
pub use sus::Sus;
pub use tournament::Tournament;
pub use truncation::Truncation;
