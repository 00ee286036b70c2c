//! `runner export`: a study's runs in another tool's format.

use std::path::PathBuf;

use crate::cli::console;
use crate::cli::terminal::Terminal;
use crate::common::error::Result;
use crate::common::text::{count, printable};
use crate::study::export;

/// Write a study's runs, with their courses, for another tool
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  runner export results/ablation --format iohprofiler --out ablation-ioh")]
pub(crate) struct Export {
    /// The study's results folder
    dir: PathBuf,
    /// The format to write
    #[arg(long, value_enum, default_value_t = Format::Iohprofiler)]
    format: Format,
    /// A new or empty folder for the files
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// What IOHanalyzer and iohinspector read
    Iohprofiler,
}

impl Export {
    pub fn run(self) -> Result<()> {
        let runs = match self.format {
            Format::Iohprofiler => export::iohprofiler(&self.dir, &self.out, &Terminal::default())?,
        };
        console::print(format!("Wrote {} to {}\n", count(runs, "run"), printable(&self.out.display().to_string())))
    }
}
