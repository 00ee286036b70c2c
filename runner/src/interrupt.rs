//! Ctrl-C, and the polite signals by which a scheduler ends a job.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crate::error::Status;

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    // If the host program has a handler of its own, that one stays.
    let _ = ctrlc::set_handler(move || {
        if raised.swap(true, Ordering::Relaxed) {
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
