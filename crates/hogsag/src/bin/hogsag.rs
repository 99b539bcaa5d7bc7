//! The `hogsag` command.

/// A screening's rows are many small allocations. A debug build keeps the system's allocator, which valgrind can watch.
#[cfg(not(debug_assertions))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    hogsag::command::main(std::env::args_os().collect())
}
