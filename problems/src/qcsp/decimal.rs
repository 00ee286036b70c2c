//! Decimal numbers, read without rounding.

use super::model::{MOST_TICKS, Time};

pub(crate) const MOST_PLACES: u32 = 9;

/// `digits` × 10^-`places`, with no more places than it needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: i64,
    pub places: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    NotANumber,
    TooLarge,
    TooFine,
}

impl Decimal {
    pub const ONE: Self = Self { digits: 1, places: 0 };

    /// Reads `12`, `-0.5`, `.5` or `1.2e3`.
    pub fn parse(text: &str) -> Result<Self, Unreadable> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i16 = exponent.parse().map_err(|_| Unreadable::NotANumber)?;
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Unreadable::NotANumber);
        }
        let significant = all.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(Self::default());
        }
        let places = significant.len() as i64 - whole.len() as i64 - i64::from(exponent);
        if places > i64::from(MOST_PLACES) {
            return Err(Unreadable::TooFine);
        }
        let scale = u32::try_from((-places).max(0)).ok().and_then(|zeros| 10_i64.checked_pow(zeros));
        let digits = significant.parse::<i64>().ok().zip(scale).and_then(|(digits, scale)| digits.checked_mul(scale));
        let digits = digits.filter(|&digits| digits < MOST_TICKS).ok_or(Unreadable::TooLarge)?;
        Ok(Self { digits: if mantissa.starts_with('-') { -digits } else { digits }, places: places.max(0) as u32 })
    }

    pub fn is_negative(self) -> bool {
        self.digits < 0
    }

    pub fn whole(self) -> Option<i64> {
        (self.places == 0).then_some(self.digits)
    }

    /// In ticks of 10^-`places`, which must be fine enough. It saturates.
    pub fn ticks(self, places: u32) -> Time {
        self.digits.saturating_mul(10_i64.pow(places - self.places))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_read_exactly() {
        let cases = [("12", 12, 0), ("0012.50", 125, 1), ("+.5", 5, 1), ("-3.", -3, 0), ("1.2E3", 1200, 0)];
        for (text, digits, places) in cases.into_iter().chain([("25e-3", 25, 3), ("-0.000", 0, 0), ("100", 100, 0)]) {
            assert_eq!(Decimal::parse(text), Ok(Decimal { digits, places }), "{text}");
        }
    }

    #[test]
    fn what_cannot_be_held_is_refused() {
        for text in ["", ".", "-", "1.2.3", "nan", "inf", "1e", "0x10", "1 2", "--1"] {
            assert_eq!(Decimal::parse(text), Err(Unreadable::NotANumber), "{text}");
        }
        assert_eq!(Decimal::parse("1e15"), Err(Unreadable::TooLarge));
        assert_eq!(Decimal::parse("1e300"), Err(Unreadable::TooLarge));
        assert_eq!(Decimal::parse("0.0000000001"), Err(Unreadable::TooFine));
    }
}
