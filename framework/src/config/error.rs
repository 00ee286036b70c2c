use std::fmt::{self, Display};

use serde::de::{self, Expected, Unexpected};

/// A setting that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ConfigError {
    /// The keys that lead to it, outermost first. An item of a list is its position, counted from 0.
    pub path: Vec<String>,
    /// What is wrong, and what would be right.
    pub message: String,
}

impl ConfigError {
    /// A fault in the parameter `key`, or in the table as a whole if `key` is empty.
    pub fn new(key: &str, message: impl Into<String>) -> Self {
        Self { path: Vec::from_iter((!key.is_empty()).then(|| key.to_owned())), message: message.into() }
    }

    /// The same fault, seen from the table that holds it under `key`.
    #[must_use]
    pub fn under(mut self, key: &str) -> Self {
        self.path.insert(0, key.to_owned());
        self
    }
}

impl Display for ConfigError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(formatter, "{}: ", self.path.join("."))?;
        }
        formatter.write_str(&self.message)
    }
}

/// The candidate that `name` is most likely a slip for, if any is close.
pub fn nearest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.chars().take(100).collect::<String>().to_lowercase();
    let likeness = |candidate: &str| {
        strsim::normalized_damerau_levenshtein(&name, candidate).max(2.0 * strsim::jaro_winkler(&name, candidate) - 1.0)
    };
    let scored = candidates.into_iter().map(|candidate| (likeness(&candidate.to_lowercase()), candidate));
    scored.filter(|(score, _)| *score >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, candidate)| candidate)
}

/// Says that `name` is no known `what`, with the nearest of `choices` and all of them.
pub(crate) fn unknown(what: &str, name: &str, choices: &[&str]) -> String {
    let listed =
        if choices.is_empty() { "There is none here".into() } else { format!("Choices: {}", choices.join(", ")) };
    match nearest_name(name, choices.iter().copied()) {
        Some(nearest) => format!("unknown {what} `{name}`; did you mean `{nearest}`? {listed}"),
        None => format!("unknown {what} `{name}`. {listed}"),
    }
}

/// An error on its way up through serde. Its place is kept by the [`Scope`](super::Scope).
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Mistake(pub String);

impl de::Error for Mistake {
    fn custom<T: Display>(message: T) -> Self {
        Self(message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let expected = expected.to_string();
        let expected = match expected.as_str() {
            "a sequence" => "a list",
            "a boolean" => "true or false",
            other if other == "a map" || other.starts_with("struct ") => "a table",
            other => other,
        };
        Self(match found {
            Unexpected::Seq => format!("expected {expected}, not a list"),
            Unexpected::Map => format!("expected {expected}, not a table"),
            other => format!("expected {expected}, not the {other}"),
        })
    }

    fn unknown_variant(name: &str, choices: &'static [&'static str]) -> Self {
        Self(unknown("choice", name, choices))
    }

    fn unknown_field(name: &str, choices: &'static [&'static str]) -> Self {
        Self(unknown("key", name, choices))
    }

    fn missing_field(name: &'static str) -> Self {
        Self(format!("the key `{name}` is missing"))
    }
}
