//! Reading and checking a recipe.

mod document;
mod problem;

pub(crate) use document::Document;
#[allow(unused_imports)]
pub(crate) use problem::{generate, known_keys, reader, unknown};
