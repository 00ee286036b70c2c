//! Telling the user which built-in plugins their own have hidden.

use gantry_framework::__private::hiders;
use gantry_framework::{Entry, catalogue};

/// A line for each name that a user's plugin has taken from a built-in one.
pub(crate) fn notes() -> Vec<String> {
    let mut notes = Vec::new();
    for hidden in catalogue() {
        // A generator that goes with its problem needs no line of its own.
        for user in hiders(hidden).filter(|user| user.kind == hidden.kind) {
            let (kind, name, place) = (user.kind, user.name, place(user));
            let note =
                format!("note: your {kind} `{name}` hides the built-in one{place}, which is now `{}`", hidden.name);
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
    }
    notes
}

/// The one problem on which `user` hides anything, as " on tsp".
pub(crate) fn place(user: &Entry) -> String {
    user.problem.filter(|_| user.kind != "problem").map(|problem| format!(" on {problem}")).unwrap_or_default()
}
