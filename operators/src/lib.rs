//! Gantry's built-in operators.
