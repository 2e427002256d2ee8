//! What the subcommands that read frames share.

use anyhow::{Result, bail};
use navwire::io::control::Notify;
use navwire::io::endpoint::{Endpoint, Output};
use navwire::log::{self, Reader, Selection, Tally};

use crate::args::{Reading, Time};
use crate::console::{self, STOP};

/// Those that every input gets.
pub(super) fn plain_options(baud: Option<u32>) -> log::Options {
    let mut options = log::Options::default();
    (options.baud, options.stop, options.notify) = (baud, STOP.clone(), Notify::new(console::say_of_reading));
    options
}

pub(super) fn options(reading: &Reading, time: &Time, shows_progress: bool) -> log::Options {
    let mut options = plain_options(reading.baud);
    (options.protocol, options.codec, options.time_rules) = (reading.protocol, reading.codec(), time.rules());
    (options.bus, options.record) = (reading.bus.clone(), reading.record.clone());
    options.talker = reading.talker;
    options.wake = reading.wake;
    if shows_progress {
        options.progress = console::progress_bar();
    }
    options
}

/// The error for an input that stores epochs, in a subcommand that shows frames.
pub(super) fn refuse_stored(reader: &Reader) -> Result<()> {
    let name = reader.tally().inputs.last().map_or("", |input| &input.name);
    bail!(
        "{name}: it has no frames; only `convert` and `encode` read JSON lines, and only `convert` CSV and GPX"
    )
}

/// Tells an input that broke off, after which the output is still worth completing, from any other error.
pub(super) fn failure_of(result: Result<()>) -> Result<Option<log::Error>> {
    match result {
        Err(error) if matches!(error.downcast_ref(), Some(log::Error::BrokeOff(..))) => {
            Ok(error.downcast().ok())
        }
        result => result.map(|()| None),
    }
}

/// Completes the output, which does not replace an older file if Ctrl-C or a failure has cut short an input with an end.
pub(super) fn commit(output: Output, inputs: &[Endpoint], has_failed: bool) -> Result<()> {
    let is_cut_short = STOP.is_requested() && inputs.iter().all(Endpoint::is_all_there);
    match is_cut_short || has_failed && !inputs.iter().any(Endpoint::is_live) {
        true => Ok(output.commit_partial()?),
        false => Ok(output.commit()?),
    }
}

pub(super) fn report_damage(tally: &Tally) {
    tally.summary().into_iter().chain(tally.lost_summary()).for_each(console::say);
    if tally.damage.get("checksum").is_some_and(|&(places, _)| places > tally.frames) {
        console::say("most checksums are wrong; if this is NMEA, --ignore-checksums reads it all the same");
    }
}

/// An id may be mistyped and still be a possible one.
pub(super) fn report_missing(only: Option<&Selection>) {
    if let Some(missing) = only.map(Selection::missing).filter(|missing| !missing.is_empty()) {
        console::say(format!("--only found no message {}", missing.join(", ")));
    }
}

/// The subcommand's result.
pub(super) fn conclude(tally: &Tally, failure: Option<log::Error>, strict: bool) -> Result<()> {
    match failure {
        Some(failure) => Err(failure.into()),
        None if strict && tally.places() > 0 => bail!("the input is damaged, and --strict was given"),
        None if strict && !tally.lost_fields.is_empty() => {
            bail!("a field could not be read, and --strict was given")
        }
        None => Ok(()),
    }
}
