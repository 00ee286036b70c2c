//! An operator without state whose parameters follow a schedule: it is built anew in each generation.

use std::any::Any;
use std::sync::Arc;

use super::Feedback;
use super::keeper::{Keeper, Operator, erase, own};
use crate::Plugin;
use crate::config::Blueprint;
use crate::plugin::Erased;
use crate::search::Context;

struct Rescheduled(Arc<Blueprint>);

/// The operator as it was built, and the generation that it is for.
type Built<R> = Option<(Plugin<R>, u64)>;

pub(super) fn reschedule<R: Operator + ?Sized>(blueprint: Arc<Blueprint>) -> Erased<R> {
    erase(Rescheduled(blueprint))
}

impl<R: Operator + ?Sized> Keeper<R> for Rescheduled {
    fn start(&self, _: &mut Context) -> Box<dyn Any + Send> {
        Box::new(Built::<R>::None)
    }

    fn work(&self, state: &mut dyn Any, work: R::Work<'_>, context: &mut Context) {
        let (built, generation) = (own::<Built<R>>(state), context.generation());
        built.take_if(|(_, then)| *then != generation);
        let (operator, _) =
            built.get_or_insert_with(|| (context.follow(self.0.uses, |moment| self.0.build(moment)), generation));
        context.call(operator, work);
    }

    fn learn(&self, _: &mut dyn Any, _: &Feedback<R::Genome>, _: &mut Context) {}
}
