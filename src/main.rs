//! The `treeplot` command.

fn main() -> std::process::ExitCode {
    treeplot::cli::main()
}
