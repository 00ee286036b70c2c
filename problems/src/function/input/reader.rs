use gantry_framework::prelude::*;

use crate::common::keyed::{is_meant_for, keyed_rows, value};
use crate::common::rows::Row;
use crate::common::vector::MOST_DIMENSIONS;
use crate::function::model::{Formula, Function};

/// Within this, no formula overflows.
const FARTHEST: f64 = 1e12;

/// A test function of real numbers: sphere, Rastrigin, Rosenbrock or Ackley.
#[plugin("function", Reader)]
pub struct FunctionReader;

impl Reader for FunctionReader {
    type Problem = Function;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let [formula, dimension, bounds, shift] = keyed_rows(source, ["function", "dimension", "bounds", "shift"])?;
        let name = value(formula, "function: sphere")?;
        let formula = Formula::ALL.into_iter().find(|formula| name.text.eq_ignore_ascii_case(formula.name()));
        let formula = formula
            .ok_or_else(|| name.unexpected(&format!("one of {}", Formula::ALL.map(Formula::name).join(", "))))?;
        let dimension = value(dimension, "dimension: 10")?;
        let dimension = dimension.number("the dimension", formula.least_dimension()..=MOST_DIMENSIONS)?;
        let bounds = bounds.map_or(Ok(formula.usual_bounds()), |row| read_bounds(&row))?;
        let shift = shift.map_or_else(|| Ok(vec![0.0; dimension]), |row| read_shift(&row, dimension))?;
        Ok(Reading::one(Function { formula, bounds, shift }))
    }

    fn recognises(&self, source: &Source) -> bool {
        is_meant_for(source, "function")
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_FUNCTION)
    }
}

fn read_bounds(row: &Row<'_>) -> Result<Interval, InputError> {
    let [_, low, high] = row.exactly("a lower and an upper bound")?;
    let low = low.number("the lower bound", -FARTHEST..=FARTHEST)?;
    Ok(Interval { low, high: high.number("the upper bound", low..=FARTHEST)? })
}

fn read_shift(row: &Row<'_>, dimension: usize) -> Result<Vec<f64>, InputError> {
    let numbers = &row.words[1..];
    if numbers.len() != dimension {
        return Err(InputError::at(row.line, format!("expected {dimension} shifts, but found {}", numbers.len())));
    }
    numbers.iter().map(|word| word.number("a shift", -FARTHEST..=FARTHEST)).collect()
}
