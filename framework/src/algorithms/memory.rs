use crate::{ConfigError, Genome};

/// The genomes of one run may hold this many genes: 4 GB of permutations.
const MOST_GENES: u64 = 1_000_000_000;

/// Refuses the parameter `key` if it leads to more `genomes` than fit. `what` names them.
pub(super) fn check_genes<G: Genome>(key: &str, what: &str, genomes: usize, model: &G) -> Result<(), ConfigError> {
    let genes = (genomes as u64).saturating_mul(model.size() as u64);
    if genes > MOST_GENES {
        return Err(ConfigError::new(key, format!("{what} would hold {genes} genes; the limit is {MOST_GENES}")));
    }
    Ok(())
}
