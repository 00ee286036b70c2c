//! A results folder. `log/` is the record, and all else derives from it. `docs/results.md` describes the files.

mod folder;
pub(crate) mod gather;
mod index;
mod instances;
mod line;
mod machines;
mod outcomes;
mod races;
mod trust;
mod volumes;
mod writer;

pub(crate) use folder::Store;
pub(crate) use index::{Index, Stored};
pub(crate) use line::{Record, Redo, Replay};
pub(crate) use outcomes::Outcomes;
pub(crate) use volumes::Volumes;
pub(crate) use writer::Writer;
