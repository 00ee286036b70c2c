//! TOML as a value that remembers where each part was written.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use gantry_framework::__private::Folder;
use gantry_framework::ConfigError;
use serde_json::{Map, Number, Value};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::change::Change;
use super::tree;
use crate::common::error::{Error, Result};
use crate::common::input::TextFile;
use crate::common::monitor::Monitor;

/// A parsed TOML file.
#[derive(Clone, Debug)]
pub(crate) struct Document {
    /// The table at the top.
    pub value: Value,
    pub file: TextFile,
    /// Where its relative paths start.
    pub folder: Arc<Folder>,
    /// By path; a list's items go by their position.
    spans: HashMap<Vec<String>, Range<usize>>,
    /// The path and the text of each `--set`, in order.
    changes: Vec<(Vec<String>, String)>,
}

impl Document {
    /// [`Document::located_at`] comes last.
    pub fn read(path: &Path, monitor: &dyn Monitor) -> Result<Self> {
        let file = TextFile::read(path)?;
        if let Some(first) = file.text().find(|c: char| !c.is_ascii()).filter(|_| file.source.guessed_code_page()) {
            let warning = file.error_in(first..first, "this file is not Unicode, so it is read as Windows-1252");
            monitor.warning(&warning.with_help("if letters look wrong, save it as UTF-8"));
        }
        Self::parse(file)
    }

    /// The document with these changes made. An error in one of them then names it, and not a line.
    pub fn changed(mut self, changes: &[Change]) -> Result<Self> {
        for change in changes {
            let (path, text) = (change.path(&self.value), format!("--set {}", change.text));
            if !change.value.is_null() {
                // `families = "auto"` is no plugin's name, so it must not become a `type`.
                if path.len() > 1 && path[0] == "families" && self.value["families"].is_string() {
                    self.value["families"] = Value::Null;
                }
                tree::set(&mut self.value, &path, change.value.clone())
                    .map_err(|fault| Error::input(format!("{text}: {fault}")))?;
                self.changes.push((path.clone(), text));
            } else if !tree::remove(&mut self.value, &path) {
                return Err(Error::input(format!(
                    "{text}: with no value it takes the key out, but the recipe has no such key"
                )));
            }
            self.spans.retain(|written, _| !written.starts_with(&path));
        }
        Ok(self)
    }

    /// The last `--set` that gave the key at `path` its value, or that made a table there.
    fn change_at(&self, path: &[String]) -> Option<&str> {
        let is_new = !path.is_empty() && !self.spans.contains_key(path);
        let change =
            self.changes.iter().rev().find(|(own, _)| path.starts_with(own) || is_new && own.starts_with(path));
        change.map(|(_, text)| text.as_str())
    }

    /// The document as if it were the file at `path`, which decides where its relative paths start.
    pub fn located_at(self, path: &Path) -> Result<Self> {
        let path = std::path::absolute(path)
            .map_err(|cause| Error::input(format!("cannot find the folder of {}: {cause}", path.display())))?;
        let own = path.parent().unwrap_or(&path);
        let folder = match &self.value["folder"] {
            Value::Null => own.to_owned(),
            Value::String(other) if own.join(other).is_dir() => own.join(other),
            other => {
                return Err(self.error(&ConfigError::new("folder", format!("there is no folder {other}"))));
            }
        };
        Ok(Self { folder: Folder::new(folder), ..self })
    }

    /// Calls `load` so that the files which plugins read are found from this recipe.
    pub fn within<T>(&self, load: impl FnOnce() -> T) -> T {
        self.folder.track(load).0
    }

    pub fn parse(file: TextFile) -> Result<Self> {
        let table = DeTable::parse(file.text()).map_err(|error| {
            let message = format!("this is not valid TOML: {}", error.message().trim());
            match error.span() {
                Some(span) => file.error_in(span.clone(), message + &pasted(file.text(), span.start)),
                None => Error::input(format!("{}: {message}", file.name)),
            }
        })?;
        let mut walk = Walk::default();
        let value = walk.table(table.get_ref());
        let document =
            Self { value: Value::Null, spans: walk.spans, file, folder: Arc::default(), changes: Vec::new() };
        match value {
            Ok(value) => Ok(Self { value, ..document }),
            Err(message) => Err(document.error_at(&walk.path, format!("{}: {message}", walk.path.join(".")))),
        }
    }

    /// Shows the line of the key that `fault` is about, or of the nearest table around it that is written out.
    pub fn error(&self, fault: &ConfigError) -> Error {
        self.error_at(&fault.path, fault.to_string())
    }

    /// Whether the key at `path` is written out.
    pub fn has(&self, path: &[String]) -> bool {
        self.spans.contains_key(path) || self.change_at(path).is_some() && tree::get(&self.value, path).is_some()
    }

    /// Like [`Document::error`], with the message as it is.
    pub fn error_at(&self, path: &[String], message: String) -> Error {
        if let Some(change) = self.change_at(path) {
            return Error::input(format!("{change}: {message}"));
        }
        match (1..=path.len()).rev().find_map(|depth| self.spans.get(&path[..depth])) {
            Some(span) => self.file.error_in(span.clone(), message),
            None => Error::input(format!("{}: {message}", self.file.name)),
        }
    }
}

/// What the line at `offset` has from being copied out of a web page or a word processor, to end a message with.
fn pasted(text: &str, offset: usize) -> String {
    let start = text.get(..offset).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    match line.chars().find(|&c| !c.is_ascii() && (c.is_whitespace() || "\u{200b}“”‘’".contains(c))) {
        Some(c) => format!("; this line has U+{:04X}, which only looks like a plain space or quote", u32::from(c)),
        None if line.starts_with("```") => "; remove the lines of backticks".to_owned(),
        None => String::new(),
    }
}

#[derive(Default)]
struct Walk {
    /// An error leaves it in place.
    path: Vec<String>,
    spans: HashMap<Vec<String>, Range<usize>>,
}

impl Walk {
    fn table(&mut self, table: &DeTable<'_>) -> Result<Value, String> {
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let mut converted = Map::new();
        for (key, value) in entries {
            let span = key.span().start.min(value.span().start)..key.span().end.max(value.span().end);
            converted.insert(key.get_ref().to_string(), self.child(key.get_ref().to_string(), span, value)?);
        }
        Ok(converted.into())
    }

    fn child(&mut self, key: String, span: Range<usize>, value: &Spanned<DeValue<'_>>) -> Result<Value, String> {
        self.path.push(key);
        self.spans.insert(self.path.clone(), span);
        let converted = match value.get_ref() {
            DeValue::String(text) => text.as_ref().into(),
            DeValue::Boolean(truth) => Value::Bool(*truth),
            DeValue::Integer(whole) => i128::from_str_radix(whole.as_str(), whole.radix())
                .ok()
                .and_then(Number::from_i128)
                .ok_or("this number is too large")?
                .into(),
            DeValue::Float(number) => (number.as_str().parse().ok().and_then(Number::from_f64))
                .ok_or_else(|| format!("expected a finite number, not {}", number.as_str()))?
                .into(),
            DeValue::Datetime(_) => {
                return Err("a recipe takes no dates or times of day; write text in quotes, such as \"90s\"".into());
            }
            DeValue::Array(items) => (items.iter().enumerate())
                .map(|(position, item)| self.child(position.to_string(), item.span(), item))
                .collect::<Result<_, _>>()?,
            DeValue::Table(table) => self.table(table)?,
        };
        self.path.pop();
        Ok(converted)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::cli::console::plain;

    fn parse(text: &str) -> Result<Document> {
        Document::parse(TextFile::new("r.toml", text))
    }

    #[test]
    fn values_keep_their_order_and_kind() {
        let value = parse("z = 1_000\na = [0x10, -2, 1e-1, 'x']\n[m]\nb.c = true").unwrap().value;
        assert_eq!(value.to_string(), json!({"z": 1000, "a": [16, -2, 0.1, "x"], "m": {"b": {"c": true}}}).to_string());
    }

    #[test]
    fn what_json_cannot_hold_is_refused_with_its_line() {
        for value in ["nan", "-inf", "1e999", "1979-05-27", "00:00:02", "99999999999999999999"] {
            let shown = plain(&parse(&format!("[a]\n\nrate = {value}")).unwrap_err());
            assert!(shown.contains("a.rate: ") && shown.contains("r.toml:3:1"), "{shown}");
            assert!(shown.contains(&format!("3 │ rate = {value}")), "{shown}");
        }
    }

    #[test]
    fn an_error_falls_back_to_the_table_around_it() {
        let document = parse("\n[a]\nb = [\n  1,\n  2,\n]").unwrap();
        let shown = |fault: ConfigError| plain(&document.error(&fault.under("a")));
        assert!(shown(ConfigError::new("1", "bad").under("b")).contains("r.toml:5:3"));
        assert!(shown(ConfigError::new("absent", "bad")).contains("r.toml:2:1"));
    }
}
