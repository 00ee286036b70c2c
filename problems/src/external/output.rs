use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use super::model::Point;

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}

/// A line for each variable.
pub(super) fn describe(Point { x }: &Point) -> String {
    let width = x.keys().map(|name| name.width()).max().unwrap_or_default();
    x.iter().map(|(name, value)| format!("{name}{}  {}\n", " ".repeat(width - name.width()), text(value))).collect()
}

pub(super) fn table(Point { x }: &Point) -> Vec<Vec<String>> {
    let rows = x.iter().map(|(name, value)| vec![name.clone(), text(value)]);
    std::iter::once(vec!["variable".to_owned(), "value".to_owned()]).chain(rows).collect()
}
