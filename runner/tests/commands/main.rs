//! The commands other than studies, run as a user runs them.

mod check;
mod files;
mod generate;
mod guides;
mod schema;
mod solve;
mod start;
mod taplo;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// An empty directory to run commands in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_runner"));
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE").args(arguments.split_whitespace());
        command
    }

    /// Runs a command that must end with `status`, and returns its standard output and standard error.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> (String, String) {
        let Output { status: ended, stdout, stderr } = self.command(arguments).output().unwrap();
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(ended.code(), Some(status), "runner {arguments}\n{out}\n{err}");
        assert!(!out.contains('\u{1b}') && !err.contains('\u{1b}'), "runner {arguments} styles a pipe");
        (out, err)
    }

    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        self.run(arguments, 0).0
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.output(arguments)).unwrap()
    }

    /// Runs a command that must be refused as bad input, with no result and with each of `words` in its message.
    #[track_caller]
    fn refuses(&self, arguments: &str, words: &[&str]) {
        let (out, err) = self.run(arguments, 2);
        assert!(out.is_empty() && words.iter().all(|word| err.contains(word)), "runner {arguments}\n{out}\n{err}");
    }
}

/// Two flow shops in OR-Library's layout. By Johnson's rule their best makespans are 9 and 8, and so are their bounds.
const TWO_SHOPS: &str = "instance a\n3 2\n0 1 1 3\n0 2 1 4\n0 3 1 1\ninstance b\n2 2\n0 4 1 1\n0 3 1 2\n";
