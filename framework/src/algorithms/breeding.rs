//! Crossing and mutating, as every algorithm with parents does it.

use crate::genome::BuiltIn;
use crate::prelude::*;
use crate::stateful::Feedback;
use crate::{Role, Scheduled};

/// How an offspring was made.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    number: u32,
    is_crossed: bool,
    is_mutated: bool,
    /// Which of the pair's parents it equals.
    twin: Option<u8>,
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

    /// The place of a parent that it equals, if one was noticed.
    #[inline]
    pub fn twin(self, chosen: &[usize]) -> Option<usize> {
        self.twin.map(|which| chosen[self.number() & !1 | usize::from(which)])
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
        let (sound_crossover, sound_mutation) = (if_sound::<G, _>(self.crossover.0), if_sound::<G, _>(self.mutation.0));
        let pairs = chosen.as_chunks().0.iter().zip(offspring.as_chunks_mut().0).zip(origins.as_chunks_mut::<2>().0);
        for (pair, ((&[mother, father], [first, second]), origins)) in pairs.enumerate() {
            let (couple, is_crossed) = ([&parents[mother], &parents[father]], search.rng().chance(crossover_rate));
            if is_crossed {
                search.begin_offspring(2 * pair);
                match sound_crossover {
                    Some(it) => it.cross(couple, [first, second], &mut search.run.scratch, &mut search.run.rng),
                    None => search.cross(self.crossover.0, couple, [first, second]),
                }
            } else {
                first.clone_from(couple[0]);
                second.clone_from(couple[1]);
            }
            for (which, child) in [first, second].into_iter().enumerate() {
                let (number, is_mutated) = (2 * pair + which, search.rng().chance(mutation_rate));
                if is_mutated {
                    search.begin_offspring(number);
                    match sound_mutation {
                        Some(it) => it.mutate(child, search.rng()),
                        None => search.mutate(self.mutation.0, child),
                    }
                }
                // A mutation nearly always makes something new. The rest is compared while it is in the cache.
                let twin = match (is_mutated, is_crossed) {
                    (true, _) => None,
                    (false, false) => Some(which),
                    (false, true) if *child == *couple[which] => Some(which),
                    (false, true) => (*child == *couple[1 - which]).then_some(1 - which),
                };
                let twin = twin.map(|which| which as u8);
                origins[which] = Origin { number: number as u32, is_crossed, is_mutated, twin };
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

/// The operator, if it needs no guard: a built-in one, whose tests show that it keeps every genome valid.
///
/// That cannot be said of arithmetic, which may overflow, or of an operator with state, which may call a user's.
fn if_sound<G: Genome, R: Role + ?Sized>(operator: &Plugin<R>) -> Option<&R> {
    let has_no_arithmetic = matches!(G::BUILT_IN, Some(BuiltIn::Permutation | BuiltIn::Bits));
    (has_no_arithmetic && operator.is_built_in() && !operator.keeps_state()).then_some(&**operator)
}
