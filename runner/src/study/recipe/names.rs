//! What instances are called: by their file's stem, and by as much more of its path as tells them apart.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use crate::common::input::{instance_name, stem};

/// Where an instance comes from.
pub(crate) struct Origin {
    /// Absolute, and without `..`. `None` for a generated instance.
    pub path: Option<PathBuf>,
    stem: String,
    /// What tells it from the others in its file.
    pub label: String,
}

impl Origin {
    pub fn file(written: &Path, label: String) -> Self {
        // Links are not followed: a folder is called what the recipe calls it.
        let mut path = PathBuf::new();
        for part in written.components() {
            if part == Component::ParentDir {
                path.pop();
            } else {
                path.push(part);
            }
        }
        Self { stem: stem(&path), path: Some(path), label }
    }

    pub fn generated(name: &str, label: String) -> Self {
        Self { path: None, stem: name.to_owned(), label }
    }

    /// Its name if no other instance has the same.
    pub fn plain_name(&self) -> String {
        instance_name(&self.stem, &self.label)
    }

    pub fn name_with_extension(&self) -> Option<String> {
        Some(instance_name(&self.path.as_ref()?.file_name()?.to_string_lossy(), &self.label))
    }

    /// Outermost first.
    pub fn folders(&self) -> Vec<String> {
        let parts = self.path.iter().filter_map(|path| path.parent()).flat_map(Path::components);
        let named = parts.filter(|part| matches!(part, Component::Normal(_)));
        named.map(|part| part.as_os_str().to_string_lossy().into_owned()).collect()
    }
}

/// A name for each of `origins`. They differ, unless no path can tell two apart.
pub(super) fn names(origins: &[Origin]) -> Vec<String> {
    let mut names: Vec<_> = origins.iter().map(Origin::plain_name).collect();
    let files = repeated(&names).into_iter().filter(|&at| origins[at].path.is_some());
    let folders: HashMap<_, _> = files.map(|at| (at, origins[at].folders())).collect();
    let shared_with = |one: &[String], other: &[String]| one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let any = folders.values().next().cloned().unwrap_or_default();
    let shared = folders.values().map(|own| shared_with(own, &any)).min().unwrap_or(0);

    // The last step is for `a.txt` when that is another file's stem.
    for (skipped, with_extension) in [(shared, false), (shared, true), (shared.saturating_sub(1), true)] {
        for at in repeated(&names) {
            let Some(folders) = folders.get(&at) else { continue };
            let own = origins[at].name_with_extension().filter(|_| with_extension);
            names[at] = [&folders[skipped..], &[own.unwrap_or_else(|| origins[at].plain_name())]].concat().join("/");
        }
    }
    names
}

/// The places of the instances that `only` keeps. The error is the place of a pattern that matches none.
///
/// A pattern that matches a plain name is not tried on folders: `s*` then means `sun`, and not `small/case` too.
pub(super) fn select(only: &[glob::Pattern], origins: &[Origin], names: &[String]) -> Result<Vec<usize>, usize> {
    let plain: Vec<_> = origins.iter().map(Origin::plain_name).collect();
    let mut kept = vec![only.is_empty(); names.len()];
    for (position, pattern) in only.iter().enumerate() {
        let matches = |names: &[String]| Vec::from_iter((0..names.len()).filter(|&at| pattern.matches(&names[at])));
        let found = [&plain[..], names].into_iter().map(matches).find(|found| !found.is_empty()).ok_or(position)?;
        found.into_iter().for_each(|place| kept[place] = true);
    }
    Ok((0..names.len()).filter(|&place| kept[place]).collect())
}

/// The places of the names that occur more than once.
fn repeated(names: &[String]) -> Vec<usize> {
    let mut counts = HashMap::new();
    names.iter().for_each(|name| *counts.entry(name).or_insert(0) += 1);
    (0..names.len()).filter(|&at| counts[&names[at]] > 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(paths: &str) -> String {
        let origin = |path: &str| {
            let (path, label) = path.split_once('#').unwrap_or((path, ""));
            Origin::file(&Path::new("/home/data").join(path), label.to_owned())
        };
        names(&paths.split(' ').map(origin).collect::<Vec<_>>()).join(" ")
    }

    #[test]
    fn only_names_that_clash_grow_and_by_no_more_than_they_need() {
        for (paths, expected) in [
            ("x/a.txt y/b.txt", "a b"),
            ("set/x/a.txt set/y/a.dat set/y/b.txt", "x/a y/a b"),
            ("p/x/a.in q/x/a.in q/y/a.in", "p/x/a q/x/a q/y/a"),
            ("a.txt x/a.txt", "a x/a"),
            ("a.txt a.dat a.txt.gz", "a.txt a.dat a.txt.gz"),
            ("x/a.txt y/a.txt y/a.dat", "x/a y/a.txt y/a.dat"),
            ("./x/a.txt x/../../other/a.txt", "data/x/a other/a"),
            ("x/t.txt#1 y/t.txt#1", "x/t-1 y/t-1"),
            ("t.txt#1 t-1.txt", "t.txt-1 t-1.txt"),
            ("a.txt a.dat a.txt.old", "data/a.txt a.dat a.txt"),
        ] {
            assert_eq!(named(paths), expected);
        }
    }
}
