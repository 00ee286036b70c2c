//! The standard algorithms for real vectors. With [`RandomKeys`](crate::RandomKeys) they search permutations too.

mod bounds;
mod brkga;
mod cma_es;
mod differential_evolution;
mod l_shade;
mod members;
mod particle_swarm;
mod trial;
mod watch;

pub use bounds::OutOfBounds;
pub use brkga::Brkga;
pub use cma_es::{CmaEs, Covariance, Restart};
pub use differential_evolution::{DifferentialEvolution, Strategy};
pub use l_shade::LShade;
pub use particle_swarm::{ParticleSwarm, Topology};
pub use trial::TrialCrossover;
