//! Reading and checking a recipe. `docs/recipes.md` describes the format.

pub(super) mod best_known;
mod change;
mod document;
mod families;
mod given;
mod instances;
mod keys;
pub(crate) mod limits;
pub(super) mod names;
mod problem;
mod range;
mod read;
mod selection;
mod sources;
pub(crate) mod tree;
mod tune;
mod vary;
mod write;

pub(crate) use change::Change;
pub(crate) use document::Document;
pub(crate) use families::Families;
pub(crate) use given::{Given, Written};
pub(crate) use instances::{Instances, Member};
pub(crate) use keys::{known_keys, unknown};
pub(crate) use problem::{generate, reader};
pub(crate) use read::{Recipe, TOP_KEYS};
pub(crate) use selection::size;
pub(crate) use tune::Tune;
pub(crate) use vary::{Assignment, Design, Factor, Variation};
pub(crate) use write::HEADING;
