//! The frame, and values at the edges of their fields.

use navwire_mgl::frame::checksum::crc32;
use navwire_mgl::frame::units::{Degrees, Feet, Percent};
use navwire_mgl::frame::{Blob, Catalog, Codec, DecodeError, EncodeError, List, MessageSet};
use navwire_mgl::messages::*;
use navwire_mgl::{Message, Mgl, Packet};
use navwire_testkit::contracts::{deframing, lossless};
use navwire_testkit::{decode, encode, to_json};

use crate::{frame, literal, read};

fn refusal(message: impl Into<Message>) -> EncodeError {
    Mgl.encode(&Packet::new(message), &mut [0; 400]).unwrap_err()
}

#[test]
fn ids_without_a_layout_are_kept_raw_at_any_length() {
    for id in [0, 4, 5, 7, 31, 35, 41, 42].into_iter().chain(200..=255) {
        for len in [9, 10, 11, 12, 263, 264] {
            let message = lossless(&Mgl, &frame(id, &vec![0xA5; len])).unwrap().message;
            assert_eq!((message.name(), message.id()), ("unknown", id.into()));
        }
    }
    assert_eq!(lossless(&Mgl, &frame(10, &[2; 40])).unwrap().message.name(), "unknown");
}

#[test]
fn every_bit_of_every_message_is_kept() {
    for case in literal::cases() {
        let (id, data) = (case.frame[4], &case.frame[8..16 + usize::from(case.frame[2])]);
        let mut refused = 0;
        for bit in 0..data.len() * 8 {
            let mut data = data.to_vec();
            data[bit / 8] ^= 1 << (bit % 8);
            refused += usize::from(lossless(&Mgl, &frame(id, &data)).is_none());
        }
        // Only a length or the engine's type can be wrong.
        assert!(refused <= if matches!(id, 6 | 10 | 11) { 32 } else { 0 }, "{id}: {refused}");
    }
}

#[test]
fn the_crc_may_cover_the_filler_or_not() {
    for covered in [17, 20] {
        let mut bytes = frame(200, &[7; 9]);
        bytes[17..20].copy_from_slice(&[1, 2, 3]);
        let crc = crc32(&bytes[4..covered]);
        bytes[20..].copy_from_slice(&crc.to_le_bytes());
        assert_eq!(decode(&Mgl, &bytes).header.crc_skips_filler, covered == 17);
        lossless(&Mgl, &bytes).unwrap();
    }
}

#[test]
fn a_frame_inside_the_stated_length_of_a_cut_one_is_found() {
    let bytes = [&literal::navigation().frame[..11], &literal::attitude().frame].concat();
    assert_eq!(read(&bytes), [literal::attitude().packet()]);
    deframing(&Mgl, &bytes, &[3, 7]);
}

#[test]
fn a_payload_that_does_not_fit_its_message_is_an_error() {
    assert_eq!(Mgl.decode(&frame(1, &[0; 36])), Err(DecodeError::Length));
    assert_eq!(Mgl.decode(&frame(11, &[2, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1])), Err(DecodeError::Length));
    let mut traffic = [0; 36];
    traffic[24] = 7;
    assert_eq!(Mgl.decode(&frame(6, &traffic)), Err(DecodeError::Field("callsign")));
    assert_eq!(Mgl.decode(&[5, 2]), Err(DecodeError::NotAFrame));
}

#[test]
fn a_value_that_does_not_fit_names_its_field() {
    let field = EncodeError::Field;
    let traffic = |item| Traffic { items: List::from_items([item]).unwrap(), ..Default::default() };
    let humid = PrimaryFlight { humidity: Some(Percent::new(255)), ..Default::default() };
    assert_eq!(refusal(humid), field("humidity"));
    assert_eq!(refusal(PrimaryFlight { reserved: 32, ..Default::default() }), field("reserved"));
    let exact = Gps { vertical_accuracy: Some(Feet::new(0)), ..Default::default() };
    assert_eq!(refusal(exact), field("vertical_accuracy"));
    let item = TrafficItem { track: Some(Degrees::new(-1)), ..Default::default() };
    assert_eq!(refusal(traffic(item)), field("track"));
    let item = TrafficItem { source: TrafficSource::RangeOnly, ..Default::default() };
    assert_eq!(refusal(traffic(item)), field("location"));
    let item = TrafficItem { source: TrafficSource::Other(7), ..Default::default() };
    assert_eq!(refusal(traffic(item)), field("location"));
    assert_eq!(refusal(Unknown { id: 200, data: Blob::new(&[0; 8]).unwrap() }), field("data"));
}

#[test]
fn not_available_is_none() {
    let mut data = [0; 32];
    data[22] = 0xFF;
    let Message::PrimaryFlight(flight) = decode(&Mgl, &frame(1, &data)).message else { panic!() };
    assert_eq!((flight.humidity, flight.measured_oat()), (None, None));
    let Message::Gps(gps) = decode(&Mgl, &frame(2, &[0; 44])).message else { panic!() };
    assert_eq!((gps.position(), gps.measured_altitude(), gps.raim_failed_satellite), (None, None, None));
    assert_eq!([gps.horizontal_accuracy, gps.vertical_accuracy], [None; 2]);
    assert_eq!([gps.raim_horizontal_error, gps.raim_vertical_error], [None; 2]);
}

#[test]
fn an_empty_traffic_list_is_nine_zeros() {
    assert_eq!(encode(&Mgl, &Packet::new(Traffic::default())), frame(6, &[0; 9]));
    let packet = lossless(&Mgl, &frame(6, &[0; 9])).unwrap();
    assert_eq!(to_json(&packet)["message"]["traffic"]["items"].as_array().unwrap().len(), 0);
}

#[test]
fn gyro_rates_have_two_scales() {
    for (rate, code) in [(89.45, 8945), (149.99, 14999), (150.0, 15000), (150.1, 15001), (345.3, 16953)] {
        assert_eq!(GyroRate::from_value(rate).unwrap().raw.code, code);
        assert_eq!(GyroRate::from_value(-rate).unwrap().raw.code, -code);
    }
    for code in i16::MIN..=i16::MAX {
        let rate = GyroRate::new(TwoScale { code });
        assert_eq!(GyroRate::from_value(rate.value()), Some(rate));
    }
    assert_eq!([GyroRate::from_value(1927.0), GyroRate::from_value(f64::NAN)], [None; 2]);
}
