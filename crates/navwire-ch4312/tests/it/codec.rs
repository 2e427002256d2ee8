//! Status codes, unknown labels, and values that do not fit.

use navwire_ch4312::Channel::{self, Input, Output0, Output1, Output2, Output3};
use navwire_ch4312::arinc429::{Format, Trust, Word};
use navwire_ch4312::frame::{Codec, DecodeError, Deframer, EncodeError};
use navwire_ch4312::{Ch4312, Message, Packet};
use navwire_testkit::contracts::lossless;
use navwire_testkit::{Value, json, literal, serde_json, to_json};

use crate::streams::Random;
use crate::{codec, decode, word};

#[test]
fn the_deframer_is_small() {
    assert!(size_of::<Deframer<Ch4312>>() <= 36);
}

#[test]
fn a_codec_keeps_its_settings() {
    assert_eq!((Ch4312::default().channel(), Ch4312::default().format()), (Output3, Format::default()));
    for (channel, format) in Channel::ALL.into_iter().zip(Format::ALL.into_iter().cycle()) {
        let codec = Ch4312::new(channel, format);
        assert_eq!((codec.channel(), codec.format()), (channel, format));
    }
    assert!(matches!(decode(Channel::Other(9), 0xE0FA_204A).message, Message::Unknown(_)));
}

#[test]
fn only_a_normal_status_gives_a_value() {
    let (failure, none, test) = ("failure", "no_computed_data", "test");
    for (channel, label, expected) in [
        (Output3, 0o110, [failure, none, test, "value"]),
        (Output3, 0o150, [failure, none, test, "value"]),
        (Output2, 0o034, [failure, none, test, "value"]),
        (Input, 0o270, [failure, none, test, "value"]),
        (Output0, 0o132, ["value", none, test, failure]),
        (Output0, 0o273, ["value", none, test, failure]),
        (Output1, 0o075, ["value", none, test, "value"]),
        (Output1, 0o125, ["value", none, test, "value"]),
        (Output1, 0o147, ["value", none, test, "value"]),
        (Output1, 0o260, ["value", none, test, "value"]),
    ] {
        for (ssm, expected) in (0..).zip(expected) {
            let packet = lossless(&codec(channel), &word(label, 0x401, ssm).to_le_bytes()).unwrap();
            let status = to_json(&packet)["message"]["no_value"]["status"].clone();
            assert_eq!(status.as_str().unwrap_or("value"), expected, "{label:o}");
        }
    }
    let fields = json!({"id": 0o110, "status": "test", "ignored": 0x1F_0001});
    literal(&codec(Output3), &word(0o110, 0x1F_0001, 2).to_le_bytes(), "no_value", fields);
}

#[test]
fn a_label_of_another_channel_is_unknown() {
    let other = word(0o310, 0x12_3456, 2);
    literal(
        &codec(Output3),
        &other.to_le_bytes(),
        "unknown",
        json!({"id": 0o310, "data": 0x12_3456, "ssm": 2}),
    );
    assert_eq!(codec(Output3).trust(Word::from_bits(other)), Trust::Unknown);
    assert_eq!(codec(Output1).trust(Word::from_bits(other)), Trust::Known);
}

#[test]
fn any_word_that_decodes_is_written_back() {
    let mut random = Random(1);
    for (channel, label) in
        Channel::ALL.into_iter().flat_map(|channel| (0..=255).map(move |label| (channel, label)))
    {
        for ssm in [0, 0, 1, 2, 3, 3, 3] {
            let bytes = word(label, random.below(1 << 21), ssm).to_le_bytes();
            let decimal = [0o024, 0o034, 0o035, 0o075, 0o125, 0o260].contains(&label);
            assert!(lossless(&codec(channel), &bytes).is_some() || decimal, "{label:o}");
        }
    }
}

#[test]
fn a_digit_above_nine_names_its_field() {
    for (channel, bits, field) in [
        (Output2, word(0o024, 0xA << 10, 3), "course"),
        (Output2, word(0o034, 0xF << 6, 3), "frequency"),
        (Output1, word(0o075, 0xA << 4, 0), "to"),
        (Output1, word(0o075, 0xB << 16, 0), "from"),
        (Output3, word(0o260, 0xC << 10, 0), "month"),
    ] {
        assert_eq!(codec(channel).decode_word(Word::from_bits(bits)), Err(DecodeError::Field(field)));
    }
    assert_eq!(codec(Output3).decode(&[0; 3]), Err(DecodeError::NotAFrame));
}

#[test]
fn a_value_that_does_not_fit_names_its_field() {
    let refused = |packet: Value| Ch4312::encode_word(&serde_json::from_value::<Packet>(packet).unwrap());
    for (message, field) in [
        (json!({"ground_speed": {"source": 0, "speed_kt": 4096}}), "speed"),
        (json!({"ground_speed": {"source": 4, "speed_kt": 1}}), "source"),
        (json!({"altitude": {"altitude_ft": 131_072}}), "altitude"),
        (json!({"altitude": {"altitude_ft": -131_072.125}}), "altitude"),
        (json!({"longitude": {"angle_deg": 180}}), "angle"),
        (json!({"desired_track": {"source": 0, "angle_deg": 360}}), "angle"),
        (json!({"selected_course": {"source": 0, "course_deg": 800}}), "course"),
        (
            json!({"nav_tuning": {"source": 0, "antenna_failed": false, "mode": 0, "frequency_mhz": 99.9}}),
            "frequency",
        ),
        (json!({"date": {"source": 0, "year": 100, "month": 1, "day": 1}}), "year"),
        (json!({"active_leg": {"manual": false, "polar": false, "to": 100, "from": 1}}), "to"),
        (
            json!({"navigator_state": {"source": 0, "satellites_visible": 32, "satellites_used": 1, "mode": 0}}),
            "satellites_visible",
        ),
        (json!({"name_part1": {"text": "É"}}), "text"),
        (json!({"no_value": {"id": 0o260, "status": "failure"}}), "status"),
        (json!({"no_value": {"id": 0o110, "status": "test", "ignored": 1 << 21}}), "ignored"),
        (json!({"unknown": {"id": 1, "data": 0, "ssm": 4}}), "ssm"),
    ] {
        assert_eq!(refused(json!({"message": message})), Err(EncodeError::Field(field)));
    }
    let packet = json!({"header": {"other_status": true}, "message": {"altitude": {"altitude_ft": 1}}});
    assert_eq!(refused(packet), Err(EncodeError::Field("other_status")));
    assert_eq!(codec(Output3).encode(&decode(Output3, 0xE0FA_204A), &mut [0; 3]), Err(EncodeError::TooLong));
}
