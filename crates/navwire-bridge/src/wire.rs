//! The one place where epochs become the frames of a protocol.

use std::io::{self, Write};

use navwire_io::control::{Notify, Remarks};
use navwire_io::endpoint::Output;
use navwire_translate::frame::{Buffer, Codec, Framing};
use navwire_translate::model::{Emit, Epoch, Sink};
use navwire_translate::{Auto, Emitter, LongAuto, Packet, Protocol};

use crate::{Destination, Notice};

/// How a [`Wire`] writes.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct WireOptions {
    /// Takes the place of the protocol's usual emitter, for another mode of it.
    pub emitter: Option<Box<Emitter>>,
    /// Encodes the packets. State the format of ARINC 429 words here.
    pub codec: Auto,
}

/// Writes epochs as a device of some protocol would send them, with one `write_all` a frame.
#[derive(Debug)]
pub struct Wire<W> {
    emitter: Box<Emitter>,
    codec: Auto,
    remarks: Remarks,
    out: W,
}

impl<W: Write> Wire<W> {
    /// Writes `protocol` in its usual mode to `out`.
    pub fn new(protocol: Protocol, out: W) -> Self {
        Self::with_options(protocol, out, &WireOptions::default(), &Notify::default())
    }

    /// Like [`new`](Self::new), with options. `notify` receives what was assumed or left out.
    pub fn with_options(protocol: Protocol, out: W, options: &WireOptions, notify: &Notify<Notice>) -> Self {
        Self {
            emitter: options.emitter.clone().unwrap_or_else(|| Box::new(Emitter::new(protocol))),
            codec: options.codec.clone(),
            remarks: Remarks::new(notify.wrapping(Notice::Remark)),
            out,
        }
    }

    /// Writes the frames of one epoch.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&mut self, epoch: &Epoch) -> io::Result<()> {
        Frames { codec: &self.codec, out: &mut self.out, remarks: &mut self.remarks, result: Ok(()) }
            .emit(&mut self.emitter, epoch)
    }

    /// What it writes to.
    pub const fn get_mut(&mut self) -> &mut W {
        &mut self.out
    }

    /// Gives up what it writes to, and reports what was left out.
    pub fn into_inner(self) -> W {
        self.out
    }
}

impl Destination for Wire<Output> {
    fn write(&mut self, epoch: &Epoch) -> io::Result<()> {
        Self::write(self, epoch)
    }

    fn output(&mut self) -> &mut Output {
        &mut self.out
    }
}

/// Not generic, so that the emitters are compiled once and not in every program.
struct Frames<'a> {
    codec: &'a Auto,
    out: &'a mut dyn Write,
    remarks: &'a mut Remarks,
    result: io::Result<()>,
}

impl Frames<'_> {
    fn emit(mut self, emitter: &mut Emitter, epoch: &Epoch) -> io::Result<()> {
        emitter.emit(epoch, &mut self);
        self.result
    }
}

impl Sink<Packet> for Frames<'_> {
    fn put(&mut self, packet: &mut Packet) {
        match self.codec.encode(packet, <LongAuto as Framing>::Buffer::zeroed().as_mut()) {
            Ok(frame) if self.result.is_ok() => self.result = self.out.write_all(frame),
            Ok(_) => {}
            Err(_) => self.notice("a message that could not be encoded was left out"),
        }
    }

    fn notice(&mut self, text: &'static str) {
        self.remarks.add(text, 1);
    }
}
