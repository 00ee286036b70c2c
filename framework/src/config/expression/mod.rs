//! Arithmetic on a problem's sizes, such as `2 * cranes * tasks`. `docs/recipes.md` describes it.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = timed {("*" | "/") timed}
//! timed   = power [unit], in a length of time
//! power   = signed ["^" signed]
//! signed  = {"+" | "-"} (number | name | name "(" sum {"," sum} ")" | "(" sum ")")
//! ```
//!
//! Released recipes may also have `sqrt tasks` and `tasks min 50`, where the word binds as `+` does and less than `-`.

mod functions;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub(crate) use functions::nearest_whole;

use super::{Moment, Uses, unknown};

pub(crate) type Variables = BTreeMap<String, f64>;

/// The parser recurses on brackets, so the length is what bounds its depth.
const LONGEST: usize = 200;

/// The units of a length of time, in seconds.
const UNITS: [(&str, f64); 9] = [
    ("ns", 1e-9),
    ("us", 1e-6),
    ("ms", 1e-3),
    ("s", 1.0),
    ("sec", 1.0),
    ("m", 60.0),
    ("min", 60.0),
    ("h", 3600.0),
    ("d", 86_400.0),
];

pub(crate) fn evaluate(text: &str, variables: &Variables) -> Result<f64, String> {
    Arithmetic::on(variables).evaluate(text).map(|(value, _)| value)
}

/// What an expression may use.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    variables: &'a Variables,
    moment: Option<Moment>,
    takes_units: bool,
}

impl<'a> Arithmetic<'a> {
    pub fn on(variables: &'a Variables) -> Self {
        Self { variables, moment: None, takes_units: false }
    }

    /// With a moment, `progress` and `generation` are variables too.
    pub fn at(self, moment: Option<Moment>) -> Self {
        Self { moment, ..self }
    }

    pub fn in_seconds(self) -> Self {
        Self { takes_units: true, ..self }
    }

    pub fn evaluate(self, text: &str) -> Result<(f64, Uses), String> {
        if text.len() > LONGEST {
            return Err(format!("an expression may have {LONGEST} characters at most"));
        }
        let parser =
            |portable| Parser { text, rest: text.trim(), known: self, portable, uses: Uses::default(), units: 0 };
        let (value, uses) = match text.trim().parse() {
            Ok(number) => (number, Uses::default()),
            Err(_) => {
                // A schedule takes part in a run, so it must come out the same on every processor. Other arithmetic
                // keeps the platform's functions, whose last digits are in the keys of stored runs.
                let scheduled = self.moment.map(|_| parser(true).whole_text()).transpose()?;
                scheduled.filter(|(_, uses)| uses.any()).map_or_else(|| parser(false).whole_text(), Ok)?
            }
        };
        let is_start = uses.any() && self.moment == Some(Moment::default());
        let when = if is_start { "; a run starts with `progress` and `generation` at 0" } else { "" };
        if value.is_finite() {
            Ok((value, uses))
        } else {
            Err(format!("`{text}` is {value}, not a finite number{when}"))
        }
    }
}

/// Computes as it reads.
struct Parser<'a> {
    text: &'a str,
    /// What is still to be read. It never begins with white space.
    rest: &'a str,
    known: Arithmetic<'a>,
    portable: bool,
    uses: Uses,
    /// How many units have been read.
    units: usize,
}

impl<'a> Parser<'a> {
    fn whole_text(mut self) -> Result<(f64, Uses), String> {
        let value = self.sum()?;
        let wanted = if self.known.takes_units {
            "a unit (ns, us, ms, s, min, h, d) or one of + - * / ^"
        } else {
            "one of + - * / ^"
        };
        if self.rest.is_empty() { Ok((value, self.uses)) } else { Err(self.lacks(wanted)) }
    }

    fn sum(&mut self) -> Result<f64, String> {
        let mut value = self.product()?;
        loop {
            if self.take('+') {
                value += self.product()?;
            } else if self.take('-') {
                value -= self.product()?;
            } else if functions::of_several(self.name()).is_some() {
                let name = self.advance(self.name().len());
                let mut other = self.product()?;
                while self.take('-') {
                    other -= self.product()?;
                }
                value = self.call(name, &[value, other])?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64, String> {
        let before = self.units;
        let mut value = self.timed()?;
        loop {
            let units = self.units;
            if self.take('*') {
                value *= self.timed()?;
                if before < units && units < self.units {
                    return Err(format!("`{}` multiplies a time by a time", self.text));
                }
            } else if self.take('/') {
                value /= self.timed()?;
                // `jobs / 2ms` would be 500 seconds a job.
                if self.units > units {
                    return Err(format!("`{}` divides by a time; multiply by it, as in \"jobs / 2 * 1ms\"", self.text));
                }
            } else {
                return Ok(value);
            }
        }
    }

    fn timed(&mut self) -> Result<f64, String> {
        let value = self.power()?;
        let unit = UNITS.iter().find(|(unit, _)| self.known.takes_units && *unit == self.name());
        Ok(unit.map_or(value, |(unit, seconds)| {
            self.advance(unit.len());
            self.units += 1;
            value * seconds
        }))
    }

    fn power(&mut self) -> Result<f64, String> {
        let is_negated =
            self.rest.trim_start_matches(|sign: char| sign == '+' || sign.is_whitespace()).starts_with('-');
        let base = self.signed()?;
        if !self.take('^') {
            return Ok(base);
        }
        let exponent = self.signed()?;
        // Spreadsheets read `-a^b` and `a^b^c` from the left, and mathematics from the right.
        if is_negated || self.rest.starts_with('^') {
            return Err(format!(
                "put brackets in `{}` to show what `^` applies to, as in -(a^2) or a^(b^c)",
                self.text
            ));
        }
        self.call("pow", &[base, exponent])
    }

    fn signed(&mut self) -> Result<f64, String> {
        if self.take('-') {
            Ok(-self.signed()?)
        } else if self.take('+') {
            self.signed()
        } else if self.take('(') {
            let value = self.sum()?;
            self.close().map(|()| value)
        } else if self.name().is_empty() {
            self.number()
        } else {
            self.named()
        }
    }

    fn number(&mut self) -> Result<f64, String> {
        if !self.rest.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return Err(self.lacks("a number or a name"));
        }
        // The longest start that is a number, so that `1e-3` is one and `1-3` is not.
        let longest = (1..=self.rest.len()).rev().find_map(|end| Some((end, self.rest.get(..end)?.parse().ok()?)));
        let (length, number) = longest.ok_or_else(|| self.lacks("a number or a name"))?;
        self.advance(length);
        Ok(number)
    }

    fn named(&mut self) -> Result<f64, String> {
        let name = self.advance(self.name().len());
        if self.take('(') {
            let mut arguments = vec![self.sum()?];
            while self.take(',') {
                arguments.push(self.sum()?);
            }
            self.close()?;
            self.call(name, &arguments)
        } else if let Some(value) = self.known.variables.get(name).copied().or_else(|| functions::constant(name)) {
            Ok(value)
        } else if functions::of_one(name).is_some() {
            let argument = self.signed()?;
            self.call(name, &[argument])
        } else {
            self.moving(name)
        }
    }

    fn moving(&mut self, name: &str) -> Result<f64, String> {
        const NAMES: [&str; 2] = ["generation", "progress"];
        match (name, self.known.moment) {
            ("progress", Some(moment)) => {
                self.uses.progress = true;
                Ok(moment.progress)
            }
            ("generation", Some(moment)) => {
                self.uses.generation = true;
                Ok(moment.generation as f64)
            }
            _ if NAMES.contains(&name) => Err(format!(
                "`{name}` changes during a run, but this key is read once, before it. A schedule may set any number of \
                 a selection, crossover, mutation or replacement without state, and the keys that `runner list` marks"
            )),
            (_, moment) => {
                let names = self.known.variables.keys().map(String::as_str);
                Err(unknown("variable", name, &names.chain(moment.into_iter().flat_map(|_| NAMES)).collect::<Vec<_>>()))
            }
        }
    }

    fn call(&self, name: &str, arguments: &[f64]) -> Result<f64, String> {
        // `min`, `max` and `pow` can turn an undefined value into a number.
        if arguments.iter().any(|argument| argument.is_nan()) {
            return Err(format!("a part of `{}` is NaN, not a finite number", self.text));
        }
        functions::call(name, arguments, self.portable)
    }

    fn close(&mut self) -> Result<(), String> {
        if self.take(')') { Ok(()) } else { Err(self.lacks("`)` or one of + - * / ^")) }
    }

    /// The name that comes next, which is empty if none does.
    fn name(&self) -> &'a str {
        let end = self.rest.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
        let word = &self.rest[..end.unwrap_or(self.rest.len())];
        if word.starts_with(|first: char| first.is_ascii_digit()) { "" } else { word }
    }

    fn take(&mut self, sign: char) -> bool {
        self.rest.starts_with(sign) && !self.advance(sign.len_utf8()).is_empty()
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn lacks(&self, wanted: &str) -> String {
        let place = if self.rest.is_empty() { "at its end".to_owned() } else { format!("before `{}`", self.rest) };
        format!("expected a number, or arithmetic such as \"2 * size\", not `{}`: it lacks {wanted} {place}", self.text)
    }
}
