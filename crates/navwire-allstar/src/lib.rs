#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod commands;
pub mod messages;
pub mod sentences;
pub mod yuma;

mod assemble;
mod codec;
#[cfg(feature = "model")]
mod collect;
#[cfg(feature = "model")]
mod datums;
#[cfg(feature = "model")]
mod emit;
mod link;

pub use assemble::{AssemblyError, RtcmAssembler};
pub use codec::{Allstar, AllstarInput, Header};
#[cfg(feature = "model")]
pub use collect::Collector;
#[cfg(feature = "model")]
#[doc(hidden)]
pub use collect::Gatherer;
pub use commands::Command;
#[cfg(feature = "model")]
pub use datums::datum;
#[cfg(feature = "model")]
pub use emit::Emitter;
pub use link::{AllstarLink, AlmanacUpload};
pub use messages::Message;
pub use navwire_frame as frame;
#[cfg(feature = "model")]
pub use navwire_model as model;
pub use navwire_nmea as nmea;
pub use sentences::Sentence;

/// All that one frame from the receiver says.
pub type Packet = frame::Packet<Header, Message>;

/// All that one frame to the receiver says.
pub type CommandPacket = frame::Packet<Header, Command>;

/// NMEA with the receiver's own sentences. Get one with `AllstarNmea::default()`.
pub type AllstarNmea = nmea::Nmea<Sentence>;

/// The usual speed of the line, in bits a second.
pub const BAUD: u32 = 9600;
