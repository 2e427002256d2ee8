//! From messages to epochs: one for each message 1000, with its channels and the last list of visible satellites.

use navwire_model::geodesy::{Datum, Ellipsoid, Geodetic, bearing};
use navwire_model::{
    Augmentation, Collect, Constellation, Date, Epoch, Fix, GpsTime, Satellite, Sink, TimeOfDay, Timestamp,
};

use crate::commands::UserDatum;
use crate::messages::{ChannelSummary, GeodeticPosition, SetTime, VisibleSatellites};
use crate::{Message, Packet};

const FIRST_USER_DATUM: u16 = 300;
/// Message 1003 only comes when it changes. After this many ticks a satellite has moved a degree.
const VISIBLE_TICKS: u32 = 12_000;

/// Makes one epoch for each message 1000, in WGS-84.
///
/// It is delivered when its 1002 and 1003 have come, or else at the next 1000 or at [`flush`](Collect::flush).
#[derive(Debug, Clone, Default)]
pub struct Collector {
    epoch: Epoch,
    /// The open epoch's set time and measurement sequence.
    open: Option<(SetTime, i16)>,
    channels: Option<ChannelSummary>,
    visible: Option<VisibleSatellites>,
    user_datums: [Option<Datum>; 5],
    datum: u16,
}

fn ticks_apart(a: SetTime, b: SetTime) -> u32 {
    (a.raw.wrapping_sub(b.raw) as i32).unsigned_abs()
}

impl Collector {
    /// Has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a user's datum known. The receiver never reports its parameters, so positions in it are flagged until then.
    pub fn define_datum(&mut self, user: &UserDatum) {
        let semi_major_m = user.semi_major_whole.metres() + user.semi_major_fraction.metres();
        let inverse_flattening =
            f64::from(user.inverse_flattening_whole) + user.inverse_flattening_fraction.value();
        let valid = (6_300_000.0..=6_400_001.0).contains(&semi_major_m)
            && (280.0..=321.0).contains(&inverse_flattening);
        let datum = Datum {
            ellipsoid: Ellipsoid { semi_major_m, inverse_flattening },
            shift_m: user.shift.map(|shift| shift.metres()),
        };
        if let Some(slot) = self.user_datums.get_mut(usize::from(user.datum.wrapping_sub(FIRST_USER_DATUM))) {
            *slot = valid.then_some(datum);
        }
    }

    /// The datum of the last position, which the receiver's NMEA output also uses: its parameters if known, and its code.
    pub fn datum(&self) -> (Option<Datum>, u16) {
        let user = self.user_datums.get(usize::from(self.datum.wrapping_sub(FIRST_USER_DATUM)));
        (user.copied().unwrap_or_else(|| crate::datum(self.datum)), self.datum)
    }

    fn take_position(&mut self, position: &GeodeticPosition, sink: &mut impl Sink<Epoch>) {
        (self.open, self.datum) = (Some((position.set_time, position.measurement_sequence)), position.datum);
        let (datum, code) = self.datum();
        let (epoch, solution) = (&mut self.epoch, position.solution);
        set_time(position, epoch);
        let fix = match () {
            _ if position.invalid.any() => Fix::None,
            _ if solution.dr_stored_calibration
                || (solution.dr_with_gps && position.measurements_used < 3) =>
            {
                Fix::DeadReckoning
            }
            _ if solution.altitude_used => Fix::TwoD,
            _ => Fix::ThreeD,
        };
        epoch.fix = Some(fix);
        if fix == Fix::None {
            return;
        }
        epoch.augmentation = solution.differential.then_some(Augmentation::Differential);
        epoch.extrapolated = solution.propagated.then_some(true);
        epoch.satellites_used = position.measurements_used.try_into().ok().filter(|&used| used > 0);
        epoch.ground_speed_mps = Some(position.ground_speed.mps());
        epoch.variation_deg = (position.variation.raw != 0).then(|| position.variation.degrees());
        epoch.horizontal_error_m =
            (position.horizontal_error.raw != 0).then(|| position.horizontal_error.metres());
        let place = Geodetic {
            lat_deg: position.latitude.degrees(),
            lon_deg: position.longitude.degrees(),
            height_m: position.height.metres(),
        };
        let height = if position.polar {
            sink.notice(
                "positions next to a pole were left out: the receiver marks their longitude as invalid",
            );
            None
        } else {
            epoch.track_true_deg = Some(position.course_true.degrees())
                .map(|course| if course < 360.1 { bearing(course) } else { course });
            epoch.set_position_in(datum, Some(code), place)
        };
        if !solution.altitude_used {
            epoch.alt_hae_m = height;
            epoch.alt_msl_m =
                Some((f64::from(position.height.raw) - f64::from(position.geoid_separation.raw)) / 100.0);
            epoch.climb_mps = Some(position.climb.mps());
            epoch.vertical_error_m =
                (position.vertical_error.raw != 0).then(|| position.vertical_error.metres());
        }
        if code == 0 {
            epoch.geoid_separation_m = Some(position.geoid_separation.metres());
        }
    }

    fn add_satellites(&mut self, set_time: SetTime, sequence: i16) {
        let satellites = &mut self.epoch.satellites;
        let channels = self.channels.take_if(|channels| channels.measurement_sequence == sequence);
        for channel in channels.iter().flat_map(|summary| &summary.channels) {
            let Some(prn) = channel.prn else { continue };
            let mut satellite = Satellite::numbered(prn, (prn <= 32).then_some(Constellation::Gps));
            satellite.cn0_dbhz = (channel.cn0.raw != 0).then_some(channel.cn0.raw.into());
            satellite.used = Some(channel.status.used);
            satellites.push(satellite).ok();
        }
        let visible =
            self.visible.as_ref().filter(|visible| ticks_apart(visible.set_time, set_time) <= VISIBLE_TICKS);
        for slot in visible.into_iter().flat_map(VisibleSatellites::visible) {
            let Some(prn) = slot.prn else { continue };
            if satellites.iter().all(|satellite| satellite.prn != prn) {
                let mut satellite = Satellite::numbered(prn, (prn <= 32).then_some(Constellation::Gps));
                satellite.used = channels.is_some().then_some(false);
                satellites.push(satellite).ok();
            }
            for satellite in satellites.iter_mut().filter(|satellite| satellite.prn == prn) {
                satellite.azimuth_deg = Some(bearing(slot.azimuth.degrees()) as f32);
                satellite.elevation_deg = Some(slot.elevation.degrees().clamp(-90.0, 90.0) as f32)
                    .filter(|_| slot.elevation.raw.unsigned_abs() <= 15_708);
            }
        }
    }
}

fn set_time(position: &GeodeticPosition, epoch: &mut Epoch) {
    let narrow = |value: u16| u8::try_from(value).unwrap_or(u8::MAX);
    let date = Date::new(position.year, narrow(position.month), narrow(position.day));
    let whole = TimeOfDay::new(narrow(position.hour), narrow(position.minute), narrow(position.second), 0);
    let Some(whole) = whole.filter(|_| position.utc_fraction.raw < 1_000_000_000) else { return };
    let milli = (position.utc_fraction.raw + 500_000) / 1_000_000;
    let Some(date) = date else {
        // All zeros is how an emitter says "unknown".
        if whole.millis() + milli + position.gps_time.raw.min(1) > 0 {
            epoch.set_time_of_day(TimeOfDay::wrapping((whole.millis() + milli).into()), None);
        }
        return;
    };
    // Rounding up may carry into the next day, and out of a leap second.
    let time = match TimeOfDay::new(
        narrow(position.hour),
        narrow(position.minute),
        narrow(position.second),
        milli as u16,
    ) {
        Some(time_of_day) => Some(Timestamp { date, time_of_day }),
        None => {
            Timestamp { date, time_of_day: whole }.plus_millis(if position.second == 60 { 0 } else { 1000 })
        }
    };
    let Some(time) = time else { return };
    epoch.set_time(time);
    let gps = GpsTime::from_seconds(
        position.gps_week,
        position.gps_time.seconds() + position.gps_fraction.seconds(),
    );
    epoch.leap_seconds = gps.and_then(|gps| gps.leap_seconds_to(time));
}

impl Collect for Collector {
    type Packet = Packet;

    fn push(&mut self, packet: &Packet, sink: &mut impl Sink<Epoch>) {
        match &packet.message {
            Message::GeodeticPosition(position) => {
                self.flush(sink);
                self.take_position(position, sink);
            }
            Message::ChannelSummary(channels) => {
                if self.open.is_some_and(|(_, sequence)| sequence != channels.measurement_sequence) {
                    self.flush(sink);
                }
                self.channels = Some(channels.clone());
            }
            Message::VisibleSatellites(visible) => self.visible = Some(visible.clone()),
            _ => return,
        }
        if let (Some((set_time, sequence)), Some(channels), Some(visible)) =
            (self.open, &self.channels, &self.visible)
            && channels.measurement_sequence == sequence
            && ticks_apart(visible.set_time, set_time) < 5
        {
            self.flush(sink);
        }
    }

    fn flush(&mut self, sink: &mut impl Sink<Epoch>) {
        if let Some((set_time, sequence)) = self.open.take() {
            self.add_satellites(set_time, sequence);
            self.epoch.deliver(sink);
        }
    }
}
