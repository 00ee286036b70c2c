//! What several parts need: errors, files and text. It imports none of the parts.

pub(crate) mod error;
pub(crate) mod excerpt;
pub(crate) mod files;
pub(crate) mod hash;
pub(crate) mod input;
pub(crate) mod monitor;
pub(crate) mod panics;
pub(crate) mod program;
pub(crate) mod schema;
pub(crate) mod text;
