//! The list of protocols.
//!
//! To add one, write a file like `mgl.rs` that implements [`Entry`] and, for each set of its messages, [`Messages`].
//! Then name them in the two lists below. Detection, translation, the audit and the command follow from that.

#[macro_use]
mod lists;

#[cfg(feature = "allstar")]
mod allstar;
#[cfg(feature = "arinc429")]
mod arinc429;
#[cfg(feature = "aviation")]
mod aviation;
#[cfg(feature = "ch4312")]
mod ch4312;
#[cfg(feature = "dynon")]
mod dynon;
#[cfg(feature = "garmin")]
mod garmin;
#[cfg(feature = "gdl90")]
mod gdl90;
#[cfg(feature = "jupiter")]
mod jupiter;
#[cfg(feature = "mgl")]
mod mgl;
#[cfg(feature = "nmea")]
mod nmea;
#[cfg(feature = "northstar")]
mod northstar;
#[cfg(feature = "rtcm2")]
mod rtcm2;

#[cfg(feature = "defmt")]
use navwire_frame::__private::defmt;
use navwire_frame::{Catalog, Codec, DecodeError, Direction, Framing, Id};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Gather, Sink};

// The name is also that of the feature, of the crate's module and of the file here; the variant is that of its framing.
protocols! { $
    /// MGL Avionics EFIS.
    Mgl = "mgl" in mgl;
    /// Rockwell and Navman Jupiter receivers, in binary.
    Jupiter = "jupiter" in jupiter;
    /// CMC and NovAtel ALLSTAR and Superstar receivers, in binary.
    Allstar = "allstar" in allstar;
    /// Northstar navigators.
    Northstar = "northstar" in northstar;
    /// The CH-4312, on ARINC 429. Its words have no sync, so [`Auto`](crate::Auto) finds them by other means.
    Ch4312 = "ch4312" in ch4312;
    /// NMEA 0183, with the vendors' own sentences.
    Nmea = "nmea" in nmea;
    /// Differential corrections in RTCM SC-104 version 2. They have no sync byte either, and make no epochs.
    Rtcm2 = "rtcm2" in rtcm2;
    /// GDL 90, as traffic receivers send it to tablets.
    Gdl90 = "gdl90" in gdl90;
    /// The RS-232 "Aviation" format of Garmin, King and Apollo navigators.
    Aviation = "aviation" in aviation;
    /// Dynon's SkyView, D10 and D100.
    Dynon = "dynon" in dynon;
    /// The Text Out of Garmin's G3X and G5.
    Garmin = "garmin" in garmin;
    /// Any other bus of ARINC 429, by the profiles of the module `labels`.
    Arinc429 = "arinc429" in labels;
}

// Each has its header and messages, its key in JSON, its codec, and the feature that it needs.
dialects! { $
    /// From an MGL EFIS.
    Mgl(mgl::Header, mgl::Message) = "mgl" by mgl::Mgl, if "mgl";
    /// Binary, from a Jupiter.
    Jupiter(jupiter::Header, jupiter::Message) = "jupiter" by jupiter::Jupiter, if "jupiter";
    /// Binary, to a Jupiter.
    JupiterCommand(jupiter::Header, jupiter::Command) = "jupiter_command" by jupiter::JupiterInput, if "jupiter";
    /// Binary, from an ALLSTAR.
    Allstar(allstar::Header, allstar::Message) = "allstar" by allstar::Allstar, if "allstar";
    /// Binary, to an ALLSTAR.
    AllstarCommand(allstar::Header, allstar::Command) = "allstar_command" by allstar::AllstarInput, if "allstar";
    /// From a Northstar.
    Northstar(northstar::Header, northstar::Message) = "northstar" by northstar::Northstar, if "northstar";
    /// From or to a CH-4312.
    Ch4312(ch4312::Header, ch4312::Message) = "ch4312" by ch4312::Ch4312, if "ch4312";
    /// A standard or unknown sentence.
    Nmea(nmea::Header, nmea::Message) = "nmea" by nmea::Nmea, if "nmea";
    /// One of a Jupiter's own sentences.
    JupiterSentence(nmea::Header, jupiter::Sentence) = "jupiter_sentence" by jupiter::JupiterNmea, if "jupiter";
    /// One of an ALLSTAR's own sentences.
    AllstarSentence(nmea::Header, allstar::Sentence) = "allstar_sentence" by allstar::AllstarNmea, if "allstar";
    /// From a reference station.
    Rtcm2(rtcm2::Header, rtcm2::Message) = "rtcm2" by rtcm2::Rtcm2, if "rtcm2";
    /// From or to a GDL 90 device.
    Gdl90(gdl90::Header, gdl90::Message) = "gdl90" by gdl90::Gdl90, if "gdl90";
    /// From a navigator, in the Aviation format.
    Aviation(aviation::Header, aviation::Message) = "aviation" by aviation::Aviation, if "aviation";
    /// From a Dynon EFIS.
    Dynon(dynon::Header, dynon::Message) = "dynon" by dynon::Dynon, if "dynon";
    /// From a Garmin EFIS.
    Garmin(garmin::Header, garmin::Message) = "garmin" by garmin::Garmin, if "garmin";
    /// A word of any other ARINC 429 bus.
    Arinc429(labels::Header, labels::Message) = "arinc429" by labels::Arinc429, if "arinc429";
}

/// The second bytes of a sync that has only one.
#[allow(dead_code, reason = "not every set of features has one")]
const ANY: &[u8] = &[];

/// What detection and translation need to know of a protocol. Its framing implements this.
pub(crate) trait Entry: Framing + Default {
    /// Its framing before any byte.
    const NEW: Self;
    /// The usual speed of its serial line, if it runs on one.
    const BAUD: Option<u32>;
    /// What its frames can start with: one of some first bytes, and then one of some second ones or [`ANY`].
    /// Another protocol's may only have the same first byte if they differ in the second, or if it is later and names that.
    const SYNCS: &[[&[u8]; 2]];
    /// How much such a sync says.
    const SYNC: Sync = Sync::Rare;
    /// Its emitter sends a route bit by bit, over the epochs that follow.
    const SPREADS_ROUTES: bool = false;
    /// See [`Protocol::feeds_display`].
    const FEEDS_DISPLAY: bool = false;
    /// Its messages make epochs, and can be made of them.
    const CARRIES_EPOCHS: bool = true;
    /// Its frames are ARINC 429 words.
    const IS_WORDS: bool = false;

    /// The id in a frame, even if that holds no valid message.
    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>>;

    /// Decodes a frame, in whichever of the protocol's dialects it is.
    fn packet_in(&self, frame: &[u8], direction: Direction) -> Result<Packet, DecodeError>;

    /// The same for [`Codec::decode_noting`], if the protocol can lose single fields.
    #[inline]
    fn packet_noting(
        &self,
        frame: &[u8],
        direction: Direction,
        _lost: &mut dyn FnMut(&'static str),
    ) -> Result<Packet, DecodeError> {
        self.packet_in(frame, direction)
    }

    /// Whether this first frame shows a stream to be in the protocol.
    fn proof_in(&self, _frame: &[u8]) -> Proof {
        Proof::Enough
    }
}

/// How much it says that bytes start with a protocol's sync.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sync {
    /// What follows is a frame, or a damaged one.
    Rare,
    /// It is usual in other data, so nothing counts as damage until the protocol has been found.
    Common,
    /// It is also long in being refuted, and a frame may lack it. So the protocol is only looked for until some
    /// protocol is found, and then takes the rest of the stream.
    Exclusive,
}

/// How much a protocol's first frame is worth.
pub(crate) enum Proof {
    Enough,
    /// Another has to follow soon.
    NeedsSecond,
}

/// One set of messages of a protocol. Its codec implements this.
pub(crate) trait Messages: Codec + Default {
    type Message: Catalog;

    const PROTOCOL: Protocol;
    /// Which way they go, if they all go one way.
    const DIRECTION: Option<Direction>;

    fn id(message: &Self::Message) -> Id<'_>;

    /// Adds a packet to the epoch, and returns whether one of its kind can add anything.
    #[cfg(feature = "model")]
    fn gather(_: &Self::Packet, _: &mut Gatherers, _: &mut Epoch, _: &mut impl Sink<Epoch>) -> bool {
        false
    }
}

/// [`Messages::gather`] for the messages that a protocol's own collector takes.
#[cfg(feature = "model")]
fn gather<G: Gather>(
    packet: &G::Packet,
    gatherer: &mut G,
    epoch: &mut Epoch,
    sink: &mut impl Sink<Epoch>,
) -> bool {
    gatherer.push(packet, epoch, sink);
    G::uses(packet)
}
