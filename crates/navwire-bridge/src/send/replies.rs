//! What a device sends in answer to a message.

use std::time::Duration;

use navwire_translate::frame::MessageSet;
use navwire_translate::{Packet, allstar, jupiter, nmea};

/// The ids of the messages that answer this one, other than its acknowledgement.
pub(super) fn awaited(packet: &Packet) -> Vec<String> {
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

/// Whether `reply` says yes or no to `command`, and not to another message.
pub(super) fn is_acknowledgement(command: &Packet, reply: &Packet) -> bool {
    match (command, reply) {
        (Packet::JupiterCommand(command), Packet::Jupiter(reply)) => {
            matches!(&reply.message, jupiter::Message::HeaderOnly(answer) if answer.id == command.message.id())
        }
        (Packet::AllstarCommand(command), Packet::Allstar(reply)) => match &reply.message {
            allstar::Message::Acknowledge(acknowledge) => acknowledge.contains(command.message.id()),
            allstar::Message::InitiateLink(_) => matches!(command.message, allstar::Command::InitiateLink(_)),
            _ => false,
        },
        _ => false,
    }
}

/// Whether `reply` cancels `command`, which an ALLSTAR may do after it has acknowledged it.
pub(super) fn is_cancellation(command: &Packet, reply: &Packet) -> bool {
    let (Packet::AllstarCommand(command), Packet::Allstar(reply)) = (command, reply) else { return false };
    let id = command.message.id() as u8;
    matches!(&reply.message, allstar::Message::LinkOverload(overload) if overload.ids.contains(id))
}

/// Whether a command restarts the device or changes its port. It is sent once, and may be obeyed without an answer.
pub(super) fn restarts(command: &Packet) -> bool {
    use allstar::Command::{ConfigurePort, Reprogram};
    use jupiter::Command::{FlashReprogram, Restart, SetProtocol, SetSerialPorts};
    match command {
        _ if test_time(command).is_some() => true,
        Packet::JupiterCommand(command) => {
            matches!(command.message, FlashReprogram(_) | Restart(_) | SetProtocol(_) | SetSerialPorts(_))
        }
        Packet::AllstarCommand(command) => matches!(command.message, ConfigurePort(_) | Reprogram(_)),
        _ => false,
    }
}

/// How long the result takes, if the command starts a built-in test.
pub(super) fn test_time(command: &Packet) -> Option<Duration> {
    // Section 4.1.2 allows 15 s, and the result goes out with the next second's messages.
    const ALLSTAR: Duration = Duration::from_secs(16);
    // Table 3-34 allows one test in this time.
    const JUPITER: Duration = Duration::from_secs(10);
    match command {
        Packet::JupiterCommand(own) if matches!(own.message, jupiter::Command::SelfTest(_)) => Some(JUPITER),
        Packet::JupiterSentence(own) if matches!(own.message, jupiter::Sentence::SelfTest(_)) => {
            Some(JUPITER)
        }
        Packet::AllstarSentence(own) if matches!(own.message, allstar::Sentence::SelfTest(_)) => {
            Some(ALLSTAR)
        }
        Packet::AllstarCommand(allstar::CommandPacket {
            message: allstar::Command::RequestTest(request),
            ..
        }) => (request.kind == allstar::messages::TestKind::Initiated).then_some(ALLSTAR),
        _ => None,
    }
}

/// Where a frame stands in a reply.
pub(super) enum Part {
    Last,
    NotLast,
    /// Only a silence shows that no more will come.
    Unnumbered,
}

pub(super) fn part(reply: &Packet) -> Part {
    match reply {
        Packet::Nmea(nmea::Packet { message: nmea::Message::Gsv(gsv), .. }) if gsv.part < gsv.parts => {
            Part::NotLast
        }
        Packet::Allstar(own) if matches!(own.message, allstar::Message::Ephemeris(_)) => Part::Unnumbered,
        _ => Part::Last,
    }
}
