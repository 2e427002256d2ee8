//! The `navwire` command. This library exists for its tests, and is not an API.
#![doc(hidden)]
#![forbid(unsafe_code)]
#![allow(missing_docs, missing_debug_implementations, reason = "nothing here is an API")]

pub mod args;

mod commands;
mod console;
mod wording;

use std::process::ExitCode;

use clap::Parser;
pub use navwire::log::json;

use crate::args::Cli;

/// Runs the command line, and returns its exit status.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    console::catch_interrupts();
    match commands::run(cli.command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(_) if console::is_pipe_closed() => ExitCode::SUCCESS,
        Err(error) => {
            console::say(wording::error(&error));
            ExitCode::from(if error.is::<args::Usage>() { 2 } else { 1 })
        }
    }
}
