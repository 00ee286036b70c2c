use gantry_runner::prelude::*;

/// Turns a short run of genes by one place.
#[plugin("rotate", Mutation<Permutation>)]
struct Rotate {
    /// The most genes in the run.
    #[param(default = 4, min = 2)]
    longest: usize,
}

impl Mutation<Permutation> for Rotate {
    fn mutate(&self, genome: &mut Permutation, rng: &mut Rng) {
        let length = (2 + rng.below(self.longest - 1)).min(genome.len());
        let start = rng.below(genome.len() - length + 1);
        genome[start..start + length].rotate_left(1);
    }
}

fn main() -> std::process::ExitCode {
    gantry_runner::main()
}

#[test]
fn rotate_is_a_sound_mutation() {
    kit::check_mutation(&Rotate::default(), Permutation::identity);
}
