//! Options that several commands share, and those that plugins' parameters become.

pub(super) mod changes;
pub(super) mod instance_file;
pub(super) mod parameter;
mod recognise;
pub(super) mod settings;
pub(super) mod study;
