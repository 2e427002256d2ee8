//! The model-written vectors.

use navwire_ch4312::arinc429::{ByteOrder, Format, LabelOrder, Word};
use navwire_ch4312::frame::{Damage, Reason, packets};
use navwire_ch4312::{Ch4312, Channel, SentenceAssembler};
use navwire_testkit::{Value, assert_near, encode, json, serde_json, shared, to_json};

use crate::{collect, decode};

/// The message that a vector's `means` describes, the values it states, and how near they must be.
fn meaning(means: &str) -> (&'static str, Value, f64) {
    const COARSE: f64 = 2e-4;
    let exact = |name, fields| (name, fields, 1e-12);
    match means {
        "-125.5 ft" => exact("altitude", json!({"altitude_ft": -125.5})),
        "HDOP 1.25" => exact("hdop", json!({"dop": 1.25})),
        "VDOP 2" => exact("vdop", json!({"dop": 2})),
        "track 270 true" => exact("track_true", json!({"angle_deg": 270})),
        "latitude, coarse" => ("latitude", json!({"angle_deg": 55.9726}), COARSE),
        "longitude, coarse" => ("longitude", json!({"angle_deg": -37.4146}), COARSE),
        "250.125 kt" => exact("ground_speed", json!({"speed_kt": 250.125})),
        "with 110: 55.9726 deg within 1e-7" => exact("fine_latitude", json!({"negative": false})),
        "with 111: -37.4146 deg within 1e-7" => exact("fine_longitude", json!({"negative": true})),
        "0.5 s" => exact("time_fraction", json!({"fraction_s": 0.5})),
        "23:59:58" => exact("time", json!({"hour": 23, "minute": 59, "second": 58})),
        "704 ft/min down" => exact("vertical_speed", json!({"speed_fpm": -704})),
        "2011-12-31" => exact("date", json!({"year": 11, "month": 12, "day": 31})),
        "desired heading 270" => exact("desired_heading", json!({"angle_deg": 270})),
        "steering command 22.5 deg left: the same label as fine longitude" => {
            exact("steering_command", json!({"bank_deg": -22.5}))
        }
        "no computed data: not latitude 0" => {
            exact("no_value", json!({"id": 0o310, "status": "no_computed_data"}))
        }
        "VOR 113.90 MHz" => exact("nav_tuning", json!({"mode": "vor", "frequency_mhz": 113.9})),
        "-56.5 C" => exact("temperature", json!({"temperature_c": -56.5})),
        "35000 ft" => exact("pressure_altitude", json!({"altitude_ft": 35_000})),
        "Mach 0.78" => exact("mach", json!({"mach": 0.78})),
        "6 words, airport, on the route, point 5" => {
            exact("point_header", json!({"words": 6, "kind": "airport", "on_route": true, "number": 5}))
        }
        "UUE" => exact("name_part1", json!({"text": "UUE"})),
        "E and two blanks" => exact("name_part2", json!({"text": "E"})),
        "55.9726 deg within 2e-4" => ("point_latitude", json!({"angle_deg": 55.9726}), COARSE),
        "37.4146 deg within 2e-4" => ("point_longitude", json!({"angle_deg": 37.4146}), COARSE),
        "checksum of the five words above" => exact("checksum", json!({"sum": 0x06_422C})),
        other => panic!("no check for {other:?}"),
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn every_vector_means_what_it_says_in_every_format() {
    let text = String::from_utf8(shared("vectors/ch4312.jsonl")).unwrap();
    assert_eq!(text.lines().count(), 27);
    for (line, format) in text.lines().flat_map(|line| Format::ALL.map(|format| (line, format))) {
        let vector: Value = serde_json::from_str(line).unwrap();
        let field = |key: &str| vector[key].as_str().unwrap();
        let channel = match field("channel") {
            "out 0" => Channel::Output0,
            "out 1" => Channel::Output1,
            "out 2" => Channel::Output2,
            "out 3" => Channel::Output3,
            _ => Channel::Input,
        };
        let key = if format.label == LabelOrder::Plain { "word" } else { "wire_order" };
        let number = u32::from_str_radix(field(key), 16).unwrap();
        let bytes = if format.bytes == ByteOrder::Big { number.to_be_bytes() } else { number.to_le_bytes() };
        assert_eq!(format.read(bytes).label().to_string(), field("label"));

        let codec = Ch4312::new(channel, format);
        match &packets(codec, &bytes).collect::<Vec<_>>()[..] {
            [Err(Damage::Gap(gap))] => {
                assert_eq!((field("means"), gap.reason, gap.len), ("parity error", Reason::Parity, 4));
            }
            [Ok(packet)] => {
                let (name, stated, tolerance) = meaning(field("means"));
                let fields = &to_json(packet)["message"][name];
                for (key, value) in stated.as_object().unwrap() {
                    match value.as_f64() {
                        Some(number) => assert_near(fields[key].as_f64(), number, tolerance),
                        None => assert_eq!(&fields[key], value, "{line}"),
                    }
                }
                assert_eq!(encode(&codec, packet), bytes, "{line}");
            }
            other => panic!("{line}: {other:?}"),
        }
    }
}

/// The vectors of output 3: labels 076, 101, 102, 103, 110, 111, 112, 120, 121, 140, 150, 165, 260 and 100.
#[rustfmt::skip]
pub(crate) const PACKAGE: [u32; 14] = [
    0xFFFC_143E, 0xE005_0041, 0x6008_0042, 0x7800_0043, 0xE4F9_B048, 0xFCAC_9C49, 0xE0FA_204A,
    0xE072_0050, 0xF286_0051, 0x6800_0060, 0xEBF7_D068, 0x7FA8_0075, 0x98C8_44B0, 0x7800_0040,
];

/// Those of a sentence: labels 303, 304, 305, 306, 307 and 113.
pub(crate) const SENTENCE: [u32; 6] =
    [0xE005_A6C3, 0xF16A_D5C4, 0x6000_45C5, 0xE4F9_B0C6, 0xE353_64C7, 0x6642_2C4B];

#[test]
fn the_package_is_one_epoch() {
    let kept = collect(Channel::Output3, &PACKAGE);
    let [epoch] = &kept.items[..] else { panic!("{kept:?}") };
    assert_eq!(epoch.time.unwrap().to_string(), "2011-12-31T23:59:58.500Z");
    assert_near(epoch.lat_deg, 55.9726, 1e-7);
    assert_near(epoch.lon_deg, -37.4146, 1e-7);
    assert_near(epoch.alt_msl_m, -38.2524, 1e-9);
    assert_near(epoch.ground_speed_mps, 128.675_417, 1e-6);
    assert_near(epoch.climb_mps, -3.576_32, 1e-9);
    assert_eq!((epoch.track_true_deg, epoch.hdop, epoch.vdop), (Some(270.0), Some(1.25), Some(2.0)));
    assert_eq!((epoch.fix.unwrap().name(), kept.notices.len()), ("3d", 0));
}

#[test]
fn the_sentence_is_assembled_and_written_back() {
    let mut assembler = SentenceAssembler::new();
    let mut results = SENTENCE.iter().map(|&word| assembler.push(&decode(Channel::Output1, word).message));
    let sentence = results.find_map(Result::unwrap).unwrap();
    assert_eq!((sentence.name.as_str(), sentence.point.number), (Some("UUEE"), 5));
    let messages = sentence.messages().unwrap();
    let words =
        messages.iter().map(|message| Ch4312::encode_word(&crate::Packet::new(message.clone())).unwrap());
    assert!(words.eq(SENTENCE.map(Word::from_bits)));
}
