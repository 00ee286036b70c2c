//! Reading and generating the files that name an instance.

mod generator;
mod reader;

pub use generator::BbobGenerator;
pub use reader::BbobReader;
