//! Reading vessels. Each format fills a [`Draft`](draft::Draft); the options are laid over it; then it is checked.

mod brackets;
mod build;
mod cross_pairs;
mod decimal;
mod descriptive;
mod draft;
mod field;
mod fleet;
mod generator;
mod json;
mod keyed;
mod lists;
mod names;
mod options;
mod pairs;
mod plain;
mod task_list;
mod tokens;
mod vessel_toml;

use gantry_framework::prelude::*;

use super::model::Qcsp;
use crate::common::decimal_mark::DecimalMark;
use crate::common::field::Field;
pub use generator::{QcspGenerator, Spread};
pub use options::{Format, QcspReader};

impl Format {
    /// The formats with the surest signs are tried first.
    fn of(source: &Source) -> Option<Self> {
        let is = |format, recognises: fn(&Source) -> bool| recognises(source).then_some(format);
        is(Self::Json, json::recognises)
            .or_else(|| is(Self::Toml, vessel_toml::recognises))
            .or_else(|| is(Self::Descriptive, descriptive::recognises))
            .or_else(|| is(Self::Plain, plain::recognises))
            .or_else(|| is(Self::Csv, task_list::recognises))
            .or_else(|| is(Self::Brackets, brackets::recognises))
            .or_else(|| is(Self::Plain, plain::opens_with_header))
    }
}

fn unrecognised(source: &Source) -> InputError {
    let expected = "a vessel in one of QCSPgen's formats, qcspgen.py's JSON, brackets or TOML, or a CSV task list \
                    with the columns task, bay and duration";
    match source.lines().find(|(_, text)| !text.trim().is_empty()) {
        Some((line, text)) => Field::new(text, line).unexpected(expected),
        None => InputError::new("the file is empty"),
    }
}

impl QcspReader {
    /// The instance in `source`, and warnings about what was odd.
    pub fn parse(&self, source: &Source) -> Result<(Qcsp, Vec<InputError>), InputError> {
        gantry::Parameters::validate(self).map_err(|error| InputError::new(error.to_string()))?;
        let mut draft = match self.format.or_else(|| Format::of(source)).ok_or_else(|| unrecognised(source))? {
            Format::Plain => plain::read(source, self.decimal_mark),
            Format::Csv => task_list::read(source, self.decimal_mark),
            _ if self.decimal_mark == Some(DecimalMark::Comma) => {
                Err(InputError::new("the option `decimal_mark` does not apply: this format has decimal points"))
            }
            Format::Descriptive => descriptive::read(source),
            Format::Json => json::read(source),
            Format::Brackets => brackets::read(source),
            Format::Toml => vessel_toml::read(source),
        }?;
        self.lay_over(&mut draft)?;
        build::build(draft, self.pairs_from)
    }
}

impl Qcsp {
    /// Reads any of the formats, with default options. Warnings are dropped; [`QcspReader::parse`] returns them.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        QcspReader::default().parse(&Source::new(text)).map(|(problem, _)| problem)
    }
}

impl Reader for QcspReader {
    type Problem = Qcsp;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        self.parse(source).map(|(problem, warnings)| Reading::one(problem).with_warnings(warnings))
    }

    fn recognises(&self, source: &Source) -> bool {
        Format::of(source).is_some()
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_QCSP)
    }
}
