//! Crossing and mutating, as every algorithm with parents does it.

use std::any::TypeId;

use crate::prelude::*;
use crate::stateful::Feedback;
use crate::{Role, Scheduled};

/// How an offspring was made.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    number: u32,
    is_crossed: bool,
    is_mutated: bool,
}

impl Origin {
    #[inline]
    pub fn number(self) -> usize {
        self.number as usize
    }

    /// The places of its parents, among those that were `chosen`.
    #[inline]
    pub fn parents(self, chosen: &[usize]) -> [usize; 2] {
        [self.number(), self.number() ^ usize::from(self.is_crossed)].map(|slot| chosen[slot])
    }

    /// Whether it is worth comparing with its parents. A mutation nearly always makes something new.
    #[inline]
    pub fn may_be_a_copy(self) -> bool {
        !self.is_mutated
    }
}

/// Each operator with its rate.
pub(super) struct Breeder<'a, G: Genome> {
    pub crossover: (&'a Plugin<dyn Crossover<G>>, &'a Scheduled),
    pub mutation: (&'a Plugin<dyn Mutation<G>>, &'a Scheduled),
}

impl<G: Genome> Breeder<'_, G> {
    /// Makes two `offspring` of each pair of `parents` that is `chosen`.
    pub fn breed(
        &self,
        parents: &[G],
        chosen: &[usize],
        offspring: &mut [G],
        origins: &mut [Origin],
        search: &mut Search<G>,
    ) {
        let (crossover_rate, mutation_rate) = (self.crossover.1.now(search), self.mutation.1.now(search));
        let (trusts_crossover, trusts_mutation) = (is_sound::<G>(self.crossover.0), is_sound::<G>(self.mutation.0));
        let pairs = chosen.as_chunks().0.iter().zip(offspring.as_chunks_mut().0).zip(origins.as_chunks_mut::<2>().0);
        for (pair, ((&[mother, father], [first, second]), origins)) in pairs.enumerate() {
            let is_crossed = search.rng().chance(crossover_rate);
            if is_crossed {
                search.begin_offspring(2 * pair);
                let parents = [&parents[mother], &parents[father]];
                if trusts_crossover {
                    search.call_unchecked(self.crossover.0, (parents, [first, second]));
                } else {
                    search.cross(self.crossover.0, parents, [first, second]);
                }
            } else {
                first.clone_from(&parents[mother]);
                second.clone_from(&parents[father]);
            }
            for (which, child) in [first, second].into_iter().enumerate() {
                let (number, is_mutated) = (2 * pair + which, search.rng().chance(mutation_rate));
                if is_mutated {
                    search.begin_offspring(number);
                    if trusts_mutation {
                        search.call_unchecked(self.mutation.0, child);
                    } else {
                        search.mutate(self.mutation.0, child);
                    }
                }
                origins[which] = Origin { number: number as u32, is_crossed, is_mutated };
            }
        }
    }

    /// Whether an operator wants feedback.
    pub fn learns(&self) -> bool {
        self.crossover.0.keeps_state() || self.mutation.0.keeps_state()
    }

    /// Tells the operators that had a hand in an offspring how it turned out.
    pub fn teach(&self, origin: Origin, feedback: &Feedback<G>, search: &mut Search<G>) {
        if origin.is_crossed {
            search.teach(self.crossover.0, feedback);
        }
        if origin.is_mutated {
            search.teach(self.mutation.0, feedback);
        }
    }
}

/// Whether the operator's offspring need no check, as its tests show that it keeps every genome valid.
///
/// That cannot be said of arithmetic, which may overflow, or of an operator with state, which may call a user's.
fn is_sound<G: Genome>(operator: &Plugin<impl Role + ?Sized>) -> bool {
    let has_no_arithmetic = [TypeId::of::<Permutation>(), TypeId::of::<Bits>()].contains(&TypeId::of::<G>());
    has_no_arithmetic && operator.is_built_in() && !operator.keeps_state()
}
