//! A program as a recipe names it, and the files that its results depend on.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::pipes::is_executable;
use super::process::excerpt;
use crate::Source;
use crate::config::{Watched, note_program, recipe_folder, watch};

const MOST_FILES: usize = 10_000;

/// A program and its arguments. Each of them that names a file makes that file a part of a run's key.
#[derive(Clone, Debug)]
pub struct CommandLine {
    words: Vec<Argument>,
    folder: PathBuf,
}

/// Text, a number or a truth, and the file that it names, if any.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    written: Value,
    pub text: String,
    pub file: Option<Watched>,
}

/// A file or a folder that a program reads without being told to, such as a module that a script imports.
#[derive(Clone, Debug)]
pub struct Declared {
    name: String,
    files: Vec<Watched>,
}

impl CommandLine {
    fn new(written: Value) -> Result<Self, String> {
        let example = r#"a list of the program and its arguments, such as ["python3", "model.py"]"#;
        let items = match written {
            Value::Array(items) if !items.is_empty() => items,
            Value::String(_) => return Err(format!("no shell splits this text; write {example}")),
            _ => return Err(format!("expected {example}")),
        };
        let folder = note_program()?;
        let words = items.into_iter().map(Argument::new).collect::<Result<Vec<_>, _>>()?;
        // A placeholder is filled in later.
        if !words[0].text.contains('{') {
            check_program(&words[0].text, &folder)?;
        }
        Ok(Self { words, folder })
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| word.text.as_str())
    }

    /// The command for `words`, which are its own with any placeholders filled in.
    pub(super) fn command(&self, words: &[OsString]) -> Command {
        let program = Path::new(&words[0]);
        let mut command = Command::new(if is_path(program) { self.folder.join(program) } else { program.into() });
        command.args(&words[1..]).current_dir(&self.folder);
        command
    }

    /// Refuses an edited script, declared file or instance, whose results would be stored under the old one's key.
    ///
    /// The script is the program itself, or the first file after it. Any later argument may be a file that the program
    /// writes, so a change to that only gives a warning.
    pub(crate) fn check_files<'a>(
        &'a self,
        declared: &'a [Declared],
        parameters: impl Iterator<Item = &'a Argument>,
        instance: Option<&Source>,
    ) -> Result<Option<String>, String> {
        let mut named = self.words[1..].iter().filter_map(|word| word.file.as_ref());
        let scripts = self.words[0].file.iter().chain(named.next());
        let mut vital = scripts.chain(declared.iter().flat_map(|declared| &declared.files));
        let edited = vital.find(|file| file.has_changed()).map(|file| file.name.clone());
        if let Some(name) = edited.or_else(|| Some(instance?.edited_file()?.display().to_string())) {
            return Err(format!(
                "depends on {name}, which has changed since the recipe was read. Start again. If the program writes \
                 that file, pass it within a longer argument, such as --out={name}"
            ));
        }
        let mut others = named.chain(parameters.filter_map(|parameter| parameter.file.as_ref()));
        Ok(others.find(|file| file.has_changed()).map(|Watched { name, .. }| {
            format!(
                "{name} is an argument, and so a part of each run's key, but it has changed since the recipe was read. \
                 If the program writes it, pass it within a longer argument, such as --out={name}"
            )
        }))
    }
}

fn is_path(program: &Path) -> bool {
    program.components().count() > 1
}

fn check_program(name: &str, folder: &Path) -> Result<(), String> {
    let beside = folder.join(name);
    let places = std::env::var_os("PATH");
    let is_installed =
        |places| std::env::split_paths(places).any(|place| is_executable(&folder.join(place).join(name)));
    match (is_path(Path::new(name)), beside.is_file()) {
        (true, _) if is_executable(&beside) => Ok(()),
        (false, _) if !name.is_empty() && places.as_ref().is_none_or(is_installed) => Ok(()),
        (_, true) if is_executable(&beside) => Err(format!("`{name}` is not on the PATH; write \"./{name}\"")),
        (_, true) => Err(format!("`{name}` is not executable; put its interpreter first, such as \"python3\"")),
        _ if name.contains(' ') => {
            Err(format!("there is no program `{name}`; give each argument as an item of its own"))
        }
        (true, _) => Err(format!("there is no program `{name}`; relative paths start at {}", folder.display())),
        (false, _) => Err(format!("there is no program `{name}` on the PATH")),
    }
}

/// A command as a person would type it, in backticks.
pub(super) fn shown(words: &[OsString]) -> String {
    let word = |word: &OsString| match excerpt(word.as_encoded_bytes(), 200) {
        text if text.is_empty() || text.contains(|c: char| c.is_whitespace() || c == '"') => format!("{text:?}"),
        text => text,
    };
    format!("`{}`", words.iter().map(word).collect::<Vec<_>>().join(" "))
}

impl Argument {
    fn new(written: Value) -> Result<Self, String> {
        let text = match &written {
            Value::String(text) if text.contains('\0') => return Err("an argument cannot hold a NUL".to_owned()),
            Value::String(text) => text.clone(),
            Value::Number(_) | Value::Bool(_) => written.to_string(),
            other => return Err(format!("expected text, a number, true or false, not {other}")),
        };
        let is_file = written.is_string() && recipe_folder().join(&text).is_file();
        Ok(Self { file: is_file.then(|| watch(Path::new(&text))).transpose()?, written, text })
    }
}

impl Declared {
    fn new(name: String) -> Result<Self, String> {
        let (mut files, mut waiting) = (Vec::new(), vec![PathBuf::from(&name)]);
        while let Some(path) = waiting.pop() {
            let Ok(entries) = recipe_folder().join(&path).read_dir() else {
                let advice = if name.contains('*') { "; patterns are not taken here, but folders are" } else { "" };
                files.push(watch(&path).map_err(|cause| cause + advice)?);
                continue;
            };
            // A study would change its own key by storing its results.
            if recipe_folder().join(&path).join("log/study.json").is_file() {
                continue;
            }
            if files.len() + waiting.len() > MOST_FILES {
                return Err(format!("`{name}` holds more than {MOST_FILES} files"));
            }
            let names = entries.flatten().map(|entry| entry.file_name());
            // Python writes its cache as it runs.
            let names = names.filter(|name| !name.as_encoded_bytes().starts_with(b".") && name != "__pycache__");
            waiting.extend(names.map(|name| path.join(name)));
        }
        Ok(Self { name, files })
    }
}

/// Reads a parameter through `new`, and writes it as it was written.
macro_rules! parameter {
    ($name:ident, $written:expr, $schema:tt) => {
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::new(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let written: fn(&Self) -> &_ = $written;
                written(self).serialize(serializer)
            }
        }

        impl JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    };
}

parameter!(Argument, |argument| &argument.written, { "type": ["string", "number", "boolean"] });
parameter!(Declared, |declared| &declared.name, { "type": "string" });
parameter!(CommandLine, |line| &line.words, {
    "type": "array",
    "minItems": 1,
    "items": { "type": ["string", "number", "boolean"] },
    "x-program": true
});
