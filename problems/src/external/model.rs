//! Variables, and the values that they may take.

use gantry_framework::__private::Outsourced;
use gantry_framework::{Goal, IntegerInterval, Interval};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// An integer with at most so many values is searched like a choice: a real gene's small steps would seldom change it.
const FEW: u64 = 8;

#[derive(Debug)]
pub struct External {
    /// In the order of the recipe.
    pub(super) variables: Vec<Variable>,
    pub(super) goal: Goal,
    /// Empty if it has only one.
    pub(super) objectives: Vec<(&'static str, Goal)>,
    pub(super) samples: Option<usize>,
    pub(super) outsourced: Outsourced,
}

/// A value for each variable.
#[derive(Debug, Serialize, Deserialize)]
pub struct Point {
    pub(super) x: Map<String, Value>,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub name: String,
    pub domain: Domain,
}

#[derive(Clone, Debug)]
pub(super) enum Domain {
    Real {
        bounds: Interval,
        is_log: bool,
    },
    Integer {
        bounds: IntegerInterval,
        is_log: bool,
    },
    Choice(Vec<Value>),
    /// Of the numbers from 1 to this.
    Permutation(usize),
}

/// A part of a mixed genome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Reals,
    Integers,
    Permutations,
}

impl Domain {
    pub fn genes(&self) -> usize {
        if let Self::Permutation(items) = self { *items } else { 1 }
    }

    /// Where it is searched best.
    pub fn part(&self) -> Part {
        match self {
            Self::Permutation(_) => Part::Permutations,
            Self::Choice(_) => Part::Integers,
            Self::Integer { bounds, .. } if bounds.width() < FEW => Part::Integers,
            Self::Real { .. } | Self::Integer { .. } => Part::Reals,
        }
    }

    /// The integers that stand for its values, if it is an integer or a choice.
    pub fn numbering(&self) -> Option<IntegerInterval> {
        match self {
            Self::Integer { bounds, .. } => Some(*bounds),
            Self::Choice(values) => Some(IntegerInterval { low: 0, high: values.len() as i64 - 1 }),
            Self::Real { .. } | Self::Permutation(_) => None,
        }
    }

    /// The value that `number` of its numbering stands for.
    pub fn numbered(&self, number: i64) -> Value {
        if let Self::Choice(values) = self { values[number as usize].clone() } else { number.into() }
    }

    /// The number of `value`, if that is one of its values.
    pub fn number_of(&self, value: &Value) -> Option<i64> {
        match self {
            Self::Choice(values) => values.iter().position(|choice| is_same(choice, value)).map(|place| place as i64),
            Self::Integer { bounds, .. } => whole(value).filter(|number| (bounds.low..=bounds.high).contains(number)),
            Self::Real { .. } | Self::Permutation(_) => None,
        }
    }
}

/// JSON has one kind of number, so `3` and `3.0` are the same.
pub(super) fn is_same(one: &Value, other: &Value) -> bool {
    one == other || ((one.is_f64() || other.is_f64()) && one.as_f64() == other.as_f64())
}

pub(super) fn whole(value: &Value) -> Option<i64> {
    value.as_i64().or_else(|| value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64))
}
