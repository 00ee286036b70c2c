use gantry_framework::pareto::MOST_OBJECTIVES;
use gantry_framework::prelude::*;

use super::model::Dtlz;
use crate::common::keyed::{check_suite, is_meant_for, keyed_rows, value};
use crate::common::rows::whole;
use crate::common::vector::MOST_DIMENSIONS;

/// One of the DTLZ functions, which have any number of objectives.
#[plugin("dtlz", Reader)]
struct DtlzReader;

impl Reader for DtlzReader {
    type Problem = Dtlz;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let [suite, function, objectives, dimension] =
            keyed_rows(source, ["suite", "function", "objectives", "dimension"])?;
        check_suite(suite, "dtlz")?;
        let function = whole(value(function, "function: 2")?, "the function's number", 1..=7)?;
        let objectives = whole(value(objectives, "objectives: 3")?, "the number of objectives", 2..=MOST_OBJECTIVES)?;
        let dimension = whole(value(dimension, "dimension: 12")?, "the dimension", objectives..=MOST_DIMENSIONS)?;
        Ok(Reading::one(Dtlz { function, objectives, dimension }))
    }

    fn recognises(&self, source: &Source) -> bool {
        is_meant_for(source, "dtlz")
    }
}

/// One of the DTLZ functions. The seed changes nothing.
#[plugin("dtlz", Generator, check = Self::check)]
struct DtlzGenerator {
    /// The function's number.
    #[param(default = 2, min = 1, max = 7)]
    function: usize,
    /// The number of objectives.
    #[param(default = 3, min = 2, max = MOST_OBJECTIVES)]
    objectives: usize,
    /// The number of coordinates. By default the paper's: the objectives and 9 more, or 4 for DTLZ1 and 19 for DTLZ7.
    #[param(min = 2, max = MOST_DIMENSIONS)]
    dimension: Option<usize>,
}

impl DtlzGenerator {
    fn check(&self) -> Result<(), ConfigError> {
        match self.dimension.filter(|&dimension| dimension < self.objectives) {
            Some(_) => {
                Err(ConfigError::new("dimension", format!("must be at least the {} objectives", self.objectives)))
            }
            None => Ok(()),
        }
    }
}

impl Generator for DtlzGenerator {
    fn generate(&self, _: &mut Rng) -> String {
        let Self { function, objectives, dimension } = *self;
        let more = match function {
            1 => 4,
            7 => 19,
            _ => 9,
        };
        let dimension = dimension.unwrap_or(objectives + more);
        format!("suite: dtlz\nfunction: {function}\nobjectives: {objectives}\ndimension: {dimension}\n")
    }
}
