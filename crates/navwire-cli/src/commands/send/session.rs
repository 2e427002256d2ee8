//! Sends one message over a two-way line, and waits for what the device answers.

use std::io::{self, Read, Write};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use navwire::allstar::{self, AllstarLink};
use navwire::frame::link::{Link, LinkError, Step};
use navwire::frame::{Buffer, Codec, Deframer, Event, Framing, MessageSet};
use navwire::jupiter::{self, JupiterLink};
use navwire::{Auto, Packet, nmea};

use crate::args::Send;
use crate::commands::{decode, print};
use crate::endpoint::{self, Endpoint, is_pause};
use crate::{console, json};

trait Line: Read + Write {}

impl<T: Read + Write> Line for T {}

pub(super) struct Session<'a> {
    line: Box<dyn Line>,
    deframer: Deframer<Auto>,
    args: &'a Send,
    name: String,
    /// The ids of the replies that have not come yet.
    awaited: Vec<String>,
    /// The id of an ALLSTAR request, which the receiver may yet cancel.
    request: Option<u8>,
}

/// The ids of the messages that answer this one, other than its acknowledgement.
fn replies(packet: &Packet) -> Vec<String> {
    use allstar::Command as Allstar;
    let own = || vec![packet.id().to_string()];
    match packet {
        Packet::JupiterCommand(command) if command.header.query => own(),
        Packet::JupiterCommand(jupiter::CommandPacket { message: jupiter::Command::SelfTest(_), .. }) => {
            vec!["1100".into()]
        }
        Packet::AllstarCommand(command) => match command.message {
            Allstar::RequestChannels(_) => vec!["6".into(), "7".into()],
            Allstar::RequestRawDgps(_) => Vec::new(),
            _ if packet.name().starts_with("request") => own(),
            _ => Vec::new(),
        },
        Packet::JupiterSentence(nmea::Packet { message: jupiter::Sentence::SelfTest(_), .. }) => {
            vec!["PRWIBIT".into()]
        }
        Packet::AllstarSentence(sentence) => match &sentence.message {
            allstar::Sentence::SelfTest(_) => vec!["PMCAG,902".into()],
            allstar::Sentence::RequestSentence(request) if request.sentence.as_bytes().starts_with(b"9") => {
                vec![format!("PMCAG,{}", request.sentence)]
            }
            allstar::Sentence::RequestSentence(request) => vec![request.sentence.to_string()],
            _ => Vec::new(),
        },
        Packet::Nmea(nmea::Packet { message: nmea::Message::Query(query), .. }) => {
            vec![query.sentence.to_string()]
        }
        _ => Vec::new(),
    }
}

impl<'a> Session<'a> {
    pub(super) fn open(device: &Endpoint, baud: Option<u32>, args: &'a Send) -> Result<Self> {
        let line: io::Result<Box<dyn Line>> = match (device, baud) {
            (Endpoint::Serial(path), Some(baud)) => endpoint::open_serial(path, baud).and_then(|port| {
                // An old acknowledgement must not be taken for this message's.
                port.discard_input_buffer()?;
                Ok(Box::new(port) as _)
            }),
            (Endpoint::TcpConnect(address), _) => {
                endpoint::connect(address).map(|stream| Box::new(stream) as _)
            }
            _ => Err(io::Error::other("this protocol has no usual speed, so give --baud")),
        };
        let line = line.with_context(|| format!("cannot open {device}"))?;
        Ok(Self {
            line,
            deframer: Deframer::default(),
            args,
            name: device.to_string(),
            awaited: Vec::new(),
            request: None,
        })
    }

    pub(super) fn exchange(mut self, packet: Packet) -> Result<()> {
        self.awaited = replies(&packet);
        let acknowledged = matches!(packet, Packet::JupiterCommand(_) | Packet::AllstarCommand(_));
        match packet {
            Packet::JupiterCommand(command) => {
                self.confirm(JupiterLink::new(), command, Packet::JupiterCommand, |reply| match reply {
                    Packet::Jupiter(reply) => Some(reply),
                    _ => None,
                })
            }
            Packet::AllstarCommand(command) => {
                self.request = Some(command.message.id() as u8);
                self.confirm(AllstarLink::new(), command, Packet::AllstarCommand, |reply| match reply {
                    Packet::Allstar(reply) => Some(reply),
                    _ => None,
                })
            }
            packet => self.write(&packet),
        }?;
        let deadline = Instant::now() + Duration::from_secs(self.args.wait.into());
        while !self.awaited.is_empty() && Instant::now() < deadline {
            self.listen(|_| false)?;
        }
        match (self.awaited.first(), acknowledged) {
            (None, true) => console::say("acknowledged"),
            (None, false) => console::say("sent; the protocol has no acknowledgement"),
            (Some(id), true) => console::say(format_args!(
                "acknowledged, but no message {id} came within {} s",
                self.args.wait
            )),
            (Some(id), false) => bail!("no {id} came within {} s", self.args.wait),
        }
        Ok(())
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
                Step::WaitUntil(_) => self.listen(|packet| {
                    unwrap(packet).inspect(|reply| link.receive(reply));
                    matches!(packet.name(), "acknowledge" | "initiate_link" | "header_only")
                })?,
                Step::Done(Err(LinkError::TimedOut)) => {
                    bail!("{} did not answer {tries} tries: timed out", self.name)
                }
                Step::Done(result) => return Ok(result?),
                Step::Idle => return Ok(()),
            }
        }
    }

    fn write(&mut self, packet: &Packet) -> Result<()> {
        let mut buffer = <Auto as Framing>::Buffer::zeroed();
        let frame = self.args.words.codec().encode(packet, &mut buffer)?;
        self.line
            .write_all(frame)
            .and_then(|()| self.line.flush())
            .with_context(|| format!("cannot write {}", self.name))
    }

    /// Reads for a tick, and prints the replies and whatever else `each` wants shown.
    fn listen(&mut self, mut each: impl FnMut(&Packet) -> bool) -> Result<()> {
        match self.line.read(self.deframer.space()) {
            _ if console::interrupted() => bail!("interrupted"),
            Ok(0) => bail!("{} has closed the connection", self.name),
            Ok(len) => self.deframer.filled(len),
            Err(error) if is_pause(&error) => {}
            Err(error) => return Err(error).with_context(|| format!("cannot read {}", self.name)),
        }
        while let Some(ready) = self.deframer.poll(false) {
            let (Event::Frame(frame), auto) = (self.deframer.event(ready), self.deframer.framing()) else {
                continue;
            };
            let decoded = auto.decode(frame.bytes);
            let Ok(packet) = &decoded else { continue };
            let (wanted, id) = (each(packet), packet.id().to_string());
            let awaited = self
                .awaited
                .iter()
                .position(|awaited| *awaited == id)
                .filter(|_| packet.name() != "header_only");
            if awaited.map(|index| self.awaited.remove(index)).is_some() || wanted {
                let mut line = Vec::new();
                let write = if self.args.json { json::write_frame } else { decode::write_line };
                write(&mut line, frame, &decoded, auto)?;
                print(&line)?;
            }
            if let (
                Packet::Allstar(allstar::Packet {
                    message: allstar::Message::LinkOverload(overload), ..
                }),
                Some(id),
            ) = (packet, self.request)
                && overload.ids.contains(id)
            {
                bail!(LinkError::Overloaded);
            }
        }
        Ok(())
    }
}
