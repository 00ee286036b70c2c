//! Reading vessels. Each format fills a [`Draft`](draft::Draft); the options are laid over it; then it is checked.

mod build;
mod draft;
mod field;
mod fleet;
mod lists;
mod pairs;
mod plain;

use gantry_framework::prelude::*;

use super::Qcsp;
use super::model::{MOST_CRANES, MOST_MARGIN};

/// A layout of files.
#[parameters]
#[non_exhaustive]
pub enum Format {
    /// QCSPgen's plain format.
    Plain,
}

/// Quay crane scheduling. Reads QCSPgen's formats, qcspgen.py's JSON, the bracket layout, TOML and CSV task lists.
#[plugin("qcsp", Reader, check = QcspReader::check_options)]
pub struct QcspReader {
    /// The number of cranes, in place of the file's. Without `first_bays` they are spread along the vessel.
    #[param(min = 1, max = MOST_CRANES)]
    cranes: Option<usize>,
    /// The bay where each crane starts, from left to right, in place of the file's.
    first_bays: Option<Vec<i64>>,
    /// When each crane is ready, in place of the file's times.
    ready_times: Option<Vec<f64>>,
    /// The time a crane needs to move one bay, in place of the file's.
    #[param(min = 0.0)]
    travel: Option<f64>,
    /// The empty bays that cranes keep between them, in place of the file's.
    #[param(min = 0, max = MOST_MARGIN)]
    margin: Option<i64>,
    /// The number that pairs give the first task, 0 or 1. By default 1; in the bracket layout it is inferred.
    #[param(max = 1)]
    pairs_from: Option<usize>,
    /// The file's layout. By default it is recognised by its content.
    format: Option<Format>,
}

impl QcspReader {
    /// The instance in `source`, and warnings about what was odd.
    pub fn parse(&self, source: &Source) -> Result<(Qcsp, Vec<InputError>), InputError> {
        gantry::Parameters::validate(self).map_err(|error| InputError::new(error.to_string()))?;
        let mut draft = plain::read(source)?;
        self.lay_over(&mut draft)?;
        build::build(draft, self.pairs_from)
    }
}

impl Reader for QcspReader {
    type Problem = Qcsp;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        self.parse(source).map(|(problem, warnings)| Reading::one(problem).with_warnings(warnings))
    }

    fn recognises(&self, source: &Source) -> bool {
        plain::recognises(source)
    }
}
