//! Integer variables, statements about their bounds, and sums of them.

use std::ops::{Add, Mul, Neg, Not, Sub};

/// An integer variable or its negation. An upper bound is a lower bound of the negation, so only those are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Var(u32);

impl Var {
    /// The first variable of every engine, which is always 0.
    pub const ZERO: Self = Self(0);

    pub(super) fn numbered(number: usize) -> Self {
        Self(2 * number as u32)
    }

    /// The same for a variable and its negation.
    #[inline]
    pub(super) fn number(self) -> usize {
        self.0 as usize / 2
    }

    /// Different for a variable and its negation.
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn at_least(self, least: i64) -> Literal {
        Literal { var: self, least }
    }

    #[inline]
    pub fn at_most(self, most: i64) -> Literal {
        (-self).at_least(-most)
    }
}

impl Neg for Var {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The statement `var ≥ least`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal {
    pub var: Var,
    pub least: i64,
}

impl Literal {
    pub const TRUE: Self = Self { var: Var::ZERO, least: 0 };
    pub const FALSE: Self = Self { var: Var::ZERO, least: 1 };

    /// `amount` if it holds, else 0. Its variable must be a flag.
    pub fn times(self, amount: i64) -> Sum {
        self.var * amount + amount * (1 - self.least)
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self.var.at_most(self.least - 1)
    }
}

/// A constant plus variables with positive weights.
#[derive(Clone, Default)]
pub(crate) struct Sum {
    pub(super) terms: Vec<(Var, i64)>,
    pub(super) constant: i64,
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl From<Var> for Sum {
    fn from(var: Var) -> Self {
        var * 1
    }
}

impl Mul<i64> for Var {
    type Output = Sum;

    fn mul(self, weight: i64) -> Sum {
        let term = if weight < 0 { (-self, -weight) } else { (self, weight) };
        Sum { terms: Vec::from_iter((weight != 0).then_some(term)), constant: 0 }
    }
}

impl<T: Into<Self>> Add<T> for Sum {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.terms.extend(other.terms);
        self.constant += other.constant;
        self
    }
}

impl<T: Into<Self>> Sub<T> for Sum {
    type Output = Self;

    fn sub(mut self, other: T) -> Self {
        let other = other.into();
        self.terms.extend(other.terms.into_iter().map(|(var, weight)| (-var, weight)));
        self.constant -= other.constant;
        self
    }
}

impl<T: Into<Sum>> Add<T> for Var {
    type Output = Sum;

    fn add(self, other: T) -> Sum {
        Sum::from(self) + other
    }
}

impl<T: Into<Sum>> Sub<T> for Var {
    type Output = Sum;

    fn sub(self, other: T) -> Sum {
        Sum::from(self) - other
    }
}

impl std::iter::Sum for Sum {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
