//! How plugins are written, and how faulty ones are found out. Some of them spoil the catalogue of this program.

mod compile_errors;
mod kit_populations;
mod kit_state;
mod kit_stateful;
mod kit_variation;
mod literals;
mod names;
mod precedence;
mod prelude;
mod roles;

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Fails unless `check` panics with a message that holds every one of `words`.
#[track_caller]
fn assert_caught(words: &[&str], check: impl FnOnce()) {
    let panic = catch_unwind(AssertUnwindSafe(check)).expect_err("the check passed");
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}
