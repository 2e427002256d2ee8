//! Literal bytes beside what they mean, read and written through `navwire-io`.

use std::io;

use navwire_example_protocol::{Beacon, Collector, Message, Motion, Position, Quality};
use navwire_frame::Damage;
use navwire_frame::units::{Degrees, Feet, Knots, Seconds};
use navwire_io::std_io::{Reader, Writer};
use navwire_model::{Collect, Epoch, Fix, Sink};

const POSITION: &[u8] = b"\xBC\x01\x0D\x00\x2E\x93\x02\xC0\xEC\x4F\x1C\x40\xFF\x10\x05\x02\x3E";
const MOTION: &[u8] = b"\xBC\x02\x06\x84\x03\x78\x69\xE8\x03\x5B";
const UNKNOWN: &[u8] = b"\xBC\x63\x02\xAA\xBB\xCA";

fn read(bytes: &[u8]) -> Vec<Result<Message, Damage>> {
    let mut reader = Reader::new(bytes, Beacon);
    std::iter::from_fn(|| reader.read_packet().unwrap()).collect()
}

fn write(message: &Message) -> io::Result<Vec<u8>> {
    let mut writer = Writer::new(Vec::new(), Beacon);
    writer.write_packet(message)?;
    Ok(writer.into_transport())
}

#[derive(Default)]
struct Collected {
    epochs: Vec<Epoch>,
    notices: Vec<&'static str>,
}

impl Sink<Epoch> for Collected {
    fn put(&mut self, epoch: &mut Epoch) {
        self.epochs.push(epoch.clone());
    }

    fn notice(&mut self, text: &'static str) {
        self.notices.push(text);
    }
}

fn collect(pieces: &[&[u8]]) -> Collected {
    let (mut collector, mut collected) = (Collector::default(), Collected::default());
    for result in read(&pieces.concat()) {
        match result {
            Ok(message) => collector.push(&message, &mut collected),
            Err(damage) => collector.skip(damage.skipped_bytes()),
        }
    }
    collector.finish(&mut collected);
    collected
}

#[test]
fn messages_match_their_bytes_in_both_directions() {
    let position = Position {
        time: Seconds::new(43_200_000),
        latitude: Degrees::new(475_000_000),
        longitude: Degrees::new(85_000_000),
        quality: Quality::ThreeD,
        ..Position::default()
    };
    let motion = Motion {
        speed: Knots::new(900),
        track: Degrees::new(27_000),
        pressure_altitude: Some(Feet::new(1000)),
    };
    for (message, bytes) in [(Message::from(position), POSITION), (motion.into(), MOTION)] {
        assert_eq!(write(&message).unwrap(), bytes);
        assert_eq!(read(bytes), [Ok(message)]);
    }
}

#[test]
fn an_unknown_message_is_passed_on_unchanged() {
    let [Ok(message @ Message::Unknown(_))] = &read(UNKNOWN)[..] else { panic!("not one unknown message") };
    assert_eq!(write(message).unwrap(), UNKNOWN);
}

#[test]
fn a_value_that_does_not_fit_names_its_field() {
    let motion = Motion { pressure_altitude: Some(Feet::new(0xFFFF)), ..Motion::default() };
    let error = write(&motion.into()).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::InvalidInput);
    assert!(error.to_string().contains("pressure_altitude"), "{error}");
}

#[test]
fn damage_is_reported_with_its_place_and_cause() {
    let (wrong_sum, too_long, empty_motion) = (b"\xBC\x63\x00\x00", b"\xBC\x01\x21", b"\xBC\x02\x00\x02");
    let stream = [b"hi", MOTION, wrong_sum, MOTION, too_long, empty_motion, &POSITION[..5]].concat();
    let damage: Vec<_> =
        read(&stream).into_iter().filter_map(|result| Some(result.err()?.to_string())).collect();
    assert_eq!(
        damage,
        [
            "2 bytes at offset 0: not a frame",
            "4 bytes at offset 12: wrong checksum",
            "3 bytes at offset 26: frame too long",
            "4 bytes at offset 29: the payload's length does not fit its message",
            "5 bytes at offset 33: frame cut short",
        ]
    );
}

#[test]
fn a_position_and_its_motion_make_one_epoch() {
    let Collected { epochs, notices } = collect(&[POSITION, UNKNOWN, MOTION, POSITION]);
    let [whole, bare] = &epochs[..] else { panic!("{} epochs", epochs.len()) };
    assert_eq!(whole.time_of_day_s, Some(43_200.0));
    assert_eq!((whole.fix, whole.position()), (Some(Fix::ThreeD), Some((47.5, 8.5))));
    assert_eq!((whole.track_true_deg, whole.alt_pressure_m), (Some(270.0), Some(304.8)));
    assert!((whole.ground_speed_mps.unwrap() - 46.3).abs() < 1e-9);
    assert_eq!((bare.position(), bare.ground_speed_mps), (Some((47.5, 8.5)), None));
    assert!(notices.is_empty());
}

#[test]
fn motion_after_damage_is_not_given_to_an_older_position() {
    let Collected { epochs, notices } = collect(&[POSITION, &POSITION[1..], MOTION]);
    assert_eq!(epochs.iter().map(|epoch| epoch.ground_speed_mps).collect::<Vec<_>>(), [None]);
    assert_eq!(notices, ["motion without its position was left out"]);
}
