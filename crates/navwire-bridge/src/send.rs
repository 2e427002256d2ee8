//! Sends a command to a device, and waits for its answer.
//!
//! ```no_run
//! use navwire_bridge::send::{self, Options};
//! use navwire_translate::{Packet, jupiter};
//!
//! let query = Packet::JupiterCommand(jupiter::request::query(1011));
//! let outcome = send::send(&"/dev/ttyUSB0".parse()?, &query, &Options::default(), |answer| {
//!     println!("{:?}", answer.packet);
//! })?;
//! println!("{outcome:?}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod replies;
mod session;

use std::io::Write;
use std::time::Duration;

use navwire_io::control::{Notify, Stop};
use navwire_io::endpoint::{self, Endpoint, Line, Output};
use navwire_translate::frame::{Buffer, Codec, Frame, Framing};
use navwire_translate::{Auto, Dialect, LongAuto, Packet, Protocol};

pub use self::error::{Error, Suspicion};
use self::session::Session;

/// How a command is sent.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The speed of a serial port, if it is not the protocol's usual one.
    pub baud: Option<u32>,
    /// How long to wait for the reply to a request, once that is acknowledged. It is 3 s by default.
    pub wait: Duration,
    /// Lets a command through that [erases or reprograms](is_destructive) the device.
    pub allow_destructive: bool,
    /// Encodes the command. State the format of ARINC 429 words here.
    pub codec: Auto,
    /// Ends the wait for an answer.
    pub stop: Stop,
    /// Receives the notices about the port or socket.
    pub notify: Notify<endpoint::Notice>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            baud: None,
            wait: Duration::from_secs(3),
            allow_destructive: false,
            codec: Auto::new(),
            stop: Stop::new(),
            notify: Notify::default(),
        }
    }
}

/// An acknowledgement, or a reply that the command has asked for.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// Its bytes.
    pub frame: Frame<&'a [u8]>,
    /// What it says.
    pub packet: &'a Packet,
    /// The codec that found it.
    pub codec: &'a Auto,
}

/// How far a command is known to have come.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It was written to a file, a pipe or a socket that cannot answer.
    Written,
    /// It was sent, and its protocol has no acknowledgement.
    Sent,
    /// Its protocol has no acknowledgement, but the reply has come.
    Replied,
    /// The device has acknowledged it, and has sent any reply that was waited for.
    Acknowledged,
    /// The device has acknowledged it, but the reply with this id has not come in time.
    AcknowledgedOnly(String),
}

/// Whether a command erases or reprograms the device, or is unknown and so could.
pub fn is_destructive(command: &Packet) -> bool {
    match command {
        Packet::JupiterCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarSentence(packet) => packet.message.is_destructive(),
        _ => false,
    }
}

/// Checks all that can be known of a command without a device. [`send`] does so too.
///
/// # Errors
/// If it cannot be encoded, or is destructive and that is not allowed.
pub fn check(command: &Packet, options: &Options) -> Result<(), Error> {
    encode(command, options)?;
    if is_destructive(command) && !options.allow_destructive { Err(Error::Destructive) } else { Ok(()) }
}

/// Sends a command, again if its protocol asks for that, and hands each answer to `each` as it comes.
///
/// Only a serial port and a TCP server can answer. To any other endpoint the command is just written.
///
/// # Errors
/// If the command is not fit to send, the line fails, or the device refuses it or does not answer.
pub fn send(
    device: &Endpoint,
    command: &Packet,
    options: &Options,
    mut each: impl FnMut(Answer<'_>),
) -> Result<Outcome, Error> {
    check(command, options)?;
    let mut opening = endpoint::Options::default();
    opening.baud = options.baud.or(usual_baud(command));
    (opening.stop, opening.notify) = (options.stop.clone(), options.notify.clone());
    if let Endpoint::Serial(_) | Endpoint::TcpConnect(_) = device {
        let line = Line::open(device, &opening)?;
        return Session::new(line, device, opening.baud, command, options, &mut each).exchange();
    }
    let mut output = Output::open(device, &opening)?;
    let written = output.write_all(&encode(command, options)?);
    written.map_err(|error| {
        error.downcast().unwrap_or_else(|cause| endpoint::Error::Write(device.clone(), cause))
    })?;
    output.commit()?;
    Ok(Outcome::Written)
}

fn encode(command: &Packet, options: &Options) -> Result<Vec<u8>, Error> {
    let mut buffer = <LongAuto as Framing>::Buffer::zeroed();
    options.codec.encode(command, &mut buffer).map(<[u8]>::to_vec).map_err(Error::Encode)
}

/// An ALLSTAR keeps its speed when it is switched to NMEA.
fn usual_baud(command: &Packet) -> Option<u32> {
    if command.dialect() == Dialect::AllstarSentence {
        Protocol::Allstar.baud()
    } else {
        command.protocol().baud()
    }
}
