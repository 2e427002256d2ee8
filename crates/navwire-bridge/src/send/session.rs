//! Sends one message over a two-way line, and waits for what the device answers.

use std::io::{Read, Write};
use std::time::{Duration, Instant};

use navwire_io::endpoint::{self, Endpoint, Line, is_pause};
use navwire_translate::allstar::AllstarLink;
use navwire_translate::frame::link::{Link, LinkError, Step};
use navwire_translate::frame::{Codec, Deframer, Event};
use navwire_translate::jupiter::JupiterLink;
use navwire_translate::{Auto, LongAuto, Packet};

use super::{Answer, Error, Options, Outcome, Suspicion, replies};

/// After a silence this long, a frame that has not ended is cut, and may be hiding the answer.
const SILENCE: Duration = Duration::from_millis(200);
/// How long a Jupiter is given for a command that must not be repeated, as it could then restart twice.
const ONLY_TRY: Duration = Duration::from_secs(4);

pub(super) struct Session<'a> {
    line: Line,
    device: &'a Endpoint,
    baud: Option<u32>,
    command: &'a Packet,
    options: &'a Options,
    answer: &'a mut dyn FnMut(Answer<'_>),
    deframer: Deframer<LongAuto>,
    /// When bytes last came.
    heard: Instant,
    /// The ids of the replies that have not come yet.
    awaited: Vec<String>,
}

impl<'a> Session<'a> {
    pub(super) fn new(
        line: Line,
        device: &'a Endpoint,
        baud: Option<u32>,
        command: &'a Packet,
        options: &'a Options,
        answer: &'a mut dyn FnMut(Answer<'_>),
    ) -> Self {
        // Detection would hold a short answer back after noise, to see whether both are ARINC 429 words.
        let deframer = Deframer::new(Auto::new().only(command.protocol()).into());
        let awaited = replies::awaited(command);
        Self { line, device, baud, command, options, answer, deframer, heard: Instant::now(), awaited }
    }

    pub(super) fn exchange(mut self) -> Result<Outcome, Error> {
        match self.command.clone() {
            Packet::JupiterCommand(command) => {
                let link = match replies::may_go_unanswered(self.command) {
                    true => JupiterLink::with_limits(ONLY_TRY, 1),
                    false => JupiterLink::new(),
                };
                self.confirm(link, command, Packet::JupiterCommand, |reply| match reply {
                    Packet::Jupiter(reply) => Some(reply),
                    _ => None,
                })?;
            }
            Packet::AllstarCommand(command) => {
                self.confirm(AllstarLink::new(), command, Packet::AllstarCommand, |reply| match reply {
                    Packet::Allstar(reply) => Some(reply),
                    _ => None,
                })?;
            }
            packet => return self.exchange_unconfirmed(&packet),
        }
        Ok(self.await_replies()?.map_or(Outcome::Acknowledged, Outcome::AcknowledgedOnly))
    }

    /// Without an acknowledgement, only a reply shows that the message has arrived.
    fn exchange_unconfirmed(mut self, packet: &Packet) -> Result<Outcome, Error> {
        self.write(packet)?;
        let (device, wait) = (self.device.clone(), self.options.wait);
        if self.awaited.is_empty() || wait.is_zero() {
            self.line.close().map_err(|cause| endpoint::Error::Write(device, cause))?;
            return Ok(Outcome::Sent);
        }
        match self.await_replies()? {
            Some(id) => Err(Error::NoReply { device, id, wait, suspicion: self.suspicion() }),
            None => Ok(Outcome::Replied),
        }
    }

    /// Returns the id of one that has not come in time.
    fn await_replies(&mut self) -> Result<Option<String>, Error> {
        let start = Instant::now();
        while !self.awaited.is_empty() && start.elapsed() < self.options.wait {
            self.listen(|_| {})?;
        }
        Ok(self.awaited.first().filter(|_| !self.options.wait.is_zero()).cloned())
    }

    fn confirm<L: Link<Command: Clone>>(
        &mut self,
        mut link: L,
        command: L::Command,
        wrap: fn(L::Command) -> Packet,
        unwrap: fn(&Packet) -> Option<&L::Reply>,
    ) -> Result<(), Error> {
        let (start, mut tries) = (Instant::now(), 0);
        link.submit(command).map_err(|error| self.refused(error))?;
        loop {
            match link.poll(start.elapsed()) {
                Step::Send(command) => {
                    tries += 1;
                    self.write(&wrap(command.clone()))?;
                }
                Step::WaitUntil(_) => {
                    self.listen(|packet| unwrap(packet).into_iter().for_each(|reply| link.receive(reply)))?;
                }
                Step::Done(Err(LinkError::TimedOut)) => {
                    return Err(Error::Unanswered {
                        device: self.device.clone(),
                        tries,
                        suspicion: self.suspicion(),
                    });
                }
                Step::Done(result) => return result.map_err(|error| self.refused(error)),
                Step::Idle => return Ok(()),
            }
        }
    }

    fn refused(&self, error: LinkError) -> Error {
        Error::Link(self.device.clone(), error)
    }

    fn suspicion(&self) -> Option<Suspicion> {
        match self.device {
            _ if replies::may_go_unanswered(self.command) => Some(Suspicion::Obeyed),
            Endpoint::Serial(_) => Some(Suspicion::Settings(self.command.protocol(), self.baud?)),
            _ => None,
        }
    }

    /// Returns when the frame is out, as the time-out runs from then.
    fn write(&mut self, packet: &Packet) -> Result<(), Error> {
        let written =
            self.line.write_all(&super::encode(packet, self.options)?).and_then(|()| self.line.flush());
        Ok(written.map_err(|cause| endpoint::Error::Write(self.device.clone(), cause))?)
    }

    /// Reads for a tick, hands every packet to `each`, and passes on those that answer the command.
    fn listen(&mut self, mut each: impl FnMut(&Packet)) -> Result<(), Error> {
        match self.line.read(self.deframer.space()) {
            _ if self.options.stop.is_requested() => return Err(Error::Stopped),
            Ok(len) => {
                self.deframer.filled(len);
                self.heard = Instant::now();
            }
            Err(error) if is_pause(&error) => {}
            Err(cause) => return Err(endpoint::Error::Read(self.device.clone(), cause).into()),
        }
        let is_silent = self.heard.elapsed() > SILENCE;
        while let Some(ready) = self.deframer.poll(is_silent) {
            let Event::Frame(frame) = self.deframer.event(ready) else { continue };
            let codec = self.deframer.framing();
            let Ok(packet) = &codec.decode(frame.bytes) else { continue };
            each(packet);
            if replies::is_cancellation(self.command, packet) {
                return Err(self.refused(LinkError::Overloaded));
            }
            // A Jupiter's acknowledgement has the id of the message that was asked for.
            if !replies::is_acknowledgement(self.command, packet) {
                let id = packet.id().to_string();
                let Some(place) = self.awaited.iter().position(|awaited| *awaited == id) else { continue };
                self.awaited.remove(place);
            }
            (self.answer)(Answer { frame, packet, codec });
        }
        Ok(())
    }
}
