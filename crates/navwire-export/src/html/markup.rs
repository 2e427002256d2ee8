//! Text and numbers as the page shows them.

use std::fmt::{self, Display};
use std::path::Path;

use crate::text;

/// Text from outside, safe in an element or an attribute.
pub(super) struct Text<'a>(pub(super) &'a str);

impl Text<'_> {
    /// Longer text loses its middle, so that it cannot swell the page.
    const MOST_CHARACTERS: usize = 200;
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut escaped = Vec::new();
        let starts: Vec<_> = self.0.char_indices().map(|(start, _)| start).collect();
        if starts.len() > Self::MOST_CHARACTERS {
            let half = Self::MOST_CHARACTERS / 2;
            let (head, tail) = (&self.0[..starts[half]], &self.0[starts[starts.len() - half]..]);
            text::xml(&mut escaped, &format!("{head}…{tail}"));
        } else {
            text::xml(&mut escaped, self.0);
        }
        f.write_str(&String::from_utf8_lossy(&escaped))
    }
}

/// Pages get passed on, and the folders that a log lay in are nobody else's business.
pub(super) fn short_name(name: &str) -> &str {
    Path::new(name)
        .file_name()
        .and_then(|name| name.to_str())
        .filter(|_| !name.contains("://"))
        .unwrap_or(name)
}

/// A whole number with commas between its thousands.
pub(super) fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A measurement, with one decimal if it is small.
pub(super) fn measure(value: f64, unit: &str) -> String {
    let sign = if value <= -0.05 { "−" } else { "" };
    match value.abs() {
        size @ ..99.95 => format!("{sign}{size:.1} {unit}"),
        size => format!("{sign}{} {unit}", grouped(size.round() as u64)),
    }
}

/// Such as `1 frame` or `2,000 frames`.
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub(super) fn duration(millis: i64) -> String {
    match (millis + 500) / 1000 {
        ..60 => format!("{:.1} s", millis as f64 / 1000.0),
        seconds @ ..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}
