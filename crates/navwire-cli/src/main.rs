//! The `navwire` command.

fn main() -> std::process::ExitCode {
    navwire_cli::run()
}
