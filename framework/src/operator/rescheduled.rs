//! An operator without state whose parameters follow a schedule: it is built anew in each generation.

use std::any::Any;

use super::keeping::{erase, own};
use super::{Feedback, Operator};
use crate::Plugin;
use crate::config::Uses;
use crate::plugin::{Erased, Rebuild};
use crate::search::{Context, Keeper};

struct Rescheduled {
    uses: Uses,
    rebuild: Rebuild,
}

/// The operator as it was built, and the generation that it is for.
type Built<R> = Option<(Plugin<R>, u64)>;

pub(super) fn reschedule<R: Operator + ?Sized>(uses: Uses, rebuild: Rebuild) -> Erased<R> {
    erase(Rescheduled { uses, rebuild })
}

impl<R: Operator + ?Sized> Keeper<R> for Rescheduled {
    fn start(&self, _: &mut Context) -> Box<dyn Any + Send> {
        Box::new(Built::<R>::None)
    }

    fn work(&self, state: &mut dyn Any, work: R::Work<'_>, context: &mut Context) {
        let (built, generation) = (own::<Built<R>>(state), context.generation());
        built.take_if(|(_, then)| *then != generation);
        let (operator, _) = built.get_or_insert_with(|| {
            let operator = context.follow(self.uses, &*self.rebuild);
            (*operator.downcast().expect("an operator is rebuilt in its own role"), generation)
        });
        context.call(operator, work);
    }

    fn learn(&self, _: &mut dyn Any, _: &Feedback<R::Genome>, _: &mut Context) {}
}
