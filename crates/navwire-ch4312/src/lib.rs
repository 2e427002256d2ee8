#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod messages;

mod assemble;
mod channel;
mod codec;
#[cfg(feature = "model")]
mod collect;
#[cfg(feature = "model")]
mod emit;
mod labels;

pub use assemble::{Arc, AssemblyError, Sentence, SentenceAssembler};
pub use channel::Channel;
pub use codec::{Ch4312, Header};
#[cfg(feature = "model")]
pub use collect::Collector;
#[cfg(feature = "model")]
#[doc(hidden)]
pub use collect::Gatherer;
#[cfg(feature = "model")]
pub use emit::Emitter;
pub use messages::Message;
pub use navwire_arinc429 as arinc429;
pub use navwire_frame as frame;
#[cfg(feature = "model")]
pub use navwire_model as model;

/// All that one word says.
pub type Packet = frame::Packet<Header, Message>;
