//! From messages to epochs: one for each round of frames.

use navwire_model::{
    Augmentation, Clock, Constellation, Epoch, Fix, Gather, Guidance, Name, RouteWatch, Satellite, Sink,
    TimeOfDay, Waypoint, WaypointKind,
};

use crate::codec::frame_len;
use crate::messages::{
    Destination, Direction, GpsMode, GpsStatus, Identifier, Leg, Loran, Platform, Position, RouteWaypoint,
    SignalStatus, Supplement, WaypointType,
};
use crate::{Message, Packet, RouteAssembler};

const LOST_ROUTE: &str = "a route that lacked a waypoint was left out";

navwire_model::collector! {
    /// Makes one epoch for each frame of type 1, with the frames that follow it.
    ///
    /// It is delivered when the next round begins, or at [`flush`](navwire_model::Collect::flush). The navigator sends no date,
    /// and its clock is not known to be UTC: the time is marked [`Clock::Local`], or [`Clock::Unzoned`] if its
    /// zone offset is zero. That zero means no offset, and that a satellite's lowest direction and signal
    /// mean unknown ones, is *inferred*.
    ///
    /// Report damage with [`skip`](navwire_model::Collect::skip), so that parts of two routes are not joined across it.
    pub struct Collector(Gatherer) of Packet;
}

/// The state of a [`Collector`], without its epoch.
#[derive(Debug, Clone)]
pub struct Gatherer {
    platform: Option<Platform>,
    /// Type 17 or 16, for a stream without type 1.
    gps_platform: Option<Platform>,
    loran_platform: Option<Platform>,
    has_selected_platform: bool,
    destination: Option<Destination>,
    supplement: Option<Supplement>,
    /// The last type 5 had the NAV flag in view. A round that has lost its own is no better.
    nav_flag: bool,
    gps: Option<GpsStatus>,
    /// The last type 18 said so. As with the flag, a round without one is no better.
    not_navigating: bool,
    /// Whether the position was Loran's, when types 16 and 17 last showed that.
    on_loran: Option<bool>,
    blink: Blink,
    assembler: RouteAssembler,
    /// Frames of type 1 since the last waypoint.
    rounds: u8,
    /// Damaged bytes since the last waypoint.
    skipped: u16,
    watch: RouteWatch,
}

impl Gatherer {
    /// How many waypoints may have been lost since the last one, of which each round has one.
    fn room_for_waypoints(&self) -> usize {
        // Rounds are only "about" a second, so on a clean line one of them may lack a waypoint.
        let usual = if self.skipped == 0 { 2 } else { 1 };
        usize::from(self.rounds.saturating_sub(usual))
            .max(usize::from(self.skipped) / frame_len::<RouteWaypoint>())
    }

    fn add_waypoint(&mut self, point: &RouteWaypoint, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        (self.rounds, self.skipped) = (0, 0);
        // An epoch has room for one route.
        if point.last && !epoch.route.is_empty() {
            self.end_round(epoch, sink);
        }
        let result = self.assembler.push(point);
        if let Ok(Some(points)) = result {
            let mut route = navwire_model::Route::new();
            let points = points
                .iter()
                .map(|point| waypoint(point.identifier.as_ref(), point.position, point.waypoint_type));
            navwire_model::append(&mut route, points);
            if self.watch.is_new(&route) {
                epoch.route = route;
            }
        }
        if result.is_err() || self.assembler.abandoned() {
            sink.notice(LOST_ROUTE);
        }
    }

    fn end_round(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let gps = self.gps.take();
        let (from_gps, from_loran) = (self.gps_platform.take(), self.loran_platform.take());
        let position = |platform: &Option<Platform>| platform.as_ref()?.position;
        let (gps_position, loran_position) = (position(&from_gps), position(&from_loran));
        let platform =
            self.platform.take().or(from_gps.or(from_loran).filter(|_| !self.has_selected_platform));
        let (destination, supplement) = (self.destination.take(), self.supplement.take());
        let has_more = destination.is_some() || supplement.is_some() || gps.is_some();
        if platform.is_none() && epoch.route.is_empty() && (self.has_selected_platform || !has_more) {
            if has_more {
                sink.notice("frames whose position frame was missing were left out");
            }
            return;
        }
        let is_lorans = loran_position.is_some() && position(&platform) == loran_position;
        let is_from_gps = gps_position.is_some() && position(&platform) == gps_position;
        if is_from_gps || is_lorans || loran_position.is_some() {
            self.on_loran = Some(is_lorans && !is_from_gps);
        }
        let on_loran = self.on_loran == Some(true);
        let is_lost = platform
            .as_ref()
            .and_then(|platform| platform.estimated_error)
            .is_some_and(|error| error.raw.value >= 160);
        platform.inspect(|platform| add_platform(platform, epoch));
        if let Some(gps) = &gps {
            add_satellites(gps, epoch);
            // The quality of the GPS fix says nothing about a position from Loran.
            if !on_loran {
                add_gps_solution(gps, epoch);
            }
            self.not_navigating = gps.mode == Some(GpsMode::NotNavigating);
        }
        // A position that is from neither receiver can only have been carried forward.
        if self.not_navigating && !is_lorans && !on_loran {
            epoch.fix = epoch.fix.min(Some(Fix::DeadReckoning));
        }
        if is_lost {
            (epoch.horizontal_fom_m, epoch.horizontal_integrity_m) = (None, None);
            sink.notice(
                "the navigator's estimated error is over 9.9 NM, so its positions have no error or limit",
            );
        }
        // Every Loran position needs the master. A unit without GPS does not say where its position is from.
        let may_be_loran = self.on_loran.is_none() && (gps.is_none() || self.not_navigating);
        let is_unsafe = on_loran && self.blink != Blink::None || may_be_loran && self.blink == Blink::Master;
        epoch.integrity_alarm = is_unsafe.then_some(true);
        epoch.alt_pressure_m = supplement
            .as_ref()
            .and_then(|supplement| supplement.pressure_altitude)
            .map(|altitude| altitude.metres());
        if let Some(supplement) = &supplement {
            self.nav_flag = supplement.indicators.is_some_and(|indicators| indicators.nav_flag);
        }
        epoch.guidance = guidance(destination.as_ref(), supplement.as_ref()).filter(|_| !self.nav_flag);
        epoch.deliver(sink);
    }
}

/// A Loran station blinks to say that its signal must not be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Blink {
    None,
    Secondary,
    Master,
}

impl Blink {
    fn of(loran: &Loran) -> Self {
        let blinks = |status: SignalStatus| status.blink && !status.not_acquired;
        match blinks(loran.master.status) {
            true => Self::Master,
            false if loran.secondaries.iter().any(|secondary| blinks(secondary.status)) => Self::Secondary,
            false => Self::None,
        }
    }
}

fn degrees(position: Position) -> (f64, f64) {
    (position.latitude.degrees(), position.longitude.degrees())
}

fn waypoint(
    identifier: Option<&Identifier>,
    position: Option<Position>,
    kind: Option<WaypointType>,
) -> Waypoint {
    let mut waypoint =
        Waypoint::at(identifier.and_then(|name| Name::from_latin1(name.as_bytes())), position.map(degrees));
    waypoint.kind = match kind {
        Some(WaypointType::Intersection) => Some(WaypointKind::Intersection),
        Some(WaypointType::Ndb) => Some(WaypointKind::Ndb),
        Some(WaypointType::Vor) => Some(WaypointKind::Vor),
        Some(WaypointType::Airport) => Some(WaypointKind::Airport),
        Some(WaypointType::User) => Some(WaypointKind::User),
        Some(WaypointType::Approach) => Some(WaypointKind::Approach),
        Some(WaypointType::Other(_)) | None => None,
    };
    waypoint
}

fn add_platform(platform: &Platform, epoch: &mut Epoch) {
    let time = platform.time.and_then(|time| TimeOfDay::new(time.hours, time.minutes, time.seconds, 0));
    if let (Some(time), Some(offset)) = (time, platform.zone_offset) {
        epoch.set_time_of_day(time, None);
        // The offset's unit is unknown, but zero is zero in any unit.
        epoch.clock = Some(if offset == 0 { Clock::Unzoned } else { Clock::Local });
    }
    (epoch.lat_deg, epoch.lon_deg) = platform.position.map(degrees).unzip();
    // A position that is not on the globe is no fix, nor does it say that the fix is lost.
    epoch.fix =
        if platform.position.is_some() { epoch.position().map(|_| Fix::TwoD) } else { Some(Fix::None) };
    epoch.variation_deg = platform.variation.map(|variation| variation.degrees());
    epoch.ground_speed_mps = platform.ground_speed.map(|speed| speed.mps());
    epoch.track_true_deg = platform.track_true.map(|track| track.degrees());
    // Zero says "demonstration" and ten miles "more than can be said".
    epoch.simulated = platform.estimated_error.is_some_and(|error| error.raw.value == 0).then_some(true);
    epoch.horizontal_error_m = platform
        .estimated_error
        .filter(|error| (1..160).contains(&error.raw.value))
        .map(|error| error.metres());
}

fn add_satellites(gps: &GpsStatus, epoch: &mut Epoch) {
    for (prn, slot) in gps.satellites.iter().filter_map(|slot| Some((slot.satellite?.prn?, slot.satellite?)))
    {
        let mut satellite = Satellite::numbered(prn.into(), (prn <= 32).then_some(Constellation::Gps));
        // The lowest direction and signal stand for unknown ones.
        if (slot.elevation.raw, slot.azimuth.raw) != (-4, 0) {
            (satellite.elevation_deg, satellite.azimuth_deg) =
                (Some(slot.elevation.raw.into()), Some(slot.azimuth.raw.into()));
        }
        satellite.cn0_dbhz = (slot.snr.raw > 128).then(|| slot.snr.value() as f32);
        epoch.satellites.push(satellite).ok();
    }
}

fn add_gps_solution(gps: &GpsStatus, epoch: &mut Epoch) {
    let (three_d, differential) = match gps.mode {
        Some(GpsMode::TwoD) => (false, false),
        Some(GpsMode::ThreeD) => (true, false),
        Some(GpsMode::Differential2d) => (false, true),
        Some(GpsMode::Differential3d) => (true, true),
        _ => return,
    };
    if three_d {
        epoch.fix = epoch.fix.map(|fix| if fix == Fix::TwoD { Fix::ThreeD } else { fix });
        epoch.alt_msl_m = gps.altitude.map(|altitude| altitude.metres());
        epoch.vdop = gps.vdop.filter(|dop| dop.raw != 0).map(|dop| dop.value());
    }
    epoch.augmentation = differential.then_some(Augmentation::Differential);
    epoch.hdop = gps.hdop.filter(|dop| dop.raw != 0).map(|dop| dop.value());
    epoch.horizontal_fom_m = gps.hfom.filter(|hfom| hfom.raw != 0).map(|hfom| hfom.metres());
    let limits = [gps.geometric_integrity_limit, gps.residual_integrity_limit];
    epoch.horizontal_integrity_m = limits
        .into_iter()
        .flatten()
        .max_by_key(|limit| limit.raw)
        .filter(|limit| limit.raw != 0)
        .map(|limit| limit.metres());
}

fn guidance(destination: Option<&Destination>, supplement: Option<&Supplement>) -> Option<Guidance> {
    let mut guidance = Guidance::new();
    if let Some(destination @ Destination { track, .. }) = destination {
        let point = waypoint(track.identifier.as_ref(), destination.position, destination.waypoint_type);
        // On a radial, the position is the one flown from.
        if track.leg != Leg::Radial {
            guidance.waypoint = (point.name.is_some() || point.position().is_some()).then_some(point);
            guidance.distance_m = destination.distance.map(|distance| distance.metres());
            // The top three bits are undefined.
            guidance.bearing_true_deg =
                destination.bearing_true.map(|bearing| Direction::new(bearing.raw & 0x1FFF).degrees());
            let time = destination.time_en_route.filter(|time| time.minutes < 60 && time.seconds < 60);
            guidance.time_to_go_s = time.map(|time| {
                (f64::from(time.hours) * 60.0 + f64::from(time.minutes)) * 60.0 + f64::from(time.seconds)
            });
        }
        let number = track.waypoint_number.filter(|_| matches!(track.leg, Leg::Route | Leg::Direct));
        guidance.waypoint_number = number.and_then(|number| number.checked_add(1));
        guidance.desired_track_true_deg = track.course_true.map(|course| course.degrees());
        guidance.crosstrack_m = destination.crosstrack.map(|left| 0.0 - left.metres());
        guidance.parallel_offset_m =
            (destination.parallel_offset.raw != 0).then(|| destination.parallel_offset.metres());
    }
    if let Some(supplement) = supplement {
        let crosstrack = supplement.corrected_crosstrack().map(|left| 0.0 - left.metres());
        // Old firmware has no reverse flag, but type 2 is never reversed.
        let reversed_unflagged = supplement.indicators.is_none()
            && crosstrack.zip(guidance.crosstrack_m).is_some_and(|(fine, coarse)| fine * coarse < 0.0);
        if !reversed_unflagged {
            guidance.crosstrack_m = crosstrack.or(guidance.crosstrack_m);
            guidance.desired_track_true_deg = supplement
                .corrected_desired_track()
                .map(|track| track.degrees())
                .or(guidance.desired_track_true_deg);
        }
        if destination.is_none_or(|destination| destination.track.leg != Leg::Radial) {
            guidance.distance_m =
                supplement.distance.map(|distance| distance.metres()).or(guidance.distance_m);
        }
    }
    let known = guidance != Guidance::new();
    guidance.full_scale_m =
        supplement.and_then(|supplement| supplement.cdi_span).map(|span| span.metres() / 2.0);
    known.then_some(guidance)
}

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self {
        platform: None,
        gps_platform: None,
        loran_platform: None,
        has_selected_platform: false,
        destination: None,
        supplement: None,
        nav_flag: false,
        gps: None,
        not_navigating: false,
        on_loran: None,
        blink: Blink::None,
        assembler: RouteAssembler::new(),
        rounds: 0,
        skipped: 0,
        watch: RouteWatch::new(),
    };

    fn uses(packet: &Packet) -> bool {
        !matches!(packet.message, Message::Loran(_))
    }

    fn push(&mut self, packet: &Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        macro_rules! hold {
            ($slot:ident, $message:ident) => {{
                if self.$slot.is_some() {
                    self.end_round(epoch, sink);
                }
                self.$slot = Some($message.clone());
            }};
        }
        if self.assembler.missed(self.room_for_waypoints()) {
            sink.notice(LOST_ROUTE);
        }
        match &packet.message {
            Message::Platform(platform) => {
                self.has_selected_platform = true;
                self.rounds = self.rounds.saturating_add(1);
                self.end_round(epoch, sink);
                self.platform = Some(platform.clone());
            }
            Message::GpsPlatform(platform) => hold!(gps_platform, platform),
            Message::LoranPlatform(platform) => hold!(loran_platform, platform),
            Message::Destination(destination) => hold!(destination, destination),
            Message::Supplement(supplement) => hold!(supplement, supplement),
            Message::GpsStatus(gps) => hold!(gps, gps),
            Message::RouteWaypoint(point) => self.add_waypoint(point, epoch, sink),
            Message::Loran(loran) => self.blink = Blink::of(loran),
        }
    }

    fn skip(&mut self, len: u32) {
        self.skipped = self.skipped.saturating_add(len.try_into().unwrap_or(u16::MAX));
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.end_round(epoch, sink);
    }

    fn finish(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.flush(epoch, sink);
        if self.assembler.is_open() {
            sink.notice("the input stopped within a route, which was left out");
        }
    }
}
