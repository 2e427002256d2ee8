//! What the flags and codes of message 30 mean, after revision 6.
//!
//! A field whose flag is clear holds a stale or wild value, so each method gives only what is valid.

use navwire_frame::units::{Degrees, Kilometres};
use navwire_frame::{Scalar, wire};

use super::Navigation;

/// What drives the horizontal needle.
#[wire]
pub enum HsiSource {
    /// The heading bug.
    HeadingBug = 0,
    /// A GPS waypoint. Real units also say this on an ILS.
    Gps = 1,
    /// A VOR beacon.
    Vor = 2,
    /// A localizer.
    Ils = 3,
}

/// What drives the vertical needle.
#[wire]
pub enum VerticalSource {
    /// The altitude bug.
    AltitudeBug = 0,
    /// A glideslope.
    Glideslope = 1,
}

/// What the autopilot steers by.
#[wire]
pub enum LateralMode {
    /// The heading bug.
    HeadingBug = 0,
    /// The horizontal needle.
    Hsi = 1,
}

/// What the autopilot climbs and descends by.
#[wire]
pub enum VerticalMode {
    /// It takes the present altitude as the bug, and holds it.
    AltitudeHold = 0,
    /// The altitude bug.
    AltitudeBug = 1,
    /// It holds the vertical speed.
    VerticalSpeed = 2,
    /// The profile of the flight plan.
    Profile = 3,
    /// It holds the pitch.
    Pitch = 4,
    /// Nothing: it only steers.
    Suspended = 5,
    /// It holds the airspeed.
    Airspeed = 6,
}

impl Navigation {
    /// The bit of `other_flags` for an engaged autopilot (*inferred*).
    pub const AUTOPILOT_ENGAGED: u16 = 1 << 0;
    /// Those for valid radials of the two VOR receivers (*inferred*).
    pub const VOR_VALID: [u16; 2] = [1 << 1, 1 << 2];
    /// Those for valid distances of the two DME receivers (*inferred*).
    pub const DME_VALID: [u16; 2] = [1 << 3, 1 << 4];
    /// That for a valid localizer (*inferred*).
    pub const LOCALIZER_VALID: u16 = 1 << 5;
    /// That for a valid glideslope.
    pub const GLIDESLOPE_VALID: u16 = 1 << 6;
    /// That for a valid GPS approach.
    pub const GLS_VALID: u16 = 1 << 7;
    /// The deviation at which a needle reaches its stop.
    pub const FULL_SCALE: i16 = 4095;

    fn has(&self, flag: u16) -> bool {
        self.other_flags & flag != 0
    }

    /// Whether the autopilot flies (*inferred*).
    pub fn is_engaged(&self) -> bool {
        self.has(Self::AUTOPILOT_ENGAGED)
    }

    /// The selected modes of the autopilot, engaged or not.
    pub fn autopilot_modes(&self) -> (LateralMode, VerticalMode) {
        let byte = i64::from(self.autopilot_mode);
        (LateralMode::from_raw(byte >> 4), VerticalMode::from_raw(byte & 15))
    }

    /// What drives the two needles.
    pub fn sources(&self) -> (HsiSource, VerticalSource) {
        (HsiSource::from_raw(self.hsi_source.into()), VerticalSource::from_raw(self.vnav_source.into()))
    }

    /// The horizontal deviation. Real units clear `hsi_valid` on an ILS, so a valid localizer counts too (*inferred*).
    pub fn horizontal(&self) -> Option<i16> {
        (self.hsi_valid || self.has(Self::LOCALIZER_VALID)).then_some(self.hsi_deviation)
    }

    /// The selected course from magnetic north, while there is a [`horizontal`](Self::horizontal) deviation.
    pub fn course(&self) -> Option<Degrees<u16, 10>> {
        let tenths = i32::from(self.hsi_needle.raw) + i32::from(self.hsi_rose_heading.raw);
        self.horizontal().map(|_| Degrees::new(tenths.rem_euclid(3600) as u16))
    }

    /// The vertical deviation.
    pub fn vertical(&self) -> Option<i16> {
        self.vnav_valid.then_some(self.vertical_deviation)
    }

    /// The deviation from the localizer.
    pub fn localizer(&self) -> Option<i16> {
        self.has(Self::LOCALIZER_VALID).then_some(self.ils_deviation)
    }

    /// The deviation from the glideslope.
    pub fn glideslope(&self) -> Option<i16> {
        self.has(Self::GLIDESLOPE_VALID).then_some(self.glideslope_deviation)
    }

    /// The horizontal and vertical deviations of a GPS approach.
    pub fn gls(&self) -> Option<(i16, i16)> {
        self.has(Self::GLS_VALID).then_some((self.gls_horizontal_deviation, self.gls_vertical_deviation))
    }

    /// The radials of the two VOR receivers.
    pub fn radials(&self) -> [Option<Degrees<i16, 10>>; 2] {
        [0, 1].map(|index| self.has(Self::VOR_VALID[index]).then_some(self.vor_radials[index]))
    }

    /// The distances of the two DME receivers.
    pub fn distances(&self) -> [Option<Kilometres<u16, 10>>; 2] {
        [0, 1].map(|index| {
            self.has(Self::DME_VALID[index]).then_some(Kilometres::new(self.dme_distances[index]))
        })
    }
}
