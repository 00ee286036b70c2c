use crate::Fitness;

/// How one offspring turned out. A selection or a replacement, which serves any encoding, gets `()` for its genome.
#[derive(Debug)]
#[non_exhaustive]
pub struct Feedback<'a, G = ()> {
    /// Its number in its generation, as [`Context::offspring`](crate::stateful::Context::offspring) gave it.
    pub offspring: usize,
    /// Its genes, after any repair and local search.
    pub genome: &'a G,
    /// Its fitness, after any local search.
    pub fitness: Fitness,
    /// The fitness of its parents. If it has only one, both are that one's.
    pub parents: [Fitness; 2],
    /// Whether it entered the population, or became the current solution.
    pub survived: bool,
}

impl<'a, G> Feedback<'a, G> {
    /// For an algorithm to pass to [`Search::teach`](crate::Search::teach).
    pub fn new(offspring: usize, genome: &'a G, fitness: Fitness, parents: [Fitness; 2], survived: bool) -> Self {
        Self { offspring, genome, fitness, parents, survived }
    }

    /// Whether it is better than both parents.
    pub fn improved(&self) -> bool {
        self.parents.iter().all(|&parent| self.fitness < parent)
    }

    /// The same for a selection or a replacement.
    pub fn without_genome(&self) -> Feedback<'static> {
        Feedback::new(self.offspring, &(), self.fitness, self.parents, self.survived)
    }
}
