use gantry_framework::prelude::*;

use crate::bbob::model::{Bbob, FUNCTIONS, LAST_INSTANCE, check_dimension, check_instance};
use crate::common::keyed::{check_suite, is_meant_for, keyed_rows, value};
use crate::common::rows::whole;
use crate::common::vector::MOST_DIMENSIONS;

/// One of the 24 noiseless functions of COCO's BBOB suite.
#[plugin("bbob", Reader)]
pub struct BbobReader;

impl Reader for BbobReader {
    type Problem = Bbob;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let [suite, function, dimension, instance] =
            keyed_rows(source, ["suite", "function", "dimension", "instance"])?;
        check_suite(suite, "bbob")?;

        let mut word = value(function, "function: 8")?;
        // Papers write f8.
        word.text = word.text.strip_prefix(['f', 'F']).filter(|rest| rest.parse::<u8>().is_ok()).unwrap_or(word.text);
        let function = whole(word, "the function's number", 1..=FUNCTIONS)?;

        let word = value(dimension, "dimension: 10")?;
        let dimension = whole(word, "the dimension", 2..=MOST_DIMENSIONS)?;
        check_dimension(function, dimension).map_err(|cause| InputError::at(word.line, cause))?;

        let word = value(instance, "instance: 1")?;
        let instance = word.number("the instance's number", 0..=LAST_INSTANCE)?;
        check_instance(function, instance).map_err(|cause| InputError::at(word.line, cause))?;
        Ok(Reading::one(Bbob::new(function, dimension, instance)))
    }

    fn recognises(&self, source: &Source) -> bool {
        is_meant_for(source, "bbob")
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_FUNCTION)
    }
}
