use std::path::{Path, PathBuf};

use gantry_framework::__private::Folder;

use super::change::Change;
use super::document::Document;
use super::read::Recipe;
use super::vary::Assignment;
use crate::common::error::Result;
use crate::common::input::TextFile;
use crate::common::monitor::Monitor;
use crate::common::text::{printable, some_of};

/// A recipe as the caller gives it.
#[derive(Clone, Debug)]
pub(crate) struct Given {
    written: Written,
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug)]
pub(crate) enum Written {
    File(PathBuf),
    /// Its relative paths start at the working directory.
    Text(String),
    /// The text of a results folder, which may name no program.
    Stored(String),
}

impl From<Written> for Given {
    fn from(written: Written) -> Self {
        Self { written, changes: Vec::new() }
    }
}

impl Given {
    pub fn read(&self, monitor: &dyn Monitor) -> Result<Recipe> {
        let (document, path) = match &self.written {
            Written::File(path) => (Document::read(path, monitor)?, path.as_path()),
            Written::Text(text) | Written::Stored(text) => {
                (Document::parse(TextFile::new("the recipe", text))?, Path::new("study.toml"))
            }
        };
        let variants = |document: &Document| -> Vec<String> {
            document.value["variants"].as_object().into_iter().flat_map(|table| table.keys().cloned()).collect()
        };
        let written = variants(&document);
        let mut document = document.changed(&self.changes)?;
        if let Some(names) = some_of(variants(&document).iter().filter(|name| !written.contains(name)), 5) {
            monitor.note(&printable(&format!("note: --set adds to the recipe's variants: {names}")));
        }
        for key in self.changes.iter().filter_map(|change| change.stop_varying(&mut document.value)) {
            monitor.note(&format!("note: --set gives {key} one value, so [vary] does not vary it"));
        }
        let mut document = document.located_at(path)?;
        if let Written::Stored(_) = self.written {
            document.folder = Folder::of_stored_study(document.folder.path());
        }
        let recipe = Recipe::new(&document, &path.file_stem().unwrap_or_default().to_string_lossy())?;
        for change in &self.changes {
            let path = change.path(&recipe.document.value);
            let is_overridden = |sets: &Vec<Assignment>| sets.iter().any(|set| path.starts_with(&set.path));
            let owners = recipe.variation.named.iter().filter(|(_, sets)| is_overridden(sets));
            if let Some(names) = some_of(owners.map(|(name, _)| name), 5) {
                let message = format!("it does not reach these variants, which set it or its plugin: {names}");
                let advice = format!("to change it in one, write --set variants.NAME.{}=…", path.join("."));
                monitor.warning(&recipe.document.error_at(&path, message).with_help(advice));
            }
        }
        Ok(recipe)
    }

    pub fn path(&self) -> Option<&Path> {
        if let Written::File(path) = &self.written { Some(path) } else { None }
    }
}
