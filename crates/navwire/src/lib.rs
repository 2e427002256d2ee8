#![cfg_attr(feature = "default", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "default"),
    doc = "Decodes, encodes, detects and translates the wire protocols of navigation equipment."
)]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "model")]
pub mod simulate;

pub use navwire_io as io;
pub use navwire_translate::*;
