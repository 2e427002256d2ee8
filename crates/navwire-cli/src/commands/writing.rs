//! From the flags about the output to the libraries' options.

use std::io::Write;

use anyhow::{Result, bail};
use navwire::bridge::Pace;
use navwire::convert::{Format, WriteOptions};
use navwire::io::control::Notify;
use navwire::io::endpoint::{self, Endpoint, Output};
use navwire::{Emitter, Protocol, ch4312, dynon, export, labels, mgl, northstar};

use crate::args::{Usage, Words, Writing};
use crate::console::{self, STOP};
use crate::wording;

/// Opens an output for plain bytes, which is none of `inputs`.
pub(super) fn open(output: &Endpoint, inputs: &[Endpoint], baud: Option<u32>, live: bool) -> Result<Output> {
    if let Endpoint::File(path) = output {
        endpoint::refuse_inputs(path, inputs)?;
    }
    let mut options = endpoint::Options::default();
    (options.baud, options.live) = (baud, live);
    (options.stop, options.notify) = (STOP.clone(), Notify::new(console::say_of_endpoint));
    Ok(Output::open(output, &options)?)
}

/// Writes to stdout, minding a closed pipe.
pub(super) fn print(text: &[u8]) -> Result<()> {
    let mut output = open(&Endpoint::Standard, &[], None, false)?;
    output.write_all(text)?;
    Ok(output.commit()?)
}

fn format(writing: &Writing) -> Result<Format, Usage> {
    match (writing.to, &writing.output) {
        (Some(format), _) => Ok(format),
        (None, Endpoint::File(path)) => Format::implied_by(path)
            .ok_or_else(|| Usage(format!("the name {} implies no format; give --to FORMAT", path.display()))),
        (None, _) => Err(Usage("say what to write with --to FORMAT".into())),
    }
}

/// The emitter for a mode that the flags ask for.
fn emitter(format: Format, writing: &Writing, words: Words) -> Result<Option<Emitter>> {
    if writing.out_profile.is_some() && format != Format::Wire(Protocol::Arinc429) {
        bail!(Usage("--out-profile is a mode of --to arinc429".into()));
    }
    Ok(match (format, writing.out_channel.or(words.channel)) {
        (Format::Wire(Protocol::Northstar), _) if writing.extended => {
            Some(northstar::Emitter::extended().into())
        }
        _ if writing.extended => bail!(Usage("--extended is a mode of --to northstar".into())),
        (Format::Wire(Protocol::Dynon), _) if writing.d10 => Some(dynon::Emitter::d10().into()),
        _ if writing.d10 => bail!(Usage("--d10 is a mode of --to dynon".into())),
        (Format::Wire(Protocol::Mgl), _) => {
            (writing.mgl_revision == Some(6)).then(|| mgl::Emitter::revision_6().into())
        }
        _ if writing.mgl_revision.is_some() => bail!(Usage("--mgl-revision is a mode of --to mgl".into())),
        (Format::Wire(Protocol::Ch4312), Some(channel)) => match ch4312::Emitter::for_channel(channel) {
            Some(emitter) => Some(emitter.into()),
            None => bail!(Usage(
                "only channels 0, 1 and 3 carry navigation data; choose one with --out-channel".into()
            )),
        },
        (Format::Wire(Protocol::Arinc429), _) => {
            let profile = match (writing.out_profile, words.profile) {
                (Some(profile), _) => profile,
                (None, Some(set)) if set.iter().count() > 1 => {
                    bail!(Usage("an output has one profile; choose it with --out-profile".into()))
                }
                (None, Some(set)) => set.iter().next().unwrap_or(labels::Profile::None),
                (None, None) => labels::Profile::Gnss,
            };
            if profile == labels::Profile::None && words.labels.is_none() {
                bail!(Usage("the profile none has no labels to write; name another with --out-profile, or give --labels".into()));
            }
            Some(labels::Emitter::for_profile(profile).with_table(words.labels.unwrap_or_default()).into())
        }
        _ => None,
    })
}

/// `baud` is for a serial output if `--out-baud` is not given.
pub(super) fn options(writing: &Writing, words: Words, baud: Option<u32>) -> Result<(Format, WriteOptions)> {
    let format = format(writing)?;
    let mut options = WriteOptions::default();
    if let Some(columns) = &writing.columns {
        if format != Format::Export(export::Format::Csv) {
            bail!(Usage("--columns is for --to csv".into()));
        }
        options.export.columns = columns.clone();
    }
    options.wire.emitter = emitter(format, writing, words)?.map(Box::new);
    let (byte_order, label_order) =
        (writing.out_byte_order.or(words.byte_order), writing.out_label_order.or(words.label_order));
    let word_order = writing.out_word_order.or(words.word_order);
    options.wire.codec =
        Words { byte_order, label_order, word_order, labels: words.labels, ..Words::default() }.codec();
    options.wire.keep_doubtful = writing.keep_doubtful;
    let baud = baud.filter(|_| matches!(writing.output, Endpoint::Serial(_)));
    options.baud = writing.out_baud.or(baud).or(writing.extended.then_some(northstar::EXTENDED_BAUD));
    options.pace = if writing.realtime { Pace::Recorded } else { Pace::Output };
    (options.stop, options.notify) = (STOP.clone(), Notify::new(console::say_of_writing));
    options.reword = Some(wording::with_flags);
    Ok((format, options))
}
