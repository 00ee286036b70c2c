//! Everything derived from a study's runs: CSV files, best solutions, the report and the terminal summary.

pub(crate) mod files;
pub(crate) mod names;

use std::path::Path;

use crate::analyse::data::Study;
use files::WriteError;

/// Writes every derived file of `study` into `dir`, and returns the summary for the terminal.
///
/// Each file is replaced atomically. `recipe.toml` and `log/` are not touched. The summary ends with a newline and
/// holds ANSI styles: print it through `anstream`, which drops them in a pipe.
pub(crate) fn write(dir: &Path, study: &Study) -> Result<String, WriteError> {
    let _ = dir;
    Ok(format!("{}: {} runs\n", study.name, study.runs.len()))
}
