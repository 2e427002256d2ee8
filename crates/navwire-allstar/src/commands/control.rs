//! Commands about the receiver itself.

use navwire_frame::units::BitsPerSecond;
use navwire_frame::{Bytes, NumberSet, Text, wire};

use crate::messages::password;

/// Input 99: erases part of the non-volatile memory.
#[wire]
pub struct EraseMemory {
    /// The password.
    #[wire(default = password())]
    pub password: Text<6>,
    /// The part.
    pub element: MemoryElement,
}

/// A part of the non-volatile memory. Its code is two ASCII digits.
#[wire(u16)]
pub enum MemoryElement {
    /// `00`: all of it.
    All = 0x3030,
    /// `05`: the almanac.
    Almanac = 0x3530,
    /// `09`: the oscillator's parameters.
    Tcxo = 0x3930,
    /// `10`: the ionosphere and UTC parameters.
    IonosphereUtc = 0x3031,
    /// `11`: the position.
    Position = 0x3131,
    /// `12`: the time.
    Time = 0x3231,
    /// `13`: the differential settings.
    DgpsConfiguration = 0x3331,
    /// `14`: the default list of sentences.
    DefaultSentences = 0x3431,
    /// `15`: the settings of the serial port.
    SerialConfiguration = 0x3531,
}

/// Input 103: sets the time, or the alignment of measurements. It is taken only while no satellite is tracked.
#[wire]
pub struct SetTime {
    /// The password without its last character.
    #[wire(default = password())]
    pub password: Text<7>,
    /// What to do, which is that character.
    pub action: TimeAction,
    /// UTC hour.
    #[wire(range = 0..=23)]
    pub hour: u8,
    /// UTC minute.
    #[wire(range = 0..=59)]
    pub minute: u8,
    /// UTC second.
    #[wire(range = 0..=59)]
    pub second: u8,
    /// Day of the month.
    #[wire(range = 1..=31)]
    pub day: u8,
    /// Month.
    #[wire(range = 1..=12)]
    pub month: u8,
    /// Year.
    #[wire(range = 1980..=2079)]
    pub year: u16,
}

/// What input 103 does.
#[wire]
pub enum TimeAction {
    /// Sets the date and time.
    SetTime = b'0',
    /// Aligns measurements and the time mark to the GPS second, from the next power-up. The manual calls for a
    /// master reset 10 seconds after the acknowledgement.
    Align = b'1',
    /// Ends that alignment.
    DoNotAlign = b'2',
}

/// Input 105: sets the messages that are sent from power-up.
#[wire]
pub struct DefaultMessages {
    /// Their ids.
    pub ids: NumberSet<16, 0>,
    pub reserved: Bytes<8>,
}

/// Input 110: sets the speed and the protocol of COM1.
#[wire]
pub struct ConfigurePort {
    /// The speed.
    #[wire(bits = 7)]
    pub rate: PortRate,
    /// Binary messages, not NMEA.
    #[wire(default = true)]
    pub binary: bool,
}

/// The speed of COM1. The codes count 300 bits a second each, but for the last.
#[wire]
pub enum PortRate {
    /// 9600 bits a second.
    Bps9600 = 32,
    /// 300 bits a second.
    Bps300 = 1,
    /// 600 bits a second.
    Bps600 = 2,
    /// 1200 bits a second.
    Bps1200 = 4,
    /// 2400 bits a second.
    Bps2400 = 8,
    /// 4800 bits a second.
    Bps4800 = 16,
    /// 19 200 bits a second.
    Bps19200 = 64,
    /// 38 400 bits a second.
    Bps38400 = 65,
}

/// Input 112: puts the receiver into reprogramming mode.
#[wire]
pub struct Reprogram {
    /// The speed at which it then waits for the programmer. The manual names no code above 19 200.
    #[wire(default = BitsPerSecond::new(64), range = 300..=19_200)]
    pub rate: BitsPerSecond<u8, 1, 300>,
}
