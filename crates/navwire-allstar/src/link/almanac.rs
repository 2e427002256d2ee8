//! Uploads an almanac: input 78, then input 79 for each satellite, then output 78 with the result.

use core::time::Duration;

use navwire_frame::NumberSet;
use navwire_frame::link::{Link, LinkError, Step};
use navwire_frame::units::Seconds;

use crate::commands::{AlmanacHeader, SatelliteAlmanac};
use crate::{AllstarLink, CommandPacket, Message, Packet};

/// The receiver drops an upload that takes longer.
const SENDING_LIMIT: Duration = Duration::from_secs(55);
/// It has given its result by then.
const RESULT_LIMIT: Duration = Duration::from_secs(60);

/// Uploads an almanac. Drive it like a [`Link`] whose command has been submitted.
///
/// Once the receiver has acknowledged the header, even a failed upload only ends when the receiver has given its
/// result or 60 seconds have passed, as the receiver ignores another upload until then.
#[derive(Debug, Clone)]
pub struct AlmanacUpload<'a> {
    link: AllstarLink,
    /// The packet being sent. The link has its own copy, which it cannot lend past a later step.
    packet: CommandPacket,
    /// That packet has gone out. It may be held back, or come too late.
    packet_sent: bool,
    unsent: &'a [SatelliteAlmanac],
    /// When the header was last sent. The receiver's time limits run from the one that it got.
    started: Option<Duration>,
    /// The receiver has acknowledged the header.
    accepted: bool,
    phase: Phase,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Phase {
    Sending,
    AwaitingResult,
    Ended(Result<(), LinkError>),
    Reported,
}

impl<'a> AlmanacUpload<'a> {
    /// Prepares to send `satellites`, with the almanac's week and reference time.
    ///
    /// # Errors
    /// [`LinkError::Invalid`] unless there are satellites, with rising PRNs from 1 to 32.
    pub fn new(
        week: u16,
        toa: Seconds<u8, 1, 4096>,
        satellites: &'a [SatelliteAlmanac],
    ) -> Result<Self, LinkError> {
        let rising = !satellites.is_empty() && satellites.is_sorted_by(|a, b| a.prn < b.prn);
        let set =
            NumberSet::from_numbers(satellites.iter().map(|satellite| satellite.prn)).filter(|_| rising);
        let packet = CommandPacket::new(AlmanacHeader {
            satellites: set.ok_or(LinkError::Invalid)?,
            week,
            toa,
            ..Default::default()
        });
        let mut link = AllstarLink::new();
        link.submit(packet.clone())?;
        Ok(Self {
            link,
            packet,
            packet_sent: false,
            unsent: satellites,
            started: None,
            accepted: false,
            phase: Phase::Sending,
        })
    }

    /// See [`Link::receive`].
    pub fn receive(&mut self, packet: &Packet) {
        self.link.receive(packet);
        // A header that comes during an upload, as a repeated one may, aborts that upload and is ignored. So a
        // failure counts even before the acknowledgement, while a success that early is some other upload's.
        if let (Message::AlmanacStatus(status), Phase::Sending | Phase::AwaitingResult) =
            (&packet.message, self.phase)
            && (self.accepted || (self.started.is_some() && !status.successful))
        {
            let complete = status.successful && self.packet_sent && self.unsent.is_empty();
            self.phase = Phase::Ended(if complete { Ok(()) } else { Err(LinkError::Refused) });
        }
    }

    /// See [`Link::poll`].
    pub fn poll(&mut self, now: Duration) -> Step<'_, CommandPacket> {
        let started = self.started.unwrap_or(now);
        while self.phase == Phase::Sending {
            match self.link.poll(now) {
                Step::Send(_) if !self.accepted => {
                    self.started = Some(now);
                    return Step::Send(&self.packet);
                }
                Step::Send(_) if now >= started.saturating_add(SENDING_LIMIT) => {
                    self.phase = Phase::AwaitingResult
                }
                Step::Send(_) => {
                    self.packet_sent = true;
                    return Step::Send(&self.packet);
                }
                Step::WaitUntil(deadline) => return Step::WaitUntil(deadline),
                Step::Done(Err(error)) if !self.accepted => self.phase = Phase::Ended(Err(error)),
                Step::Done(Ok(())) => self.advance(),
                Step::Done(Err(_)) | Step::Idle => self.phase = Phase::AwaitingResult,
            }
        }
        let deadline = started.saturating_add(RESULT_LIMIT);
        let result = match self.phase {
            Phase::Reported => return Step::Idle,
            Phase::Ended(result) => result,
            _ if now < deadline => return Step::WaitUntil(deadline),
            _ => Err(LinkError::TimedOut),
        };
        self.phase = Phase::Reported;
        Step::Done(result)
    }

    fn advance(&mut self) {
        self.accepted = true;
        let Some(satellite) = self.unsent.split_off_first() else {
            self.phase = Phase::AwaitingResult;
            return;
        };
        (self.packet, self.packet_sent) = (CommandPacket::new(satellite.clone()), false);
        if let Err(error) = self.link.submit(self.packet.clone()) {
            self.phase = Phase::Ended(Err(error));
        }
    }
}
