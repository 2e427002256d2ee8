//! One epoch a row, under a header that is the same for every input.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;

use navwire_model::Epoch;
use navwire_model::visit::{Group, Value, Visitor};

use crate::{Export, Notices, Origin, text};

// Programs rely on the places of these columns: add new ones only at the end of `Csv::new`.
const EPOCH: &str = "time time_of_day_s fix lat_deg lon_deg alt_msl_m alt_hae_m alt_pressure_m ground_speed_mps \
    track_true_deg climb_mps hdop heading_mag_deg pitch_deg roll_deg ias_mps clock leap_seconds augmentation extrapolated \
    geoid_separation_m alt_baro_m alt_agl_m track_mag_deg vel_north_mps vel_east_mps variation_deg vdop pdop \
    satellites_used satellites_visible horizontal_error_m vertical_error_m horizontal_fom_m vertical_fom_m \
    horizontal_integrity_m vertical_integrity_m integrity_alarm faulty_prn correction_age_s heading_true_deg drift_deg \
    turn_rate_dps pitch_rate_dps roll_rate_dps yaw_rate_dps slip_pct accel_down_g accel_right_g accel_forward_g tas_mps \
    mach aoa_deg climb_baro_mps static_pressure_hpa qnh_hpa oat_c humidity_pct wind_speed_mps wind_direction_deg \
    flight_time_s";
const WAYPOINT: &str = "name lat_deg lon_deg";
const GUIDANCE: &str = "crosstrack_m desired_track_true_deg bearing_true_deg distance_m time_to_go_s";
const ENGINE: &str = "rpm n1_rpm n2_rpm fuel_flow_lph fuel_pressure_hpa oil_pressure_hpa oil_temperature_c coolant_c \
    manifold_hpa boost_hpa inlet_c";
const ENGINES: usize = 2;
const CYLINDERS: usize = 8;
const TANKS: usize = 6;

/// The model's keys that have columns, with blanks between them.
pub(crate) fn keys() -> String {
    let groups = [("guidance.waypoint", WAYPOINT), ("guidance", GUIDANCE), ("engines", ENGINE)];
    let inner =
        groups.iter().flat_map(|(group, keys)| keys.split(' ').map(move |key| format!(" {group}.{key}")));
    format!("{EPOCH} engines.number engines.egt_c engines.cht_c tanks.level_l{}", inner.collect::<String>())
}

/// The key of the innermost record or list, which engine or tank it is in, its own key, and its place in a list.
type Place = (&'static str, usize, &'static str, usize);

pub(crate) struct Csv {
    header: Option<String>,
    columns: HashMap<Place, usize>,
    /// The columns that the values of the last row went to, in their order: nearly always those of this row too.
    recent: Vec<(Place, Option<usize>)>,
    visited: usize,
    cells: Vec<Range<usize>>,
    text: Vec<u8>,
    /// The open records and lists: their key, and how many items they have had.
    path: Vec<(&'static str, usize)>,
    /// The engine or tank, from 1.
    item: usize,
    overflow: bool,
}

impl Csv {
    pub(crate) fn new() -> Self {
        let mut columns: Vec<(String, Place)> =
            EPOCH.split(' ').map(|key| (key.into(), ("", 0, key, 0))).collect();
        for (group, keys) in [("waypoint", WAYPOINT), ("guidance", GUIDANCE)] {
            columns.extend(keys.split(' ').map(|key| (format!("{group}_{key}"), (group, 0, key, 0))));
        }
        for engine in 1..=ENGINES {
            columns.extend(
                ENGINE.split(' ').map(|key| (format!("engine{engine}_{key}"), ("engines", engine, key, 0))),
            );
            for (list, name) in [("egt_c", "egt"), ("cht_c", "cht")] {
                columns.extend(
                    (1..=CYLINDERS)
                        .map(|place| (format!("engine{engine}_{name}{place}_c"), (list, engine, "", place))),
                );
            }
        }
        columns.extend((1..=TANKS).map(|tank| (format!("tank{tank}_fuel_l"), ("tanks", tank, "level_l", 0))));
        Self {
            header: Some(columns.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(",") + "\n"),
            cells: vec![0..0; columns.len()],
            columns: columns.into_iter().enumerate().map(|(index, (_, place))| (place, index)).collect(),
            recent: Vec::new(),
            visited: 0,
            text: Vec::new(),
            path: Vec::new(),
            item: 0,
            overflow: false,
        }
    }

    fn column(&mut self, place: Place) -> Option<usize> {
        if self.recent.get(self.visited).is_none_or(|(known, _)| *known != place) {
            self.recent.truncate(self.visited);
            self.recent.push((place, self.columns.get(&place).copied()));
        }
        self.visited += 1;
        self.recent.get(self.visited - 1)?.1
    }

    /// Counts an item of the innermost list.
    fn next_item(&mut self) -> usize {
        self.path.last_mut().map_or(0, |(_, items)| {
            *items += 1;
            *items
        })
    }
}

impl Visitor for Csv {
    fn value(&mut self, key: &'static str, value: Value<'_>) {
        let group = self.path.iter().rev().map(|&(key, _)| key).find(|key| !key.is_empty()).unwrap_or("");
        if matches!(group, "satellites" | "traffic" | "route") {
            return;
        }
        // An engine's number comes before its values.
        if let ("engines", "number", Value::Integer(number @ 1..)) = (group, key, value) {
            self.item = number as usize;
        }
        let place = if key.is_empty() { self.next_item() } else { 0 };
        let in_item = matches!(group, "engines" | "tanks" | "egt_c" | "cht_c");
        let Some(column) = self.column((group, if in_item { self.item } else { 0 }, key, place)) else {
            self.overflow |= in_item && matches!(value, Value::Number { .. });
            return;
        };
        let (start, out) = (self.text.len(), &mut self.text);
        match value {
            Value::Number { value, decimals } => text::number(out, value, decimals),
            Value::Integer(value) => text::integer(out, value),
            Value::Flag(flag) => out.extend_from_slice(if flag { b"true" } else { b"false" }),
            Value::Word(word) => out.extend_from_slice(word.as_bytes()),
            Value::Text(name) => text::csv(out, name),
            Value::Time(time) => out.extend_from_slice(&time.to_rfc3339()),
            Value::Absent => {}
        }
        self.cells[column] = start..self.text.len();
    }

    fn open(&mut self, key: &'static str, _: Group) {
        if key.is_empty() {
            self.item = self.next_item();
        }
        self.path.push((key, 0));
    }

    fn close(&mut self, _: Group) {
        self.path.pop();
    }
}

impl Export for Csv {
    fn epoch(&mut self, epoch: &Epoch, out: &mut Vec<u8>, notices: &mut Notices) -> io::Result<()> {
        out.extend(self.header.take().unwrap_or_default().as_bytes());
        self.text.clear();
        self.visited = 0;
        epoch.visit(self);
        for cell in &mut self.cells {
            out.extend_from_slice(&self.text[std::mem::take(cell)]);
            out.push(b',');
        }
        out.pop();
        out.push(b'\n');
        if std::mem::take(&mut self.overflow) {
            notices.add("CSV has columns for 2 engines of 8 cylinders and 6 tanks; others were left out");
        }
        Ok(())
    }

    fn finish(&mut self, _: &Origin, out: &mut dyn Write, _: &mut Notices) -> io::Result<()> {
        out.write_all(self.header.take().unwrap_or_default().as_bytes())
    }
}
