//! Framing, the manual's exact frames, and values at and past the edges of their fields.

use navwire_allstar::commands::{Reprogram, ScheduleCorrection, SetBasePosition, Station};
use navwire_allstar::frame::units::{Degrees, Seconds};
use navwire_allstar::frame::{Catalog, Codec, Damage, DecodeError, EncodeError, Reason, packets};
use navwire_allstar::messages::*;
use navwire_allstar::{Allstar, AllstarInput, Command, CommandPacket, Message, Packet};
use navwire_testkit::{assert_near, contracts, decode, encode, hex, json, literal};

use crate::frame;

fn with_defaults(name: &str) -> Vec<u8> {
    encode(&AllstarInput, &CommandPacket::new(Command::with_defaults(name).unwrap()))
}

#[test]
fn the_manuals_exact_frames() {
    let initiate = hex("01 3F C0 08 55 47 50 53 2D 30 30 30 04 03");
    literal(&AllstarInput, &initiate, "initiate_link", json!({"password": "UGPS-000"}));
    assert_eq!(with_defaults("initiate_link"), initiate);
    let reprogram = hex("01 70 8F 01 40 41 01");
    literal(&AllstarInput, &reprogram, "reprogram", json!({"rate_bps": 19200}));
    assert_eq!(with_defaults("reprogram"), reprogram);
}

#[test]
fn the_manuals_float() {
    let mut data = [0; 85];
    data[11 - 5..=14 - 5].copy_from_slice(&[0x85, 0xAC, 0x41, 0x42]);
    let Message::LowerChannels(lower) = decode(&Allstar, &frame(6, &data)).message else { panic!() };
    assert_near(Some(lower.channels[0].cn0.raw), 48.4, 0.05);
}

#[test]
fn passwords_are_filled_in() {
    for name in [
        "deselect_channels",
        "almanac_header",
        "set_position",
        "troposphere_model",
        "sea_level_model",
        "deselect_satellites",
        "erase_memory",
        "set_time",
    ] {
        assert_eq!(&with_defaults(name)[4..12], b"UGPS-000", "{name}");
    }
}

#[test]
fn what_erases_is_marked() {
    let destructive = |name: &&str| Command::with_defaults(name).unwrap().is_destructive();
    let names: Vec<_> = Command::MESSAGES.iter().map(|info| info.name).filter(destructive).collect();
    assert_eq!(names, ["erase_memory", "reprogram", "unknown"]);
}

#[test]
fn a_value_that_does_not_fit_names_its_field() {
    let output = |message: Message| Allstar.encode(&Packet::new(message), &mut [0; 261]).unwrap_err();
    let input =
        |command: Command| AllstarInput.encode(&CommandPacket::new(command), &mut [0; 261]).unwrap_err();
    let mut visibility = SatelliteVisibility::default();
    visibility.satellites[3].azimuth = Degrees::new(512);
    let station = Station { id: 1024, ..Default::default() };
    for (error, field) in [
        (output(GeodeticPosition { hour: 32, ..Default::default() }.into()), "hour"),
        (output(GeodeticPosition { datum: 64, ..Default::default() }.into()), "datum"),
        (output(Ephemeris { prn: 0, ..Default::default() }.into()), "prn"),
        (output(Ephemeris { prn: 33, ..Default::default() }.into()), "prn"),
        (output(Ephemeris { iodc: 1024, ..Default::default() }.into()), "iodc"),
        (output(Ephemeris { af0: Seconds::new(-(1 << 21) - 1), ..Default::default() }.into()), "af0"),
        (output(visibility.into()), "azimuth"),
        (output(DifferentialStatus { station: 1024, ..Default::default() }.into()), "station"),
        (output(TestResults { iq_failures: 1 << 12, ..Default::default() }.into()), "iq_failures"),
        (
            output(BeaconStatus { frequency: Some(Default::default()), ..Default::default() }.into()),
            "frequency",
        ),
        (output(Unknown { id: 128, ..Default::default() }.into()), "id"),
        (input(SetBasePosition { station, ..Default::default() }.into()), "id"),
        (input(ScheduleCorrection { message_type: 64, ..Default::default() }.into()), "message_type"),
    ] {
        assert_eq!(error, EncodeError::Field(field));
    }
    let packet = CommandPacket::new(Reprogram::default());
    assert_eq!(AllstarInput.encode(&packet, &mut [0; 6]), Err(EncodeError::TooLong));
}

#[test]
fn no_frequency_and_unlisted_codes() {
    let fields = json!({"frequency_khz": null, "bit_rate": "automatic", "report_interval_s": 0});
    literal(&AllstarInput, &frame(85, &[0; 5]), "set_beacon", fields);
    literal(&AllstarInput, &frame(110, &[3]), "configure_port", json!({"rate": 3, "binary": false}));
    let Message::BeaconStatus(status) = decode(&Allstar, &frame(85, &[0; 16])).message else { panic!() };
    assert_eq!(status.frequency, None);
}

#[test]
fn unknown_ids_keep_their_data_and_flag() {
    let packet =
        literal(&Allstar, &frame(0x80 | 67, &[1, 0xFE]), "unknown", json!({"id": 67, "data": "01fe"}));
    assert!(packet.header.flag);
    literal(&AllstarInput, &frame(126, &[9]), "unknown", json!({"id": 126, "data": "09"}));
    contracts::lossless(&Allstar, &frame(0, &[0xFF; 255])).unwrap();
}

#[test]
fn a_wrong_length_or_password_is_malformed() {
    // The first is a request, read in the wrong direction.
    assert_eq!(Allstar.decode(&frame(20, &[])), Err(DecodeError::Length));
    assert_eq!(Allstar.decode(&frame(20, &[0; 72])), Err(DecodeError::Length));
    assert_eq!(
        Allstar.decode(&frame(23, &[[0, 0, 2].as_slice(), &[0; 19]].concat())),
        Err(DecodeError::Length)
    );
    assert_eq!(Allstar.decode(&[1, 20]), Err(DecodeError::NotAFrame));
    let rover = frame(80, &[b"UGPS-R01".as_slice(), &[0; 24]].concat());
    assert_eq!(AllstarInput.decode(&rover), Err(DecodeError::Field("password")));
}

#[test]
fn output_48_has_either_of_the_manuals_lengths() {
    for len in [23, 24] {
        contracts::lossless(&Allstar, &frame(48, &vec![7; len])).unwrap();
    }
}

#[test]
fn a_frame_inside_a_damaged_one_is_found() {
    let good = frame(126, &[20, 0, 0, 0, 0]);
    let bytes = [&hex("01 14 EB 0C")[..], &good, &good].concat();
    let found: Vec<_> = packets(Allstar, &bytes).collect();
    let [Err(Damage::Gap(gap)), Ok(_), Ok(_)] = found[..] else { panic!("{found:?}") };
    assert_eq!((gap.offset, gap.len, gap.reason), (0, 4, Reason::Checksum));
    contracts::deframing(&Allstar, &bytes, &[1, 3, 7]);
}

#[test]
fn pseudoranges_wrap_at_the_second() {
    let range = |gps_time: f64, code_phase: u32| {
        let block = Measurements { gps_time: Seconds::new(gps_time), ..Default::default() };
        let measurement = Measurement { code_phase: Seconds::new(code_phase), ..Default::default() };
        block.pseudorange(&measurement).map(|range| range.metres())
    };
    // The signal left at 0.93 s, and took 70 ms.
    assert_near(range(100.0, 1_948_446_720), 20_985_472.06, 1e-3);
    assert_near(range(99.999_999_9, 1_948_446_720), 20_985_472.06, 1e-3);
    assert_eq!([range(100.0, 2_095_104_000), range(-1.0, 0), range(f64::NAN, 0), range(1e300, 0)], [None; 4]);
}

#[test]
fn an_ephemeris_of_mixed_issues_is_inconsistent() {
    let whole = Ephemeris { iodc: 611, iode: 99, iode_subframe3: 99, ..Default::default() };
    assert!(whole.is_consistent());
    assert!(!Ephemeris { iode_subframe3: 98, ..whole.clone() }.is_consistent());
    assert!(!Ephemeris { iodc: 612, ..whole }.is_consistent());
}
