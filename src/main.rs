//! The `regeq` command.

fn main() -> std::process::ExitCode {
    regeq::cli::main()
}
