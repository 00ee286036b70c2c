use gantry_framework::prelude::*;

use super::model::Zdt;
use crate::common::keyed::{check_suite, is_meant_for, keyed_rows, value};
use crate::common::rows::whole;
use crate::common::vector::MOST_DIMENSIONS;

const NO_FIFTH: &str = "ZDT5 is for bits and is not built in; choose 1, 2, 3, 4 or 6";

/// One of the ZDT functions, which have two objectives.
#[plugin("zdt", Reader)]
struct ZdtReader;

impl Reader for ZdtReader {
    type Problem = Zdt;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let [suite, function, dimension] = keyed_rows(source, ["suite", "function", "dimension"])?;
        check_suite(suite, "zdt")?;
        let word = value(function, "function: 1")?;
        let function = match whole(word, "the function's number", 1..=6)? {
            5 => return Err(InputError::at(word.line, NO_FIFTH)),
            function => function,
        };
        let dimension = whole(value(dimension, "dimension: 30")?, "the dimension", 2..=MOST_DIMENSIONS)?;
        Ok(Reading::one(Zdt { function, dimension }))
    }

    fn recognises(&self, source: &Source) -> bool {
        is_meant_for(source, "zdt")
    }
}

/// One of the ZDT functions. The seed changes nothing.
#[plugin("zdt", Generator, check = Self::check)]
struct ZdtGenerator {
    /// The function's number: 1 to 4, or 6.
    #[param(default = 1, min = 1, max = 6)]
    function: usize,
    /// The number of coordinates. By default the paper's: 30, or 10 for ZDT4 and ZDT6.
    #[param(min = 2, max = MOST_DIMENSIONS)]
    dimension: Option<usize>,
}

impl ZdtGenerator {
    fn check(&self) -> Result<(), ConfigError> {
        if self.function == 5 { Err(ConfigError::new("function", NO_FIFTH)) } else { Ok(()) }
    }
}

impl Generator for ZdtGenerator {
    fn generate(&self, _: &mut Rng) -> String {
        let dimension = self.dimension.unwrap_or(if self.function <= 3 { 30 } else { 10 });
        format!("suite: zdt\nfunction: {}\ndimension: {dimension}\n", self.function)
    }
}
