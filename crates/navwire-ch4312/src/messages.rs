//! The words of tables 1.8 to 1.59 and 2.2 to 2.11. Each struct is bits 9 to 29; ids are labels, in octal.
//!
//! A `source` is 1 or 2 for the first or second unit, and 0 for all. Labels 024 and 034 also have a set 3.

mod guidance;
mod navigation;
mod plan;
mod radio;
mod sensors;
mod state;

pub use guidance::{
    Crosstrack, DestinationDistance, DestinationTime, DeviationScale, DeviationStage, Distance,
    SteeringCommand, TimeToGo, TurnLead,
};
pub use navigation::{
    Altitude, Coordinate, Date, Direction, FineCoordinate, FineDirection, ShortTime, SignedAngle, Speed,
    Time, TimeFraction, Velocity, VerticalSpeed, WindSpeed,
};
use navwire_frame::{messages, wire};
pub use plan::{
    ActiveLeg, ArcAngle, ArcDirection, ArcRadius, Characters, Checksum, PointHeader, PointType, RecordHeader,
};
pub use radio::{
    BeaconAzimuth, BeaconDistance, DmeMode, DmePairing, DmeTuning, NavMode, NavTuning, SelectedCourse,
};
pub use sensors::{HeadingStatus, Mach, PressureAltitude, Temperature, TrueAirspeed};
pub use state::{
    CoordinateSystem, Dop, FlightStage, Hfom, Integrity, NavigatorState, OperatingMode, Stage, Systems, Vfom,
};

/// Any word.
#[messages]
pub enum Message {
    SelectedCourse = 0o024,
    NavTuning = 0o034,
    DmeTuning = 0o035,
    /// Label 057: the desired track from magnetic north.
    DesiredTrackMagnetic(Direction) = 0o057,
    TurnLead = 0o062,
    /// Label 063: the distance to the waypoint along the desired track.
    DistanceAlongTrack(Distance) = 0o063,
    RecordHeader = 0o074,
    ActiveLeg = 0o075,
    Altitude = 0o076,
    /// Label 100: the desired heading. The manual does not say from which north.
    DesiredHeading(Direction) = 0o100,
    /// Label 101: the horizontal dilution of precision.
    Hdop(Dop) = 0o101,
    /// Label 102: the vertical dilution of precision.
    Vdop(Dop) = 0o102,
    /// Label 103: the track from true north.
    TrackTrue(FineDirection) = 0o103,
    /// Label 110: the latitude, which label 120 refines.
    Latitude(Coordinate) = 0o110,
    /// Label 111: the longitude, which label 121 refines.
    Longitude(Coordinate) = 0o111,
    /// Label 112: the speed over the ground.
    GroundSpeed(Speed) = 0o112,
    Checksum = 0o113,
    /// Label 114: the desired track, *inferred* to be from true north as 057 is the magnetic one.
    DesiredTrack(Direction) = 0o114,
    /// Label 115: the direction to the waypoint, *inferred* to be from true north.
    WaypointBearing(Direction) = 0o115,
    Crosstrack = 0o116,
    /// Label 120: the low bits of the latitude.
    FineLatitude(FineCoordinate) = 0o120,
    /// Label 121 on output 3: the low bits of the longitude.
    FineLongitude(FineCoordinate) = 0o121,
    #[by_context]
    SteeringCommand = 0o121,
    ShortTime = 0o125,
    Integrity = 0o130,
    FlightStage = 0o132,
    Vfom = 0o136,
    TimeFraction = 0o140,
    /// Label 147: the magnetic variation, *inferred* to be east positive.
    Variation(SignedAngle) = 0o147,
    Time = 0o150,
    VerticalSpeed = 0o165,
    /// Label 166: the velocity to the north.
    VelocityNorth(Velocity) = 0o166,
    /// Label 174: the velocity to the east.
    VelocityEast(Velocity) = 0o174,
    BeaconDistance = 0o202,
    PressureAltitude = 0o203,
    Mach = 0o205,
    TrueAirspeed = 0o210,
    Temperature = 0o213,
    BeaconAzimuth = 0o222,
    Hfom = 0o247,
    /// Label 251: the distance to the waypoint.
    WaypointDistance(Distance) = 0o251,
    TimeToGo = 0o252,
    Date = 0o260,
    HeadingStatus = 0o270,
    NavigatorState = 0o273,
    /// Label 301: characters 7 to 9 of a point's name.
    NamePart3(Characters) = 0o301,
    /// Label 302: characters 10 to 12.
    NamePart4(Characters) = 0o302,
    PointHeader = 0o303,
    /// Label 304: characters 1 to 3.
    NamePart1(Characters) = 0o304,
    /// Label 305: characters 4 to 6.
    NamePart2(Characters) = 0o305,
    /// Label 306: the latitude of a point.
    PointLatitude(Coordinate) = 0o306,
    /// Label 307: the longitude of a point.
    PointLongitude(Coordinate) = 0o307,
    /// Label 310: the latitude, for the display.
    DisplayLatitude(Coordinate) = 0o310,
    /// Label 311: the longitude, for the display.
    DisplayLongitude(Coordinate) = 0o311,
    /// Label 312: the speed over the ground, for the display.
    DisplayGroundSpeed(Speed) = 0o312,
    /// Label 313: the track from true north, for the display.
    DisplayTrackTrue(Direction) = 0o313,
    WindSpeed = 0o315,
    /// Label 316: the wind's angle. The manual names no reference, nor says if it is where the wind comes from.
    WindAngle(Direction) = 0o316,
    /// Label 317: the track from magnetic north.
    TrackMagnetic(FineDirection) = 0o317,
    /// Label 320 on an output: the heading from magnetic north.
    HeadingMagnetic(FineDirection) = 0o320,
    /// Label 320 on the input: the heading of the gyro, which is magnetic if label 270 says so.
    #[by_context]
    GyroHeading(FineDirection) = 0o320,
    /// Label 321: the drift angle, *inferred* to be track minus heading.
    Drift(SignedAngle) = 0o321,
    DeviationScale = 0o326,
    ArcDirection = 0o330,
    ArcRadius = 0o331,
    ArcAngle = 0o332,
    DestinationDistance = 0o351,
    DestinationTime = 0o352,
    NoValue,
    Unknown,
}

/// A word whose status says that it has no value.
#[wire(irregular)]
#[derive(Copy)]
pub struct NoValue {
    /// Its label, as a plain number.
    pub id: u8,
    /// Why it has none.
    pub status: Status,
    /// Its data bits, which mean nothing.
    #[wire(spare)]
    pub ignored: u32,
}

/// Only the data bits: the status is the codec's to read and write.
impl navwire_frame::Wire for NoValue {
    const BITS: usize = 21;

    fn read(reader: &mut navwire_frame::Reader<'_>) -> Self {
        Self { id: reader.id() as u8, status: Status::default(), ignored: reader.bits(21) as u32 }
    }

    fn write(&self, writer: &mut navwire_frame::Writer<'_>) -> Result<(), navwire_frame::EncodeError> {
        if self.ignored >> 21 != 0 {
            return Err(navwire_frame::EncodeError::Field("ignored"));
        }
        writer.bits(self.ignored.into(), 21)
    }
}

/// Why a word has no value.
#[wire]
pub enum Status {
    /// The navigator has none to give.
    NoComputedData = 1,
    /// It is testing itself.
    Test = 2,
    /// It has failed. On a word of discretes this is *inferred*: table 1.7 leaves the code unused.
    Failure = 0,
}

/// A word whose label the manual does not list for its channel.
#[wire]
#[derive(Copy)]
pub struct Unknown {
    /// Its label, as a plain number.
    #[wire(id)]
    pub id: u8,
    /// Bits 9 to 29.
    #[wire(bits = 21)]
    pub data: u32,
    /// Bits 30 and 31.
    #[wire(bits = 2)]
    pub ssm: u8,
}
