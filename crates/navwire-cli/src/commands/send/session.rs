//! Sends one message over a two-way line, and waits for what the device answers.

use std::io;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};
use navwire::allstar::AllstarLink;
use navwire::frame::link::{Link, LinkError, Step};
use navwire::frame::{Buffer, Codec, Deframer, Event, Framing};
use navwire::jupiter::JupiterLink;
use navwire::{Auto, Packet};

use super::replies;
use crate::args::Send;
use crate::commands::{decode, print};
use crate::endpoint::line::{LINGER, Line};
use crate::endpoint::{Endpoint, is_pause};
use crate::{console, json};

/// After a silence this long, a frame that has not ended is cut, and may be hiding the answer.
const SILENCE: Duration = Duration::from_millis(200);
/// How long a Jupiter is given for a command that must not be repeated, as it could then restart twice.
const ONLY_TRY: Duration = Duration::from_secs(4);

pub(super) struct Session<'a> {
    line: Line,
    device: &'a Endpoint,
    args: &'a Send,
    command: Packet,
    deframer: Deframer<Auto>,
    /// When bytes last came.
    heard: Instant,
    /// The ids of the replies that have not come yet.
    awaited: Vec<String>,
}

impl<'a> Session<'a> {
    pub(super) fn open(
        device: &'a Endpoint,
        baud: Option<u32>,
        command: Packet,
        args: &'a Send,
    ) -> Result<Self> {
        let line = match (device, baud) {
            (Endpoint::Serial(path), Some(baud)) => Line::serial(path, baud),
            (Endpoint::TcpConnect(address), _) => Line::connect(address),
            _ => Err(io::Error::other("this protocol has no usual speed, so give --baud")),
        };
        // An old acknowledgement must not be taken for this message's.
        let line = line.and_then(|line| line.discard_input().map(|()| line));
        Ok(Self {
            line: line.with_context(|| format!("cannot open {device}"))?,
            device,
            args,
            // Detection would hold a short answer back after noise, to see whether both are ARINC 429 words.
            deframer: Deframer::new(Auto::new().only(command.protocol())),
            heard: Instant::now(),
            awaited: replies::awaited(&command),
            command,
        })
    }

    pub(super) fn exchange(mut self) -> Result<()> {
        match self.command.clone() {
            Packet::JupiterCommand(command) => {
                let link = match replies::may_go_unanswered(&self.command) {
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
        match self.await_replies()? {
            None => console::say("acknowledged"),
            Some(id) => {
                console::say(format_args!(
                    "acknowledged, but no message {id} came within {} s",
                    self.args.wait
                ));
            }
        }
        Ok(())
    }

    /// Without an acknowledgement, only a reply shows that the message has arrived.
    fn exchange_unconfirmed(mut self, packet: &Packet) -> Result<()> {
        self.write(packet)?;
        if self.awaited.is_empty() || self.args.wait == 0 {
            let closed = self.line.close(Instant::now() + LINGER);
            closed.with_context(|| format!("cannot write {}", self.device))?;
            console::say("sent; the protocol has no acknowledgement");
        } else if let Some(id) = self.await_replies()? {
            bail!("no {id} came from {} within {} s{}", self.device, self.args.wait, self.advice());
        }
        Ok(())
    }

    /// Returns the id of one that has not come in time.
    fn await_replies(&mut self) -> Result<Option<String>> {
        let deadline = Instant::now() + Duration::from_secs(self.args.wait.into());
        while !self.awaited.is_empty() && Instant::now() < deadline {
            self.listen(|_| {})?;
        }
        Ok(self.awaited.first().filter(|_| self.args.wait > 0).cloned())
    }

    fn confirm<L: Link<Command: Clone>>(
        &mut self,
        mut link: L,
        command: L::Command,
        wrap: fn(L::Command) -> Packet,
        unwrap: fn(&Packet) -> Option<&L::Reply>,
    ) -> Result<()> {
        let (start, mut tries) = (Instant::now(), 0);
        link.submit(command)?;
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
                    let tries = if tries == 1 { "one try".into() } else { format!("{tries} tries") };
                    bail!("{} did not answer {tries}: timed out{}", self.device, self.advice())
                }
                Step::Done(result) => return result.with_context(|| self.device.to_string()),
                Step::Idle => return Ok(()),
            }
        }
    }

    /// What may be behind a silence.
    fn advice(&self) -> String {
        match self.line {
            _ if replies::may_go_unanswered(&self.command) => {
                "; it may still have obeyed, as this message restarts it or changes its port".into()
            }
            Line::Serial { baud, .. } => {
                format!("; is it set to {} at {baud} baud?", self.command.protocol())
            }
            Line::Tcp(_) => String::new(),
        }
    }

    /// Returns when the frame is out, as the time-out runs from then.
    fn write(&mut self, packet: &Packet) -> Result<()> {
        let mut buffer = <Auto as Framing>::Buffer::zeroed();
        let frame = self.args.words.codec().encode(packet, &mut buffer)?;
        let written = self.line.write_all(frame).and_then(|()| self.line.drain());
        written.with_context(|| format!("cannot write {}", self.device))
    }

    /// Reads for a tick, hands every packet to `each`, and prints those that answer the command.
    fn listen(&mut self, mut each: impl FnMut(&Packet)) -> Result<()> {
        match self.line.read(self.deframer.space()) {
            _ if console::interrupted() => bail!("interrupted"),
            Ok(len) => {
                self.deframer.filled(len);
                self.heard = Instant::now();
            }
            Err(error) if is_pause(&error) => {}
            Err(error) => return Err(error).with_context(|| format!("cannot read {}", self.device)),
        }
        let is_silent = self.heard.elapsed() > SILENCE;
        while let Some(ready) = self.deframer.poll(is_silent) {
            let Event::Frame(frame) = self.deframer.event(ready) else { continue };
            let auto = self.deframer.framing();
            let decoded = auto.decode(frame.bytes);
            let Ok(packet) = &decoded else { continue };
            each(packet);
            if replies::is_cancellation(&self.command, packet) {
                return Err(anyhow!(LinkError::Overloaded).context(self.device.to_string()));
            }
            // A Jupiter's acknowledgement has the id of the message that was asked for.
            if !replies::is_acknowledgement(&self.command, packet) {
                let id = packet.id().to_string();
                let Some(place) = self.awaited.iter().position(|awaited| *awaited == id) else { continue };
                self.awaited.remove(place);
            }
            let mut text = Vec::new();
            let write = if self.args.json { json::write_frame } else { decode::write_line };
            write(&mut text, frame, &decoded, auto)?;
            print(&text)?;
        }
        Ok(())
    }
}
