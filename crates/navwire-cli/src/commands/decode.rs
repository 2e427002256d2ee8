//! `navwire decode`.

use std::io::{self, Write};

use anyhow::Result;
use navwire::frame::Reason;
use navwire::io::endpoint::{Endpoint, Output};
use navwire::log::{Event, Message, Reader, Selection, json};

use super::{reading, writing};
use crate::args::Show;
use crate::console;
use crate::wording::counted;

pub(super) fn run(args: &Show) -> Result<()> {
    let inputs = &args.reading.inputs;
    if args.time.not_before.is_some() || args.time.clock_offset.is_some() || args.time.date.is_some() {
        console::say("decode shows times as the device sent them; `convert` corrects them");
    }
    let mut output = writing::open(&args.output, inputs, None, inputs.iter().any(Endpoint::is_live))?;
    let options = reading::options(&args.reading, &args.time, !console::is_terminal(&args.output));
    let mut reader = Reader::open_with(inputs, options)?;
    let mut only = args.only.clone();
    let failure = reading::failure_of(copy(&mut reader, &mut output, args.json, &mut only))?;
    reading::commit(output, inputs, failure.is_some())?;
    reading::report_missing(only.as_ref());
    reading::report_damage(reader.tally());
    reading::conclude(reader.tally(), failure, args.reading.strict)
}

fn copy(reader: &mut Reader, output: &mut Output, as_json: bool, only: &mut Option<Selection>) -> Result<()> {
    // Only a person gets to see damage among the messages; a program gets one line a message.
    let shows_gaps = !as_json && only.is_none() && console::is_terminal(output.endpoint());
    let (may_wait, mut line) = (!reader.reads_only_files(), Vec::new());
    while let Some(event) = reader.next_event()? {
        match event {
            Event::Message(message) if only.as_mut().is_none_or(|only| only.takes(&message)) => {
                line.clear();
                write_message(&mut line, &message, as_json)?;
                output.write_all(&line)?;
            }
            Event::Gap(gap) if shows_gaps && gap.reason != Reason::Noise => {
                let bytes = counted(gap.len.into(), "byte");
                writeln!(output, "{:>10}  {:<9}  {bytes} skipped: {}", gap.offset, "-", gap.reason)?;
            }
            Event::Stored(_) => return reading::refuse_stored(reader),
            Event::CaughtUp | Event::Quiet if may_wait => output.flush()?,
            // The next input may fail.
            Event::End => output.flush()?,
            _ => {}
        }
    }
    Ok(())
}

/// Appends a frame's line, for programs or for people.
pub(super) fn write_message(out: &mut Vec<u8>, message: &Message<'_>, as_json: bool) -> io::Result<()> {
    if as_json { json::write_frame(out, message) } else { json::write_plain(out, message) }
}
