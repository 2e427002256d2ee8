//! `navwire encode`.

use anyhow::{Context, Result, bail};

use crate::args::Encode;
use crate::input;
use crate::json::{self, Encoder, Next};
use crate::output::{Output, Settings};

pub(super) fn run(args: &Encode) -> Result<()> {
    let inputs = std::slice::from_ref(&args.input);
    let encoder = Encoder { protocol: args.protocol, direction: args.direction, words: args.words };
    let name = input::name(&args.input);
    let (mut output, mut frame) = (None, Vec::new());
    for mut stream in input::open(&args.input, &input::Settings { baud: args.baud, ..Default::default() })? {
        json::read_lines(&mut stream.reader, |next| match (next, &mut output) {
            (Next::Line(number, line), output) => {
                let protocol =
                    encoder.encode(line, &mut frame).with_context(|| format!("{name}: line {number}"))?;
                // Only the first line tells the speed of a serial port.
                let settings = Settings { baud: args.baud.or(protocol.baud()), ..Settings::default() };
                let output: &mut Output = match output {
                    Some(output) => output,
                    None => output.insert(Output::open(&args.output, inputs, settings)?),
                };
                output.buffer.append(&mut frame);
                output.spill()
            }
            (Next::CaughtUp { .. }, output) => output.as_mut().map_or(Ok(()), Output::flush),
        })?;
    }
    match output {
        Some(output) => output.commit(super::cut_short(inputs)),
        None => bail!("no frame in {name}: it is empty"),
    }
}
