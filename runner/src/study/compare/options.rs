use std::path::PathBuf;

use gantry_framework::Goal;

/// What to compare, and how. What is not given is taken from a study among the files, if there is one.
#[derive(Default)]
pub(crate) struct Options {
    /// CSV files, or results folders for their `runs.csv`.
    pub files: Vec<PathBuf>,
    /// More of them, whose figures are not single runs even if they have seeds.
    pub published: Vec<PathBuf>,
    pub goal: Option<Goal>,
    /// The heading of the column of objectives.
    pub objective: Option<String>,
    /// A number, or the path of a table.
    pub best_known: Option<String>,
    pub baseline: Option<String>,
    /// Each is `auto` or `NAME=PATTERN`.
    pub families: Vec<String>,
    /// Names or patterns of variants.
    pub only: Vec<String>,
    pub without: Vec<String>,
    /// The decimal mark, for files that leave it in doubt.
    pub decimal: Option<char>,
}
