//! Which instances a study uses, and which of those are kept back from tuning.

use std::collections::HashMap;
use std::sync::Arc;

use gantry_framework::Instance;

use super::keys::unknown;
use super::names::{self, Origin};
use super::read::Recipe;
use super::sources::{Item, TEST};
use crate::common::error::{Error, Result};
use crate::common::hash::Hash;
use crate::common::input::TextFile;

/// An instance of a source, which the study may or may not use.
pub(super) struct Found {
    pub item: Item,
    pub file: Arc<TextFile>,
    pub hash: Hash,
    pub instance: Instance,
}

pub(super) fn error_at(recipe: &Recipe, ([table, key], position): Item, message: String) -> Error {
    let path = [table.to_owned(), key.to_owned(), position.to_string()];
    recipe.document.error_at(&path, format!("{table}.{key}: {message}"))
}

/// The places of the instances that variants are compared on, and of those that only tuning uses.
pub(super) fn divide(
    recipe: &Recipe,
    found: &[Found],
    origins: &[Origin],
    names: &[String],
) -> Result<(Vec<usize>, Vec<usize>)> {
    let (own, only) = (found.partition_point(|one| one.item.0 != TEST), &recipe.sources.only);
    let kept = names::select(only, &origins[..own], &names[..own]).map_err(|idle| {
        let names: Vec<_> = names[..own].iter().map(String::as_str).collect();
        error_at(recipe, (["problem", "only"], idle), unknown("instance", only[idle].as_str(), &names))
    })?;
    if recipe.tune.is_none() {
        return Ok((kept, Vec::new()));
    }
    // A copy is the same instance, even if it was saved with other line ends or spaces.
    let mut words = HashMap::new();
    let mut content = |place: usize| {
        let Found { file, hash, .. } = &found[place];
        let spaced = || Hash::of(file.text().split_whitespace().collect::<Vec<_>>().join(" "));
        (*words.entry(*hash).or_insert_with(spaced), &origins[place].label)
    };
    if own == found.len() {
        let instances: Vec<_> = kept.iter().map(|&place| (size(&found[place].instance), content(place))).collect();
        let mut is_test = kept_back(&instances).into_iter();
        let (test, training): (Vec<_>, Vec<_>) = kept.iter().partition(|_| is_test.next() == Some(true));
        return Ok(if test.is_empty() { (training, test) } else { (test, training) });
    }
    let trained: HashMap<_, _> = kept.iter().map(|&place| (content(place), place)).collect();
    let Some((place, &twin)) = (own..found.len()).find_map(|place| Some((place, trained.get(&content(place))?))) else {
        return Ok(((own..found.len()).collect(), kept));
    };
    let [name, other] = [&names[place], &names[twin]];
    let alias = if name == other || origins[place].path.is_some() && origins[place].path == origins[twin].path {
        String::new()
    } else {
        format!(", as `{other}`")
    };
    let message = format!("the test instance `{}` is also trained on{alias}", origins[place].plain_name());
    Err(error_at(recipe, found[place].item, message).with_help(match origins[place].path {
        Some(_) => "take it out of `instances` or `test`, or leave out `test` to keep a third of the instances back",
        None => "give this generator a `seed` past those of `instances`",
    }))
}

/// The sum of an instance's sizes.
pub(crate) fn size(instance: &Instance) -> usize {
    instance.sizes().iter().fold(0, |sum, (_, size)| sum.saturating_add(*size))
}

/// Whether each instance is kept back: every third by size, so that the test has the same spread as the training.
///
/// Instances come as their size and what tells their content. Copies stay together, and of fewer than three none is kept.
fn kept_back<T: Eq + std::hash::Hash>(instances: &[(usize, T)]) -> Vec<bool> {
    let mut by_size: Vec<_> = instances.iter().collect();
    by_size.sort_by_key(|(size, _)| *size);
    let mut places = HashMap::new();
    for (_, content) in by_size {
        let next = places.len();
        places.entry(content).or_insert(next);
    }
    instances.iter().map(|(_, content)| places.len() >= 3 && places[content] % 3 == 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_third_is_kept_back_from_all_sizes_with_its_copies() {
        let kept = |instances: &[(usize, char)]| -> String {
            instances.iter().zip(kept_back(instances)).filter(|(_, kept)| *kept).map(|((_, name), _)| name).collect()
        };
        assert_eq!(kept(&[(9, 'a'), (1, 'b'), (9, 'c'), (1, 'd'), (9, 'e'), (1, 'f'), (1, 'd')]), "cdd");
        assert_eq!(kept(&[(1, 'a'), (1, 'b'), (1, 'a')]), "");
    }
}
