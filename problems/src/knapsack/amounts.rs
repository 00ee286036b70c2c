//! Exact decimals, so that 0.1 and 0.2 fit a capacity of 0.3.

use gantry_framework::{InputError, Word};

const MOST_DECIMALS: usize = 18;

/// Numbers as whole multiples of the last decimal place that any of them uses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Amounts {
    pub units: Vec<u64>,
    decimals: usize,
}

/// A number's digits, and how many of them are decimals.
fn parse(text: &str) -> Option<(u64, usize)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = Some(fraction.trim_end_matches('0')).filter(|_| text.parse::<f64>().is_ok())?;
    let digits: u64 = format!("0{}{fraction}", whole.trim_start_matches('+')).parse().ok()?;
    let decimals = fraction.len() as i64 - i64::from(exponent.parse::<i16>().ok()?);
    match usize::try_from(decimals) {
        Ok(decimals) => (decimals <= MOST_DECIMALS).then_some((digits, decimals)),
        Err(_) => Some((digits.checked_mul(10_u64.checked_pow(-decimals as u32)?)?, 0)),
    }
}

impl Amounts {
    /// Reads numbers, each a `noun`, that come to at most `most` units together.
    pub fn read(words: &[Word<'_>], noun: &str, most: u64) -> Result<Self, InputError> {
        let what = format!("a {noun} of 0 or more, with a point before any decimals and at most 18 digits");
        let numbers = words.iter().map(|word| parse(word.text).ok_or_else(|| word.unexpected(&what)));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        let decimals = numbers.iter().map(|number| number.1).max().unwrap_or(0);
        let mut left = most;
        let scaled = numbers.iter().zip(words).map(|(&(digits, own), word)| {
            let units = digits.checked_mul(10_u64.pow((decimals - own) as u32)).filter(|&units| units <= left);
            let fault =
                || format!("the {noun}s add up to too many digits to be exact; round them or use a larger unit");
            units.inspect(|units| left -= units).ok_or_else(|| InputError::at(word.line, fault()))
        });
        Ok(Self { units: scaled.collect::<Result<_, _>>()?, decimals })
    }

    #[inline]
    pub fn number(&self, units: u64) -> f64 {
        units as f64 / 10_u64.pow(self.decimals as u32) as f64
    }

    pub fn text(&self, units: u64) -> String {
        let (one, decimals) = (10_u64.pow(self.decimals as u32), self.decimals);
        if decimals == 0 { units.to_string() } else { format!("{}.{:0decimals$}", units / one, units % one) }
    }
}
