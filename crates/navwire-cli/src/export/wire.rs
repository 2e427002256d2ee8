//! Epochs as the frames of a protocol.

use anyhow::Result;
use navwire::frame::{Buffer, Codec, Framing};
use navwire::model::{Emit, Epoch, Sink};
use navwire::{Auto, Emitter, Packet};

use super::{Export, Notices, Output};

pub(super) struct Wire {
    pub(super) emitter: Emitter,
    pub(super) codec: Auto,
}

struct Frames<'a> {
    codec: &'a Auto,
    out: &'a mut Output,
    notices: &'a mut Notices,
    result: Result<()>,
}

impl Sink<Packet> for Frames<'_> {
    fn put(&mut self, packet: &mut Packet) {
        match self.codec.encode(packet, <Auto as Framing>::Buffer::zeroed().as_mut()) {
            Ok(frame) => self.out.buffer.extend_from_slice(frame),
            Err(_) => self.notices.add("a message that could not be encoded was left out"),
        }
        if self.result.is_ok() {
            self.result = self.out.spill();
        }
    }

    fn notice(&mut self, text: &'static str) {
        self.notices.add(text);
    }
}

impl Export for Wire {
    fn epoch(&mut self, epoch: &Epoch, out: &mut Output, notices: &mut Notices) -> Result<()> {
        let mut frames = Frames { codec: &self.codec, out, notices, result: Ok(()) };
        self.emitter.emit(epoch, &mut frames);
        frames.result
    }
}
