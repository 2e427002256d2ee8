//! `navwire simulate`.

use anyhow::Result;
use navwire::bridge::Notice;
use navwire::convert::Writer;
use navwire::export::origin::{Input, Origin};
use navwire::io::control::Notify;
use navwire::simulate::{Flight, Scenario};

use super::writing;
use crate::args::Simulate;
use crate::console::{self, STOP};

pub(super) fn run(args: &Simulate) -> Result<()> {
    let mut scenario = Scenario::default();
    (scenario.seconds, scenario.seed, scenario.rate) = (args.seconds, args.seed, args.rate);
    (scenario.start, scenario.origin) =
        (args.start.unwrap_or(scenario.start), args.origin.unwrap_or(scenario.origin));
    let (format, mut options) = writing::options(&args.writing, args.words, args.baud)?;
    // The flight has more than any device sends, and none of it is the user's to lose.
    options.notify = Notify::new(|notice| match notice {
        Notice::NotCarried(_) => {}
        _ => console::say_of_writing(notice),
    });
    let mut writer = Writer::open(&args.writing.output, format, &options)?;
    Flight::new(&scenario).take_while(|_| !STOP.is_requested()).try_for_each(|epoch| writer.write(&epoch))?;
    let mut origin = Origin::default();
    origin.inputs.push(Input::new(format!("a synthetic flight (seed {})", args.seed), 0));
    match STOP.is_requested() && !args.writing.realtime {
        true => Ok(writer.finish_partial(origin)?),
        false => Ok(writer.finish_with(origin)?),
    }
}
