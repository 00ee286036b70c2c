//! `runner list`: the registered plugins.

use std::collections::BTreeSet;

use anstyle::Style;
use clap::Args;
use gantry_framework::__private::hiders;
use gantry_framework::{Entry, catalogue, nearest_name};
use serde_json::Value;

use crate::cli::console;
use crate::cli::options::parameter::{description, parameters, summary};
use crate::common::error::{Error, Result};
use crate::study::precedence::place;

/// The kinds in the order in which a recipe meets them. Those of other crates follow.
const KINDS: [&str; 10] = [
    "problem",
    "generator",
    "decoder",
    "repair",
    "algorithm",
    "initializer",
    "selection",
    "crossover",
    "mutation",
    "replacement",
];
const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();

/// Show every plugin, with its parameters, defaults and limits
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  runner list
  runner list permutation crossover
  runner list tournament")]
pub(crate) struct List {
    /// Show, with their whole descriptions, only plugins with these words in their kind, name, encoding or problem
    filter: Vec<String>,
}

/// A plugin in one role, for all the encodings that it is registered for.
struct Item {
    entry: &'static Entry,
    schema: Value,
    encodings: Vec<&'static str>,
    /// The encodings for which it is the default.
    default_for: Vec<&'static str>,
}

impl List {
    pub fn run(self) -> Result<()> {
        let mut items = items();
        let known: BTreeSet<_> = items.iter().flat_map(Item::words).collect();
        for word in self.filter.iter().map(|word| spelling(word)) {
            // A whole word comes first, so that `ox` does not bring up all that merely holds those letters.
            let is_whole = known.contains(&word);
            let matches = |own: String| if is_whole { own == word } else { own.contains(&word) };
            items
                .retain(|item| item.words().any(matches) || item.entry.lasting_name().is_some_and(|name| name == word));
            if items.is_empty() {
                let nearest = nearest_name(&word, known.iter().map(String::as_str)).filter(|_| !is_whole);
                let hint = nearest.map(|nearest| format!("; did you mean `{nearest}`?")).unwrap_or_default();
                return Err(Error::input(format!("no plugin matches `{}`{hint}", self.filter.join(" "))));
            }
        }
        let encodings: BTreeSet<_> = catalogue().iter().filter_map(|entry| entry.encoding).collect();
        let section = |items: &[Item]| {
            let lines = items.iter().flat_map(|item| item.lines(encodings.len(), !self.filter.is_empty()));
            let heading = BOLD.underline();
            format!("{heading}{}{heading:#}\n{}\n", items[0].entry.kind, lines.collect::<Vec<_>>().join("\n"))
        };
        let sections = items.chunk_by(|one, other| one.entry.kind == other.entry.kind).map(section);
        console::print(sections.collect::<Vec<_>>().join("\n"))
    }
}

/// One spelling for `local search`, `local_search` and `Local-Search`.
fn spelling(word: &str) -> String {
    word.to_lowercase().replace([' ', '_'], "-")
}

fn items() -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for &entry in catalogue() {
        let schema = entry.schema();
        let identity = |entry: &Entry| (entry.kind, entry.name, entry.problem);
        let same = |item: &Item| identity(item.entry) == identity(entry) && item.schema == schema;
        let place = items.iter().position(same).unwrap_or_else(|| {
            items.push(Item { entry, schema, encodings: Vec::new(), default_for: Vec::new() });
            items.len() - 1
        });
        items[place].encodings.extend(entry.encoding);
        items[place].default_for.extend(entry.encoding.filter(|_| entry.is_default));
    }
    items.sort_by_key(|Item { entry, encodings, .. }| {
        let rank = KINDS.iter().position(|kind| *kind == entry.kind).unwrap_or(KINDS.len());
        (rank, entry.kind, entry.problem, encodings.first().copied().filter(|_| encodings.len() == 1))
    });
    items
}

impl Item {
    fn words(&self) -> impl Iterator<Item = String> {
        let own = [self.entry.kind, self.entry.name, self.entry.plain_name()].into_iter();
        own.chain(self.entry.problem).chain(self.encodings.iter().copied()).map(spelling)
    }

    fn lines(&self, all_encodings: usize, whole: bool) -> Vec<String> {
        let problem = self.entry.problem.filter(|problem| *problem != self.entry.name);
        let mut tags = Vec::from_iter(problem.map(|problem| format!("for {problem}")));
        match self.encodings.len() {
            count if count > 1 && count == all_encodings => tags.push("any encoding".to_owned()),
            _ => tags.extend(self.encodings.iter().map(|&encoding| encoding.to_owned())),
        }
        if self.default_for.len() < self.encodings.len() {
            tags.extend(self.default_for.iter().map(|encoding| format!("default for {encoding}")));
        } else if self.entry.is_default {
            tags.push("default".to_owned());
        }
        let hiders = hiders(self.entry).map(|user| format!("hidden by your `{}`{}", user.name, place(user)));
        tags.extend(BTreeSet::from_iter(hiders));
        let tags = if tags.is_empty() { String::new() } else { format!(" {DIM}({}){DIM:#}", tags.join(", ")) };

        let mut lines = vec![format!("  {BOLD}{}{BOLD:#}{tags}", self.entry.name)];
        if whole {
            lines.extend(description(&self.schema).lines().map(|line| format!("    {line}")));
        } else {
            lines[0] += &format!("  {}", first_sentence(&summary(&self.schema)));
        }
        let rows = parameter_rows("", &self.schema);
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or_default();
        let (first, second) = (width(0), width(1));
        lines.extend(rows.iter().map(|[setting, limits, text]| {
            let text = if whole { text } else { first_sentence(text) };
            format!("      {setting:first$}  {DIM}{limits:second$}{DIM:#}  {text}")
        }));
        lines.iter().map(|line| line.trim_end().to_owned()).collect()
    }
}

/// The setting, limits and summary of each parameter, those of tables within it included.
fn parameter_rows(prefix: &str, schema: &Value) -> Vec<[String; 3]> {
    let mut rows = Vec::new();
    for parameter in parameters(schema) {
        let key = format!("{prefix}{}", parameter.key);
        let setting = match parameter.default() {
            Some(default) => format!("{key} = {default}"),
            None if parameter.required => format!("{key} (required)"),
            None => key.clone(),
        };
        rows.push([setting, parameter.limits().unwrap_or_default(), summary(parameter.schema)]);
        for (step, inner) in [
            (".", parameter.schema),
            (".NAME.", &parameter.schema["additionalProperties"]),
            ("[].", &parameter.schema["items"]),
        ] {
            rows.extend(parameter_rows(&format!("{key}{step}"), inner));
        }
    }
    rows
}

/// A full stop ends a sentence if a capital follows and it does not close an initial, as in "D. Goldberg".
fn first_sentence(text: &str) -> &str {
    let ends = |&(stop, _): &(usize, &str)| {
        let last_word = text[..stop].rsplit([' ', '(']).next().unwrap_or_default();
        let is_initial = last_word.chars().count() == 1 && last_word.starts_with(char::is_uppercase);
        !is_initial && text[stop + 2..].starts_with(char::is_uppercase)
    };
    text.match_indices(". ").find(ends).map_or(text, |(stop, _)| &text[..=stop])
}
