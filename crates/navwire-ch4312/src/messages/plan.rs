//! The words of a flight plan sentence.

use navwire_frame::units::{Degrees, NauticalMiles};
use navwire_frame::{Text, wire};

/// Label 074: the size of the flight plan (table 1.13).
#[wire]
#[derive(Copy)]
pub struct RecordHeader {
    /// How many sentences it has.
    #[wire(bits = 7)]
    pub records: u8,
    #[wire(bits = 5)]
    pub reserved: u8,
    /// It is being updated, which is *inferred* to last for the first round of a new plan.
    pub updated: bool,
    #[wire(bits = 8)]
    pub reserved_end: u8,
}

/// Label 075: the leg being flown (table 1.14).
#[wire]
#[derive(Copy)]
pub struct ActiveLeg {
    /// The mode is manual, which is *inferred* to mean that legs are switched by hand.
    pub manual: bool,
    /// Angles are from true north.
    #[wire(default = true)]
    pub true_north: bool,
    pub reserved: bool,
    /// Points are given by bearing and distance.
    pub polar: bool,
    #[wire(bits = 4, high_of = to)]
    to_tens: u8,
    #[wire(bits = 4, high_of = from)]
    from_tens: u8,
    /// The number of the point flown to.
    #[wire(bits = 4, bcd)]
    pub to: u8,
    /// The number of the point flown from.
    #[wire(bits = 4, bcd)]
    pub from: u8,
    pub reserved_sign: bool,
}

/// Label 303: what a sentence describes (table 1.46).
#[wire]
#[derive(Copy)]
pub struct PointHeader {
    /// How many words it has from this one on. That label 113 counts is *inferred*; both ways are read.
    #[wire(bits = 4)]
    pub words: u8,
    /// What the point is.
    #[wire(bits = 3)]
    pub kind: PointType,
    /// It belongs to the route.
    pub on_route: bool,
    /// Its number, *inferred* to count from 1.
    #[wire(bits = 7)]
    pub number: u8,
    /// It is selected in the flight management system.
    pub fms_selected: bool,
    /// It is in the centre of the route.
    pub centre: bool,
    /// The manual's "space", *inferred* to mean that no line is drawn from it to the next.
    pub gap: bool,
    /// It is a graphical element.
    pub graphical: bool,
    #[wire(bits = 2)]
    pub reserved: u8,
}

/// What a point is.
#[wire]
pub enum PointType {
    /// A point that the pilot made.
    User = 0,
    /// An airport.
    Airport = 2,
    /// A non-directional beacon.
    Ndb = 3,
    /// A point that is drawn without a symbol.
    NoSymbol = 5,
    /// A VOR beacon.
    Vor = 6,
    /// A named crossing of airways.
    Intersection = 7,
}

/// Three characters of a name (tables 1.44 and 1.47).
#[wire]
pub struct Characters {
    /// ASCII, with 0 for a blank.
    pub text: Text<3, 0, 7>,
}

/// Label 330: the direction of an arc (table 1.55).
#[wire]
#[derive(Copy)]
pub struct ArcDirection {
    #[wire(bits = 2)]
    pub reserved: u8,
    /// It turns left.
    pub anticlockwise: bool,
    #[wire(bits = 2)]
    pub reserved_middle: u8,
    /// Its direction; the manual does not say where on it.
    #[wire(bits = 16)]
    pub angle: Degrees<u16, 32_768, 180>,
}

/// Label 331: the radius of an arc (table 1.56).
#[wire]
#[derive(Copy)]
pub struct ArcRadius {
    #[wire(bits = 5)]
    pub reserved: u8,
    /// The radius.
    #[wire(bits = 15)]
    pub radius: NauticalMiles<u16, 128>,
    pub reserved_sign: bool,
}

/// Label 332: the angle through which an arc turns (table 1.57).
#[wire]
#[derive(Copy)]
pub struct ArcAngle {
    #[wire(bits = 5)]
    pub reserved: u8,
    /// From 0 to 360. That it is a size, whichever way the arc turns, is *inferred*.
    #[wire(bits = 16)]
    pub angle: Degrees<u16, 32_768, 180>,
}

/// Label 113: the end of a sentence (table 1.22).
#[wire]
#[derive(Copy)]
pub struct Checksum {
    /// What makes the data bits from label 303 on add up to zero.
    #[wire(bits = 21)]
    pub sum: u32,
}
