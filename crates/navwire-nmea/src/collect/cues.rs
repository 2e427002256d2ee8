//! The sentences of one instant that tell the way to a waypoint.

use navwire_frame::Text;
use navwire_frame::units::{Degrees, NauticalMiles};
use navwire_model::geodesy::bearing;
use navwire_model::{Epoch, Guidance, Name, Waypoint};

use super::solution::Reference;
use crate::Message;
use crate::fields::Decimal;
use crate::messages::{Mode, North, Status, WaypointName};

/// What the sentences say, merged. Their waypoint is in the receiver's datum until the epoch is written.
#[derive(Debug, Clone)]
pub(super) struct Cues {
    /// The kinds of sentence that have come, one bit each.
    kinds: u8,
    /// Whether one with a status has said "valid", if any has come.
    is_vouched: Option<bool>,
    origin: Option<Name>,
    name: Option<Name>,
    position: Option<(f64, f64)>,
    /// With whether it is RMB's, which may stop at 9.99 miles.
    crosstrack_m: Option<(f64, bool)>,
    desired_track: Option<Direction>,
    bearing: Option<Direction>,
    distance_m: Option<f64>,
    time_to_go_s: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
enum Direction {
    True(f64),
    Magnetic(f64),
}

impl Direction {
    fn of(angle: Option<Degrees<Decimal>>, north: Option<North>) -> Option<Self> {
        match north? {
            North::True => Some(Self::True(angle?.degrees())),
            North::Magnetic => Some(Self::Magnetic(angle?.degrees())),
            _ => None,
        }
    }

    fn either(from_true: Option<Degrees<Decimal>>, magnetic: Option<Degrees<Decimal>>) -> Option<Self> {
        Self::of(from_true, Some(North::True)).or(Self::of(magnetic, Some(North::Magnetic)))
    }

    fn better(earlier: Option<Self>, later: Option<Self>) -> Option<Self> {
        if matches!((earlier, later), (Some(Self::True(_)), Some(Self::Magnetic(_)))) {
            earlier
        } else {
            later.or(earlier)
        }
    }

    fn degrees_true(self, variation: Option<f64>) -> Option<f64> {
        match self {
            Self::True(angle) => Some(angle),
            Self::Magnetic(angle) => Some(bearing(angle + variation?)),
        }
    }
}

/// A cue that is estimated or simulated counts as flagged, as the standard has it.
fn is_measured(mode: Option<Mode>) -> bool {
    !matches!(mode, Some(Mode::Invalid | Mode::Estimated | Mode::Manual | Mode::Simulated | Mode::Other(_)))
}

fn is_usable(status: Option<Status>, cycle_lock: Option<Status>, mode: Option<Mode>) -> bool {
    status == Some(Status::Valid) && matches!(cycle_lock, None | Some(Status::Valid)) && is_measured(mode)
}

fn name(name: &WaypointName) -> Option<Name> {
    Name::from_latin1(name.as_bytes())
}

fn crosstrack(error: Option<NauticalMiles<Decimal>>, unit: &Text<1>) -> Option<(f64, bool)> {
    match unit.as_bytes() {
        b"N" | b"n" | b"" => Some((error?.metres(), false)),
        b"K" | b"k" => Some((error?.value() * 1000.0, false)),
        _ => None,
    }
}

/// The bit of a sentence that gives guidance.
pub(super) fn kind(message: &Message) -> Option<u8> {
    Some(match message {
        Message::Rmb(_) => 1,
        Message::Xte(_) => 2,
        Message::Apb(_) => 4,
        Message::Apa(_) => 8,
        Message::Bod(_) => 16,
        Message::Bwc(_) => 32,
        Message::Bwr(_) => 64,
        Message::Ztg(_) => 128,
        _ => return None,
    })
}

impl Cues {
    pub(super) const NONE: Self = Self {
        kinds: 0,
        is_vouched: None,
        origin: None,
        name: None,
        position: None,
        crosstrack_m: None,
        desired_track: None,
        bearing: None,
        distance_m: None,
        time_to_go_s: None,
    };

    pub(super) fn has(&self, kind: u8) -> bool {
        self.kinds & kind != 0
    }

    pub(super) fn clear(&mut self) {
        if self.kinds != 0 {
            *self = Self::NONE;
        }
    }

    fn of(message: &Message) -> Self {
        let flagged = Self { is_vouched: Some(false), ..Self::NONE };
        let vouched = Self { is_vouched: Some(true), ..Self::NONE };
        let degrees = |latitude: Option<crate::fields::Latitude>,
                       longitude: Option<crate::fields::Longitude>| {
            Some((latitude?.degrees(), longitude?.degrees()))
        };
        match message {
            Message::Rmb(rmb) if is_usable(rmb.status, None, rmb.mode) => Self {
                origin: name(&rmb.origin),
                name: name(&rmb.destination),
                position: degrees(rmb.latitude, rmb.longitude),
                crosstrack_m: rmb.crosstrack.map(|error| (error.metres(), true)),
                bearing: Direction::either(rmb.bearing_true, None),
                distance_m: rmb.range.map(|range| range.metres()),
                ..vouched
            },
            Message::Xte(xte) if is_usable(xte.status, xte.cycle_lock, xte.mode) => {
                Self { crosstrack_m: crosstrack(xte.crosstrack, &xte.unit), ..vouched }
            }
            Message::Apb(apb) if is_usable(apb.status, apb.cycle_lock, apb.mode) => Self {
                name: name(&apb.destination),
                crosstrack_m: crosstrack(apb.crosstrack, &apb.unit),
                desired_track: Direction::of(apb.desired_track, apb.desired_track_north),
                bearing: Direction::of(apb.bearing, apb.bearing_north),
                ..vouched
            },
            Message::Apa(apa) if is_usable(apa.status, apa.cycle_lock, None) => Self {
                name: name(&apa.destination),
                crosstrack_m: crosstrack(apa.crosstrack, &apa.unit),
                desired_track: Direction::of(apa.desired_track, apa.desired_track_north),
                ..vouched
            },
            Message::Bod(bod) => Self {
                origin: name(&bod.origin),
                name: name(&bod.destination),
                desired_track: Direction::either(bod.bearing_true, bod.bearing_magnetic),
                ..Self::NONE
            },
            Message::Bwc(way) | Message::Bwr(way) if is_measured(way.mode) => Self {
                name: name(&way.waypoint),
                position: degrees(way.latitude, way.longitude),
                bearing: Direction::either(way.bearing_true, way.bearing_magnetic),
                distance_m: way.distance.map(|distance| distance.metres()),
                ..Self::NONE
            },
            Message::Ztg(ztg) => Self { time_to_go_s: ztg.seconds(), ..Self::NONE },
            _ => flagged,
        }
    }

    pub(super) fn take(&mut self, message: &Message) {
        self.absorb(&Self { kinds: kind(message).unwrap_or(0), ..Self::of(message) });
    }

    pub(super) fn absorb(&mut self, later: &Self) {
        if later.kinds == 0 {
            return;
        }
        // A sentence that comes again with its flag in view takes back what it said.
        let is_withdrawn = self.has(later.kinds) && later.is_vouched == Some(false);
        self.kinds |= later.kinds;
        self.is_vouched = if is_withdrawn { Some(false) } else { self.is_vouched.max(later.is_vouched) };
        self.origin = later.origin.clone().or(self.origin.take());
        self.name = later.name.clone().or(self.name.take());
        self.position = later.position.or(self.position);
        if !matches!((self.crosstrack_m, later.crosstrack_m), (Some((_, false)), Some((_, true)))) {
            self.crosstrack_m = later.crosstrack_m.or(self.crosstrack_m);
        }
        self.desired_track = Direction::better(self.desired_track, later.desired_track);
        self.bearing = Direction::better(self.bearing, later.bearing);
        (self.distance_m, self.time_to_go_s) =
            (later.distance_m.or(self.distance_m), later.time_to_go_s.or(self.time_to_go_s));
    }

    /// Adds the guidance to an epoch that has its variation. The sentences without a status share the flag of those with one.
    pub(super) fn write(&self, epoch: &mut Epoch, reference: &Reference) {
        if self.kinds == 0 || self.is_vouched == Some(false) {
            return;
        }
        let waypoint =
            Waypoint::at(self.name.clone(), self.position.and_then(|position| reference.locate(position)));
        let degrees = |direction: Option<Direction>| direction?.degrees_true(epoch.variation_deg);
        let mut guidance = Guidance::new();
        (guidance.origin, guidance.waypoint) =
            (self.origin.clone(), (waypoint != Waypoint::new()).then_some(waypoint));
        (guidance.desired_track_true_deg, guidance.bearing_true_deg) =
            (degrees(self.desired_track), degrees(self.bearing));
        guidance.crosstrack_m = self.crosstrack_m.map(|(error, _)| error);
        (guidance.distance_m, guidance.time_to_go_s) = (self.distance_m, self.time_to_go_s);
        epoch.guidance = (guidance != Guidance::new()).then_some(guidance);
    }
}
