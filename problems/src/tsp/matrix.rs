//! The `EDGE_WEIGHT_SECTION` of a TSPLIB file.

use std::ops::Range;

use gantry_framework::{InputError, Word};

use super::distances::triangle_index;
use super::outline::Part;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

/// In a symmetric matrix, one triangle by columns is the other by rows.
pub(super) const LAYOUTS: [(&str, Layout); 9] = [
    ("FULL_MATRIX", Layout::Full),
    ("UPPER_ROW", Layout::Upper { diagonal: false }),
    ("LOWER_ROW", Layout::Lower { diagonal: false }),
    ("UPPER_DIAG_ROW", Layout::Upper { diagonal: true }),
    ("LOWER_DIAG_ROW", Layout::Lower { diagonal: true }),
    ("UPPER_COL", Layout::Lower { diagonal: false }),
    ("LOWER_COL", Layout::Upper { diagonal: false }),
    ("UPPER_DIAG_COL", Layout::Lower { diagonal: true }),
    ("LOWER_DIAG_COL", Layout::Upper { diagonal: true }),
];

impl Layout {
    fn columns(self, row: usize, cities: usize) -> Range<usize> {
        match self {
            Self::Full => 0..cities,
            Self::Upper { diagonal } => row + usize::from(!diagonal)..cities,
            Self::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }

    /// The entries below the diagonal, row by row.
    pub fn read(self, section: &Part<'_>, cities: usize) -> Result<Vec<u32>, InputError> {
        let expected: u64 = (0..cities).map(|row| self.columns(row, cities).len() as u64).sum();
        let found = section.rows().flatten().count() as u64;
        if found != expected {
            let message = format!("the matrix has {found} entries, but {cities} cities in this format need {expected}");
            return Err(InputError::at(section.last_line(), message));
        }
        let mut triangle = vec![0; cities * (cities - 1) / 2];
        let cells = (0..cities).flat_map(|row| self.columns(row, cities).map(move |column| (row, column)));
        for ((row, column), word) in cells.zip(section.rows().flatten()) {
            if row == column {
                // No tour uses the diagonal, and files fill it with 0, -1 or 9999.
                word.text.parse::<f64>().map_err(|_| word.unexpected("a number"))?;
                continue;
            }
            let (distance, entry) = (distance(word)?, &mut triangle[triangle_index(row, column)]);
            if self == Self::Full && column < row && *entry != distance {
                let cause = format!("city {} to {} is {distance}, but the way back is {entry}", row + 1, column + 1);
                return Err(InputError::at(word.line, format!("{cause}; only symmetric distances are supported")));
            }
            *entry = distance;
        }
        Ok(triangle)
    }
}

/// A whole number, which may be written as `12.0` or `1.2e+01`.
fn distance(word: Word<'_>) -> Result<u32, InputError> {
    let number = word.number("a distance", 0.0..=f64::from(u32::MAX))?;
    if number.fract() == 0.0 { Ok(number as u32) } else { Err(word.unexpected("a whole number, as TSPLIB requires")) }
}
