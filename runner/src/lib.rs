//! Gantry's command line as a library.

#[allow(dead_code)]
mod analyse;
#[allow(dead_code)]
mod report;
