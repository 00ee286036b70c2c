//! Ctrl-C, and the polite signals by which a scheduler ends a job.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use crate::error::Status;

/// A signal this soon after the first is the same request: `timeout` sends one to its child and one to its group.
const ECHO: Duration = Duration::from_millis(250);

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let mut first = None;
    // If the host program has a handler of its own, that one stays.
    let _ = ctrlc::set_handler(move || {
        raised.store(true, Ordering::Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(Status::Interrupted as i32);
        }
    });
    flag
});

/// The flag that the first Ctrl-C sets; a second one ends the process. Until this is called, the first one does.
pub(crate) fn flag() -> Arc<AtomicBool> {
    Arc::clone(&FLAG)
}

pub(crate) fn requested() -> bool {
    FLAG.load(Ordering::Relaxed)
}
