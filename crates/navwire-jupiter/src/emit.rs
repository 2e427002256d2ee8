//! From epochs to messages.

use navwire_frame::units::{
    DecibelHertz, Degrees, Metres, MetresPerSecond, Nanoseconds, Radians, Ratio, Seconds,
};
use navwire_model::geodesy::{magnitude, signed_angle};
use navwire_model::{Emit, Epoch, Fix, GpsTime, Satellite, Sink, TimeOfDay, Timestamp, Vetted};

use crate::messages::{
    Channel, ChannelStatus, ChannelSummary, Coordinate, GeodeticPosition, TimeMark, VisibleSatellite,
    VisibleSatellites,
};
use crate::{Message, Packet};

/// Sends messages 1000, 1002 and 1003 for every epoch, in WGS-84, and 1108 once a second when the date is known.
#[derive(Debug, Clone, Default)]
pub struct Emitter {
    sequence: i16,
    ticks: u32,
    previous: Option<TimeOfDay>,
}

impl Emitter {
    /// Has sent nothing.
    pub const fn new() -> Self {
        Self { sequence: 0, ticks: 0, previous: None }
    }
}

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        // The bits for dead reckoning stand beside a validity word that says "valid", so they are no mark.
        let epoch = &Vetted::new(epoch, &[], sink);
        let time = epoch.utc_time_of_day();
        let pair = time.zip(core::mem::replace(&mut self.previous, time));
        let step = pair.map(|(now, before)| now.millis_since(before) / 10).filter(|&ticks| ticks > 0);
        self.ticks = self.ticks.wrapping_add(step.unwrap_or(100) as u32);
        self.sequence = self.sequence.wrapping_add(1) & i16::MAX;

        let (set_time, sequence) = (Seconds::new(self.ticks), self.sequence);
        let mut position =
            GeodeticPosition { set_time, sequence, measurement_sequence: sequence, ..Default::default() };
        // Without dead reckoning, all of word 13 is the polar flag, which "unknown" would set.
        position.heading_uncertainty = Some(Degrees::new(0));
        let leap_seconds = write_time(epoch, &mut position, sink);
        write_solution(epoch, &mut position, sink);
        if gps_satellites(epoch).count() < epoch.satellites.len() {
            sink.notice("Jupiter: only up to 12 GPS satellites are sent");
        }
        let (channels, visible) = (channels(epoch, &position), visible(epoch, &position));

        let new_second = pair.is_none_or(|(now, before)| now.millis() / 1000 != before.millis() / 1000);
        let mark = leap_seconds.filter(|_| new_second).map(|leap| TimeMark {
            set_time,
            sequence,
            utc_time_of_week: Seconds::new((position.gps_time.raw + 604_801 - u32::from(leap)) % 604_800),
            gps_utc_offset: Seconds::new(leap.into()),
            // There is no pulse to go with it, so `valid` stays clear.
            synchronised_to_utc: true,
            ..Default::default()
        });
        let mut send = |message: Message| sink.put(&mut Packet::new(message));
        mark.into_iter().for_each(|mark| send(mark.into()));
        send(position.into());
        send(channels.into());
        send(visible.into());
    }
}

/// Returns the leap seconds if the date is known.
fn write_time(
    epoch: &Vetted<'_>,
    position: &mut GeodeticPosition,
    sink: &mut impl Sink<Packet>,
) -> Option<u8> {
    let dated = epoch.utc().and_then(|utc| Some((utc, GpsTime::from_utc(utc, epoch.leap_seconds)?)));
    if dated.is_none() {
        sink.notice("Jupiter: an unknown date or time is sent as zeros");
    }
    let time_of_day = epoch.utc_time_of_day()?;
    let (hour, minute, second, milli) = time_of_day.hms();
    (position.hour, position.minute, position.second) = (hour.into(), minute.into(), second.into());
    position.utc_fraction = Nanoseconds::new(u32::from(milli) * 1_000_000);
    // Without a date, the second day of week 0 keeps midnight apart from "unknown".
    let undated = GpsTime { week: 0, millis: time_of_day.millis() + 86_400_000 };
    let gps = dated.map_or(undated, |(_, gps)| gps);
    (position.gps_week, position.gps_time) = (gps.week, Seconds::new(gps.millis / 1000));
    position.gps_fraction = Nanoseconds::new(gps.millis % 1000 * 1_000_000);
    let (utc @ Timestamp { date, .. }, gps) = dated?;
    let (year, month, day) = date.ymd();
    (position.year, position.month, position.day) = (year, month.into(), day.into());
    gps.leap_seconds_to(utc)
}

fn write_solution(epoch: &Vetted<'_>, position: &mut GeodeticPosition, sink: &mut impl Sink<Packet>) {
    let Some((latitude, longitude)) = epoch.position() else {
        position.invalid.too_few_satellites = true;
        return;
    };
    position.latitude = Coordinate::from_degrees(latitude).unwrap_or_default();
    position.longitude = Coordinate::from_degrees(longitude).unwrap_or_default();
    let separation = epoch.geoid_separation_m.and_then(Metres::from_metres);
    let from_sea_level = epoch.alt_msl_m.map(|msl| msl + separation.map_or(0.0, Metres::<i16, 100>::metres));
    let height = epoch.alt_hae_m.or(from_sea_level).and_then(Metres::from_metres);
    if height.is_some() && separation.is_none() {
        sink.notice("Jupiter: an unknown geoid separation is sent as zero, so one altitude stands for both");
    }
    (position.height, position.geoid_separation) =
        (height.unwrap_or_default(), separation.unwrap_or_default());

    let fix = epoch.solution();
    if fix == Fix::ThreeD && height.is_none() {
        sink.notice("Jupiter: a 3D fix without an altitude is sent as a 2D fix");
    }
    position.solution.propagated = epoch.extrapolated == Some(true);
    position.solution.altitude_used = fix == Fix::TwoD || height.is_none();
    position.solution.differential = epoch.augmentation.is_some();
    position.solution.gps_only = true;
    position.measurements_used = epoch.least_used_count().into();
    if epoch.used_count().is_none() {
        sink.notice("Jupiter: an unknown number of satellites is sent as the least that the fix takes");
    }

    let speed = epoch.ground_speed_mps.and_then(MetresPerSecond::from_mps);
    let course = epoch.track_true_deg.and_then(Radians::from_bearing);
    if speed.is_none() || course.is_none() {
        sink.notice("Jupiter: an unknown speed or track is sent as zero");
    }
    (position.ground_speed, position.course_true) = (speed.unwrap_or_default(), course.unwrap_or_default());

    let climb = epoch.climb_mps.and_then(MetresPerSecond::from_mps);
    if climb.is_none() && !position.solution.altitude_used {
        sink.notice("Jupiter: a climb rate that is unknown or too large is sent as zero");
    }
    position.climb = climb.unwrap_or_default();

    let variation = epoch.variation().and_then(Radians::from_degrees);
    let (horizontal, vertical) = epoch.expected_errors();
    let [horizontal, vertical] = [horizontal, vertical].map(|error| Metres::at_least_metres(error?));
    if variation.is_none() || horizontal.and(vertical).is_none() {
        sink.notice("Jupiter: an unknown variation or expected error is sent as zero");
    }
    position.variation = variation.unwrap_or_default();
    (position.horizontal_error, position.vertical_error) =
        (horizontal.unwrap_or_default(), vertical.unwrap_or_default());
}

/// Up to 12 GPS satellites in the epoch's order. Those in the solution are the last to be left out.
fn gps_satellites(epoch: &Epoch) -> impl Iterator<Item = (Option<u16>, &Satellite)> {
    let all =
        epoch.satellites.iter().filter_map(|satellite| Some((Some(satellite.gps_prn()?.into()), satellite)));
    let used = |satellite: &Satellite| satellite.used == Some(true);
    let mut spare = all.clone().filter(|(_, satellite)| used(satellite)).count()..12;
    all.filter(move |(_, satellite)| used(satellite) || spare.next().is_some()).take(12)
}

fn channels(epoch: &Vetted<'_>, position: &GeodeticPosition) -> ChannelSummary {
    let mut channels = gps_satellites(epoch).map(|(prn, satellite)| {
        let used = satellite.used == Some(true);
        let cn0 = satellite.cn0_dbhz.and_then(|cn0| DecibelHertz::from_value(cn0.into()));
        let corrections = used && position.solution.differential;
        let status =
            ChannelStatus { used, ephemeris: used, valid: used || cn0.is_some(), corrections, reserved: 0 };
        Channel { status, prn, cn0: cn0.unwrap_or_default() }
    });
    ChannelSummary {
        set_time: position.set_time,
        sequence: position.sequence,
        measurement_sequence: position.measurement_sequence,
        gps_week: position.gps_week,
        gps_time: position.gps_time,
        gps_fraction: position.gps_fraction,
        channels: core::array::from_fn(|_| channels.next().unwrap_or_default()),
    }
}

fn visible(epoch: &Vetted<'_>, position: &GeodeticPosition) -> VisibleSatellites {
    let mut slots = gps_satellites(epoch).filter_map(|(prn, satellite)| {
        let azimuth = Radians::from_degrees(signed_angle(satellite.azimuth_deg?.into()))?;
        Some(VisibleSatellite {
            prn,
            azimuth,
            elevation: Radians::from_degrees(satellite.elevation_deg?.into())?,
        })
    });
    let satellites: [VisibleSatellite; 12] = core::array::from_fn(|_| slots.next().unwrap_or_default());
    let dop = |dop: Option<f64>| dop.and_then(Ratio::from_value).unwrap_or_default();
    VisibleSatellites {
        set_time: position.set_time,
        sequence: position.sequence,
        best_pdop: dop(epoch.pdop.or_else(|| Some(magnitude(epoch.hdop?, epoch.vdop?)))),
        best_hdop: dop(epoch.hdop),
        best_vdop: dop(epoch.vdop),
        count: satellites.iter().filter(|slot| slot.prn.is_some()).count() as u16,
        satellites,
        ..Default::default()
    }
}
