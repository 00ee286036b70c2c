//! The shipped recipes that the binary embeds.
