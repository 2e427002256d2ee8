//! The word: a label, 21 bits of data, a status and a parity bit.

use navwire_arinc429::{Alignment, Arinc429, Format, Label, Trust, Word};
use navwire_frame::{
    Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Reader, Scan, Writer, wire,
};

use crate::messages::{NoValue, Status};
use crate::{Channel, Message, Packet};

/// How many words are compared to find their alignment.
pub(crate) const WINDOW: usize = 3;

/// One channel of the CH-4312, as an interface card stores it. The default is output 3, little-endian with a plain label.
#[derive(Debug, Clone, Copy, Default)]
pub struct Ch4312 {
    /// Only the named channels, which keeps the deframer small.
    channel: u8,
    format: Format,
    alignment: Alignment,
}

/// What a word says besides its message.
#[wire(irregular)]
#[derive(Copy)]
pub struct Header {
    /// The channel that it was decoded for. Encoding does not need it.
    #[wire(default = Channel::Output3)]
    pub channel: Channel,
    /// It has the other of two status codes that both give a value: `11` on a decimal word, or `00` on label 147.
    #[wire(spare)]
    pub other_status: bool,
}

/// The status code of a word with a value, and whether its opposite also gives one.
#[inline]
const fn normal_status(label: u8) -> (u8, bool) {
    match label {
        0o075 | 0o125 | 0o260 => (0b00, true),
        0o132 | 0o273 => (0b00, false),
        0o147 => (0b11, true),
        _ => (0b11, false),
    }
}

/// Whether bits 9 to 29 are as the label's table has them: no reserved bit, and no source `11`.
///
/// This only tells words from bytes that are out of step; decoding keeps whatever these bits hold.
#[inline]
const fn is_usual(word: Word) -> bool {
    const fn bits(first: u32, last: u32) -> u32 {
        (1 << last) - (1 << (first - 1))
    }
    const SIGN: u32 = bits(29, 29);
    let (has_source, reserved) = match word.label().number() {
        0o024 => (false, bits(11, 18)),
        0o034 => (false, bits(12, 12)),
        0o074 => (false, bits(16, 20) | bits(22, 29)),
        0o075 => (false, bits(11, 11) | SIGN),
        0o140 => (false, SIGN),
        0o303 => (false, bits(28, 29)),
        0o330 => (false, bits(9, 10) | bits(12, 13)),
        0o331 => (false, bits(9, 13) | SIGN),
        0o332 => (false, bits(9, 13)),
        0o035 | 0o116 | 0o260 => (true, 0),
        0o125 | 0o130 | 0o132 | 0o136 | 0o202 | 0o247 | 0o351 => (true, SIGN),
        0o203 => (true, bits(11, 11)),
        0o150 => (true, bits(11, 11) | SIGN),
        0o213 => (true, bits(11, 12)),
        0o205 => (true, bits(11, 12) | SIGN),
        0o062 | 0o103 | 0o165 | 0o166 | 0o174 | 0o317 | 0o320 => (true, bits(11, 13)),
        0o063 | 0o101 | 0o102 | 0o112 | 0o210 | 0o251 | 0o252 | 0o312 | 0o326 => (true, bits(11, 13) | SIGN),
        // What its two meanings have in common.
        0o121 => (true, bits(11, 14)),
        0o057 | 0o100 | 0o114 | 0o115 | 0o147 | 0o313 | 0o316 | 0o321 => (true, bits(11, 16)),
        0o352 => (true, bits(11, 16) | SIGN),
        0o120 => (true, bits(11, 17)),
        0o315 => (true, bits(11, 20) | SIGN),
        0o222 => (true, bits(14, 16)),
        0o270 => (true, bits(12, 12) | bits(17, 17) | bits(20, 29)),
        0o273 => (true, bits(12, 13)),
        _ => (false, 0),
    };
    word.bits() & reserved == 0 && !(has_source && word.sdi() == 0b11)
}

impl Ch4312 {
    /// For the words of this channel, stored in this format.
    pub fn new(channel: Channel, format: Format) -> Self {
        let channel =
            Channel::ALL.iter().position(|&known| known == channel).unwrap_or(Channel::ALL.len()) as u8;
        Self { channel, format, alignment: Alignment::new() }
    }

    /// The channel.
    #[inline]
    pub fn channel(&self) -> Channel {
        Channel::ALL.get(usize::from(self.channel)).copied().unwrap_or(Channel::Other(u8::MAX))
    }

    /// The format.
    pub const fn format(&self) -> Format {
        self.format
    }

    /// How much a word looks like one of this channel's.
    ///
    /// One that says failure or test, or has a reserved bit set, is only [`Trust::Known`].
    #[inline]
    pub fn trust(&self, word: Word) -> Trust {
        let usual_status = word.ssm() == normal_status(word.label().number()).0 || word.ssm() == 0b01;
        match self.channel().carries(word.label()) {
            false => Trust::Unknown,
            true if usual_status && is_usual(word) => Trust::Expected,
            true => Trust::Known,
        }
    }

    /// Decodes a word from an interface card. Its parity is not checked here.
    ///
    /// # Errors
    /// If a decimal digit is above 9.
    #[inline]
    pub fn decode_word(&self, word: Word) -> Result<Packet, DecodeError> {
        let (channel, label) = (self.channel(), word.label().number());
        let [_, data @ ..] = word.bits().to_le_bytes();
        let mut reader = Reader::new(label.into(), &data);
        let (normal, either) = normal_status(label);
        let header = Header { channel, other_status: either && word.ssm() == normal ^ 0b11 };
        let packet = |message, _: &Reader<'_>| Packet { header, message };
        if !channel.carries(word.label()) {
            return reader.finish(Message::Unknown, |message, _| Packet {
                header: Header { channel, other_status: false },
                message,
            });
        }
        if word.ssm() != normal && !header.other_status {
            let status = match word.ssm() {
                0b01 => Status::NoComputedData,
                0b10 => Status::Test,
                _ => Status::Failure,
            };
            return Ok(Packet {
                header,
                message: NoValue { id: label, status, ignored: word.data() }.into(),
            });
        }
        match (label, channel) {
            (0o121, Channel::Output0) => reader.finish(Message::SteeringCommand, packet),
            (0o320, Channel::Input) => reader.finish(Message::GyroHeading, packet),
            _ => Message::read_then(&mut reader, packet),
        }
    }

    /// Encodes a word for an interface card, with its parity.
    ///
    /// # Errors
    /// If a value does not fit its field.
    pub fn encode_word(Packet { header, message }: &Packet) -> Result<Word, EncodeError> {
        let (label, mut data) = (message.id() as u8, [0; 3]);
        message.write(&mut Writer::new(&mut data))?;
        let (normal, either) = normal_status(label);
        let status = match message {
            Message::Unknown(_) => 0,
            Message::NoValue(NoValue { status: Status::NoComputedData, .. }) => 0b01,
            Message::NoValue(NoValue { status: Status::Test, .. }) => 0b10,
            Message::NoValue(NoValue { status: Status::Failure, .. }) if !either => normal ^ 0b11,
            Message::NoValue(_) => return Err(EncodeError::Field("status")),
            _ if header.other_status && !either => return Err(EncodeError::Field("other_status")),
            _ if header.other_status => normal ^ 0b11,
            _ => normal,
        };
        let word = Word::new(Label::new(label)).bits()
            | u32::from_le_bytes([0, data[0], data[1], data[2] | status << 5]);
        Ok(Word::from_bits(word).with_parity())
    }
}

impl Framing for Ch4312 {
    type Buffer = [u8; 4 * WINDOW + 3];

    #[inline]
    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        let codec = *self;
        self.alignment.scan(bytes, context, codec.format, WINDOW, |word| codec.trust(word))
    }
}

impl Codec for Ch4312 {
    type Packet = Packet;

    #[inline]
    fn decode(&self, frame: &[u8]) -> Result<Packet, DecodeError> {
        self.decode_word(Arinc429::new(self.format).decode(frame)?)
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        Arinc429::new(self.format).encode(&Self::encode_word(packet)?, buffer)
    }
}
