//! Frames that control the receiver's output. They carry the id of the message that they are about.
//!
//! ```
//! use navwire_jupiter::{JupiterInput, frame::Codec, request};
//!
//! let mut buffer = [0; 10];
//! assert_eq!(JupiterInput.encode(&request::query(1011), &mut buffer)?, b"\xFF\x81\xF3\x03\x00\x00\x00\x08\x0E\x72");
//! # Ok::<(), navwire_jupiter::frame::EncodeError>(())
//! ```

use navwire_frame::units::Seconds;
use navwire_frame::wire;

use crate::{CommandPacket, Header};

/// A frame without data: a request, an ACK or a NAK, as its header says.
#[wire]
pub struct HeaderOnly {
    /// The message that it is about.
    #[wire(id)]
    pub id: u16,
}

/// Sets when a message is sent.
#[wire]
pub struct LogRequest {
    /// The message.
    #[wire(id)]
    pub id: u16,
    /// What sets it off.
    pub trigger: Trigger,
    /// Time between messages; 0 asks for a single one.
    pub interval: Seconds<u16>,
    /// When the first is sent, after the next full minute; 0 is now.
    #[wire(range = 0..=60)]
    pub offset: Seconds<u16>,
}

/// What sets off a message.
#[wire(u16)]
pub enum Trigger {
    /// The clock.
    OnTime = 0,
    /// A change in its content.
    OnUpdate = 1,
}

fn header_only(id: u16, header: Header) -> CommandPacket {
    CommandPacket { header, message: HeaderOnly { id }.into() }
}

/// Asks for a message once.
pub fn query(id: u16) -> CommandPacket {
    header_only(id, Header { query: true, ..Header::default() })
}

/// Turns a message on, with the timing that it had.
pub fn connect(id: u16) -> CommandPacket {
    header_only(id, Header { connect: true, ..Header::default() })
}

/// Turns a message off.
pub fn disconnect(id: u16) -> CommandPacket {
    header_only(id, Header { disconnect: true, ..Header::default() })
}

/// Turns all messages off.
pub fn disconnect_all() -> CommandPacket {
    disconnect(0xFFFF)
}

/// Sets a message's timing and turns it on.
pub fn log(id: u16, trigger: Trigger, interval_s: u16) -> CommandPacket {
    let request = LogRequest { id, trigger, interval: Seconds::new(interval_s), offset: Seconds::new(0) };
    CommandPacket {
        header: Header { log: true, connect: true, ..Header::default() },
        message: request.into(),
    }
}
