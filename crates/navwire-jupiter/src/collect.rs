//! From messages to epochs: one for each message 1000, with its channels and the last list of visible satellites.

mod ecef;

use navwire_frame::MessageSet;
use navwire_model::geodesy::{Datum, Ellipsoid, Geodetic, bearing};
use navwire_model::{
    Augmentation, Constellation, Date, Epoch, Fix, Gather, GpsTime, Satellite, Scope, Sink, TimeOfDay,
    Timestamp,
};

use self::ecef::Ecef;
use crate::commands::UserDatum;
use crate::messages::{ChannelSummary, DgpsStatus, GeodeticPosition, SetTime, VisibleSatellites};
use crate::{Message, Packet};

const FIRST_USER_DATUM: u16 = 300;
/// Message 1003 only comes when it changes. After this many ticks a satellite has moved a degree.
const VISIBLE_TICKS: u32 = 12_000;
/// Messages about one solution are made within this many ticks.
const BURST_TICKS: u32 = 4;
/// So near to a message 1000 a 1009 makes no epoch of its own, and so long does a 1005 hold.
const RECENT_TICKS: u32 = 1000;

navwire_model::collector! {
    /// Makes one epoch for each message 1000, in WGS-84.
    ///
    /// It is delivered when its 1002 has come, and its 1003 unless the epoch before had none; or else at the next
    /// 1000 or at [`flush`](navwire_model::Collect::flush). Which solution types count as dead reckoning is *inferred*.
    pub struct Collector(Gatherer) of Packet;
}

/// The state of a [`Collector`], without its epoch.
#[derive(Debug, Clone)]
pub struct Gatherer {
    /// The open epoch's set time and measurement sequence.
    open: Option<(SetTime, i16)>,
    /// The set time of the last 1000.
    previous: Option<SetTime>,
    /// Its measurement sequence, and its fix, which no later 1009 can better.
    solution: (i16, Fix),
    /// The open epoch waits for a 1003 of its own.
    expects_visible: bool,
    /// Why the open epoch has a fix and no position.
    lack: Option<Lack>,
    /// The last 1009, unless an epoch has taken it.
    ecef: Option<Ecef>,
    /// The set time of the last 1005 with corrections, and their age then in seconds.
    corrections: Option<(SetTime, f64)>,
    channels: Option<ChannelSummary>,
    visible: Option<VisibleSatellites>,
    user_datums: [Option<Datum>; 5],
    datum: u16,
}

/// A position that message 1000 could not give, and 1009 may.
#[derive(Debug, Clone, Copy)]
struct Lack {
    is_polar: bool,
    has_height: bool,
}

fn ticks_apart(a: SetTime, b: SetTime) -> u32 {
    (a.raw.wrapping_sub(b.raw) as i32).unsigned_abs()
}

/// The entry for a satellite, which is added if there is none yet.
fn entry(epoch: &mut Epoch, prn: u16) -> Option<&mut Satellite> {
    match epoch.satellites.iter().position(|satellite| satellite.prn == prn) {
        Some(place) => epoch.satellites.get_mut(place),
        None => {
            epoch
                .satellites
                .push(Satellite::numbered(prn, (prn <= 32).then_some(Constellation::Gps)))
                .ok()?;
            epoch.satellites.last_mut()
        }
    }
}

impl Collector {
    /// [`push`](navwire_model::Collect::push) for a message of your own table, as [`Only`](navwire_frame::Only) gives it.
    /// The code for messages that the table does not list is not linked.
    pub fn push_message(&mut self, message: &impl MessageSet, sink: &mut impl Sink<Epoch>) {
        self.gatherer.take(message, &mut self.epoch, sink);
    }

    /// Makes a user's datum known. The receiver never reports its parameters, so positions in it are flagged until then.
    pub fn define_datum(&mut self, user: &UserDatum) {
        self.gatherer.define_datum(user);
    }

    /// The datum of the last position, which the receiver's NMEA output also uses: its parameters if known, and its code.
    pub fn datum(&self) -> (Option<Datum>, u16) {
        (self.datum_of(self.gatherer.datum), self.gatherer.datum)
    }

    /// The parameters of a built-in datum, or of a user's that has been defined.
    pub fn datum_of(&self, code: u16) -> Option<Datum> {
        self.gatherer.datum_of(code)
    }
}

impl Gatherer {
    /// See [`Collector::define_datum`].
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

    /// See [`Collector::datum_of`].
    pub fn datum_of(&self, code: u16) -> Option<Datum> {
        let user = self.user_datums.get(usize::from(code.wrapping_sub(FIRST_USER_DATUM)));
        user.copied().unwrap_or_else(|| crate::datum(code))
    }

    fn visible_within(&self, ticks: u32, set_time: SetTime) -> bool {
        self.visible.as_ref().is_some_and(|visible| ticks_apart(visible.set_time, set_time) <= ticks)
    }

    fn take(&mut self, message: &impl MessageSet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        if let Some(position) = message.record::<GeodeticPosition>() {
            let own = self.ecef.take_if(|ecef| ecef.measurement_sequence == position.measurement_sequence);
            self.close(epoch, sink);
            self.deliver_lone_ecef(Some(position.set_time), epoch, sink);
            self.ecef = own;
            self.take_position(position, epoch, sink);
        } else if let Some(channels) = message.record::<ChannelSummary>() {
            self.close_unless(channels.measurement_sequence, epoch, sink);
            if self
                .ecef
                .as_ref()
                .is_some_and(|ecef| ecef.measurement_sequence != channels.measurement_sequence)
            {
                self.deliver_lone_ecef(None, epoch, sink);
            }
            self.channels = Some(channels.clone());
        } else if let Some(visible) = message.record::<VisibleSatellites>() {
            self.visible = Some(visible.clone());
        } else if let Some(ecef) = message.record().map(Ecef::new) {
            self.close_unless(ecef.measurement_sequence, epoch, sink);
            self.deliver_lone_ecef(None, epoch, sink);
            self.ecef = Some(ecef);
        } else if let Some(status) = message.record::<DgpsStatus>() {
            let has_some = status.count > 0 && !status.user_disabled;
            self.corrections = has_some.then(|| (status.set_time, status.age.seconds()));
        } else {
            return;
        }
        if let (Some((set_time, sequence)), Some(channels)) = (self.open, &self.channels)
            && channels.measurement_sequence == sequence
            && (!self.expects_visible || self.visible_within(BURST_TICKS, set_time))
            && (self.lack.is_none() || self.ecef.is_some())
        {
            self.close(epoch, sink);
        }
    }

    /// Delivers the open epoch, unless it is of this measurement.
    fn close_unless(&mut self, sequence: i16, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        if self.open.is_some_and(|(_, open)| open != sequence) {
            self.close(epoch, sink);
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn take_position(&mut self, position: &GeodeticPosition, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        (self.open, self.datum) = (Some((position.set_time, position.measurement_sequence)), position.datum);
        let previous = self.previous.replace(position.set_time);
        self.expects_visible = previous.is_none_or(|previous| self.visible_within(BURST_TICKS, previous));
        let (datum, code) = (self.datum_of(position.datum), position.datum);
        let solution = position.solution;
        set_time(position, epoch);
        let fix = match () {
            _ if position.invalid.any() => Fix::None,
            // The receiver calls a solution valid while it coasts (section 4.6.4.3).
            _ if solution.dr_stored_calibration || position.measurements_used < 3 => Fix::DeadReckoning,
            _ if solution.altitude_used => Fix::TwoD,
            _ => Fix::ThreeD,
        };
        (epoch.fix, self.solution) = (Some(fix), (position.measurement_sequence, fix));
        if fix == Fix::None {
            if epoch.time.is_some() && counts_from_power_on(position) {
                epoch.forget_time(sink);
            }
            return;
        }
        epoch.augmentation = solution.differential.then_some(Augmentation::Differential);
        epoch.extrapolated = solution.propagated.then_some(true);
        epoch.satellites_used = position.measurements_used.try_into().ok();
        epoch.ground_speed_mps = Some(position.ground_speed.mps());
        epoch.variation_deg = (position.variation.raw != 0).then(|| position.variation.degrees());
        epoch.horizontal_error_m =
            (position.horizontal_error.raw != 0).then(|| position.horizontal_error.metres());
        let place = Geodetic {
            lat_deg: position.latitude.degrees(),
            lon_deg: position.longitude.degrees(),
            height_m: position.height.metres(),
        };
        if !position.polar {
            epoch.track_true_deg = Some(position.course_true.degrees())
                .map(|course| if course < 360.1 { bearing(course) } else { course });
            epoch.set_position_in(datum, Some(code), place);
        }
        self.lack = (position.polar || datum.is_none())
            .then_some(Lack { is_polar: position.polar, has_height: !solution.altitude_used });
        // Section 4.6.5 takes the separation from a table for WGS-84, and names no change to it for another datum.
        let separation = position.geoid_separation;
        epoch.geoid_separation_m = Some(separation.metres());
        if !solution.altitude_used {
            epoch.alt_hae_m = datum.map(|datum| datum.to_wgs84(place).height_m);
            if code == 0 {
                epoch.alt_msl_m = Some((f64::from(position.height.raw) - f64::from(separation.raw)) / 100.0);
            }
            epoch.climb_mps = Some(position.climb.mps());
            epoch.vertical_error_m =
                (position.vertical_error.raw != 0).then(|| position.vertical_error.metres());
        }
    }

    /// Delivers the epoch of a message 1000.
    fn close(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let Some((set_time, sequence)) = self.open.take() else { return };
        let ecef = self.ecef.take_if(|ecef| ecef.measurement_sequence == sequence);
        if let Some(Lack { is_polar, has_height }) = self.lack.take()
            && !ecef.is_some_and(|ecef| ecef.locate(has_height, epoch))
            && is_polar
        {
            sink.notice(
                "positions next to a pole were left out: the receiver marks their longitude as invalid",
            );
        }
        if let (Some((then, age)), Some(_)) = (self.corrections, epoch.augmentation) {
            let ticks = ticks_apart(set_time, then);
            epoch.correction_age_s = (ticks <= RECENT_TICKS).then(|| age + f64::from((ticks + 50) / 100));
        }
        self.add_satellites(set_time, sequence, epoch);
        epoch.deliver_within::<Self>(sink);
    }

    /// Makes an epoch of a 1009, unless the receiver also sends message 1000. `next` is the set time of one that has just come.
    fn deliver_lone_ecef(&mut self, next: Option<SetTime>, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let Some(ecef) = self.ecef.take() else { return };
        let is_recent = |previous| ticks_apart(previous, ecef.set_time) <= RECENT_TICKS;
        let (sequence, (solved, best)) = (ecef.measurement_sequence, self.solution);
        if self.open.is_none() && !self.previous.is_some_and(is_recent) && !next.is_some_and(is_recent) {
            let channels =
                self.channels.as_ref().filter(|channels| channels.measurement_sequence == sequence);
            if let Some(notice) = ecef.fill_alone(channels, best, epoch) {
                sink.notice(notice);
            }
            self.add_satellites(ecef.set_time, sequence, epoch);
            epoch.deliver_within::<Self>(sink);
        } else if sequence != solved {
            sink.notice(
                "messages 1009 between those of 1000 were left out: they do not say whether they are valid",
            );
        }
    }

    fn add_satellites(&mut self, set_time: SetTime, sequence: i16, epoch: &mut Epoch) {
        let channels = self.channels.take_if(|channels| channels.measurement_sequence == sequence);
        for channel in channels.iter().flat_map(|summary| &summary.channels) {
            // In a cold start, all channels search for the same satellite.
            let Some(satellite) = channel.prn.and_then(|prn| entry(epoch, prn)) else { continue };
            if channel.status.valid && channel.cn0.raw != 0 {
                satellite.cn0_dbhz = Some(channel.cn0.raw.into());
            }
            satellite.used = satellite.used.max(Some(channel.status.used));
        }
        let fresh = self.visible_within(VISIBLE_TICKS, set_time);
        let Some(visible) = self.visible.as_ref().filter(|_| fresh) else { return };
        epoch.satellites_visible = (1..=12).contains(&visible.count).then_some(visible.count as u8);
        for slot in visible.visible() {
            let Some(satellite) = slot.prn.and_then(|prn| entry(epoch, prn)) else { continue };
            satellite.used = satellite.used.or(channels.is_some().then_some(false));
            // A half and a quarter turn, rounded up to the wire's step.
            satellite.azimuth_deg =
                (slot.azimuth.raw.unsigned_abs() <= 31_416).then(|| bearing(slot.azimuth.degrees()) as f32);
            satellite.elevation_deg = (slot.elevation.raw.unsigned_abs() <= 15_708)
                .then(|| slot.elevation.degrees().clamp(-90.0, 90.0) as f32);
        }
    }
}

/// Without a time, the receiver starts at second 0 of a week that its firmware holds (*inferred* from a recording).
fn counts_from_power_on(position: &GeodeticPosition) -> bool {
    matches!((position.set_time.raw / 100).checked_sub(position.gps_time.raw), Some(0..=2))
}

fn set_time(position: &GeodeticPosition, epoch: &mut Epoch) {
    let narrow = |value: u16| u8::try_from(value).unwrap_or(u8::MAX);
    let date = Date::new(position.year, narrow(position.month), narrow(position.day));
    let at = |milli| {
        TimeOfDay::new(narrow(position.hour), narrow(position.minute), narrow(position.second), milli)
    };
    let Some(last) = at(999).filter(|_| position.utc_fraction.raw < 1_000_000_000) else { return };
    // Rounding up may carry into the next day, also out of a leap second.
    let (time_of_day, days) = match at(((position.utc_fraction.raw + 500_000) / 1_000_000) as u16) {
        Some(time_of_day) => (time_of_day, 0),
        None if last.millis() == 86_399_999 && date.is_some_and(Date::ends_in_leap_second) => {
            (TimeOfDay::new(23, 59, 60, 0).unwrap_or(last), 0)
        }
        None if last.millis() >= 86_399_999 => (TimeOfDay::default(), 1),
        None => (TimeOfDay::wrapping(i64::from(last.millis()) + 1), 0),
    };
    let Some(date) = date.and_then(|date| date.plus_days(days)) else {
        // All zeros is how an emitter says "unknown".
        if time_of_day.millis() > 0 || days > 0 || position.gps_time.raw > 0 {
            epoch.set_time_of_day(time_of_day, None);
        }
        return;
    };
    let time = Timestamp { date, time_of_day };
    epoch.set_time(time);
    let gps = GpsTime::from_seconds(
        position.gps_week,
        position.gps_time.seconds() + position.gps_fraction.seconds(),
    );
    epoch.leap_seconds = gps.and_then(|gps| gps.leap_seconds_to(time));
}

impl Scope for Gatherer {
    #[rustfmt::skip]
    const FIELDS: Option<&[&str]> = Some(&[
        "time", "time_of_day_s", "clock", "leap_seconds", "fix", "augmentation", "extrapolated", "correction_age_s",
        "lat_deg", "lon_deg", "unknown_datum", "alt_msl_m", "alt_hae_m", "geoid_separation_m", "variation_deg",
        "ground_speed_mps", "track_true_deg", "climb_mps", "vel_north_mps", "vel_east_mps",
        "horizontal_error_m", "vertical_error_m", "satellites", "satellites_used", "satellites_visible",
    ]);
}

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self {
        open: None,
        previous: None,
        solution: (0, Fix::ThreeD),
        expects_visible: false,
        lack: None,
        ecef: None,
        corrections: None,
        channels: None,
        visible: None,
        user_datums: [None; 5],
        datum: 0,
    };

    fn uses(packet: &Packet) -> bool {
        matches!(
            packet.message,
            Message::GeodeticPosition(_)
                | Message::ChannelSummary(_)
                | Message::VisibleSatellites(_)
                | Message::EcefPosition(_)
                | Message::DgpsStatus(_)
        )
    }

    fn push(&mut self, packet: &Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.take(&packet.message, epoch, sink);
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.close(epoch, sink);
        self.deliver_lone_ecef(None, epoch, sink);
    }
}
