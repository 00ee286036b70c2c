//! What lets a run call the four breeding roles alike, with state or without.

use std::sync::Arc;

use super::{Crossover, Mutation, Pool, Replacement, Selection};
use crate::{Fitness, Genome, Rng, Role, Scratch};

/// The role of a selection, a crossover, a mutation or a replacement.
pub trait Operator: Role {
    /// What its feedback holds.
    type Genome;
    /// The arguments of one call.
    type Work<'a>;

    /// Calls an operator that has no state.
    fn call(&self, work: Self::Work<'_>, scratch: &mut Scratch, rng: &mut Rng);

    /// What a plugin with state dereferences to.
    fn detached() -> Arc<Self>;
}

struct Detached;

fn refuse() -> ! {
    panic!(
        "an operator with state or a schedule was called outside its run; call it through the `Search` or the \
         `Context`, and test it with the kit's `check_stateful_…`"
    )
}

impl Selection for Detached {
    fn select(&self, _: &[Fitness], _: &mut [usize], _: &mut Scratch, _: &mut Rng) {
        refuse()
    }
}

impl<G> Crossover<G> for Detached {
    fn cross(&self, _: [&G; 2], _: [&mut G; 2], _: &mut Scratch, _: &mut Rng) {
        refuse()
    }
}

impl<G> Mutation<G> for Detached {
    fn mutate(&self, _: &mut G, _: &mut Rng) {
        refuse()
    }
}

impl Replacement for Detached {
    fn replace(&self, _: &Pool<'_>, _: &mut [usize], _: &mut Scratch, _: &mut Rng) {
        refuse()
    }
}

impl Operator for dyn Selection {
    type Genome = ();
    type Work<'a> = (&'a [Fitness], &'a mut [usize]);

    #[inline]
    fn call(&self, (fitness, chosen): Self::Work<'_>, scratch: &mut Scratch, rng: &mut Rng) {
        self.select(fitness, chosen, scratch, rng);
    }

    fn detached() -> Arc<Self> {
        Arc::new(Detached)
    }
}

impl<G: Genome> Operator for dyn Crossover<G> {
    type Genome = G;
    type Work<'a> = ([&'a G; 2], [&'a mut G; 2]);

    #[inline]
    fn call(&self, (parents, children): Self::Work<'_>, scratch: &mut Scratch, rng: &mut Rng) {
        self.cross(parents, children, scratch, rng);
    }

    fn detached() -> Arc<Self> {
        Arc::new(Detached)
    }
}

impl<G: Genome> Operator for dyn Mutation<G> {
    type Genome = G;
    type Work<'a> = &'a mut G;

    #[inline]
    fn call(&self, genome: &mut G, _: &mut Scratch, rng: &mut Rng) {
        self.mutate(genome, rng);
    }

    fn detached() -> Arc<Self> {
        Arc::new(Detached)
    }
}

impl Operator for dyn Replacement {
    type Genome = ();
    type Work<'a> = (&'a Pool<'a>, &'a mut [usize]);

    #[inline]
    fn call(&self, (pool, survivors): Self::Work<'_>, scratch: &mut Scratch, rng: &mut Rng) {
        self.replace(pool, survivors, scratch, rng);
    }

    fn detached() -> Arc<Self> {
        Arc::new(Detached)
    }
}
