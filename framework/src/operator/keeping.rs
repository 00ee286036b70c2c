//! Hiding the types of an operator with state.

use std::any::Any;
use std::sync::Arc;

use super::Operator;
use crate::plugin::Erased;
use crate::search::Keeper;

pub(super) fn erase<R: Operator + ?Sized>(keeper: impl Keeper<R> + 'static) -> Erased<R> {
    let keeper: Box<dyn Keeper<R>> = Box::new(keeper);
    (R::detached(), Some(Arc::new(keeper)))
}

pub(super) fn own<S: 'static>(state: &mut dyn Any) -> &mut S {
    state.downcast_mut().expect("a keeper gets the state that it started")
}
