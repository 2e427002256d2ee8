//! Carries a receiver's datum from its commands and binary output over to its NMEA output, which names none.

use crate::Packet;
#[cfg(feature = "allstar")]
use crate::allstar;
#[cfg(feature = "jupiter")]
use crate::jupiter;
use crate::protocols::Collectors;

/// The datum that a receiver was last told to use or said it uses, by its own code.
#[derive(Debug, Clone, Copy, Default)]
enum Code {
    #[default]
    Unstated,
    #[cfg(feature = "jupiter")]
    Jupiter(u16),
    #[cfg(feature = "allstar")]
    Allstar(u8),
}

#[derive(Debug, Clone, Default)]
pub(super) struct ReceiverDatum {
    code: Code,
    /// The NMEA collector has not heard of the last change.
    is_new: bool,
}

impl ReceiverDatum {
    /// Takes in what a packet says about datums. Call it before the packet goes to its collector.
    #[inline]
    pub(super) fn follow(&mut self, packet: &Packet, collectors: &mut Collectors) {
        match packet {
            #[cfg(feature = "jupiter")]
            Packet::Jupiter(packet) => {
                if let jupiter::Message::GeodeticPosition(position) = &packet.message {
                    self.select(Code::Jupiter(position.datum));
                }
            }
            #[cfg(feature = "jupiter")]
            Packet::JupiterCommand(packet) => match &packet.message {
                jupiter::Command::SelectDatum(command) => self.select(Code::Jupiter(command.datum)),
                jupiter::Command::UserDatum(user) => {
                    collectors.jupiter.define_datum(user);
                    self.is_new = true;
                }
                _ => {}
            },
            #[cfg(feature = "allstar")]
            Packet::Allstar(packet) => {
                if let allstar::Message::GeodeticPosition(position) = &packet.message {
                    self.select(Code::Allstar(position.datum));
                }
            }
            #[cfg(feature = "allstar")]
            Packet::AllstarCommand(packet) => {
                use allstar::commands::DatumAction::{DefineAndSelect, Select};
                if let allstar::Command::SetDatum(command) = &packet.message {
                    collectors.allstar.define_datum(command);
                    self.is_new = true;
                    if matches!(command.action, Select | DefineAndSelect) {
                        self.select(Code::Allstar(command.datum));
                    }
                }
            }
            #[cfg(feature = "allstar")]
            Packet::AllstarSentence(packet) => {
                if let allstar::Sentence::Parameters(parameters) = &packet.message
                    && let Some(code) = parameters.datum
                {
                    self.select(Code::Allstar(code));
                }
            }
            #[cfg(feature = "nmea")]
            Packet::Nmea(_) if self.is_new => self.tell_nmea(collectors),
            _ => {}
        }
    }

    fn select(&mut self, code: Code) {
        *self = Self { code, is_new: true };
    }

    #[cold]
    fn tell_nmea(&mut self, collectors: &mut Collectors) {
        self.is_new = false;
        match self.code {
            Code::Unstated => {}
            #[cfg(feature = "jupiter")]
            Code::Jupiter(code) => collectors.nmea.set_datum(collectors.jupiter.datum_of(code), code),
            #[cfg(feature = "allstar")]
            Code::Allstar(code) => collectors.nmea.set_datum(collectors.allstar.datum_of(code), code.into()),
        }
    }
}
