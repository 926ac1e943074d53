/// Big integers make many small allocations, and this allocator is quicker at those.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    pappus::run_command_line()
}
