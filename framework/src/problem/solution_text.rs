//! The solutions that a file holds, as documents for [`Instance::check`].

use serde_json::Value;

use super::Instance;
use crate::{InputError, Source};

/// Documents, each with the offset in the text at which it starts.
pub type Documents = Vec<(usize, Value)>;

/// The solutions of a file in a format of the problem's own. `None` leaves the file to [`in_json`].
pub fn in_own_format(
    source: &Source,
    instance: &Instance,
    warnings: &mut Vec<InputError>,
) -> Option<Result<Documents, InputError>> {
    if source.text().trim_start().starts_with('{') {
        return None;
    }
    let read = instance.read_solutions(source, warnings)?;
    Some(read.map(|documents| documents.into_iter().map(|document| (0, document)).collect()))
}

/// Each JSON document of `source`. The error comes with its offset.
pub fn in_json(source: &Source) -> Result<Documents, (usize, String)> {
    let text = source.text();
    let mut stream = serde_json::Deserializer::from_str(text).into_iter();
    let mut documents = Vec::new();
    loop {
        let start = text.len() - text[stream.byte_offset()..].trim_start().len();
        match stream.next() {
            None => return Ok(documents),
            Some(Ok(mut document)) => {
                drop_points(&mut document);
                documents.push((start, document));
            }
            Some(Err(fault)) => {
                let lines_before = text.split_inclusive('\n').take(fault.line().saturating_sub(1));
                let offset = lines_before.map(str::len).sum::<usize>() + fault.column().saturating_sub(1);
                return Err((offset, format!("this is not valid JSON: {fault}")));
            }
        }
    }
}

/// The label of the instance that a document says it is for.
pub fn stated_instance(document: &Value) -> Option<String> {
    match &document["instance"] {
        Value::String(label) => Some(label.clone()),
        Value::Number(label) => Some(label.to_string()),
        _ => None,
    }
}

/// Writes every whole number without a point. JSON has one kind of number, so `3` and `3.0` are the same.
pub fn drop_points(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_points),
        Value::Object(table) => table.values_mut().for_each(drop_points),
        Value::Number(number) => {
            if let Some(whole) = number.as_f64().filter(|real| real.fract() == 0.0 && real.abs() < 2_f64.powi(53)) {
                *number = (whole as i64).into();
            }
        }
        _ => {}
    }
}
