//! Carries a receiver's datum from its commands and binary output over to its NMEA output, which names none.

use navwire_model::{Epoch, Sink};

use crate::Packet;
#[cfg(feature = "allstar")]
use crate::allstar;
#[cfg(feature = "jupiter")]
use crate::jupiter;
use crate::protocols::Gatherers;

/// The datum that a receiver was last told to use or said it uses, by its own code.
#[derive(Debug, Clone, Copy)]
enum Code {
    Unstated,
    #[cfg(feature = "jupiter")]
    Jupiter(u16),
    #[cfg(feature = "allstar")]
    Allstar(u8),
}

#[derive(Debug, Clone)]
pub(super) struct ReceiverDatum {
    code: Code,
    /// The NMEA collector has not heard of the last change.
    is_new: bool,
}

impl ReceiverDatum {
    pub(super) const UNSTATED: Self = Self { code: Code::Unstated, is_new: false };

    /// Takes in what a packet says about datums, and returns whether it says anything. Call it before the packet is gathered.
    #[inline]
    pub(super) fn follow(
        &mut self,
        packet: &Packet,
        gatherers: &mut Gatherers,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        let was_new = core::mem::take(&mut self.is_new);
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
                    gatherers.jupiter.define_datum(user);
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
                    gatherers.allstar.define_datum(command);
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
                } else if was_new {
                    self.tell_nmea(gatherers, sink);
                    return false;
                }
            }
            #[cfg(feature = "nmea")]
            Packet::Nmea(_) if was_new => {
                self.tell_nmea(gatherers, sink);
                return false;
            }
            _ => {}
        }
        let says = self.is_new;
        self.is_new |= was_new;
        says
    }

    fn select(&mut self, code: Code) {
        *self = Self { code, is_new: true };
    }

    #[cold]
    fn tell_nmea(&self, gatherers: &mut Gatherers, sink: &mut impl Sink<Epoch>) {
        match self.code {
            Code::Unstated => {}
            #[cfg(feature = "jupiter")]
            Code::Jupiter(code) => gatherers.nmea.set_datum(gatherers.jupiter.datum_of(code), code),
            #[cfg(feature = "allstar")]
            Code::Allstar(code) => {
                if code != 0 {
                    sink.notice("the ALLSTAR's NMEA positions are taken to be in its selected datum, though its manual also calls those of GGA WGS-84");
                }
                gatherers.nmea.set_datum(gatherers.allstar.datum_of(code), code.into());
            }
        }
    }
}
