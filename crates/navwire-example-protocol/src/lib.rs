#![doc = include_str!("../README.md")]
#![no_std]

mod codec;
mod collect;
mod messages;

pub use codec::Beacon;
pub use collect::Collector;
pub use messages::{Message, Motion, Position, Quality, Unknown};
