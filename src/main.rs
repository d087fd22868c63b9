//! The `ffht` command.

fn main() -> std::process::ExitCode {
    ffht::run_command_line()
}
