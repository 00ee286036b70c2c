//! What makes a trait object a role that plugins can fill.

use std::any::Any;
use std::sync::Arc;

use crate::config::{ConfigError, Moment, Uses};
use crate::search::LoadSolver;

/// What keeps an operator's state, with its role hidden.
pub type AnyKeeper = Arc<dyn Any + Send + Sync>;

/// A plugin's trait object and, if it has state, its keeper.
pub type Erased<R> = (Arc<R>, Option<AnyKeeper>);

/// Builds an operator's `Plugin` for one moment of a run.
pub type Rebuild = Arc<dyn Fn(Moment) -> Result<Box<dyn Any>, ConfigError> + Send + Sync>;

/// Makes an operator that is built anew as a run goes on.
pub type Reschedule<R> = fn(Uses, Rebuild) -> Erased<R>;

/// A trait object that recipes can choose by name.
///
/// An algorithm of your own can have parts of a new kind: implement this and [`Fills`] for their `dyn` type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a role",
    note = "in a `Plugin`, a role is written without its problem, as in `Plugin<dyn LocalSearch<Permutation>>`"
)]
pub trait Role: Send + Sync + 'static {
    /// The role's name in messages and in `runner list`, such as "crossover".
    const KIND: &'static str;
    /// The encoding it works on, if only one.
    const ENCODING: Option<&'static str> = None;
    /// Set for decoders, whose genome type decides that of the whole search.
    #[doc(hidden)]
    const LOAD_SOLVER: Option<LoadSolver> = None;
    /// Set for the roles in which any number may follow a schedule.
    #[doc(hidden)]
    const RESCHEDULE: Option<Reschedule<Self>> = None;
}

/// A type that can act in the role `R` on the problem `P`. Implementing the role's trait is enough.
pub trait Fills<R: ?Sized, P> {
    /// Hides the concrete type.
    fn erase(self) -> Arc<R>;

    /// The same, for an operator that may have state.
    #[doc(hidden)]
    fn erase_with_state(self) -> Erased<R>
    where
        Self: Sized,
    {
        (self.erase(), None)
    }
}
