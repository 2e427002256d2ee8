//! Which labels each channel carries (tables 1.1 to 1.4 and 2.1 of the manual).

use navwire_arinc429::Label;
use navwire_frame::wire;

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

/// The words of a flight plan sentence on both outputs. Only output 1 adds 301 and 302.
const SENTENCE: &[u8] = &[0o074, 0o075, 0o113, 0o303, 0o304, 0o305, 0o306, 0o307, 0o330, 0o331, 0o332];

/// For each label, the channels that carry it, one bit each.
static CARRIERS: [u8; 256] = {
    let lists: [(u8, &[u8]); 6] = [
        (1 << 0, &[0o121, 0o132, 0o273, 0o315, 0o316, 0o062, 0o063]),
        (1 << 0 | 1 << 1, SENTENCE),
        (
            1 << 1,
            &[
                0o114, 0o100, 0o115, 0o116, 0o125, 0o147, 0o150, 0o251, 0o252, 0o260, 0o310, 0o311, 0o312,
                0o313, 0o320, 0o321, 0o326, 0o351, 0o352, 0o301, 0o302,
            ],
        ),
        (1 << 2, &[0o024, 0o034, 0o035]),
        (
            1 << 3,
            &[
                0o076, 0o101, 0o102, 0o103, 0o110, 0o111, 0o112, 0o120, 0o121, 0o130, 0o136, 0o140, 0o150,
                0o165, 0o166, 0o174, 0o247, 0o251, 0o252, 0o260, 0o317, 0o320, 0o321, 0o116, 0o114, 0o057,
                0o100,
            ],
        ),
        (1 << 4, &[0o035, 0o202, 0o203, 0o210, 0o270, 0o320, 0o034, 0o222, 0o205, 0o213]),
    ];
    let (mut carriers, mut list) = ([0; 256], 0);
    while list < lists.len() {
        let (channels, mut labels) = lists[list];
        while let [label, rest @ ..] = labels {
            carriers[*label as usize] |= channels;
            labels = rest;
        }
        list += 1;
    }
    carriers
};

impl Channel {
    /// All five, the likeliest first.
    pub const ALL: [Self; 5] = [Self::Output3, Self::Output1, Self::Output0, Self::Output2, Self::Input];

    /// Whether the manual lists this label for the channel.
    #[inline]
    pub fn carries(self, label: Label) -> bool {
        let bit = match self {
            Self::Output0 => 1 << 0,
            Self::Output1 => 1 << 1,
            Self::Output2 => 1 << 2,
            Self::Output3 => 1 << 3,
            Self::Input => 1 << 4,
            Self::Other(_) => 0,
        };
        CARRIERS[usize::from(label.number())] & bit != 0
    }
}

/// Whether the label is a word of a flight plan sentence.
pub(crate) fn is_in_sentence(label: u8) -> bool {
    CARRIERS[usize::from(label)] & 0b11 == 0b11 || matches!(label, 0o301 | 0o302)
}
