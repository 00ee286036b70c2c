//! Short labels for the levels whose settings would fill lines. People see these, and the CSV files keep the long ones.

use std::collections::HashSet;

use super::names::shortened;
use crate::analyse::data::Dataset;
use crate::common::text::printable;

/// A level with more characters than this gets a short label.
const LONGEST: usize = 48;

pub(super) struct Label {
    pub key: usize,
    pub short: String,
    pub long: String,
}

/// The longest first, since one level can be a part of another.
pub(super) struct Labels(pub Vec<Label>);

impl Labels {
    pub fn new(study: &Dataset) -> Self {
        let (mut labels, mut done) = (Vec::new(), HashSet::new());
        for key in 0..study.keys.len() {
            let of_variants = study.variants.iter().filter_map(|variant| variant.levels.get(key)?.as_deref());
            let mut taken = HashSet::new();
            let levels: Vec<_> = of_variants.filter(|&level| taken.insert(level.to_owned())).collect();
            for (number, &level) in levels.iter().enumerate() {
                if level.chars().count() > LONGEST && done.insert(level) {
                    let mut choices = choices(study, key, level, &levels).into_iter();
                    let numbered = format!("{} #{}", shortened(plugin(level).0, LONGEST - 8), number + 1);
                    let short = choices.find(|short| short.chars().count() <= LONGEST && taken.insert(short.clone()));
                    labels.push(Label { key, short: printable(&short.unwrap_or(numbered)), long: printable(level) });
                }
            }
        }
        labels.sort_by_key(|label| std::cmp::Reverse(label.long.len()));
        Self(labels)
    }

    /// `text`, printable and with a short label in place of each long one, also within the name of a variant or a step.
    pub fn shorten(&self, text: &str) -> String {
        let replace = |text: String, Label { short, long, .. }: &Label| {
            if text.len() >= long.len() && text.contains(long) { text.replace(long, short) } else { text }
        };
        self.0.iter().fold(printable(text), replace)
    }
}

/// What `level` could be called among the `levels` of its key, the most telling first.
fn choices(study: &Dataset, key: usize, level: &str, levels: &[&str]) -> Vec<String> {
    let (name, settings) = plugin(level);
    if settings.is_empty() {
        return vec![shortened(level, LONGEST)];
    }
    let is_kin = |other: &&&str| {
        **other != level && other.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
    };
    let kin: Vec<_> = levels.iter().filter(is_kin).map(|other| plugin(other).1).collect();
    if kin.is_empty() && !name.is_empty() {
        return vec![name.to_owned()];
    }
    let own: Vec<_> = settings.iter().copied().filter(|one| !kin.iter().all(|others| others.contains(one))).collect();
    let mut choices = Vec::from_iter((!own.is_empty()).then(|| format!("{name}({} …)", own.join(" "))));
    let users: Vec<_> = study
        .variants
        .iter()
        .filter(|it| it.levels.get(key).is_some_and(|own| own.as_deref() == Some(level)))
        .collect();
    choices.extend(users.first().filter(|_| users.len() == 1).map(|user| format!("{name} as in {}", user.name)));
    choices
}

/// The name and the settings in a level such as `tournament(size=2 * 4 ties=first)`. Any other level is all name.
fn plugin(level: &str) -> (&str, Vec<&str>) {
    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "-_:".contains(c));
    let starts_setting = |text: &str| text.split_once('=').is_some_and(|(key, _)| is_word(key));
    let parts = level.strip_suffix(')').and_then(|open| open.split_once('('));
    let Some((name, inside)) = parts.filter(|(name, inside)| is_word(name) && starts_setting(inside)) else {
        return (level, Vec::new());
    };
    let (mut settings, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in inside.char_indices() {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if c == ' ' && depth == 0 && starts_setting(&inside[at + 1..]) {
            settings.push(&inside[start..at]);
            start = at + 1;
        }
    }
    settings.push(&inside[start..]);
    (name, settings)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analyse::synthetic::grid;

    fn short<const N: usize>(levels: [&str; N], names: Option<[&str; N]>) -> [String; N] {
        let mut study = grid(&[("algorithm", &levels)]);
        study
            .variants
            .iter_mut()
            .zip(names.into_iter().flatten())
            .for_each(|(variant, name)| variant.name = name.into());
        levels.map(|level| Labels::new(&study).shorten(level))
    }

    #[test]
    fn a_long_level_keeps_what_tells_it_from_the_others() {
        let genetic =
            |rest: &str| format!("genetic(population=2 * cranes * tasks selection=tournament(size=4 x=1) {rest})");
        let [ox, pmx] = ["crossover=ox", "crossover=pmx"].map(genetic);
        assert_eq!(short([&ox, "tabu(tenure=7)"], None), ["genetic", "tabu(tenure=7)"]);
        assert_eq!(short([&ox, &pmx], None), ["genetic(crossover=ox …)", "genetic(crossover=pmx …)"]);
        assert_eq!(short([&ox, "genetic"], Some(["paper", "plain"])), ["genetic as in paper", "genetic"]);
        assert_eq!(short([&ox, "genetic"], None), ["genetic #1", "genetic"]);
    }

    #[test]
    fn levels_that_differ_in_the_middle_stay_apart() {
        let [one, other] = ["1", "2"].map(|middle| format!("{0}{middle}{0}", "folder/".repeat(9)));
        let [one, other] = short([&one, &other], None);
        assert!(one != other && one.chars().count() <= LONGEST && other.ends_with(" #2"), "{one} {other}");
    }
}
