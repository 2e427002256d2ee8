//! Switches and position sensors.

use navwire_frame::{List, NumberSet, wire};

/// Message 4 of revision 6: gear, flaps, trim and the other inputs.
///
/// The positions and analog inputs are sensor counts, with no known unit, zero or direction.
#[wire]
#[non_exhaustive]
pub struct Inputs {
    #[wire(len_of = analog)]
    analog_count: u8,
    /// How many digital inputs there are.
    pub digital_count: u8,
    /// The legs of the gear, as the aircraft's maker defines them: usually 0 is down, 255 up, and the rest on the way.
    pub gear: [u8; 5],
    /// The setting of the flaps, whose codes are not known.
    pub flap_setting: u8,
    /// The position of the flaps.
    pub flaps: i16,
    /// The position of the pitch trim.
    pub pitch_trim: i16,
    /// The position of the roll trim.
    pub roll_trim: i16,
    /// The position of the yaw trim.
    pub yaw_trim: i16,
    /// The digital inputs that are on. That the lowest bit is input 1 is *inferred*.
    pub digital: NumberSet<4>,
    /// The analog inputs.
    pub analog: List<u16, 122>,
}
