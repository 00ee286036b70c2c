//! Reading and checking a recipe. `docs/recipes.md` describes the format.

mod best_known;
mod document;
mod given;
mod instances;
mod keys;
pub(crate) mod limits;
mod names;
mod problem;
mod range;
mod read;
mod selection;
mod sources;
pub(crate) mod tree;
mod tune;
mod vary;
mod write;

pub(crate) use document::Document;
pub(crate) use given::Given;
pub(crate) use instances::{Instances, Member};
pub(crate) use keys::{known_keys, unknown};
pub(crate) use problem::{generate, reader};
pub(crate) use read::{Recipe, TOP_KEYS};
pub(crate) use selection::size;
pub(crate) use tune::Tune;
pub(crate) use vary::{Assignment, Design, Factor, Variation};
pub(crate) use write::HEADING;
