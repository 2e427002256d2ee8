//! What each word adds to an epoch.

use navwire_model::{self as model, Epoch, Fix, Guidance, TimeOfDay, Timestamp};

use crate::Message;
use crate::messages::{
    Coordinate, Date, FineCoordinate, HeadingStatus, NoValue, ShortTime, Time, TimeFraction,
};

/// The words of one unit that only have a meaning together.
#[derive(Debug, Clone, Default)]
pub(super) struct Unit {
    latitude: (Option<Coordinate>, Option<FineCoordinate>),
    longitude: (Option<Coordinate>, Option<FineCoordinate>),
    /// The navigator says that it has no position.
    lost: bool,
    time: Option<Time>,
    fraction: Option<TimeFraction>,
    short_time: Option<ShortTime>,
    date: Option<Date>,
    gyro: (Option<f64>, Option<HeadingStatus>),
    full_scale_m: Option<f64>,
    /// Some word has said something that the model has a place for.
    useful: bool,
}

fn guidance(epoch: &mut Epoch) -> &mut Guidance {
    epoch.guidance.get_or_insert_default()
}

impl Unit {
    pub(super) fn has_position(&self) -> bool {
        self.latitude.0.and(self.longitude.0).is_some()
    }

    pub(super) fn take(&mut self, message: &Message, epoch: &mut Epoch) {
        let known = |value: f64| (value != 0.0).then_some(value);
        match *message {
            Message::Latitude(coarse) | Message::DisplayLatitude(coarse) => self.latitude.0 = Some(coarse),
            Message::Longitude(coarse) | Message::DisplayLongitude(coarse) => self.longitude.0 = Some(coarse),
            Message::FineLatitude(fine) => self.latitude.1 = Some(fine),
            Message::FineLongitude(fine) => self.longitude.1 = Some(fine),
            Message::NoValue(NoValue { id: 0o110 | 0o111 | 0o310 | 0o311, .. }) => self.lost = true,
            Message::Time(time) => self.time = Some(time),
            Message::TimeFraction(fraction) => self.fraction = Some(fraction),
            Message::ShortTime(time) => self.short_time = Some(time),
            Message::Date(date) => self.date = Some(date),
            Message::GyroHeading(heading) => self.gyro.0 = Some(heading.angle.degrees()),
            Message::HeadingStatus(status) => self.gyro.1 = Some(status),
            Message::DeviationScale(scale) => self.full_scale_m = known(scale.distance.metres()),

            Message::Altitude(word) => epoch.alt_msl_m = Some(word.altitude.metres()),
            Message::GroundSpeed(word) | Message::DisplayGroundSpeed(word) => {
                epoch.ground_speed_mps = Some(word.speed.mps())
            }
            Message::TrackTrue(word) => epoch.track_true_deg = Some(word.angle.degrees()),
            Message::DisplayTrackTrue(word) => epoch.track_true_deg = Some(word.angle.degrees()),
            Message::TrackMagnetic(word) => epoch.track_mag_deg = Some(word.angle.degrees()),
            Message::HeadingMagnetic(word) => epoch.heading_mag_deg = Some(word.angle.degrees()),
            Message::Drift(word) => epoch.drift_deg = Some(word.angle.degrees()),
            Message::Variation(word) => epoch.variation_deg = Some(word.angle.degrees()),
            Message::VerticalSpeed(word) => epoch.climb_mps = Some(word.speed.mps()),
            Message::VelocityNorth(word) => epoch.vel_north_mps = Some(word.velocity.mps()),
            Message::VelocityEast(word) => epoch.vel_east_mps = Some(word.velocity.mps()),
            Message::WindSpeed(word) => epoch.wind_speed_mps = Some(word.speed.mps()),
            Message::WindAngle(word) => epoch.wind_direction_deg = Some(word.angle.degrees()),
            Message::Hdop(word) => epoch.hdop = known(word.dop.value()),
            Message::Vdop(word) => epoch.vdop = known(word.dop.value()),
            Message::Hfom(word) => epoch.horizontal_fom_m = known(word.distance.metres()),
            Message::Vfom(word) => epoch.vertical_fom_m = known(word.height.metres()),
            Message::Integrity(word) => {
                (epoch.horizontal_integrity_m, epoch.integrity_alarm) =
                    (known(word.threshold.metres()), Some(word.satellite_failed));
            }
            Message::NavigatorState(word) => {
                (epoch.satellites_used, epoch.satellites_visible) =
                    (Some(word.satellites_used), Some(word.satellites_visible));
            }
            Message::PressureAltitude(word) => epoch.alt_pressure_m = Some(word.altitude.metres()),
            Message::TrueAirspeed(word) => epoch.tas_mps = Some(word.speed.mps()),
            Message::Mach(word) => epoch.mach = Some(word.mach.value()),
            Message::Temperature(word) => epoch.oat_c = Some(word.temperature.value()),

            Message::Crosstrack(word) => guidance(epoch).crosstrack_m = Some(word.distance.metres()),
            Message::DesiredTrack(word) => {
                guidance(epoch).desired_track_true_deg = Some(word.angle.degrees())
            }
            Message::WaypointBearing(word) => guidance(epoch).bearing_true_deg = Some(word.angle.degrees()),
            Message::WaypointDistance(word) | Message::DistanceAlongTrack(word) => {
                guidance(epoch).distance_m = Some(word.distance.metres())
            }
            Message::TimeToGo(word) => guidance(epoch).time_to_go_s = Some(word.time.seconds()),
            Message::DestinationDistance(word) => {
                guidance(epoch).destination_distance_m = Some(word.distance.metres())
            }
            Message::DestinationTime(word) => {
                guidance(epoch).destination_time_to_go_s = Some(word.time.seconds())
            }
            Message::SteeringCommand(word) => guidance(epoch).steering_deg = Some(word.bank.degrees()),
            _ => return,
        }
        self.useful = true;
    }

    /// Returns whether the epoch holds anything.
    pub(super) fn finish(self, epoch: &mut Epoch) -> bool {
        let degrees = |(coarse, fine): (Option<Coordinate>, Option<FineCoordinate>)| {
            coarse.map(|coarse| fine.map_or(coarse.angle.degrees(), |fine| fine.join(coarse).degrees()))
        };
        if self.lost {
            epoch.fix = Some(Fix::None);
        } else if let Some((latitude, longitude)) = degrees(self.latitude).zip(degrees(self.longitude)) {
            epoch.set_position(latitude, longitude);
            epoch.fix = Some(if epoch.alt_msl_m.is_some() { Fix::ThreeD } else { Fix::TwoD });
        }
        if let Some((time_of_day, date)) = self.time() {
            epoch.set_time_of_day(time_of_day, date);
        }
        if let (
            Some(heading),
            Some(HeadingStatus { magnetic: true, aligning: false, unit_failed: false, .. }),
        ) = self.gyro
        {
            epoch.heading_mag_deg = Some(heading);
        }
        epoch.guidance.iter_mut().for_each(|guidance| guidance.full_scale_m = self.full_scale_m);
        self.useful
    }

    fn time(&self) -> Option<(TimeOfDay, Option<model::Date>)> {
        let date = self.date.and_then(|date| model::Date::from_short_year(date.year, date.month, date.day));
        let Some(Time { hour, minute, second, .. }) = self.time else {
            let ShortTime { hour, minute, .. } = self.short_time?;
            return Some((
                TimeOfDay::new(hour, (minute.raw / 10) as u8, (minute.raw % 10 * 6) as u8, 0)?,
                date,
            ));
        };
        let milli = self.fraction.map_or(0, |fraction| (fraction.fraction.seconds() * 1000.0 + 0.5) as u16);
        if let Some(time_of_day) = TimeOfDay::new(hour, minute, second, milli) {
            return Some((time_of_day, date));
        }
        // The fraction has been rounded up to a whole second.
        let time_of_day = TimeOfDay::new(hour, minute, second, 0)?;
        let next = date.and_then(|date| Timestamp { date, time_of_day }.plus_millis(1000));
        Some((TimeOfDay::wrapping(i64::from(time_of_day.millis()) + 1000), next.map(|next| next.date)))
    }
}
