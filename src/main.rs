use std::process::ExitCode;

/// A build makes millions of small values on several threads, which the system's allocator is
/// slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    minicalc_site::cli::run()
}
