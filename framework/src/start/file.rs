//! A file of solutions as a parameter.
//!
//! Reading it takes the instance. As with the `Scope`, that is kept for the thread while a recipe loads.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::text::{SolutionText, with_instance_name};
use crate::config::{Scope, note_part};
use crate::{Best, DataFile, InputError, Instance};

/// The checked solutions that a file has for the instance. In its path, `{instance}` stands for the instance's name.
#[derive(Clone, Debug)]
pub struct SolutionFile {
    pattern: String,
    pub(crate) name: String,
    /// The best first.
    pub(crate) solutions: Arc<[Best]>,
    pub(crate) warnings: Vec<InputError>,
}

/// The files of one load, by the keys that lead to them.
type Files = BTreeMap<Vec<String>, SolutionFile>;

struct Loading {
    instance: Instance,
    names: [String; 2],
    files: Files,
}

thread_local!(static CURRENT: RefCell<Option<Loading>> = const { RefCell::new(None) });

/// Puts the outer load back, also after a plugin's panic.
struct Restore(Option<Loading>);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}

/// Calls `load` for `instance`, which has these `names`: its own and its label. Tells which files it read.
pub(crate) fn gather<T>(instance: &Instance, names: [&str; 2], load: impl FnOnce() -> T) -> (T, Files) {
    let loading = Loading { instance: instance.clone(), names: names.map(str::to_owned), files: Files::new() };
    let _outer = Restore(CURRENT.replace(Some(loading)));
    let loaded = load();
    (loaded, CURRENT.take().map(|loading| loading.files).unwrap_or_default())
}

impl SolutionFile {
    fn read(pattern: String) -> Result<Self, String> {
        let current =
            CURRENT.with_borrow(|current| current.as_ref().map(|now| (now.instance.clone(), now.names.clone())));
        let (instance, [own_name, label]) =
            current.ok_or("a solution needs its instance, so load it with a `Solver`")?;
        let name = with_instance_name(&pattern, &own_name)?;
        let (text, mut warnings) = (DataFile::<SolutionText>::read(&name).map_err(|fault| fault.message)?, Vec::new());
        let solutions = text.solutions(&instance, [&own_name, &label], &mut warnings);
        let solutions = solutions.map_err(|fault| format!("{name}: {fault}"))?;
        note_part(&pattern, &String::from_iter(solutions.iter().map(|solution| solution.document.to_string())));

        let file = Self { pattern, name, solutions: solutions.into(), warnings };
        let key = Scope::current(|scope| scope.path().to_vec());
        CURRENT.with_borrow_mut(|current| current.as_mut().map(|loading| loading.files.insert(key, file.clone())));
        Ok(file)
    }
}

impl Serialize for SolutionFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.pattern)
    }
}

impl<'de> Deserialize<'de> for SolutionFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

impl schemars::JsonSchema for SolutionFile {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        <DataFile>::schema_name()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        <DataFile>::json_schema(generator)
    }
}
