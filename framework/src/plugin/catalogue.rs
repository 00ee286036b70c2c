//! Every plugin linked into the program. Where a user's and a built-in one meet, the built-in one yields.

use std::any::{TypeId, type_name};
use std::sync::LazyLock;

use super::{Entry, Named, Role};
use crate::problem::ProblemId;

/// Every registered plugin, by kind, problem, name and encoding.
pub fn catalogue() -> &'static [&'static Entry] {
    static SETTLED: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let users: Vec<_> = inventory::iter::<Entry>().filter(|entry| !entry.is_built_in()).collect();
        inventory::iter::<Entry>().map(|entry| yielding_to(&users, entry)).collect()
    });
    static SORTED: LazyLock<Vec<&Entry>> = LazyLock::new(|| {
        let mut entries: Vec<_> = SETTLED.iter().collect();
        entries.sort_by_key(|entry| (entry.kind, entry.problem, entry.name, entry.encoding, entry.tag));
        entries
    });
    &SORTED
}

/// `registered` without the name and the `default` mark that the plugins of `users` take from it.
fn yielding_to(users: &[&Entry], registered: &Entry) -> Entry {
    let mut entry = registered.clone();
    for user in users.iter().filter(|user| user.hides(registered)) {
        entry.name = registered.lasting_name().map_or(entry.name, |name| name.leak());
        let on_every_problem = user.subject.is_none() || user.subject == entry.subject;
        entry.is_always_hidden |= user.is_reader() || (user.role == entry.role && on_every_problem);
    }
    entry.is_default &= !(registered.is_built_in() && users.iter().any(|user| are_both_default(user, registered)));
    if let Some(reader) = hidden_reader(users, entry.subject) {
        entry.problem = reader.lasting_name().map(|name| &*name.leak());
    }
    entry
}

/// The built-in reader of `problem`, if a user's reader gives its name to another problem.
fn hidden_reader(users: &[&Entry], problem: Option<ProblemId>) -> Option<&'static Entry> {
    let mut readers = inventory::iter::<Entry>().filter(|entry| entry.is_reader() && entry.subject == problem);
    readers.find(|reader| users.iter().any(|user| user.hides(reader) && user.subject != problem))
}

fn are_both_default(one: &Entry, other: &Entry) -> bool {
    one.is_marked && other.is_marked && one.competes_with(other) && one.subject == other.subject
}

/// The user's plugins that take the name of `entry`.
pub fn hiders(entry: &Entry) -> impl Iterator<Item = &'static Entry> {
    let suspects = if entry.name == entry.plain_name { &[] } else { catalogue() };
    suspects.iter().copied().filter(move |user| user.hides(entry))
}

/// What a recipe for `problem` calls `entry`.
pub(super) fn name_on(entry: &Entry, problem: Option<ProblemId>) -> &'static str {
    let is_hidden = entry.is_always_hidden || hiders(entry).any(|user| user.serves(problem));
    if is_hidden { entry.name } else { entry.plain_name }
}

/// What a recipe for `problem` calls a `T` in the role `R`.
pub(super) fn name_of<T: Named, R: Role + ?Sized>(problem: Option<ProblemId>) -> &'static str {
    let is_it = |entry: &&&Entry| {
        entry.role == TypeId::of::<R>() && (entry.rust_type)() == type_name::<T>() && entry.serves(problem)
    };
    catalogue().iter().find(is_it).map_or(T::NAME, |entry| name_on(entry, problem))
}

/// What recipes call `problem`.
pub(crate) fn problem_name(problem: ProblemId) -> &'static str {
    let served = catalogue().iter().find(|entry| entry.subject == Some(problem));
    served.and_then(|entry| entry.problem).unwrap_or(problem.name)
}

/// Refuses a program in which two plugins share a name, or both claim to be the default.
///
/// A user's plugin and a built-in one may do both: the user's then takes precedence.
pub fn check_catalogue() -> Result<(), String> {
    let entries = catalogue();
    for (position, one) in entries.iter().enumerate() {
        let is_peer = |other: &&&Entry| one.competes_with(other) && one.is_built_in() == other.is_built_in();
        for other in entries[position + 1..].iter().filter(is_peer) {
            let both = || format!("{} and {}", (one.rust_type)(), (other.rust_type)());
            if one.plain_name == other.plain_name {
                return Err(format!("two {} plugins are named `{}`: {}; rename one", one.kind, one.plain_name, both()));
            }
            if are_both_default(one, other) {
                return Err(format!("two {} plugins are marked `default`: {}", one.kind, both()));
            }
        }
    }
    Ok(())
}
