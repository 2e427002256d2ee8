#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "std"),
    doc = "Any navwire protocol over the I/O traits of your platform; each is behind a feature."
)]
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

#[cfg(any(feature = "std", feature = "embedded-io", feature = "embedded-io-async"))]
#[macro_use]
mod adapter;
#[cfg(feature = "endpoint")]
pub mod control;
#[cfg(feature = "endpoint")]
pub mod endpoint;
#[cfg(feature = "tokio")]
pub mod tokio_codec;

use core::fmt;

pub use navwire_frame as frame;
use navwire_frame::EncodeError;

/// Over `std::io`. A reader asks for at most one frame's bytes at a time, so give it a `BufReader` for a file.
#[cfg(feature = "std")]
pub mod std_io {
    use std::io::{Error, ErrorKind, Read, Write};

    adapter!(reads: Error, writes: Error);

    /// The items are those of [`read_packet`](Reader::read_packet): the outer error is the transport's, and the inner
    /// one is damage.
    impl<T: Read, C: Codec> Iterator for Reader<T, C> {
        type Item = Result<Result<C::Packet, Damage>, Error>;

        fn next(&mut self) -> Option<Self::Item> {
            self.read_packet().transpose()
        }
    }
}

/// Over `embedded-io`.
#[cfg(feature = "embedded-io")]
pub mod embedded {
    use embedded_io::{Error, ErrorKind, Read, Write};

    adapter!(reads: T::Error, writes: T::Error);
}

/// Over `embedded-io-async`.
#[cfg(feature = "embedded-io-async")]
pub mod embedded_async {
    use embedded_io_async::{Error, ErrorKind, Read, Write};

    adapter!(reads: T::Error, writes: T::Error, async, await);
}

/// Why a packet was not written, or not all of it.
#[derive(Debug)]
#[cfg_attr(
    feature = "defmt",
    derive(navwire_frame::__private::defmt::Format),
    defmt(crate = navwire_frame::__private::defmt)
)]
#[non_exhaustive]
pub enum WriteError<E> {
    /// It cannot be encoded. Nothing of it was written.
    Encode(EncodeError),
    /// The transport failed on this packet. What is left of it is kept: `flush`, or the next packet, sends it.
    Io(E),
    /// The transport failed on what was left of the packet before. This one was not taken, so write it again.
    Backlog(E),
    /// The transport takes no more bytes, as it is full or shut.
    Closed,
}

impl<E: fmt::Display> fmt::Display for WriteError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encode(error) => error.fmt(f),
            Self::Io(error) | Self::Backlog(error) => error.fmt(f),
            Self::Closed => f.write_str("the transport takes no more bytes"),
        }
    }
}

impl<E: core::error::Error> core::error::Error for WriteError<E> {}

/// For `?` in a function that returns `io::Result`. The transport's error is passed on as it is, `Encode` becomes
/// `InvalidInput`, and `Closed` becomes `WriteZero`.
#[cfg(feature = "std")]
impl From<WriteError<std::io::Error>> for std::io::Error {
    fn from(error: WriteError<Self>) -> Self {
        match error {
            WriteError::Io(error) | WriteError::Backlog(error) => error,
            WriteError::Encode(error) => Self::new(std::io::ErrorKind::InvalidInput, error),
            WriteError::Closed => Self::new(std::io::ErrorKind::WriteZero, error),
        }
    }
}
