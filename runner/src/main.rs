//! The `runner` command.

fn main() -> std::process::ExitCode {
    gantry_runner::main()
}
