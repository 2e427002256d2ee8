//! The figures at the top of the page.

use std::io::{self, Write};

use navwire_model::geodesy::great_circle;
use navwire_model::{Clock, Epoch};

use super::Html;
use super::clock::Reading;
use super::history::History;
use super::markup::{counted, duration, grouped, measure};
use super::sensors::Chart;
use crate::{Break, Origin};

/// Distance is added up in strides of this many metres, so that the wander of a fix adds none.
const STRIDE_M: f64 = 20.0;
/// A receiver that reports less speed stands still, wherever its fix drifts.
const STANDING_MPS: f64 = 0.3;
const FOOT_M: f64 = 0.3048;
const NAUTICAL_MILE_M: f64 = 1852.0;

#[derive(Default)]
pub(super) struct Summary {
    start: Option<Reading>,
    local_clock: bool,
    unzoned_clock: bool,
    positions: u64,
    tracks: u64,
    distance_m: f64,
    /// Where the last stride ended.
    anchor: (f64, f64),
}

impl Summary {
    pub(super) fn push(&mut self, epoch: &Epoch, position: Option<(Break, (f64, f64))>) {
        self.start = self.start.or_else(|| Reading::of(epoch));
        // A receiver may learn the date a while after the time, even after midnight.
        if let (Some(Reading { time_of_day, date: date @ None }), Some(now)) = (&mut self.start, epoch.time) {
            let since_start = now.time_of_day.millis_since(*time_of_day);
            *date = now.plus_millis(-i64::from(since_start)).map(|start| start.date);
        }
        self.local_clock |= epoch.clock == Some(Clock::Local);
        self.unzoned_clock |= epoch.clock == Some(Clock::Unzoned);

        let Some((found, position)) = position else { return };
        self.positions += 1;
        self.tracks += u64::from(found == Break::Track);
        if found != Break::None {
            self.anchor = position;
        } else if epoch.ground_speed_mps.is_none_or(|speed| speed >= STANDING_MPS) {
            let (stride_m, _) = great_circle(self.anchor, position);
            if stride_m >= STRIDE_M {
                self.distance_m += stride_m;
                self.anchor = position;
            }
        }
    }

    /// What stands after a time.
    pub(super) fn zone(&self) -> &'static str {
        if self.local_clock || self.unzoned_clock { "device time" } else { "UTC" }
    }

    fn start(&self) -> Option<Figure> {
        let (hour, minute, second, _) = self.start?.time_of_day.hms();
        let time = format!("{hour:02}:{minute:02}:{second:02}");
        let detail = match self.start?.date {
            Some(date) => format!("{date}, {}", self.zone()),
            None => format!("no date, {}", self.zone()),
        };
        Some(Figure { name: "Start", value: time, detail })
    }

    fn travel(&self, history: &History) -> Option<Figure> {
        let first = history.spots().next()?;
        let tracks =
            if self.tracks > 1 { format!(", {}", counted(self.tracks, "track")) } else { String::new() };
        if self.distance_m > 0.0 {
            let detail = measure(self.distance_m / NAUTICAL_MILE_M, "NM") + &tracks;
            return Some(Figure { name: "Distance", value: length(self.distance_m), detail });
        }
        let from_first =
            history.spots().map(|spot| great_circle((first.lat, first.lon), (spot.lat, spot.lon)).0);
        let value = length(from_first.fold(0.0, f64::max));
        (self.positions > 1).then(|| Figure {
            name: "Spread",
            value,
            detail: format!("from the first fix{tracks}"),
        })
    }

    fn epochs(&self, epochs: u64) -> Figure {
        let detail = match self.positions {
            0 => "none with a position".into(),
            positions if positions == epochs => "all with a position".into(),
            positions => format!("{} with a position", grouped(positions)),
        };
        Figure { name: "Epochs", value: grouped(epochs), detail }
    }
}

struct Figure {
    name: &'static str,
    value: String,
    detail: String,
}

fn length(metres: f64) -> String {
    if metres < 1000.0 { measure(metres, "m") } else { measure(metres / 1000.0, "km") }
}

/// The highest value of a chart's first line, in its own unit and in the one that pilots use.
fn peak(history: &History, name: &'static str, chart: Chart, (size, unit): (f64, &str)) -> Option<Figure> {
    let series = history.leading(chart)?;
    let ((_, own_unit, _), highest) = (chart.describe(), series.highest());
    let detail = format!("{}, {}", measure(highest / size, unit), series.sensor.label().to_lowercase());
    Some(Figure { name, value: measure(highest, own_unit), detail })
}

pub(super) fn write(report: &Html, origin: &Origin, out: &mut Vec<u8>) -> io::Result<()> {
    let Html { summary, timeline, history, .. } = report;
    let recorded = (timeline.recorded_millis > 0).then(|| Figure {
        name: "Recorded",
        value: duration(timeline.recorded_millis),
        detail: match timeline.pauses {
            0 => "without a gap".into(),
            pauses => format!("not counting {}", counted(pauses, "gap")),
        },
    });
    let frames = (origin.frames > 0).then(|| Figure {
        name: "Frames",
        value: grouped(origin.frames),
        detail: match origin.places() {
            0 => "no damage".into(),
            places => format!(r##"<a href="#damage">damage in {}</a>"##, counted(places, "place")),
        },
    });
    let figures = [
        summary.start(),
        recorded,
        summary.travel(history),
        peak(history, "Highest altitude", Chart::Altitude, (FOOT_M, "ft")),
        peak(history, "Top speed", Chart::Speed, (NAUTICAL_MILE_M / 3600.0, "kt")),
        Some(summary.epochs(timeline.epochs)),
        frames,
    ];
    writeln!(out, r#"<dl id="summary" class="card">"#)?;
    for Figure { name, value, detail } in figures.into_iter().flatten() {
        writeln!(out, r#"<div><dt>{name}</dt><dd>{value}</dd><dd class="detail">{detail}</dd></div>"#)?;
    }
    writeln!(out, "</dl>")
}
