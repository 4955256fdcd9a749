//! The `knotsmith` command.

fn main() -> std::process::ExitCode {
    knotsmith_cli::run(std::env::args_os()).into()
}
