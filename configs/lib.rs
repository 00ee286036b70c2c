//! The shipped recipes that the binary embeds.

/// The commented recipe that `runner init` writes.
pub const STARTER: &str = include_str!("starter.toml");
