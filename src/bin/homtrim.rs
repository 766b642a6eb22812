//! The `homtrim` command.

fn main() -> std::process::ExitCode {
    homtrim::cli::main()
}
