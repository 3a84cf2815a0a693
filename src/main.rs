//! The `hmstep` command.

fn main() -> std::process::ExitCode {
    hmstep::unstable::main()
}
