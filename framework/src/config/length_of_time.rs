use std::borrow::Cow;
use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::{Arithmetic, Scope};

/// A length of time as a parameter, such as "2s" or "jobs * 30ms".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LengthOfTime(pub Duration);

impl Serialize for LengthOfTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&humantime::format_duration(self.0))
    }
}

impl<'de> Deserialize<'de> for LengthOfTime {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = match Value::deserialize(deserializer)? {
            Value::String(text) => text,
            other => other.to_string(),
        };
        read_duration(&text).map(Self).map_err(serde::de::Error::custom)
    }
}

impl schemars::JsonSchema for LengthOfTime {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "time".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": ["string", "number"] })
    }
}

/// Reads a length of time above zero, such as `250ms`, `1.5s` or `2m 30s`. A bare number is in seconds.
pub fn parse_duration(text: &str) -> Result<Duration, String> {
    let duration = match text.trim().parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text.trim()).ok(),
    };
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| format!("expected a length of time above zero, such as \"2s\" or \"500ms\", not `{text}`"))
}

/// [`parse_duration`], or else arithmetic in seconds such as `jobs * 30ms`, on the variables of the recipe being read.
fn read_duration(text: &str) -> Result<Duration, String> {
    parse_duration(text).or_else(|fault| {
        let computed = Scope::current(|scope| Arithmetic::on(&scope.variables).in_seconds().evaluate(text));
        match computed {
            Ok((seconds, _)) if seconds > 1e15 => Err(format!("`{text}` is too long a time")),
            Ok((seconds, _)) if seconds > 0.0 && seconds < 1e-9 => Err(format!("`{text}` is too short a time")),
            Ok((seconds, _)) => parse_duration(&seconds.to_string())
                .map_err(|_| format!("expected a length of time above zero, but `{text}` is {seconds} seconds")),
            Err(cause) if text.contains(['*', '/', '+', '(', '^']) => Err(cause),
            Err(_) => Err(fault),
        }
    })
}
