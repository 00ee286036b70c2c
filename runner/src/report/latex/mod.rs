//! LaTeX that pdflatex compiles in a plain `article`, with no package for fonts or encodings.

mod document;
mod layout;
mod symbols;
mod tabular;
mod text;

pub(super) use document::document;
#[cfg(test)]
pub(super) use symbols::all as all_symbols;
pub(super) use tabular::tabular;
