//! The `hmstep` command. It goes on in `cli/run.rs`.

fn main() -> std::process::ExitCode {
    hmstep::main()
}
