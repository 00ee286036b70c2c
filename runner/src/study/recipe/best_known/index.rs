//! Which instance a table means by a name.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::study::recipe::names::Origin;
use crate::study::tabular::cell::without_markup;

/// So many of the folders round a file are compared. A name that is the instance's own may have any number.
const MOST_FOLDERS: usize = 4;

/// Instances by their places among the origins, under each way to write them.
type Places = HashMap<String, Vec<usize>>;

pub(super) struct Index<'a> {
    origins: &'a [Origin],
    names: Places,
    file_names: Places,
    /// In lower case, with none to [`MOST_FOLDERS`] of their folders.
    paths: Places,
    /// Where every file is called `test.in`, a table names the folders.
    folders: Places,
}

#[derive(Clone, Copy)]
pub(super) struct Match<'a> {
    /// Several if the name does not tell them apart.
    pub places: &'a [usize],
    pub closeness: Closeness,
}

/// Of the rows that name one instance, only the closest count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Closeness {
    spelling: Spelling,
    folders_in_common: usize,
    has_no_other_folder: bool,
    has_no_other_extension: bool,
}

impl Closeness {
    pub fn names_a_file(self) -> bool {
        self.spelling != Spelling::Folder
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Spelling {
    Folder,
    Loose,
    FileName,
    Name,
}

impl<'a> Index<'a> {
    pub fn new(origins: &'a [Origin], names: &[String]) -> Self {
        let [mut exact, mut file_names, mut paths, mut folders] = [(); 4].map(|()| Places::new());
        for (place, (origin, name)) in origins.iter().zip(names).enumerate() {
            let add = |places: &mut Places, key: String| {
                let places = places.entry(key).or_default();
                places.extend((places.last() != Some(&place)).then_some(place));
            };
            add(&mut exact, name.clone());
            origin.name_with_extension().into_iter().for_each(|name| add(&mut file_names, name));
            let around = origin.folders();
            let label = Some(origin.label.clone()).filter(|label| label.contains(char::is_alphabetic));
            for own in [Some(origin.plain_name()), origin.name_with_extension(), label].into_iter().flatten() {
                (0..=around.len().min(MOST_FOLDERS)).for_each(|depth| add(&mut paths, key(&around, depth, &own)));
            }
            let in_name = name.rsplit('/').skip(1);
            for folder in in_name.chain(around.last().map(String::as_str)) {
                add(&mut folders, folder.to_lowercase());
            }
            if let Some((own, outer)) = around.split_last() {
                (1..=outer.len().min(MOST_FOLDERS)).for_each(|depth| add(&mut folders, key(outer, depth, own)));
            }
        }
        Self { origins, names: exact, file_names, paths, folders }
    }

    /// `beside` are the row's other cells, one of which may be the folder.
    pub fn find<'c>(&self, cell: &str, beside: impl Iterator<Item = &'c str>) -> Option<Match<'_>> {
        let text = without_markup(without_bullet(cell));
        let parts: Vec<_> = text.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
        let found = plainly(self.names.get(cell), Spelling::Name)
            .or_else(|| plainly(self.file_names.get(cell), Spelling::FileName))
            .or_else(|| self.by_path(&parts))
            .or_else(|| self.by_folder(&parts))?;
        let beside: Vec<_> = beside.filter(|folder| folder.contains(char::is_alphanumeric)).collect();
        let mut in_folders = beside.iter().filter_map(|&folder| self.by_path(&[&[folder], &parts[..]].concat()));
        let in_folder = in_folders.find(|within| {
            within.closeness.has_no_other_folder
                && within.closeness.folders_in_common > found.closeness.folders_in_common
        });
        let is_elsewhere = |folder: &&str| self.has_namesake(found.places[0], 0, folder);
        if in_folder.is_none() && parts.len() == 1 && beside.iter().any(is_elsewhere) {
            return None;
        }
        Some(in_folder.map_or(found, |within| Match {
            closeness: Closeness { spelling: found.closeness.spelling, ..within.closeness },
            ..within
        }))
    }

    fn by_path(&self, parts: &[&str]) -> Option<Match<'_>> {
        let (&own, folders) = parts.split_last()?;
        let stems = std::iter::successors(Some(own), |name| without_extension(name)).take(3);
        let depths = (0..=folders.len().min(MOST_FOLDERS)).rev();
        let mut tries = depths.flat_map(|depth| stems.clone().map(move |stem| (depth, stem)));
        let (places, depth, stem) =
            tries.find_map(|(depth, stem)| Some((self.paths.get(&key(folders, depth, stem))?, depth, stem)))?;
        let other_folder = folders.iter().rev().nth(depth);
        if depth < MOST_FOLDERS && other_folder.is_some_and(|folder| self.has_namesake(places[0], depth, folder)) {
            return None;
        }
        let closeness = Closeness {
            spelling: Spelling::Loose,
            folders_in_common: depth,
            has_no_other_folder: other_folder.is_none(),
            has_no_other_extension: stem == own,
        };
        Some(Match { places, closeness })
    }

    fn by_folder(&self, parts: &[&str]) -> Option<Match<'_>> {
        let (own, outer) = parts.split_last()?;
        let places = self.folders.get(&key(outer, outer.len().min(MOST_FOLDERS), own));
        plainly(places.filter(|places| places.len() == 1), Spelling::Folder)
    }

    /// Whether a file has an instance's path but for `folder` at `depth`. The table then means that file.
    fn has_namesake(&self, place: usize, depth: usize, folder: &str) -> bool {
        let mut parts: Vec<_> = self.origins[place].path.iter().flat_map(|path| path.iter()).collect();
        let Some(at) = parts.len().checked_sub(depth + 2) else { return false };
        parts[at] = folder.as_ref();
        PathBuf::from_iter(parts).is_file()
    }
}

fn plainly(places: Option<&Vec<usize>>, spelling: Spelling) -> Option<Match<'_>> {
    let closeness =
        Closeness { spelling, folders_in_common: 0, has_no_other_folder: true, has_no_other_extension: true };
    Some(Match { places: places?, closeness })
}

/// `own` after the last `depth` of `folders`.
fn key(folders: &[impl AsRef<str>], depth: usize, own: &str) -> String {
    let parts = folders[folders.len() - depth..].iter().map(AsRef::as_ref).chain([own]);
    parts.collect::<Vec<_>>().join("/").to_lowercase()
}

/// An item of a list, without its `-` or `1.`.
fn without_bullet(item: &str) -> &str {
    let is_bullet = |word: &str| word == "-" || word.strip_suffix(['.', ')']).is_some_and(|n| n.parse::<u32>().is_ok());
    item.split_once(' ').filter(|(first, _)| is_bullet(first)).map_or(item, |(_, rest)| rest)
}

/// The end of `eps_0.1` is no extension.
pub(crate) fn without_extension(name: &str) -> Option<&str> {
    let (stem, end) = name.rsplit_once('.')?;
    let is_extension = end.len() <= 5 && end.starts_with(char::is_alphabetic) && end.chars().all(char::is_alphanumeric);
    is_extension.then_some(stem)
}
