use gantry_framework::prelude::*;

/// Insertion mutation (Fogel, 1988): one gene moves to another position, earlier or later.
#[plugin("insert", Mutation<Permutation>)]
pub struct Insert;

impl Mutation<Permutation> for Insert {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        if genome.len() > 1 {
            let (from, to) = rng.pair(genome.len());
            relocate(genome, from, to);
        }
    }
}

fn relocate(genes: &mut [u32], from: usize, to: usize) {
    let gene = genes[from];
    if from < to {
        genes.copy_within(from + 1..=to, from);
    } else {
        genes.copy_within(to..from, to + 1);
    }
    genes[to] = gene;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{genes, mutants};

    #[test]
    fn the_genes_between_close_up() {
        let mut genome = genes("12345678");
        relocate(&mut genome, 3, 6);
        assert_eq!(genome, genes("12356748"));
        relocate(&mut genome, 7, 0);
        assert_eq!(genome, genes("81235674"));
    }

    #[test]
    fn it_makes_every_insertion_and_nothing_else() {
        assert_eq!(mutants(&Insert, 4), ["1243", "1324", "1342", "1423", "2134", "2314", "2341", "3124", "4123"]);
    }
}
