#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod messages;

mod codec;
#[cfg(feature = "model")]
mod epochs;
mod words;

pub use codec::{Encoder, Header, Rtcm2, decode_words};
#[cfg(feature = "model")]
pub use epochs::Emitter;
#[cfg(feature = "model")]
#[doc(hidden)]
pub use epochs::Gatherer;
pub use messages::Message;
pub use navwire_frame as frame;

/// All that one frame says.
pub type Packet = frame::Packet<Header, Message>;

/// The speed at which both the Jupiter and the ALLSTAR take corrections by default, in bits a second.
pub const BAUD: u32 = 9600;
