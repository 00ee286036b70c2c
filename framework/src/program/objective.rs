//! How the workers of an objective are started.

use std::time::Duration;

use super::command_line::{CommandLine, Declared};
use crate::Source;
use crate::prelude::{gantry, parameters};

/// What becomes of a point that a worker cannot evaluate.
#[parameters]
#[non_exhaustive]
pub enum OnError {
    /// The run fails.
    Fail,
    /// The point counts as infeasible, and ranks below all others.
    Infeasible,
}

/// The program that computes the objective of one instance.
#[derive(Debug)]
pub struct Workers {
    /// The program and its arguments.
    pub command: CommandLine,
    /// What else it reads.
    pub files: Vec<Declared>,
    /// It finds the path of this, if there is one, in `$GANTRY_INSTANCE`.
    pub instance: Source,
    /// The names of its objectives, if it has several.
    pub objectives: Vec<&'static str>,
    /// For one evaluation.
    pub timeout: Duration,
    /// What a fault leads to.
    pub on_error: OnError,
}

impl Workers {
    /// As [`CommandLine::check_files`].
    pub(super) fn check_files(&self) -> Result<Option<String>, String> {
        self.command.check_files(&self.files, std::iter::empty(), Some(&self.instance))
    }
}
