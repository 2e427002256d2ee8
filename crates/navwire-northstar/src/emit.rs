//! From epochs to messages.

use navwire_frame::List;
use navwire_frame::units::{Decibels, Degrees, Feet, Knots, Metres, NauticalMiles, Ratio};
use navwire_model::{self as model, Emit, Epoch, Fix, Guidance, Sink, Vetted, Waypoint, WaypointKind};

use crate::messages::{
    Biased, Coordinate, Destination, Direction, GpsMode, GpsStatus, Hms, Identifier, Indicators, Leg,
    Platform, Position, RouteWaypoint, Satellite, Slot, Supplement, Track, U24, WaypointType,
};
use crate::{Message, Packet};

/// Sends types 1, 2 and 5 for every epoch, and one type 3 with each until a new route is through. Extended mode adds 17 and 18.
#[derive(Debug, Clone, Default)]
pub struct Emitter {
    extended: bool,
    route: List<RouteWaypoint, 31>,
    /// How many of its waypoints have been sent.
    sent: usize,
}

impl Emitter {
    /// For the normal mode, which fits 1200 baud at one epoch a second.
    pub const fn new() -> Self {
        Self { extended: false, route: List::new(), sent: 0 }
    }

    /// For the extended mode, which needs 9600 baud and adds the GPS altitude and satellites.
    pub const fn extended() -> Self {
        Self { extended: true, route: List::new(), sent: 0 }
    }

    fn take_route(&mut self, route: &[Waypoint], sink: &mut impl Sink<Packet>) {
        let flown = route.iter().filter(|point| point.is_on_route());
        if flown.clone().count() > 31 {
            sink.notice("Northstar: only the first 31 waypoints of a route are sent");
        }
        let points = (0..31).zip(flown).map(|(number, point)| RouteWaypoint {
            number,
            identifier: identifier(point, sink),
            waypoint_type: Some(route_waypoint_type(point, sink)),
            position: point.position().and_then(position),
            ..Default::default()
        });
        let mut route: List<RouteWaypoint, 31> = List::from_items(points).unwrap_or_default();
        route.last_mut().into_iter().for_each(|last| last.last = true);
        // A source that repeats its route would otherwise never get past the first waypoint.
        if route != self.route {
            (self.route, self.sent) = (route, 0);
        }
    }
}

fn position((latitude, longitude): (f64, f64)) -> Option<Position> {
    let (latitude, longitude) =
        (Some(latitude).filter(|lat| lat.abs() <= 90.0)?, Some(longitude).filter(|lon| lon.abs() <= 180.0)?);
    Some(Position {
        latitude: Coordinate::from_degrees(latitude)?,
        longitude: Coordinate::from_degrees(longitude)?,
        ..Default::default()
    })
}

fn direction(degrees: Option<f64>) -> Option<Direction> {
    Direction::from_bearing(degrees?).filter(|direction| direction.raw < 360 * 16)
}

fn identifier(point: &Waypoint, sink: &mut impl Sink<Packet>) -> Option<Identifier> {
    let (ascii, exact) = point.name.as_ref()?.to_ascii::<5>();
    if !exact {
        sink.notice("Northstar: a name is cut to 5 ASCII characters");
    }
    Identifier::from_bytes(&ascii)
}

fn waypoint_type(point: &Waypoint) -> Option<WaypointType> {
    Some(match point.kind? {
        WaypointKind::Intersection => WaypointType::Intersection,
        WaypointKind::Ndb => WaypointType::Ndb,
        WaypointKind::Vor => WaypointType::Vor,
        WaypointKind::Airport => WaypointType::Airport,
        WaypointKind::Approach => WaypointType::Approach,
        _ => WaypointType::User,
    })
}

/// Type 3 has no code for an approach point or an unknown kind.
fn route_waypoint_type(point: &Waypoint, sink: &mut impl Sink<Packet>) -> WaypointType {
    waypoint_type(point).filter(|&kind| kind != WaypointType::Approach).unwrap_or_else(|| {
        sink.notice(
            "Northstar: an approach point or one of unknown kind is sent as a user waypoint in a route",
        );
        WaypointType::User
    })
}

/// Sixteenths of a mile, rounded up. Zero would say "demonstration", and ten miles stands for anything more.
fn error_steps(metres: f64) -> u8 {
    let steps = (metres / 1852.0 * 16.0).clamp(1.0, 160.0);
    steps as u8 + u8::from(steps > f64::from(steps as u8))
}

/// A first byte of `7F` says "not available", so a value of two bytes has to stay below this.
const MARKER: u16 = 0x7F00;

/// From 0.06 to 10 miles.
const CDI_SPANS: core::ops::RangeInclusive<u16> = 245..=40_960;

fn platform(epoch: &Vetted<'_>) -> Platform {
    let time = epoch.utc_time_of_day().map(|time| time.hms());
    let timed = Platform {
        time: Some(time.map_or(Hms::default(), |(hour, minute, second, _)| Hms::new(hour, minute, second))),
        zone_offset: time.map(|_| 0),
        ..Default::default()
    };
    let error = epoch.expected_errors().0.filter(|&error| error >= 0.0).map(error_steps);
    match epoch.position().and_then(position) {
        None => timed,
        position => Platform {
            position,
            variation: epoch
                .variation()
                .filter(|variation| variation.abs() <= 180.0)
                .and_then(Degrees::from_degrees),
            ground_speed: epoch.ground_speed_mps.and_then(Knots::from_mps).filter(|speed| speed.raw < MARKER),
            track_true: direction(epoch.track_true_deg),
            estimated_error: error.map(|value| NauticalMiles::new(Biased { value })),
            ..timed
        },
    }
}

fn destination(guidance: &Guidance, sent: usize, sink: &mut impl Sink<Packet>) -> Destination {
    let point = guidance.waypoint.as_ref();
    let number = guidance.waypoint_number.and_then(|number| number.checked_sub(1));
    let (leg, waypoint_number) = match number {
        Some(number) => (Leg::Route, Some(number).filter(|&number| usize::from(number) < sent)),
        None if *guidance == Guidance::new() => (Leg::None, None),
        None => (Leg::FromTo, None),
    };
    let seconds =
        guidance.time_to_go_s.filter(|time| (0.0..86_399.5).contains(time)).map(|time| (time + 0.5) as u32);
    let identifier = point.and_then(|point| identifier(point, sink));
    let parallel_offset = NauticalMiles::from_metres(guidance.parallel_offset_m.unwrap_or(0.0));
    if parallel_offset.is_none() {
        sink.notice("Northstar: a parallel offset that is too large is sent as zero");
    }
    Destination {
        position: point.and_then(Waypoint::position).and_then(position),
        distance: guidance
            .distance_m
            .and_then(NauticalMiles::from_metres)
            .filter(|distance| distance.raw < MARKER),
        bearing_true: direction(guidance.bearing_true_deg),
        time_en_route: seconds
            .map(|time| Hms::new((time / 3600) as u8, (time / 60 % 60) as u8, (time % 60) as u8)),
        crosstrack: guidance
            .crosstrack_m
            .and_then(|right| NauticalMiles::from_metres(-right))
            .filter(|left| (-127..127).contains(&left.raw)),
        waypoint_type: point.filter(|_| identifier.is_some()).and_then(waypoint_type),
        track: Track { leg, waypoint_number, identifier, ..Default::default() },
        parallel_offset: parallel_offset.unwrap_or_default(),
        ..Default::default()
    }
}

fn supplement(epoch: &Vetted<'_>, guidance: &Guidance) -> Supplement {
    let fine = guidance.crosstrack_m.and_then(|right| NauticalMiles::<i32, 128>::from_metres(-right));
    let fine = fine.map(|left| left.raw).filter(|left| left.unsigned_abs() < 8 * (u32::from(MARKER) - 1));
    let coarse = fine.map(|left| (left + 4).div_euclid(8));
    let usable = fine.is_some();
    let angles = guidance.bearing_true_deg.zip(guidance.desired_track_true_deg);
    let behind = angles.is_some_and(|(bearing, track)| ((bearing - track).abs() - 180.0).abs() < 90.0);
    let span = guidance.full_scale_m.and_then(|half| NauticalMiles::from_metres(2.0 * half));
    // With a bearing and no crosstrack error, a flag in view would disown the bearing and one out of view centre the needle.
    let has_flags = usable || guidance.bearing_true_deg.or(guidance.distance_m).is_none();
    Supplement {
        crosstrack: coarse.map(|coarse| NauticalMiles::new(coarse as i16)),
        distance: guidance
            .distance_m
            .and_then(NauticalMiles::<U24, 16>::from_metres)
            .filter(|distance| distance.raw.value < 0x7F_0000),
        desired_track_true: direction(guidance.desired_track_true_deg),
        pressure_altitude: epoch
            .pressure_altitude()
            .and_then(Feet::from_metres)
            .filter(|altitude| (-24..=999).contains(&altitude.raw)),
        cdi_span: span.filter(|span| CDI_SPANS.contains(&span.raw) && span.raw != 0x7F7F),
        indicators: has_flags.then_some(Indicators {
            crosstrack_delta: NauticalMiles::new(
                fine.zip(coarse).map_or(0, |(fine, coarse)| (fine - 8 * coarse) as i8),
            ),
            nav_flag: !usable,
            from_flag: usable && behind,
            to_flag: usable && !behind,
            ..Default::default()
        }),
        ..Default::default()
    }
}

fn slot(from: &model::Satellite, sink: &mut impl Sink<Packet>) -> Option<Satellite> {
    let mut satellite = Satellite { prn: Some(from.gps_prn()?), ..Default::default() };
    let elevation = from
        .elevation_deg
        .and_then(|elevation| Degrees::from_degrees(elevation.into()))
        .filter(|elevation| (-4..=90).contains(&elevation.raw));
    let azimuth = from
        .azimuth_deg
        .and_then(|azimuth| Degrees::from_bearing(azimuth.into()))
        .filter(|azimuth| azimuth.raw < 360);
    if elevation.is_none() || azimuth.is_none() || from.cn0_dbhz.is_none() {
        sink.notice("Northstar: a satellite's unknown direction or signal is sent as the lowest value");
    }
    (satellite.elevation, satellite.azimuth) =
        elevation.zip(azimuth).unwrap_or((satellite.elevation, satellite.azimuth));
    // The navigator itself clips this field.
    satellite.snr = from
        .cn0_dbhz
        .and_then(|cn0| Decibels::from_value(f64::from(cn0).clamp(12.8, 63.9)))
        .unwrap_or(satellite.snr);
    Some(satellite)
}

fn gps_status(epoch: &Vetted<'_>, sink: &mut impl Sink<Packet>) -> GpsStatus {
    let altitude = epoch
        .position()
        .and(epoch.alt_msl_m)
        .and_then(Metres::from_metres)
        .filter(|altitude| altitude.raw != 0x7F7F);
    let limit = |metres: Option<f64>, most| {
        metres.and_then(NauticalMiles::at_least_metres).filter(|limit| limit.raw <= most)
    };
    // In 3D, a listener may take the bytes for "not available" to be an altitude.
    let fix = match epoch.solution() {
        Fix::ThreeD if altitude.is_none() => {
            sink.notice("Northstar: a 3D fix without a sea-level altitude is sent as a 2D fix");
            Fix::TwoD
        }
        fix => fix,
    };
    if epoch.satellites.len() > 12 || epoch.satellites.iter().any(|satellite| satellite.gps_prn().is_none()) {
        sink.notice("Northstar: only GPS satellites are sent, and at most 12, those in use first");
    }
    let with_use =
        |used| epoch.satellites.iter().filter(move |satellite| (satellite.used == Some(true)) == used);
    let mut satellites = with_use(true).chain(with_use(false)).filter_map(|satellite| slot(satellite, sink));
    // Where type 1 can hold the expected error, this bound need not stand for both.
    let holds_error = epoch.expected_errors().0.is_some_and(|error| error_steps(error) < 160);
    let hfom = if holds_error { Epoch::figures_of_merit(epoch).0 } else { epoch.figures_of_merit().0 };
    GpsStatus {
        altitude,
        mode: Some(match (fix, epoch.augmentation.is_some()) {
            (Fix::ThreeD, false) => GpsMode::ThreeD,
            (Fix::ThreeD, true) => GpsMode::Differential3d,
            (Fix::TwoD, false) => GpsMode::TwoD,
            (Fix::TwoD, true) => GpsMode::Differential2d,
            _ => GpsMode::NotNavigating,
        }),
        hdop: epoch.hdop.and_then(Ratio::from_value).filter(|dop| dop.raw < 1024),
        vdop: epoch.vdop.and_then(Ratio::from_value).filter(|dop| dop.raw < MARKER),
        satellites: core::array::from_fn(|_| Slot {
            satellite: satellites.next().or((!epoch.satellites.is_empty()).then(Satellite::default)),
        }),
        geometric_integrity_limit: limit(epoch.horizontal_integrity_m, 999),
        residual_integrity_limit: None,
        hfom: limit(epoch.position().and(hfom), 10_000),
    }
}

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        sink.notice("Northstar: the layout of speed, track, time, crosstrack error, distance and desired track is inferred, as two pages of the manual are missing");
        // An error of zero says "demonstration", but beside a position that looks valid, so it is no mark.
        let epoch = &Vetted::new(epoch, &[], sink);
        if !epoch.route.is_empty() {
            self.take_route(&epoch.route, sink);
        }
        let guidance = epoch.guidance.clone().unwrap_or_default();
        let (platform, destination) = (platform(epoch), destination(&guidance, self.sent, sink));
        let gps = self.extended.then(|| gps_status(epoch, sink));
        let mut send = |message: Message| sink.put(&mut Packet::new(message));
        send(Message::Platform(platform.clone()));
        send(destination.into());
        if let Some(point) = self.route.get(self.sent) {
            send(point.clone().into());
            self.sent += 1;
        }
        send(supplement(epoch, &guidance).into());
        if let Some(gps) = gps {
            send(Message::GpsPlatform(platform));
            send(gps.into());
        }
    }
}
