//! Known solutions for a search to start from: finding them in a file, and having them checked.

mod file;
mod text;

pub use file::SolutionFile;
pub(crate) use file::gather;
pub(crate) use text::checked;
pub use text::{SolutionText, with_instance_name};
