//! Statistics: from the runs of a study to what may be concluded from them.

mod choice;
pub(crate) mod data;
mod gap;

#[allow(unused_imports)]
pub(crate) use choice::best_candidate;
