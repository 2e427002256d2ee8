//! The `navwire` command. This library exists for its tests and fuzz targets, and is not an API.
#![doc(hidden)]
#![forbid(unsafe_code)]
#![allow(missing_docs, missing_debug_implementations, reason = "nothing here is an API")]

pub mod args;
pub mod commands;
pub mod export;
pub mod input;
pub mod json;

mod console;
mod endpoint;
mod output;
mod pump;
mod tally;

use std::process::ExitCode;

use clap::Parser;

use crate::args::Cli;

/// Runs the command line, and returns its exit status.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    console::catch_interrupts();
    match commands::run(cli.command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.is::<output::PipeClosed>() => ExitCode::SUCCESS,
        Err(error) => {
            console::say(format_args!("{error:#}"));
            ExitCode::from(if error.is::<args::Usage>() { 2 } else { 1 })
        }
    }
}
