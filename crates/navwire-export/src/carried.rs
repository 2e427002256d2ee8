//! Which keys each format carries, and what it says of the positions that it cannot mark as doubtful.

use navwire_model::{Epoch, Keys, Warning};

use crate::{Format, Notices, csv};

const PLACES: &str = "route.name route.lat_deg route.lon_deg route.kind route.off_route \
    guidance.waypoint.name guidance.waypoint.lat_deg guidance.waypoint.lon_deg guidance.waypoint.kind";
const CHARTS: &str = "time time_of_day_s clock fix lat_deg lon_deg alt_msl_m alt_hae_m alt_baro_m alt_pressure_m alt_agl_m \
    ground_speed_mps ias_mps tas_mps climb_mps climb_baro_mps pitch_deg roll_deg satellites_used satellites_visible hdop \
    vdop satellites engines tanks.level_l";

fn keys(names: &str) -> Keys {
    Keys::named(names.split_whitespace()).expect("the formats name only keys of the model")
}

/// The keys that a format carries.
pub(crate) struct Carried {
    always: Keys,
    /// Those of the points of a track, without and with a date.
    points: [Keys; 2],
}

impl Carried {
    /// `None` is for a format that has every key.
    pub(crate) fn by(format: Format) -> Option<Self> {
        let (places, unnamed_kinds) = (keys(PLACES), keys("route.kind guidance.waypoint.kind"));
        let (always, point, times) = match format {
            Format::JsonLines => return None,
            Format::Csv => (keys(&csv::keys()), "", ""),
            Format::Html => (keys(CHARTS).with(places.without(unnamed_kinds)), "", ""),
            Format::Gpx => {
                (places, "lat_deg lon_deg alt_msl_m fix satellites_used hdop", "time time_of_day_s")
            }
            Format::Kml => (places.without(unnamed_kinds), "lat_deg lon_deg alt_msl_m", ""),
            Format::GeoJson => (places, "lat_deg lon_deg alt_hae_m", ""),
        };
        let point = always.with(keys(point));
        Some(Self { always, points: [point, point.with(keys(times))] })
    }

    #[inline]
    pub(crate) fn of(&self, epoch: &Epoch) -> Keys {
        if epoch.position().is_some() { self.points[usize::from(epoch.utc().is_some())] } else { self.always }
    }
}

/// Says what makes a position doubtful, where the format keeps it without a mark.
#[inline]
pub(crate) fn warn(format: Format, epoch: &Epoch, notices: &mut Notices) {
    for warning in epoch.warnings().filter(|_| epoch.position().is_some()) {
        notices.add(match (format, warning) {
            (Format::JsonLines, _) | (Format::Csv, Warning::IntegrityAlarm | Warning::DeadReckoning) => {
                continue;
            }
            (_, Warning::IntegrityAlarm) => {
                "positions under an integrity alarm are kept, and have no mark in this format"
            }
            (_, Warning::Simulated) => "simulated positions are kept, and have no mark in this format",
            (_, Warning::DeadReckoning) => {
                "positions from dead reckoning are kept, and have no mark in this format"
            }
            _ => "doubtful positions are kept, and have no mark in this format",
        });
    }
}
