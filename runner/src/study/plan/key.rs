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
    let mut parts = vec![settings, configuration.reading.reader.clone(), json!(member.hash), json!(member.label)];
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
