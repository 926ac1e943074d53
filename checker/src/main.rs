fn main() -> std::process::ExitCode {
    pappus::run_command_line()
}
