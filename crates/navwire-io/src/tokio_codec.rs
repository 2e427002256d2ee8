//! Codecs for `tokio_util::codec::Framed` and its halves.
//!
//! ```
//! use futures_util::StreamExt;
//! use navwire_io::tokio_codec::PacketCodec;
//! use navwire_nmea::{Message, Nmea};
//! use tokio_util::codec::FramedRead;
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> std::io::Result<()> {
//! // Any `AsyncRead`, such as a `TcpStream`.
//! let transport = &b"noise$HEHDT,274.1,T*2F\r\n"[..];
//! let mut packets = FramedRead::new(transport, PacketCodec::new(Nmea::new()));
//! // The outer error is the transport's, and the inner one is damage.
//! while let Some(result) = packets.next().await.transpose()? {
//!     match result {
//!         Ok(packet) => assert!(matches!(packet.message, Message::Hdt(_))),
//!         Err(damage) => assert_eq!(damage.skipped_bytes(), 5),
//!     }
//! }
//! # Ok(())
//! # }
//! ```
//!
//! Reading with `next` is safe to cancel. Writing with `send` is not: a packet that it has not buffered yet is lost,
//! though none is ever cut.
//!
//! Damage is an item and not an error, as an error would end the stream. After an error of the transport, such as a
//! time-out, the stream gives one `None`; if it is polled again, it goes on with nothing lost.

use std::io;

use bytes::{Buf, Bytes, BytesMut};
use navwire_frame::{Buffer, Codec, Damage, Event, Framing, Scanner};
use tokio_util::codec::{Decoder, Encoder};

/// Gives the frames and gaps of any protocol. A frame's bytes are split off the read buffer, not copied.
#[derive(Debug, Clone)]
pub struct FrameCodec<F>(Scanner<F>);

impl<F: Framing> FrameCodec<F> {
    /// For this protocol.
    pub const fn new(framing: F) -> Self {
        Self(Scanner::new(framing))
    }

    /// The protocol.
    pub const fn framing(&self) -> &F {
        self.0.framing()
    }

    fn next(&mut self, source: &mut BytesMut, at_end: bool) -> Option<Event<Bytes>> {
        let mut rest = &source[..];
        let event = self.0.next(&mut rest, at_end).map(|event| event.map(<[u8]>::len));
        let mut taken = source.split_to(source.len() - rest.len());
        Some(event?.map(|len| {
            taken.advance(taken.len() - len);
            taken.freeze()
        }))
    }
}

impl<F: Framing> Decoder for FrameCodec<F> {
    type Item = Event<Bytes>;
    type Error = io::Error;

    fn decode(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.next(source, false))
    }

    fn decode_eof(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.next(source, true))
    }
}

/// Gives the packets of any protocol and the damage between them, and encodes packets.
#[derive(Debug, Clone)]
pub struct PacketCodec<C>(Scanner<C>);

impl<C: Codec> PacketCodec<C> {
    /// For this protocol.
    pub const fn new(codec: C) -> Self {
        Self(Scanner::new(codec))
    }

    /// The protocol.
    pub const fn framing(&self) -> &C {
        self.0.framing()
    }

    fn next(&mut self, source: &mut BytesMut, at_end: bool) -> Option<Result<C::Packet, Damage>> {
        let mut rest = &source[..];
        let result = self.0.next(&mut rest, at_end).map(|event| event.decode(self.0.framing()));
        source.advance(source.len() - rest.len());
        result
    }
}

impl<C: Codec> Decoder for PacketCodec<C> {
    type Item = Result<C::Packet, Damage>;
    type Error = io::Error;

    fn decode(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.next(source, false))
    }

    fn decode_eof(&mut self, source: &mut BytesMut) -> io::Result<Option<Self::Item>> {
        Ok(self.next(source, true))
    }
}

/// A packet that cannot be encoded gives `InvalidInput` and writes nothing.
impl<C: Codec> Encoder<C::Packet> for PacketCodec<C> {
    type Error = io::Error;

    fn encode(&mut self, packet: C::Packet, destination: &mut BytesMut) -> io::Result<()> {
        let mut buffer = C::Buffer::zeroed();
        let frame = self.framing().encode(&packet, buffer.as_mut());
        destination
            .extend_from_slice(frame.map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?);
        Ok(())
    }
}
