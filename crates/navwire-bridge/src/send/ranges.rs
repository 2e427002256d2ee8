//! Holds a command to what its manual allows.

use navwire_translate::frame::FieldInfo;
use navwire_translate::nmea::fields::Decimal;
use navwire_translate::{Packet, allstar, jupiter};
use serde_json::Value;

use super::draft::{fields_of, is_within};
use super::settings;

/// A quarter turn is a hair more than π/2 as an `f32`, or in steps of 10 nanoradians.
const ROUNDING: f64 = 1e-7;
const KILOBAUDS: [f64; 7] = [0.3, 0.6, 1.2, 2.4, 4.8, 9.6, 19.2];

/// Says what is first found wrong with a command of `len` bytes. Fields that are `open` have no value yet.
pub(super) fn fault(command: &Packet, len: usize, is_open: &dyn Fn(&str) -> bool) -> Option<String> {
    let info = command.dialect().messages().iter().find(|info| info.name == command.name())?;
    let (fields, (settings, _)) = (fields_of(command), settings::of(command));
    let is_ignored =
        |path: &str| settings.iter().any(|own| is_within(path, own.key) && !(own.is_used)(&fields));
    let is_checked = |path: &str| !is_open(path) && !is_ignored(path);
    in_record("", info.fields, &fields, &is_checked)
        .or_else(|| {
            beyond_ranges(command)
                .filter(|(key, _)| is_checked(key))
                .map(|(key, rule)| format!("`{key}` {rule}"))
        })
        .or_else(|| {
            let most = longest(command).filter(|&most| len > most)?;
            Some(format!("it has {len} characters, and the manual allows {most}"))
        })
}

fn in_record(
    path: &str,
    fields: &[FieldInfo],
    record: &Value,
    is_checked: &dyn Fn(&str) -> bool,
) -> Option<String> {
    fields
        .iter()
        .find_map(|field| in_value(&format!("{path}{}", field.key), field, &record[field.key], is_checked))
}

fn in_value(
    path: &str,
    field: &FieldInfo,
    value: &Value,
    is_checked: &dyn Fn(&str) -> bool,
) -> Option<String> {
    match value {
        Value::Object(_) => in_record(&format!("{path}."), field.fields, value, is_checked),
        Value::Array(items) => (0..)
            .zip(items)
            .find_map(|(place, item)| in_value(&format!("{path}.{place}"), field, item, is_checked)),
        _ => {
            let (value, (least, greatest)) = value.as_f64().zip(field.range).filter(|_| is_checked(path))?;
            let slack = if field.key.ends_with("_rad") { ROUNDING } else { 0.0 };
            if (least - slack..=greatest + slack).contains(&value) {
                return None;
            }
            Some(match path.strip_suffix("_rad") {
                Some(stem) => {
                    let [value, least, greatest] = [value, least, greatest].map(f64::to_degrees);
                    format!("`{stem}_deg` is {value:.2}, and the manual allows {least:.0} to {greatest:.0}")
                }
                None => format!("`{path}` is {value}, and the manual allows {least} to {greatest}"),
            })
        }
    }
}

/// A field that breaks a rule which is not one range, and that rule.
fn beyond_ranges(command: &Packet) -> Option<(&'static str, &'static str)> {
    use allstar::Sentence;
    use allstar::commands::DatumAction;
    use jupiter::Command as Jupiter;
    let is_odd =
        |rate: Decimal, others: &[f64]| !KILOBAUDS.iter().chain(others).any(|&known| known == rate.value());
    Some(match command {
        Packet::JupiterCommand(packet) => match &packet.message {
            Jupiter::SelectDatum(own) if (189..300).contains(&own.datum) => {
                ("datum", "must be 0 to 188, or 300 to 304")
            }
            Jupiter::SelectCandidates(own) if own.candidates.iter().next().is_none() => {
                ("candidates", "is empty, which leaves the receiver without satellites")
            }
            Jupiter::SetProtocol(own) if own.protocol == jupiter::commands::HostProtocol::Rtcm => {
                ("protocol", "is rtcm, which the host port cannot use")
            }
            _ => return None,
        },
        Packet::AllstarCommand(packet) => match &packet.message {
            allstar::Command::SetDatum(own)
                if own.action != DatumAction::Select && !matches!(own.datum, 1 | 2) =>
            {
                ("datum", "must be 1 or 2 to be defined")
            }
            _ => return None,
        },
        Packet::AllstarSentence(packet) => match &packet.message {
            Sentence::OutputConfiguration(own) if is_odd(own.rate?.raw, &[0.0, 1.0, 38.4]) => {
                ("rate_kbaud", "must be 0, 1, or a usual speed from 0.3 to 38.4")
            }
            Sentence::Reprogram(own) if is_odd(own.rate.raw, &[38.4]) => {
                ("rate_kbaud", "must be a usual speed from 0.3 to 38.4")
            }
            Sentence::SetParameters(own) if is_odd(own.com2_rate?.raw, &[]) => {
                ("com2_rate_kbaud", "must be a usual speed from 0.3 to 19.2")
            }
            Sentence::DefineWaypoint(own) if own.position.degrees().is_none() => {
                ("position", "is no square of the grid")
            }
            _ => return None,
        },
        _ => return None,
    })
}

/// The most characters of a sentence, with its line end: by table 7 of the ALLSTAR's manual, or else by NMEA 0183.
fn longest(command: &Packet) -> Option<usize> {
    use allstar::Sentence;
    match command {
        Packet::AllstarSentence(packet) => Some(match packet.message {
            Sentence::Initialise(_) => 77,
            Sentence::OutputConfiguration(_) => 67,
            Sentence::SetParameters(_) => 60,
            Sentence::DefineWaypoint(_) => 57,
            _ => 82,
        }),
        Packet::JupiterSentence(_) | Packet::Nmea(_) => Some(82),
        _ => None,
    }
}
