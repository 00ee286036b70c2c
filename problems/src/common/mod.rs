//! What several problems need alike.

pub(crate) mod csv;
pub(crate) mod decimal_mark;
pub(crate) mod drawing;
pub(crate) mod field;
pub(crate) mod keyed;
pub(crate) mod numbering;
pub(crate) mod orders;
pub(crate) mod rows;
pub(crate) mod suite;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
pub(crate) mod vector;
