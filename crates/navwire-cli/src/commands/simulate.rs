//! `navwire simulate`.

use anyhow::Result;
use navwire::convert::Writer;
use navwire::export::origin::{Input, Origin};
use navwire::simulate::{Flight, Scenario};

use super::writing;
use crate::args::Simulate;
use crate::console::STOP;

pub(super) fn run(args: &Simulate) -> Result<()> {
    let mut scenario = Scenario::default();
    (scenario.seconds, scenario.seed, scenario.rate) = (args.seconds, args.seed, args.rate);
    (scenario.start, scenario.origin) =
        (args.start.unwrap_or(scenario.start), args.origin.unwrap_or(scenario.origin));
    let (format, options) = writing::options(&args.writing, args.words, args.baud)?;
    let mut writer = Writer::open(&args.writing.output, format, &options)?;
    Flight::new(&scenario).take_while(|_| !STOP.is_requested()).try_for_each(|epoch| writer.write(&epoch))?;
    let mut origin = Origin::default();
    origin.inputs.push(Input::new(format!("a synthetic flight (seed {})", args.seed), 0));
    match STOP.is_requested() && !args.writing.realtime {
        true => Ok(writer.finish_partial(origin)?),
        false => Ok(writer.finish_with(origin)?),
    }
}
