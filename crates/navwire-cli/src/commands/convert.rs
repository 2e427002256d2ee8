//! `navwire convert`.

use anyhow::{Result, bail};
use navwire::convert::Conversion;
use navwire::io::endpoint::Endpoint;

use super::{reading, writing};
use crate::args::{Convert, Usage};
use crate::console;

pub(super) fn run(args: &Convert) -> Result<()> {
    let (inputs, output) = (&args.reading.inputs, &args.writing.output);
    if args.reading.record.as_ref().is_some_and(|record| output.is_file_at(record)) {
        bail!(Usage(format!("--record and -o both name {output}")));
    }
    let baud = args.reading.baud.filter(|_| !inputs.iter().any(|input| matches!(input, Endpoint::Serial(_))));
    let (format, write) = writing::options(&args.writing, args.reading.words, baud)?;
    if args.writing.realtime && inputs.iter().any(Endpoint::is_live) {
        // Waiting once more for each epoch would only fall behind.
        console::say("--realtime is ignored, as a live source sets its own pace");
    }
    let shows_progress = !console::is_terminal(output) && !args.writing.realtime;
    let mut conversion = Conversion::default();
    conversion.read = reading::options(&args.reading, &args.time, shows_progress);
    (conversion.write, conversion.no_reconnect) = (write, args.no_reconnect);
    let outcome = conversion.run(inputs, output, format)?;
    reading::report_damage(&outcome.tally);
    reading::conclude(&outcome.tally, outcome.failure, args.reading.strict)
}
