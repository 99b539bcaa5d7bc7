//! The `hogsag` command.

fn main() -> std::process::ExitCode {
    hogsag::command::main(std::env::args_os().collect())
}
