//! Choosing survivors. These serve every encoding.
//!
//! Where one would take more offspring than there are, the best parents fill the gap.

mod diversity;
mod generational;
mod mu_comma_lambda;
mod mu_plus_lambda;
mod steady_state;

pub use diversity::Diversity;
use gantry_framework::{Pool, Scratch};
pub use generational::Generational;
pub use mu_comma_lambda::MuCommaLambda;
pub use mu_plus_lambda::MuPlusLambda;
pub use steady_state::SteadyState;

use crate::best;

/// Keeps the best `wanted` offspring, or all if there are fewer, and the best parents beside them.
fn admit_offspring(wanted: usize, pool: &Pool<'_>, survivors: &mut [usize], scratch: &mut Scratch) {
    let offspring = pool.parents..pool.fitness.len();
    let (young, old) = survivors.split_at_mut(wanted.min(offspring.len()));
    best::find(pool.fitness, offspring, young, &mut scratch.fitness);
    best::find(pool.fitness, 0..pool.parents, old, &mut scratch.fitness);
}
