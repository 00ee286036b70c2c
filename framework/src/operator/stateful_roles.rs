//! How an operator with state fills the role of one without.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use super::keeping::{erase, own};
use super::{Crossover, Feedback, Mutation, Operator, Replacement, Selection};
use super::{StatefulCrossover, StatefulMutation, StatefulReplacement, StatefulSelection};
use crate::plugin::{Erased, Registration, RoleOf};
use crate::search::{Context, Keeper};
use crate::{Fills, Genome, Instance, Named, Problem, Subject};

/// The subject `P` of an operator with state. It tells these ways to fill a role from those without state.
pub struct WithState<P>(PhantomData<P>);

impl<P: Subject> Subject for WithState<P> {
    const PROBLEM: Option<&'static str> = P::PROBLEM;
    const TYPE: std::any::TypeId = P::TYPE;
    const KEEPS_STATE: bool = true;
    type Solution = P::Solution;

    fn of(_: &Instance) -> &Self {
        &Self(PhantomData)
    }
}

struct Kept<T, P>(T, PhantomData<P>);

macro_rules! stateful_role {
    ($stateful:ident, $role:ident $(<$genome:ident>)?, $method:ident($($argument:ident),*)) => {
        #[diagnostic::do_not_recommend]
        impl<T: $stateful<$($genome,)? P>, $($genome: Genome,)? P: Subject> Fills<dyn $role $(<$genome>)?, WithState<P>>
            for T
        {
            fn erase(self) -> Arc<dyn $role $(<$genome>)?> {
                Operator::detached()
            }

            fn erase_with_state(self) -> Erased<dyn $role $(<$genome>)?> {
                erase(Kept(self, PhantomData::<P>))
            }
        }

        // In `#[plugin]` the role is written without its problem, or with it.
        #[diagnostic::do_not_recommend]
        impl<T: Named + $stateful<$($genome,)? P>, $($genome: Genome,)? P: Subject> RoleOf<T, P>
            for dyn $stateful<$($genome)?>
        {
            const REGISTRATION: Registration<T> = <dyn $role $(<$genome>)? as RoleOf<T, WithState<P>>>::REGISTRATION;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Named + $stateful<$($genome,)? P>, $($genome: Genome,)? P: Problem> RoleOf<T, P>
            for dyn $stateful<$($genome,)? P>
        {
            const REGISTRATION: Registration<T> = <dyn $role $(<$genome>)? as RoleOf<T, WithState<P>>>::REGISTRATION;
        }

        impl<T: $stateful<$($genome,)? P>, $($genome: Genome,)? P: Subject> Keeper<dyn $role $(<$genome>)?>
            for Kept<T, P>
        {
            fn start(&self, context: &mut Context) -> Box<dyn Any + Send> {
                Box::new(self.0.start(&mut context.narrowed()))
            }

            fn work(
                &self,
                state: &mut dyn Any,
                work: <dyn $role $(<$genome>)? as Operator>::Work<'_>,
                context: &mut Context,
            ) {
                #[allow(unused_parens)]
                let ($($argument),*) = work;
                self.0.$method(own(state), $($argument,)* &mut context.narrowed());
            }

            fn learn(&self, state: &mut dyn Any, feedback: &Feedback<'_ $(, $genome)?>, context: &mut Context) {
                self.0.learn(own(state), feedback, &mut context.narrowed());
            }
        }
    };
}

stateful_role!(StatefulSelection, Selection, select(fitness, chosen));
stateful_role!(StatefulCrossover, Crossover<G>, cross(parents, children));
stateful_role!(StatefulMutation, Mutation<G>, mutate(genome));
stateful_role!(StatefulReplacement, Replacement, replace(pool, survivors));
