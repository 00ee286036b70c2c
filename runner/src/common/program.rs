//! The program that is running, and the machine that it runs on.

use std::sync::OnceLock;

/// What built it, as `build.rs` found.
pub(crate) const COMPILER: &str = env!("GANTRY_COMPILER");

/// The name that the command line was started by, which for a crate with plugins of its own is not `runner`.
///
/// It stays empty in a program that only runs studies as a library.
pub(crate) static NAME: OnceLock<String> = OnceLock::new();

pub(crate) fn name() -> &'static str {
    NAME.get().map_or("runner", String::as_str)
}

/// Its model where the system tells it, and else its architecture.
pub(crate) fn processor() -> String {
    let listing = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = listing.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map(|(_, model)| model.trim().to_owned()).or_else(|| std::env::var("PROCESSOR_IDENTIFIER").ok());
    model.unwrap_or_else(|| std::env::consts::ARCH.to_owned())
}
