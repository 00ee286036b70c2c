//! `families`: the groups that instances are put in for the report's tables.

use gantry_framework::ConfigError;
use glob::Pattern;
use serde_json::Value;

use super::keys::text;
use super::sources::{each, pattern};

const AUTO: &str = "auto";
/// The family of the instances that no pattern matches.
const OTHER: &str = "other";

#[derive(Default)]
pub(crate) enum Families {
    #[default]
    None,
    /// Each instance's family is its name without the number at the end.
    Auto,
    /// An instance is in the first family that matches it.
    Listed(Vec<(String, Vec<Pattern>)>),
}

impl Families {
    pub fn new(written: &Value) -> Result<Self, ConfigError> {
        match written {
            Value::Null => Ok(Self::None),
            Value::String(word) if word == AUTO => Ok(Self::Auto),
            Value::Object(table) => {
                let family = |name: &String| Ok((name.clone(), each(written, name, |_, item| pattern(text(item)?))?));
                table.keys().map(family).collect::<Result<_, _>>().map(Self::Listed)
            }
            _ => Err(ConfigError::new(
                "",
                format!("expected \"{AUTO}\", or names with patterns, such as {{ small = \"A-n10-*\" }}"),
            )),
        }
    }

    /// The families in order, and the place among them of each of the `instances`.
    pub fn of(&self, instances: &[&str]) -> (Vec<String>, Vec<usize>) {
        match self {
            Self::None => (Vec::new(), vec![0; instances.len()]),
            Self::Auto => Self::named(instances.iter().map(|name| Some(without_number(name)))),
            Self::Listed(families) => {
                let place =
                    |name: &&str| families.iter().position(|(_, patterns)| patterns.iter().any(|it| it.matches(name)));
                let mut names: Vec<_> = families.iter().map(|(name, _)| name.clone()).collect();
                let other = names.iter().position(|name| name == OTHER).unwrap_or(names.len());
                names.extend((other == names.len()).then(|| OTHER.to_owned()));
                (names, instances.iter().map(|name| place(name).unwrap_or(other)).collect())
            }
        }
    }

    /// The same from each instance's family, in the order in which the families first come.
    pub fn named<'a>(families: impl Iterator<Item = Option<&'a str>>) -> (Vec<String>, Vec<usize>) {
        let (mut names, mut places) = (Vec::new(), std::collections::HashMap::new());
        let place = |family: Option<&'a str>| {
            *places.entry(family.unwrap_or(OTHER)).or_insert_with_key(|&name| {
                names.push(name.to_owned());
                names.len() - 1
            })
        };
        let places = families.map(place).collect();
        (names, places)
    }

    /// The listed families that get none of the `instances`.
    pub fn empty(&self, instances: &[&str]) -> Vec<&str> {
        let Self::Listed(families) = self else { return Vec::new() };
        let (_, places) = self.of(instances);
        families.iter().enumerate().filter(|(at, _)| !places.contains(at)).map(|(_, (name, _))| name.as_str()).collect()
    }
}

/// A name that ends in no number goes by its folder, if it has one.
fn without_number(name: &str) -> &str {
    let rest = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = if rest == name { name.rsplit_once('/').map_or(name, |(folder, _)| folder) } else { rest };
    Some(rest.trim_end_matches(['-', '_', '.', ' ', '/', '#'])).filter(|rest| !rest.is_empty()).unwrap_or(OTHER)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    const NAMES: [&str; 6] = ["A-n10-01", "k013", "A-n15-01", "A-n10-10", "small/case", "7"];

    fn families(written: Value) -> [String; 6] {
        let (names, places) = Families::new(&written).unwrap().of(&NAMES);
        std::array::from_fn(|at| names[places[at]].clone())
    }

    #[test]
    fn an_instance_goes_by_its_name_or_by_the_first_pattern() {
        assert_eq!(families(json!("auto")), ["A-n10", "k", "A-n15", "A-n10", "small", "other"]);
        let listed = json!({ "ten": "A-n10-*", "rest": ["A-*", "k*"], "late": "k013" });
        assert_eq!(Families::new(&listed).unwrap().empty(&NAMES), ["late"]);
        assert_eq!(families(listed), ["ten", "rest", "rest", "ten", "other", "other"]);
    }
}
