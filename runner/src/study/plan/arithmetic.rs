//! Finding the expressions of a variant.

use gantry_framework::parse_duration;
use serde_json::Value;

/// Puts back each expression of `written` that `filled` holds the result of, and adds its key to `keys`.
pub(super) fn restore(filled: &mut Value, written: &Value, path: &[String], keys: &mut Vec<Vec<String>>) {
    let deeper = |key: String| [path, &[key]].concat();
    match (filled, written) {
        (_, Value::Null) => {}
        (filled, Value::String(text)) if is_result(filled, text, path) => {
            *filled = written.clone();
            keys.push(path.to_vec());
        }
        (Value::Object(table), _) => {
            table.iter_mut().for_each(|(key, value)| restore(value, &written[key], &deeper(key.clone()), keys));
        }
        (Value::Array(items), _) => {
            for (at, item) in items.iter_mut().enumerate() {
                restore(item, &written[at], &deeper(at.to_string()), keys);
            }
        }
        _ => {}
    }
}

/// Whether `filled` is what the expression `text` comes to. A length of time stays text.
fn is_result(filled: &Value, text: &str, path: &[String]) -> bool {
    match filled {
        Value::Number(_) => text.trim().parse::<f64>().is_err(),
        Value::String(_) => path.first().is_some_and(|section| section == "stop") && parse_duration(text).is_err(),
        _ => false,
    }
}
