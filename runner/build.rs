//! Tells the program which compiler built it, for the report's "Repeat this study".

use std::env;
use std::process::Command;

fn main() {
    let answer = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg("--version").output();
    let version = answer.map(|answer| String::from_utf8_lossy(&answer.stdout).trim().to_owned()).unwrap_or_default();
    let [target, level] = ["TARGET", "OPT_LEVEL"].map(|name| env::var(name).unwrap_or_default());
    println!("cargo::rustc-env=GANTRY_COMPILER={version} for {target}, opt-level {level}");
    println!("cargo::rerun-if-changed=build.rs");
}
