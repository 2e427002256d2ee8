//! What each word adds to an epoch.

use navwire_frame::{Bytes, MessageSet, NumberSet};
use navwire_model::{self as model, Epoch, Fix, Guidance, Sink, TimeOfDay, Timestamp, UnknownDatum};

use crate::messages::{
    Coordinate, Date, FineCoordinate, HeadingStatus, Integrity, NoValue, OperatingMode, ShortTime, Time,
    TimeFraction,
};
use crate::{Channel, Message};

/// The words of one unit that only have a meaning together.
#[derive(Debug, Clone)]
pub(super) struct Unit {
    /// The labels that it has.
    pub(super) labels: NumberSet<32, 0>,
    /// Words may be missing from it.
    pub(super) damaged: bool,
    /// The channel of its words, once it has one.
    channel: Option<Channel>,
    latitude: (Option<Coordinate>, Option<FineCoordinate>),
    longitude: (Option<Coordinate>, Option<FineCoordinate>),
    /// The navigator says that it has no position.
    lost: bool,
    /// It navigates by air data alone.
    estimated: bool,
    time: Option<Time>,
    fraction: Option<TimeFraction>,
    short_time: Option<ShortTime>,
    date: Option<Date>,
    gyro: (Option<f64>, Option<HeadingStatus>),
    full_scale_m: Option<f64>,
    /// Some word has said something that the model has a place for.
    useful: bool,
}

/// What labels 130 and 273 last said against the fix.
#[derive(Debug, Clone, Copy)]
pub(super) struct Warnings {
    alarm: bool,
    searching: bool,
    estimated: bool,
}

impl Warnings {
    pub(super) const NONE: Self = Self { alarm: false, searching: false, estimated: false };
}

fn guidance(epoch: &mut Epoch) -> &mut Guidance {
    epoch.guidance.get_or_insert_default()
}

/// Whether [`Unit::take`] or the collector does anything with a word of this kind.
pub(super) fn uses(message: &Message) -> bool {
    use Message::*;
    // A word without a value has nothing to lose.
    matches!(message, NoValue(_) | FlightStage(_))
        || matches!(
            message,
            Latitude(_)
                | DisplayLatitude(_)
                | Longitude(_)
                | DisplayLongitude(_)
                | FineLatitude(_)
                | FineLongitude(_)
        )
        || matches!(message, Time(_) | TimeFraction(_) | ShortTime(_) | Date(_))
        || matches!(message, Altitude(_) | GroundSpeed(_) | DisplayGroundSpeed(_) | VerticalSpeed(_))
        || matches!(message, VelocityNorth(_) | VelocityEast(_) | WindSpeed(_) | WindAngle(_))
        || matches!(message, TrackTrue(_) | DisplayTrackTrue(_) | TrackMagnetic(_) | Drift(_) | Variation(_))
        || matches!(message, HeadingMagnetic(_) | GyroHeading(_) | HeadingStatus(_))
        || matches!(message, Hdop(_) | Vdop(_) | Hfom(_) | Vfom(_) | Integrity(_) | NavigatorState(_))
        || matches!(message, PressureAltitude(_) | TrueAirspeed(_) | Mach(_) | Temperature(_))
        || matches!(message, Crosstrack(_) | DesiredTrack(_) | WaypointBearing(_) | WaypointDistance(_))
        || matches!(
            message,
            DistanceAlongTrack(_) | TimeToGo(_) | DestinationDistance(_) | DestinationTime(_)
        )
        || matches!(message, SteeringCommand(_) | DeviationScale(_))
}

impl Unit {
    pub(super) const EMPTY: Self = Self {
        labels: NumberSet(Bytes([0; 32])),
        damaged: false,
        channel: None,
        latitude: (None, None),
        longitude: (None, None),
        lost: false,
        estimated: false,
        time: None,
        fraction: None,
        short_time: None,
        date: None,
        gyro: (None, None),
        full_scale_m: None,
        useful: false,
    };

    /// Whether it lacks the position that its channel is about, and so is not worth an epoch without its start.
    pub(super) fn is_a_mere_end(&self) -> bool {
        matches!(self.channel, Some(Channel::Output1 | Channel::Output3))
            && self.latitude.0.and(self.longitude.0).is_none()
            && !self.lost
    }

    pub(super) fn take(&mut self, channel: Channel, message: &Message, epoch: &mut Epoch) {
        self.channel = Some(channel);
        self.labels.insert(message.id() as u8);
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
                epoch.horizontal_integrity_m =
                    known(word.threshold.metres()).filter(|_| word.threshold.raw < Integrity::LARGEST);
                epoch.integrity_alarm = Some(word.satellite_failed);
            }
            Message::NavigatorState(word) => {
                self.lost |= matches!(
                    word.mode,
                    OperatingMode::SelfTest | OperatingMode::Search | OperatingMode::Other(_)
                );
                self.estimated |= word.mode == OperatingMode::AirData;
                let by_satellites = matches!(word.mode, OperatingMode::Satellite | OperatingMode::Sbas);
                self.estimated |= by_satellites && word.satellites_used < 3;
                let by_beacons = matches!(word.mode, OperatingMode::DmeDme | OperatingMode::VorDme);
                epoch.satellites_used = (!by_beacons).then_some(word.satellites_used);
                // There cannot be fewer in view than in use, so then the count is unknown.
                epoch.satellites_visible =
                    Some(word.satellites_visible).filter(|&count| count >= word.satellites_used);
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

    /// A word that damage has taken does not clear a warning.
    pub(super) fn recall(&mut self, last: &mut Warnings, epoch: &mut Epoch) {
        if self.labels.contains(0o130) {
            last.alarm = epoch.integrity_alarm == Some(true);
        } else if self.damaged && last.alarm {
            epoch.integrity_alarm = Some(true);
        }
        if self.labels.contains(0o273) {
            (last.searching, last.estimated) = (self.lost, self.estimated);
        } else if self.damaged {
            self.lost |= last.searching;
            self.estimated |= last.estimated;
        }
    }

    /// Returns whether the epoch holds anything.
    pub(super) fn finish(
        mut self,
        other_datum: Option<u16>,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        if self.damaged && self.drop_halves() {
            sink.notice("a position or time that has lost one of its words was left out");
        }
        let degrees = |(coarse, fine): (Option<Coordinate>, Option<FineCoordinate>)| {
            coarse.map(|coarse| fine.map_or(coarse.angle.degrees(), |fine| fine.join(coarse).degrees()))
        };
        if self.lost {
            epoch.fix = Some(Fix::None);
        } else if let Some((latitude, longitude)) = degrees(self.latitude).zip(degrees(self.longitude)) {
            if other_datum.is_some() {
                let datum = epoch.unknown_datum.insert(UnknownDatum::new());
                (datum.code, datum.reported_lat_deg, datum.reported_lon_deg) =
                    (other_datum, Some(latitude), Some(longitude));
            } else {
                epoch.set_position(latitude, longitude);
            }
            epoch.fix = Some(if epoch.alt_msl_m.is_some() { Fix::ThreeD } else { Fix::TwoD });
        }
        if self.estimated && !self.lost {
            epoch.fix = Some(Fix::DeadReckoning);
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

    /// Drops a coarse value whose fine word may have been lost, as it would be a step back among its neighbours.
    fn drop_halves(&mut self) -> bool {
        let lacks = |label| !self.labels.contains(label);
        let mut dropped = lacks(0o150) && self.short_time.take().is_some();
        if self.channel == Some(Channel::Output3) {
            dropped |= (lacks(0o120) || lacks(0o121)) && self.latitude.0.take().is_some();
            dropped |= lacks(0o140) && self.time.take().is_some();
        }
        dropped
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
        // The fraction has been rounded up to a whole second. A leap second ends as second 59 would.
        let time_of_day =
            TimeOfDay::new(hour, minute, second, 0).and(TimeOfDay::new(hour, minute, second.min(59), 0))?;
        let next = date.and_then(|date| Timestamp { date, time_of_day }.plus_millis(1000));
        Some((TimeOfDay::wrapping(i64::from(time_of_day.millis()) + 1000), next.map(|next| next.date)))
    }
}
