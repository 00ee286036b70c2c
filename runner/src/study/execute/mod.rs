//! Running what a study lacks.

mod build;
mod failures;
mod pool;
mod redo;
mod replay;
mod search;
mod session;
mod stored_run;
#[cfg(test)]
mod tests;
mod work;

pub(super) use build::binary_hash;
pub(crate) use failures::failures;
pub(super) use pool::with_full_stack;
pub(crate) use session::Session;
pub(crate) use stored_run::{Again, StoredRun, Which};
