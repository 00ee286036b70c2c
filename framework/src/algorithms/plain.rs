use crate::prelude::*;

/// Starts from uniformly random genomes.
#[parameters]
pub struct RandomStart;

impl crate::Named for RandomStart {
    const NAME: &'static str = "random";
}

impl<G: Genome> Initializer<G> for RandomStart {
    fn initialize(&self, _: &Instance, genome: &mut G, _: &mut Scratch, rng: &mut Rng) {
        genome.randomize(rng);
    }
}

/// Leaves the genome as it is.
#[parameters]
pub struct Nothing;

impl crate::Named for Nothing {
    const NAME: &'static str = "none";
}

impl<G: Genome> Repair<G> for Nothing {
    fn repair(&self, _: &Instance, _: &mut G, _: &mut Scratch, _: &mut Rng) {}
}

impl<G: Genome> LocalSearch<G> for Nothing {
    fn start<'a>(&'a self, _: &'a Instance, _: &mut Search<G>) -> Box<dyn Improver<G> + 'a> {
        Box::new(Self)
    }
}

impl<G: Genome> Improver<G> for Nothing {
    fn improve(&mut self, _: &mut Individual<G>, _: &mut Search<G>) {}
}
