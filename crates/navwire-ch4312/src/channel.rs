//! The navigator's buses.

use navwire_arinc429::Label;
use navwire_frame::wire;

use crate::labels::Rules;

/// One of the navigator's buses.
#[wire]
pub enum Channel {
    /// Navigation packages.
    Output3 = 3,
    /// To the autopilot.
    Output0 = 0,
    /// To the display.
    Output1 = 1,
    /// To the radios, to tune them.
    Output2 = 2,
    /// From the sensors.
    Input = 4,
}

impl Channel {
    /// All five, the likeliest first.
    pub const ALL: [Self; 5] = [Self::Output3, Self::Output1, Self::Output0, Self::Output2, Self::Input];

    /// Whether the manual lists this label for the channel.
    #[inline]
    pub fn carries(self, label: Label) -> bool {
        Rules::of(label.number()).is_carried(self.number())
    }

    /// 0 to 3 for the outputs, 4 for the input, and 5 for a channel that does not exist.
    #[inline]
    pub(crate) const fn number(self) -> u8 {
        match self {
            Self::Output0 => 0,
            Self::Output1 => 1,
            Self::Output2 => 2,
            Self::Output3 => 3,
            Self::Input => 4,
            Self::Other(_) => 5,
        }
    }
}
