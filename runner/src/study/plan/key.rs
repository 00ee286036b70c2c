//! A run's key: the hash of all that it depends on but its seed and the code.
//!
//! Stored runs are found by it, so settings that a release has stored must keep their key.

use gantry_framework::__private::FileInUse;
use serde_json::{Value, json};

use super::configuration::Configuration;
use crate::common::hash::Hash;
use crate::study::recipe::{Member, tree};

/// `settings` and `files` are those of `configuration` on `member`, with all arithmetic done.
pub(super) fn of(configuration: &Configuration, settings: Value, files: &[FileInUse], member: &Member) -> Hash {
    hash(configuration, configuration.reading.reader.clone(), settings, files, member)
}

/// The key of the run's journal. A user who answers a failure with a longer `timeout` or with `on_error` keeps that.
pub(super) fn of_journal(configuration: &Configuration, settings: Value, files: &[FileInUse], member: &Member) -> Hash {
    let mut reader = configuration.reading.reader.clone();
    (reader["timeout"], reader["on_error"]) = (Value::Null, Value::Null);
    hash(configuration, reader, settings, files, member)
}

fn hash(
    configuration: &Configuration,
    reader: Value,
    mut settings: Value,
    files: &[FileInUse],
    member: &Member,
) -> Hash {
    // Only these rules let a run see the reference point. Without them, a new one needs no new runs.
    if settings["stop"]["target"].is_null() && settings["stop"]["stagnation"].is_null() {
        tree::remove(&mut settings, &["problem", "reference"].map(str::to_owned));
    }
    // Unlike that of other keys, the order of a worker's variables counts: its genes and its input are in that order.
    let variables = reader["variables"].as_object().filter(|_| configuration.programs().has_workers);
    let order = variables.map(|variables| json!(Vec::from_iter(variables.keys())));
    let mut parts = vec![settings, reader, json!(member.hash), json!(member.label)];
    parts.extend(order);
    // What a file holds counts, and what it is called does not.
    for file in files {
        let in_reader = file.key.strip_prefix(&["problem".to_owned()]).map(|key| (1, key));
        for (part, key) in [(0, file.key.as_slice())].into_iter().chain(in_reader) {
            if tree::get(&parts[part], key).is_some_and(|name| *name == *file.written) {
                let _ = tree::set(&mut parts[part], key, Value::Null);
            }
        }
        parts.push(json!([file.key, Hash::from_sum(&file.taken)]));
    }
    Hash::of(tree::canonical(&parts.into()))
}
