//! A panic in a plugin becomes a message with its location, in place of the usual noise.
//!
//! With `RUST_BACKTRACE` set, the program's own panic hook also sees the first panic at each place.

use std::backtrace::Backtrace;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, Once, PoisonError};

use gantry_framework::{Controls, Outcome, Solver};

thread_local! {
    static QUIET: Cell<bool> = const { Cell::new(false) };
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// While one is wanted, the backtrace of the first panic on any thread. A search may evaluate on threads of its own.
static TRACED: Mutex<Option<Option<Backtrace>>> = Mutex::new(None);

/// Does `work`, and returns with its result the backtrace of its first panic, whatever `RUST_BACKTRACE` says.
pub(crate) fn traced<T>(work: impl FnOnce() -> T) -> (T, Option<Backtrace>) {
    let slot = || TRACED.lock().unwrap_or_else(PoisonError::into_inner);
    *slot() = Some(None);
    let result = work();
    (result, slot().take().flatten())
}

/// Runs a search. A failure names the plugin and, if it panicked, the place in its source.
pub(crate) fn run(solver: &Solver, seed: u64, controls: Controls<'_>) -> Result<Outcome, String> {
    catch(|| solver.run_with(seed, controls).map_err(|failure| located(failure.to_string())))?
}

/// Calls a plugin outside a search, such as a reader. The error reads "panicked: …".
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let location = info.location().map(ToString::to_string);
            if let Some(first) = TRACED.lock().unwrap_or_else(PoisonError::into_inner).as_mut() {
                first.get_or_insert_with(Backtrace::force_capture);
            } else if !QUIET.get() || wants_backtrace(location.as_deref()) {
                usual(info);
            }
            if QUIET.get() {
                LOCATION.set(location);
            }
        }));
    });
    LOCATION.set(None);
    let outer = QUIET.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    QUIET.set(outer);
    result.map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        located(format!("panicked: {}", text.unwrap_or("no message")))
    })
}

/// One fault can fail thousands of runs, so each `location` gets one backtrace.
fn wants_backtrace(location: Option<&str>) -> bool {
    static SHOWN: Mutex<BTreeSet<Option<String>>> = Mutex::new(BTreeSet::new());
    std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0")
        && SHOWN.lock().unwrap_or_else(PoisonError::into_inner).insert(location.map(str::to_owned))
}

fn located(message: String) -> String {
    match LOCATION.take() {
        Some(location) if message.contains("panicked") => format!("{message} (at {location})"),
        _ => message,
    }
}
