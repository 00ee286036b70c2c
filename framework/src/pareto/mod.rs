//! Several objectives: dominance, and the indicators that judge a front.
//!
//! Everything here takes costs, where lower is better. [`Goal::cost`](crate::Goal::cost) makes one of an objective.
//!
//! ```
//! use gantry_framework::pareto::{Points, hypervolume};
//!
//! let points = Points::from_iter([[1.0, 3.0], [3.0, 3.0], [2.0, 1.0]]);
//! assert_eq!(points.front(), Points::from_iter([[1.0, 3.0], [2.0, 1.0]]));
//! assert_eq!(hypervolume(&points, &[4.0, 4.0]), 7.0);
//! ```

mod contributions;
mod crowding;
mod distance;
mod estimate;
mod layers;
mod points;
mod scores;
#[cfg(test)]
mod tests;
mod volume;
mod weights;

pub(crate) use contributions::Contributions;
pub(crate) use crowding::Crowding;
pub use distance::igd_plus;
pub(crate) use layers::Layers;
pub use points::Points;
pub use scores::Scores;
pub use volume::{MOST_EXACT, hypervolume};
#[doc(hidden)]
pub use weights::lattice;
pub(crate) use weights::{spread_weights, squared_distance};

/// The most objectives that a search can have.
pub const MOST_OBJECTIVES: usize = 16;
