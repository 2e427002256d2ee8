//! Where the aircraft is going.

use navwire_frame::units::{Degrees, Feet, NauticalMiles};
use navwire_frame::{Bytes, EncodeError, Reader, Scalar, Text, Wire, Writer, wire};

use super::{Direction, Hms, Position, U24};

/// The name of a waypoint. That blanks fill up a short one is *inferred*.
pub type Identifier = Text<5, b' '>;

/// Type 2: the active waypoint.
#[wire(big_endian)]
pub struct Destination {
    /// Where it is; on a radial with no destination, where that starts.
    #[wire(none_first = 0x7F)]
    pub position: Option<Position>,
    /// Magnetic variation there, east positive.
    #[wire(none_first = 0x7F)]
    pub variation: Option<Degrees<i16, 16>>,
    /// Distance to it; `None` from 2032 miles on. Type 5 has more range.
    #[wire(none_first = 0x7F)]
    pub distance: Option<NauticalMiles<u16, 16>>,
    /// Direction to it, in all 16 bits. The manual draws the top three as undefined, and the model leaves them out.
    #[wire(none_first = 0x7F)]
    pub bearing_true: Option<Direction>,
    /// Time to it; `None` above 24 hours.
    #[wire(none_first = 0x7F)]
    pub time_en_route: Option<Hms>,
    /// Distance from the desired track, positive to the left of it; `None` from 8 miles on. Type 5 is finer.
    #[wire(none = 0x7F)]
    pub crosstrack: Option<NauticalMiles<i8, 16>>,
    /// What is being flown.
    pub track: Track,
    /// What the waypoint is.
    #[wire(none = 0x7F)]
    pub waypoint_type: Option<WaypointType>,
    /// How far the desired track is shifted to the right.
    pub parallel_offset: NauticalMiles<i8>,
}

/// Bytes 18 to 23 of type 2: the kind of leg, and its waypoint or course.
#[wire(irregular)]
#[non_exhaustive]
pub struct Track {
    /// The kind of leg.
    pub leg: Leg,
    /// On a route, the waypoint's number in type 3; `None` until that has been sent, and on any other leg.
    pub waypoint_number: Option<u8>,
    /// The waypoint's name.
    pub identifier: Option<Identifier>,
    /// On a radial, the course to fly. Its place in the frame is *inferred*.
    pub course_true: Option<Direction>,
    /// What follows the marker when there is no name, other than the course.
    #[wire(spare)]
    pub ignored: Bytes<4>,
}

const RADIAL: u8 = 0x80;
const NOT_SENT: u8 = 31;

/// The low five bits of a track type without a number: the manual has only `40` and `80` hex for two of the legs.
#[inline]
fn no_number(leg: Leg) -> u8 {
    if matches!(leg, Leg::FromTo | Leg::Radial) { 0 } else { NOT_SENT }
}

impl Wire for Track {
    const BITS: usize = 48;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        let [kind] = reader.bytes();
        let leg = Leg::from_raw((kind >> 5).into());
        let waypoint_number = Some(kind & 31).filter(|&number| number != no_number(leg));
        if reader.rest().first() != Some(&0x7F) {
            return Self {
                leg,
                waypoint_number,
                identifier: Some(Text::read(reader)),
                course_true: None,
                ignored: Bytes::default(),
            };
        }
        let [_, a, b, c, d] = reader.bytes();
        let (course_true, ignored) = match kind {
            RADIAL => (Some(Direction::new(u16::from_be_bytes([c, d]))), [a, b, 0, 0]),
            _ => (None, [a, b, c, d]),
        };
        Self { leg, waypoint_number, identifier: None, course_true, ignored: Bytes(ignored) }
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        let leg =
            u8::try_from(self.leg.to_raw()).ok().filter(|&leg| leg < 8).ok_or(EncodeError::Field("leg"))?;
        let number = match (self.waypoint_number, no_number(self.leg)) {
            (None, absent) => absent,
            (Some(number @ ..NOT_SENT), _) | (Some(number @ NOT_SENT), 0) => number,
            _ => return Err(EncodeError::Field("waypoint_number")),
        };
        let kind = leg << 5 | number;
        writer.bytes(&[kind])?;
        let [a, b, c, d] = self.ignored.0;
        match (&self.identifier, self.course_true.map(|course| course.raw.to_be_bytes())) {
            (Some(name), None) if name.as_bytes().first() != Some(&0x7F) => name.write(writer),
            (Some(_), None) => Err(EncodeError::Field("identifier")),
            (None, Some([high, low])) if kind == RADIAL => writer.bytes(&[0x7F, a, b, high, low]),
            (None, None) if kind != RADIAL => writer.bytes(&[0x7F, a, b, c, d]),
            _ => Err(EncodeError::Field("course_true")),
        }
    }
}

/// The kind of leg: the top three bits of the track type.
#[wire]
pub enum Leg {
    /// There is none.
    None = 3,
    /// Along the route.
    Route = 0,
    /// Straight to a waypoint of the route.
    Direct = 1,
    /// Any other leg to a waypoint, a hold, a procedure turn or a radial inbound.
    FromTo = 2,
    /// A radial outbound.
    Radial = 4,
}

/// What a waypoint is.
#[wire]
pub enum WaypointType {
    /// A point that the pilot made.
    User = 4,
    /// A named crossing of airways.
    Intersection = 0,
    /// A non-directional beacon.
    Ndb = 1,
    /// A VOR beacon.
    Vor = 2,
    /// An airport.
    Airport = 3,
    /// A point of an approach procedure.
    Approach = 5,
}

/// Type 3: one waypoint of the route. [`RouteAssembler`](crate::RouteAssembler) joins them.
#[wire(big_endian)]
pub struct RouteWaypoint {
    #[wire(bits = 2)]
    pub reserved: u8,
    /// The route ends here.
    pub last: bool,
    /// Its place in the route, 0 to 30.
    #[wire(bits = 5)]
    pub number: u8,
    /// Its name.
    #[wire(none_first = 0x7F)]
    pub identifier: Option<Identifier>,
    /// What it is. That this can be `None` or an approach point, as in type 2, is *inferred*.
    #[wire(none = 0x7F)]
    pub waypoint_type: Option<WaypointType>,
    /// Where it is.
    #[wire(none_first = 0x7F)]
    pub position: Option<Position>,
    /// Magnetic variation there, east positive.
    #[wire(none_first = 0x7F)]
    pub variation: Option<Degrees<i16, 16>>,
}

/// Type 5: finer guidance, the pressure altitude and the indicators.
///
/// The manual's page for bytes 1 to 7 is missing, so **crosstrack, distance and desired track are inferred**.
#[wire(big_endian)]
#[non_exhaustive]
pub struct Supplement {
    /// Distance from the desired track as sent, positive to the left of it unless reversed (*inferred*).
    #[wire(none_first = 0x7F)]
    pub crosstrack: Option<NauticalMiles<i16, 16>>,
    /// Distance to the waypoint (*inferred*).
    #[wire(none_first = 0x7F)]
    pub distance: Option<NauticalMiles<U24, 16>>,
    /// The desired track as sent (*inferred*); `None` on an arc.
    #[wire(none_first = 0x7F)]
    pub desired_track_true: Option<Direction>,
    /// Altitude from the encoding altimeter.
    #[wire(none_first = 0x7F)]
    pub pressure_altitude: Option<Feet<i16, 1, 100>>,
    /// The distance that the deviation needle spans from stop to stop.
    #[wire(none = 0x7F7F)]
    pub cdi_span: Option<NauticalMiles<u16, 4096>>,
    /// The flags and lamps; `None` before firmware 02.14.
    #[wire(none_all = 0x7F)]
    pub indicators: Option<Indicators>,
    /// `crosstrack` with the reverse flag and the delta applied, positive to the left.
    #[wire(derived = Self::corrected_crosstrack)]
    corrected_crosstrack: Option<NauticalMiles<i32, 128>>,
    /// `desired_track_true` with the reverse flag applied.
    #[wire(derived = Self::corrected_desired_track)]
    corrected_desired_track_true: Option<Direction>,
}

impl Supplement {
    /// The distance from the desired track, positive to the left of it, with the reverse flag and then the delta applied.
    pub fn corrected_crosstrack(&self) -> Option<NauticalMiles<i32, 128>> {
        let (coarse, indicators) = (8 * i32::from(self.crosstrack?.raw), self.indicators.unwrap_or_default());
        Some(NauticalMiles::new(
            if indicators.reversed { -coarse } else { coarse } + i32::from(indicators.crosstrack_delta.raw),
        ))
    }

    /// The desired track, turned about if the reverse flag is set.
    pub fn corrected_desired_track(&self) -> Option<Direction> {
        const HALF_TURN: u16 = 180 * 16;
        Some(Direction::new(
            match (self.desired_track_true?.raw, self.indicators.unwrap_or_default().reversed) {
                (track @ ..HALF_TURN, true) => track + HALF_TURN,
                (track, true) if track <= 2 * HALF_TURN => track - HALF_TURN,
                (track, _) => track,
            },
        ))
    }
}

/// The flags of the deviation indicator, and the lamps.
#[wire(big_endian)]
#[derive(Copy)]
pub struct Indicators {
    /// What makes the crosstrack error finer.
    #[wire(bits = 4)]
    pub crosstrack_delta: NauticalMiles<i8, 128>,
    /// The desired track is sent turned about, and the crosstrack error with the other sign.
    pub reversed: bool,
    /// The NAV flag is in view: the guidance is not to be used.
    pub nav_flag: bool,
    /// The FROM flag is in view.
    pub from_flag: bool,
    /// The TO flag is in view.
    pub to_flag: bool,
    /// The APCH lamp.
    #[wire(bits = 2)]
    pub approach: Annunciator,
    /// The WPT lamp.
    #[wire(bits = 2)]
    pub waypoint: Annunciator,
    /// The PTK lamp.
    #[wire(bits = 2)]
    pub parallel_track: Annunciator,
    /// The MSG lamp.
    #[wire(bits = 2)]
    pub message: Annunciator,
}

/// A lamp.
#[wire]
pub enum Annunciator {
    /// Off.
    Off = 0,
    /// Flashing.
    Flashing = 1,
    /// On.
    On = 3,
}
