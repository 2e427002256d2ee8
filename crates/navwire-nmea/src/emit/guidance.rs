//! RMB, XTE and APB for guidance, WPL and RTE for a route.

use navwire_frame::units::NauticalMiles;
use navwire_frame::{List, Text};
use navwire_model::geodesy::towards;
use navwire_model::{Name, Sink, Vetted, Waypoint};

use super::{bearing, coordinates, fits, knots, number, send};
use crate::fields::{Decimal, wire_len};
use crate::messages::{Apb, LegBearing, Mode, North, Rmb, RouteKind, Rte, Status, WaypointName, Wpl, Xte};
use crate::{Message, Packet};

/// What an RTE of 82 characters has left for names and their commas.
const ROOM: usize = 58;

fn miles(metres: Option<f64>, decimals: u8) -> Option<NauticalMiles<Decimal>> {
    number(Some(NauticalMiles::<f64>::from_metres(metres?)?.raw), decimals)
}

/// The name in at most 20 characters on the wire, and whether that is all of it.
fn spelled(name: &Name) -> (WaypointName, bool) {
    let (mut ascii, mut exact) = name.to_ascii::<20>();
    while wire_len(&ascii) > 20 {
        ascii.pop();
        exact = false;
    }
    (Text::from_bytes(&ascii).unwrap_or_default(), exact)
}

fn name(name: Option<&Name>, sink: &mut impl Sink<Packet>) -> WaypointName {
    let Some((name, exact)) = name.map(spelled) else { return Text::default() };
    if !exact {
        sink.notice("NMEA: a name is cut to 20 ASCII characters");
    }
    name
}

/// Gives up what a display needs least, until the sentence fits.
fn shorten(rmb: &mut Rmb, sink: &mut impl Sink<Packet>) {
    while !fits(rmb) {
        sink.notice("NMEA: an RMB that would be too long loses its origin, then its closing speed, then the end of its name");
        if !rmb.origin.is_empty() {
            rmb.origin = Text::default();
        } else if rmb.closing_speed.take().is_none() {
            let [shorter @ .., _] = rmb.destination.as_bytes() else { return };
            rmb.destination = Text::from_bytes(shorter).unwrap_or_default();
        }
    }
}

/// RTE refers to waypoints by name, so one without gets its number.
fn point_name(index: usize, waypoint: &Waypoint, sink: &mut impl Sink<Packet>) -> WaypointName {
    let numbered = [
        b'W',
        b'P',
        b'0' + ((index + 1) / 100) as u8,
        b'0' + ((index + 1) / 10 % 10) as u8,
        b'0' + ((index + 1) % 10) as u8,
    ];
    Some(name(waypoint.name.as_ref(), sink))
        .filter(|name| !name.is_empty())
        .or(Text::from_bytes(&numbered))
        .unwrap_or_default()
}

pub(super) fn emit(epoch: &Vetted<'_>, mode: Option<Mode>, sink: &mut impl Sink<Packet>) {
    if let Some(guidance) = &epoch.guidance {
        let waypoint = guidance.waypoint.as_ref();
        let (latitude, longitude) = coordinates(waypoint.and_then(Waypoint::position), 3);
        let status = Some(if epoch.steers { Status::Valid } else { Status::Invalid });
        // Cues may come from a navigator that sends no position.
        let mode =
            mode.map(|mode| if epoch.steers && mode == Mode::Invalid { Mode::Autonomous } else { mode });
        let direction = guidance.bearing_true_deg;
        let closing =
            epoch.velocity().zip(direction).map(|(velocity, direction)| towards(velocity, direction));
        let mut rmb = Rmb {
            status,
            crosstrack: miles(guidance.crosstrack_m, 2),
            origin: name(guidance.origin.as_ref(), sink),
            destination: name(waypoint.and_then(|waypoint| waypoint.name.as_ref()), sink),
            latitude,
            longitude,
            range: miles(guidance.distance_m, 1),
            bearing_true: bearing(direction, 1),
            closing_speed: knots(closing, 1),
            arrived: Some(Status::Invalid),
            mode,
        };
        shorten(&mut rmb, sink);
        let (origin, destination) = (rmb.origin.clone(), rmb.destination.clone());
        send(sink, rmb);
        let crosstrack = miles(guidance.crosstrack_m, 3);
        let status = if crosstrack.is_some() { status } else { Some(Status::Invalid) };
        let unit = Text::from_bytes(b"N").unwrap_or_default();
        send(sink, Xte { status, cycle_lock: status, crosstrack, unit: unit.clone(), mode });
        let (desired_track, bearing) = (bearing(guidance.desired_track_true_deg, 1), bearing(direction, 1));
        let (not_yet, north) = (Some(Status::Invalid), Some(North::True));
        send(
            sink,
            Apb {
                status,
                cycle_lock: status,
                crosstrack,
                unit,
                circle_entered: not_yet,
                perpendicular_passed: not_yet,
                desired_track,
                desired_track_north: north,
                destination: destination.clone(),
                bearing,
                bearing_north: north,
                heading_to_steer: bearing,
                heading_north: north,
                mode,
            },
        );
        // APB is flagged without a crosstrack error, and BOD has no flag of its own.
        if desired_track.is_some() && crosstrack.is_none() {
            send(
                sink,
                Message::Bod(LegBearing {
                    bearing_true: desired_track,
                    bearing_magnetic: None,
                    destination,
                    origin,
                }),
            );
        }
    }
    route(&epoch.route, sink);
}

fn route(route: &[Waypoint], sink: &mut impl Sink<Packet>) {
    for (index, waypoint) in route.iter().enumerate().filter(|(_, waypoint)| waypoint.position().is_some()) {
        let ((latitude, longitude), name) =
            (coordinates(waypoint.position(), 4), point_name(index, waypoint, sink));
        send(sink, Wpl { latitude, longitude, name });
    }
    let flown = || route.iter().enumerate().filter(|(_, waypoint)| waypoint.is_on_route());
    let longest = flown()
        .map(|(_, waypoint)| {
            waypoint.name.as_ref().map_or(5, |name| wire_len(spelled(name).0.as_bytes()).max(5))
        })
        .max();
    let per_part = (ROOM / longest.unwrap_or(0).saturating_add(1)).max(1);
    let (parts, mut points) = (flown().count().div_ceil(per_part) as u8, flown());
    for part in 1..=parts {
        let waypoints = List::from_items(
            points.by_ref().take(per_part).map(|(index, point)| point_name(index, point, sink)),
        );
        let (kind, name) = (Some(RouteKind::Complete), Text::from_bytes(b"0").unwrap_or_default());
        send(
            sink,
            Rte {
                parts: Some(parts),
                part: Some(part),
                kind,
                name,
                waypoints: waypoints.unwrap_or_default(),
            },
        );
    }
}
