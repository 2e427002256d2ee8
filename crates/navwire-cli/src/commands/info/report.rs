//! What `info` prints.

use std::collections::BTreeMap;
use std::io::Write;

use anyhow::Result;
use navwire::model::{TimeOfDay, Timestamp};
use serde_json::{Map, Value, json};

use super::{Kind, Survey};
use crate::console::{counted, is_control};
use crate::tally::{Tally, word_flags};

/// Numbers come in their own order, not in that of their digits.
fn sorted(kinds: &BTreeMap<String, Kind>) -> Vec<(&String, &Kind)> {
    let mut kinds: Vec<_> = kinds.iter().collect();
    kinds.sort_by_key(|&(id, _)| (id.parse::<u32>().ok(), id));
    kinds
}

fn when((time_of_day, time): (TimeOfDay, Option<Timestamp>)) -> String {
    time.map_or(time_of_day.to_string(), |time| time.to_string())
}

fn protocol_json(kinds: &BTreeMap<String, Kind>) -> Value {
    let counts = |count: fn(&Kind) -> u64| -> Map<_, _> {
        let counted = sorted(kinds).into_iter().filter(|(_, kind)| count(kind) > 0);
        counted.map(|(id, kind)| (id.clone(), count(kind).into())).collect()
    };
    let frames: u64 = kinds.values().map(|kind| kind.frames).sum();
    let mut about = json!({ "frames": frames, "ids": counts(|kind| kind.frames) });
    if kinds.values().any(|kind| kind.missed > 0) {
        about["missed"] = counts(|kind| kind.missed).into();
    }
    about
}

pub(super) fn json(out: &mut Vec<u8>, tally: &Tally, survey: &Survey) -> Result<()> {
    let protocols = survey.kinds.iter().map(|(protocol, kinds)| (protocol.to_string(), protocol_json(kinds)));
    let inputs = tally.inputs.iter().map(|input| {
        let mut about = json!({ "name": input.name, "bytes": input.bytes, "forms": input.forms });
        input
            .words
            .into_iter()
            .flat_map(word_flags)
            .for_each(|(flag, value)| about[flag.replace('-', "_")] = value.into());
        about
    });
    let damage = tally.flaws.iter().map(
        |flaw| json!({ "input": flaw.input, "offset": flaw.offset, "length": flaw.len, "reason": flaw.kind }),
    );
    let damage_counts = tally.damage.iter().map(|(kind, (places, _))| (kind.to_string(), (*places).into()));
    let epochs = &survey.epochs;
    let mut report = json!({
        "bytes": tally.bytes,
        "frames": tally.frames,
        "skipped_bytes": tally.skipped_bytes,
        "protocols": protocols.collect::<Map<_, _>>(),
        "epochs": epochs.count,
        "positions": epochs.with_position,
        "tracks": epochs.tracks,
        "start": epochs.first.map(when),
        "end": epochs.last.map(when),
        "duration_s": epochs.first.map(|_| epochs.recorded_ms as f64 / 1000.0),
        "inputs": inputs.collect::<Vec<_>>(),
        "damage_counts": damage_counts.collect::<Map<_, _>>(),
        "damage": damage.collect::<Vec<_>>(),
    });
    if let Value::Object(report) = &mut report {
        report.retain(|_, value| !value.is_null());
    }
    serde::Serialize::serialize(
        &report,
        &mut serde_json::Serializer::with_formatter(&mut *out, crate::json::Safe),
    )?;
    Ok(writeln!(out)?)
}

fn duration(millis: u64) -> String {
    match (millis + 500) / 1000 {
        seconds @ ..60 => format!("{seconds} s"),
        seconds @ ..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min {} s", seconds / 3600, seconds / 60 % 60, seconds % 60),
    }
}

pub(super) fn text(out: &mut Vec<u8>, tally: &Tally, survey: &Survey) -> Result<()> {
    let epochs = &survey.epochs;
    let mut line = |label: &str, text: String| {
        writeln!(out, "{label:<10}{}", text.replace(is_control, "\u{FFFD}").trim_end())
    };
    for input in &tally.inputs {
        let words =
            input.words.into_iter().flat_map(word_flags).map(|(flag, value)| format!("--{flag} {value}"));
        let about: Vec<_> = [counted(input.bytes, "byte")]
            .into_iter()
            .chain(input.forms.iter().map(|form| form.to_string()))
            .chain(words)
            .collect();
        line("Input", format!("{} ({})", input.name, about.join(", ")))?;
    }
    line("Frames", tally.frames.to_string())?;
    line(
        "Epochs",
        format!(
            "{}, {} with a position, in {}",
            epochs.count,
            epochs.with_position,
            counted(epochs.tracks, "track")
        ),
    )?;
    if let Some((first, last)) = epochs.first.zip(epochs.last) {
        line("Time", format!("{} to {}", when(first), when(last)))?;
        line("Duration", format!("{}, not counting pauses", duration(epochs.recorded_ms)))?;
    }
    let share = 100.0 * tally.skipped_bytes as f64 / tally.bytes.max(1) as f64;
    let skipped = format!(
        "{} skipped ({share:.3} %), {}",
        counted(tally.skipped_bytes, "byte"),
        counted(tally.places(), "place")
    );
    line("Damage", if tally.places() == 0 { "none".into() } else { skipped })?;

    writeln!(
        out,
        "\n{:<10}{:<11}{:<28}{:>10}{:>11}{:>8}",
        "Protocol", "Id", "Message", "Frames", "Rate", "Missed"
    )?;
    for (protocol, kinds) in &survey.kinds {
        for (id, Kind { name, frames, missed }) in sorted(kinds) {
            let rate = epochs.rate(*frames).map_or("-".into(), |rate| format!("{rate:.2} Hz"));
            let missed = if *protocol == navwire::Protocol::Mgl { missed.to_string() } else { "-".into() };
            writeln!(out, "{protocol:<10}{id:<11}{name:<28}{frames:>10}{rate:>11}{missed:>8}")?;
        }
    }
    if tally.places() > 0 {
        writeln!(out, "\n{:<12}{:>8}{:>12}  First at", "Damage", "Places", "Bytes")?;
    }
    for (kind, (places, bytes)) in &tally.damage {
        let mut flaws = tally.flaws.iter().filter(|flaw| flaw.kind == *kind);
        let first =
            flaws.next().map_or(String::new(), |flaw| format!("{} ({})", tally.locate(flaw), flaw.cause));
        let more: String = flaws.take(3).map(|flaw| format!(", {}", flaw.offset)).collect();
        writeln!(out, "{kind:<12}{places:>8}{bytes:>12}  {}{more}", first.replace(is_control, "\u{FFFD}"))?;
    }
    Ok(())
}
