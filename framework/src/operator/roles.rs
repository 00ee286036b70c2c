//! The built-in roles, and how a concrete type becomes a role's trait object.

use std::marker::PhantomData;
use std::sync::Arc;

use super::Seeding;
use super::rescheduled::reschedule;
use crate::plugin::Reschedule;
use crate::{
    Algorithm, ConfigError, Crossover, Fills, Generator, Genome, Improver, Initializer, Instance, LocalSearch,
    Mutation, Neighbourhood, Repair, Replacement, Rng, Role, Scratch, Search, Selection, Stepper, Stop, Subject, Walk,
};

macro_rules! role {
    ($kind:literal, $role:ident $(<$genome:ident>)? $(, $reschedule:ident)?) => {
        impl $(<$genome: Genome>)? Role for dyn $role $(<$genome>)? {
            const KIND: &'static str = $kind;
            $(const ENCODING: Option<&'static str> = Some($genome::ENCODING);)?
            $(const RESCHEDULE: Option<Reschedule<Self>> = Some($reschedule);)?
        }
    };
}

macro_rules! general_role {
    ($kind:literal, $role:ident $(<$genome:ident>)? $(, $reschedule:ident)?) => {
        role!($kind, $role $(<$genome>)? $(, $reschedule)?);

        impl<T: $role $(<$genome>, $genome: Genome)?> Fills<dyn $role $(<$genome>)?, Instance> for T {
            fn erase(self) -> Arc<dyn $role $(<$genome>)?> {
                Arc::new(self)
            }
        }
    };
}

macro_rules! problem_role {
    ($kind:literal, $role:ident) => {
        role!($kind, $role<G>);

        impl<T: $role<G, P>, G: Genome, P: Subject> Fills<dyn $role<G>, P> for T {
            fn erase(self) -> Arc<dyn $role<G>> {
                Arc::new(ForProblem(self, PhantomData))
            }
        }
    };
}

general_role!("selection", Selection, reschedule);
general_role!("crossover", Crossover<G>, reschedule);
general_role!("mutation", Mutation<G>, reschedule);
general_role!("replacement", Replacement, reschedule);
general_role!("generator", Generator);
problem_role!("algorithm", Algorithm);
problem_role!("initializer", Initializer);
problem_role!("repair", Repair);
problem_role!("local search", LocalSearch);
problem_role!("neighbourhood", Neighbourhood);

/// Hands an operator its own problem type, where the search knows only an [`Instance`].
struct ForProblem<T, P>(T, PhantomData<P>);

impl<T: Initializer<G, P>, G, P: Subject> Initializer<G> for ForProblem<T, P> {
    fn initialize(&self, instance: &Instance, genome: &mut G, scratch: &mut Scratch, rng: &mut Rng) {
        self.0.initialize(P::of(instance), genome, scratch, rng);
    }

    fn seeding(&self) -> Option<Seeding<'_, G>> {
        self.0.seeding()
    }
}

impl<T: Repair<G, P>, G, P: Subject> Repair<G> for ForProblem<T, P> {
    fn repair(&self, instance: &Instance, genome: &mut G, scratch: &mut Scratch, rng: &mut Rng) {
        self.0.repair(P::of(instance), genome, scratch, rng);
    }
}

impl<T: LocalSearch<G, P>, G: Genome, P: Subject> LocalSearch<G> for ForProblem<T, P> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Improver<G> + 'a> {
        self.0.start(P::of(instance), search)
    }
}

impl<T: Neighbourhood<G, P>, G: Genome, P: Subject> Neighbourhood<G> for ForProblem<T, P> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Walk<G> + 'a> {
        self.0.start(P::of(instance), search)
    }
}

impl<T: Algorithm<G, P>, G: Genome, P: Subject> Algorithm<G> for ForProblem<T, P> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        self.0.start(P::of(instance), search)
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        self.0.check(model)
    }

    fn check_terms(&self, instance: &Instance, stop: &Stop) -> Result<(), ConfigError> {
        self.0.check_terms(instance, stop)
    }

    fn seeks_front(&self) -> bool {
        self.0.seeks_front()
    }

    fn needs_budget(&self) -> bool {
        self.0.needs_budget()
    }

    fn population_size(&self, model: &G) -> Option<usize> {
        self.0.population_size(model)
    }
}
