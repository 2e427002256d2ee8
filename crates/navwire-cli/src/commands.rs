//! The subcommands.

mod bridge;
mod convert;
mod decode;
mod encode;
mod info;
mod send;
mod writer;

use anyhow::Result;
use clap::CommandFactory;
use navwire::simulate::{Flight, Scenario};

use self::writer::Writer;
use crate::args::{Cli, Command, Simulate};
use crate::console::{self, Notices};
use crate::endpoint::Endpoint;
use crate::output::{Output, Settings};
use crate::tally::{InputTally, Tally};

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Info(args) => info::run(&args),
        Command::Decode(args) => decode::run(&args),
        Command::Encode(args) => encode::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Send(args) => send::run(&args),
        Command::Simulate(args) => simulate(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "navwire", &mut script);
            print(&script)
        }
    }
}

/// Writes to stdout, minding a closed pipe.
fn print(text: &[u8]) -> Result<()> {
    let mut output = Output::open(&Endpoint::Standard, &[], Settings::default())?;
    output.buffer.extend(text);
    output.commit(false)
}

/// Whether Ctrl-C has cut short an input that has an end of its own.
fn cut_short(inputs: &[Endpoint]) -> bool {
    console::interrupted()
        && inputs.iter().all(|input| matches!(input, Endpoint::File(path) if path.is_file()))
}

fn simulate(args: &Simulate) -> Result<()> {
    let mut scenario = Scenario::default();
    (scenario.seconds, scenario.seed, scenario.rate) = (args.seconds, args.seed, args.rate);
    (scenario.start, scenario.origin) =
        (args.start.unwrap_or(scenario.start), args.origin.unwrap_or(scenario.origin));
    let mut writer = Writer::open(&args.writing, args.words, args.baud, &[], false)?;
    Flight::new(&scenario)
        .take_while(|_| !console::interrupted())
        .try_for_each(|epoch| writer.epoch(&epoch))?;
    let name = format!("a synthetic flight (seed {})", args.seed);
    let tally = Tally { inputs: vec![InputTally { name, ..InputTally::default() }], ..Tally::default() };
    writer.finish(&tally, Notices::default(), console::interrupted() && !args.writing.realtime)
}
