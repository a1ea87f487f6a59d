//! The `facility-lab` command.

fn main() -> std::process::ExitCode {
    facility_lab::cli::main()
}
