//! Tables with a few of a protocol's messages.

use std::sync::Mutex;

use navwire::ch4312::messages::{Coordinate, FineCoordinate, NoValue, Status, SteeringCommand};
use navwire::ch4312::{Ch4312, Channel};
use navwire::frame::{
    Carrier, Catalog, Codec, Deframer, EncodeError, Event, MessageSet, Only, Packet, Skipped, frames,
    messages,
};
use navwire::{Auto, Collector, Emitter, LongAuto, Protocol, allstar, jupiter, mgl, nmea, northstar};
use navwire_testkit::encode;

use crate::{Mode, flight};

#[messages(crate = navwire::frame)]
enum FromMgl {
    Gps(mgl::messages::Gps) = 2,
    TurbineEngine(mgl::messages::TurbineEngine) = 10,
    Skipped,
}

#[messages(crate = navwire::frame)]
enum FromJupiter {
    GeodeticPosition(jupiter::messages::GeodeticPosition) = 1000,
    Skipped,
}

#[messages(crate = navwire::frame)]
enum FromAllstar {
    GeodeticPosition(allstar::messages::GeodeticPosition) = 20,
    Skipped,
}

#[messages(crate = navwire::frame)]
enum FromNorthstar {
    Platform(northstar::messages::Platform) = 1,
    Skipped,
}

#[messages(crate = navwire::frame)]
enum FromCh4312 {
    Latitude(Coordinate) = 0o110,
    #[by_context]
    SteeringCommand = 0o121,
    NoValue,
    Skipped,
}

#[nmea::sentences(crate = navwire::nmea)]
enum FromNmea {
    Hdt(nmea::messages::Hdt) = "HDT",
    Skipped(nmea::messages::Skipped),
}

/// A frame gives the message that the whole table gives, or else is skipped. Returns whether it was listed.
fn agrees<C, H, All, Few>(codec: C, frame: &[u8]) -> bool
where
    C: Carrier<Header = H> + Codec<Packet = Packet<H, All>> + Copy,
    All: MessageSet + Catalog,
    Few: MessageSet + Catalog,
{
    let only = Only::<C, Few>::new(codec);
    let (all, few) = (codec.decode(frame).unwrap(), only.decode(frame).unwrap());
    assert_eq!(few.message.id(), all.message.id());
    let is_listed = Few::with_defaults(all.message.name()).is_some();
    if is_listed {
        assert_eq!((few.message.name(), &*encode(&only, &few)), (all.message.name(), frame));
    } else {
        assert_eq!(few.message.name(), "skipped");
        assert_eq!(only.encode(&few, &mut [0; 600]), Err(EncodeError::Field("message")));
    }
    is_listed
}

fn check(protocol: Protocol, agrees: fn(&[u8]) -> bool) {
    let input = Mode::Usual(protocol).bytes(&flight(5, 1));
    let listed: Vec<_> = frames(Auto::new(), &input)
        .map(|event| matches!(event, Event::Frame(frame) if agrees(frame.bytes)))
        .collect();
    assert!(listed.contains(&true) && listed.contains(&false), "{protocol}");
}

#[test]
fn listed_messages_are_the_same_and_others_are_skipped() {
    check(Protocol::Mgl, |frame| agrees::<_, _, _, FromMgl>(mgl::Mgl, frame));
    check(Protocol::Jupiter, |frame| agrees::<_, _, _, FromJupiter>(jupiter::Jupiter, frame));
    check(Protocol::Allstar, |frame| agrees::<_, _, _, FromAllstar>(allstar::Allstar, frame));
    check(Protocol::Northstar, |frame| agrees::<_, _, _, FromNorthstar>(northstar::Northstar, frame));
    check(Protocol::Ch4312, |frame| agrees::<_, _, _, FromCh4312>(Ch4312::default(), frame));
}

#[test]
fn a_message_is_not_taken_for_another_with_its_id() {
    let engine = |message: mgl::Message| {
        agrees::<_, _, _, FromMgl>(mgl::Mgl, &encode(&mgl::Mgl, &Packet::new(message)))
    };
    assert!(engine(mgl::messages::TurbineEngine::default().into()));
    assert!(!engine(mgl::messages::PistonEngine::default().into()));

    let query = encode(&jupiter::JupiterInput, &jupiter::request::query(1000));
    assert!(!agrees::<_, _, _, FromJupiter>(jupiter::Jupiter, &query));

    let word = |channel, message: navwire::ch4312::Message| {
        let codec = Ch4312::new(channel, Default::default());
        agrees::<_, _, _, FromCh4312>(codec, &encode(&codec, &Packet::new(message)))
    };
    assert!(word(Channel::Output0, SteeringCommand::default().into()));
    assert!(!word(Channel::Output3, navwire::ch4312::Message::FineLongitude(FineCoordinate::default())));
    assert!(word(Channel::Output3, NoValue { id: 0o110, status: Status::Test, ignored: 5 }.into()));
}

#[test]
fn state_can_be_static() {
    static SENTENCES: Mutex<Deframer<nmea::Nmea<FromNmea>>> =
        Mutex::new(Deframer::new(nmea::Nmea::for_sentences()));
    static _FRAMES: Deframer<Only<jupiter::Jupiter, FromJupiter>> =
        Deframer::new(Only::new(jupiter::Jupiter));
    static _ANY: Deframer<LongAuto> = Deframer::new(LongAuto::new(Auto::new().only(Protocol::Mgl)));
    static _MODEL: (Collector, Emitter) = (Collector::new(), Emitter::new(Protocol::Northstar));

    let mut names = Vec::new();
    for &byte in b"$GPHDT,12.5,T*03\r\n$SDDPT,5.3,0.4,*79\r\n" {
        SENTENCES.lock().unwrap().push_packet(byte, |result| names.push(result.unwrap().message.name()));
    }
    assert_eq!(names, ["hdt", "skipped"]);
}

#[test]
fn a_receivers_emitter_sends_the_same_sentences_and_no_others() {
    let sent = flight(30, 1);
    let few = navwire_testkit::emit(nmea::ReceiverEmitter::new(), &sent).items;
    let few: Vec<_> = few.iter().map(|packet| encode(&nmea::Nmea::for_sentences(), packet)).collect();
    let (same, others): (Vec<_>, Vec<_>) =
        Mode::Usual(Protocol::Nmea).frames(&sent).into_iter().partition(|frame| {
            ["GBS", "GGA", "GSA", "GSV", "RMC", "VTG", "ZDA"]
                .iter()
                .any(|id| frame[3..].starts_with(id.as_bytes()))
        });
    assert_eq!(few, same);
    assert!(few.len() > 5 * 30 && !others.is_empty());
}
