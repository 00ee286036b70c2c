//! Gantry's command line as a library.
