use gantry_framework::prelude::*;

use crate::draw;

/// Displacement mutation (Michalewicz, 1992): a run of genes moves to another position, keeping its order.
#[plugin("displacement", Mutation<Permutation>)]
pub struct Displacement;

impl Mutation<Permutation> for Displacement {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        if genome.len() > 1 {
            let cuts = draw::cuts(genome.len(), rng);
            exchange_runs(genome, cuts);
        }
    }
}

/// Moving a run is the same as exchanging it with the run that it passes.
fn exchange_runs(genes: &mut [u32], [start, middle, end]: [usize; 3]) {
    genes[start..end].rotate_left(middle - start);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{genes, mutants};

    #[test]
    fn a_run_moves_whole() {
        let mut genome = genes("12345678");
        exchange_runs(&mut genome, [2, 5, 7]);
        assert_eq!(genome, genes("12673458"));
    }

    #[test]
    fn it_makes_every_displacement_and_nothing_else() {
        let all = ["1243", "1324", "1342", "1423", "2134", "2314", "2341", "3124", "3412", "4123"];
        assert_eq!(mutants(&Displacement, 4), all);
    }
}
