//! Exact numbers, and what does not fit.

use navwire_nmea::fields::{Date, Decimal, Latitude, Longitude, RawFields, Time};
use navwire_nmea::frame::{Codec, EncodeError, Text};
use navwire_nmea::messages::{Gga, Gll, Mode, Quality, Query, Rmc, Unknown, Wpl};
use navwire_nmea::{Message, Nmea, Packet};
use navwire_testkit::{contracts, json, serde_json};

use crate::{line, packet, text};

fn refusal(message: impl Into<Message>, talker: &str) -> EncodeError {
    let mut packet = Packet::new(message);
    packet.header.talker = Text::new(talker).unwrap();
    Nmea::new().encode(&packet, &mut [0; 512]).unwrap_err()
}

#[test]
fn numbers_keep_their_digits_also_through_json() {
    for number in ["0", "-0.0", "007", "1.50", ".5", "-.050", "0.000001", "00034.2", "123456789.012345"] {
        contracts::lossless(&Nmea::new(), line(&format!("GPHDT,{number},T")).as_bytes()).unwrap();
    }
    for position in [
        "0000.0000,S,00000.0000,W",
        "9000.00,N,18000.00,E",
        "4807,N,01131,E",
        "8959.9999999999,S,17959.9999999999,W",
    ] {
        contracts::lossless(&Nmea::new(), line(&format!("GPGLL,{position}")).as_bytes()).unwrap();
    }
    let longest = "GPHDT,1234567890.123456789,T";
    assert_eq!(text(&packet(longest)), line(longest));
    assert_eq!(text(&packet("GPHDT,+5.,T")), line("GPHDT,5,T"));
}

#[test]
fn conversions() {
    let number = Decimal::new(-12_345, 3).unwrap();
    assert_eq!([2, 4, 19].map(|decimals| number.scaled(decimals)), [Some(-1235), Some(-123_450), None]);
    assert_eq!(number.with_width(4).to_string(), "-0012.345");
    assert_eq!([f64::NAN, f64::INFINITY, 1e19].map(|value| Decimal::rounded(value, 1)), [None; 3]);
    assert_eq!(format!("{:?}", Latitude::from_degrees(-47.999_999_99, 4).unwrap()), "4800.0000 S");
    assert_eq!(Longitude::from_degrees(-6.505_62, 4).unwrap().nanodegrees(), -6_505_620_000);
    assert_eq!([90.001, f64::NAN].map(|degrees| Latitude::from_degrees(degrees, 4)), [None; 2]);
    assert_eq!(Time::new(1, 2, 3, 45, 3).map(Time::nanoseconds), Some(45_000_000));
    assert_eq!([Time::new(24, 0, 0, 0, 0), Time::new(0, 0, 61, 0, 0), Time::new(0, 0, 0, 10, 1)], [None; 3]);
}

#[test]
fn a_malformed_field_is_named() {
    for (body, field) in [
        ("GPGGA,240000,,", "time"),
        ("GPGGA,120000.0x,,", "time"),
        ("GPGGA,,9000.01,N", "latitude"),
        ("GPGGA,,4860.01,N", "latitude"),
        ("GPGGA,,4807.03,E", "latitude"),
        ("GPGGA,,,,18100.0,E", "longitude"),
        ("GPGGA,,,,,,1,256", "satellites_used"),
        ("GPGGA,,,,,,1,08,1e30", "hdop"),
        ("GPGGA,,,,,,1,08,99999999999999999999", "hdop"),
        ("GPGGA,,,,,,1,08,1.0,545.4,F", "altitude"),
        ("GPRMC,,AA", "status"),
        ("GPRMC,,A,,,,,,,1604", "date"),
        ("GPRMC,,A,,,,,,,,3.1,N", "variation"),
        ("GPGSA,A,3,04,1.6,09,24,,,,,,,,,3.33,1.96,2.70", "satellites"),
        ("GPWPL,,,,,ABCDEFGHIJKLMNOPQRSTU", "name"),
    ] {
        let mut lost = Vec::new();
        assert!(Nmea::new().decode_noting(line(body).as_bytes(), &mut |name| lost.push(name)).is_ok());
        assert_eq!(lost, [field], "{body}");
    }
}

#[test]
fn unknown_codes_are_kept() {
    let body = "GPGGA,,,,,,9,,,,M,,M,,";
    assert!(matches!(packet(body).message, Message::Gga(gga) if gga.quality == Some(Quality::Other(9))));
    contracts::lossless(&Nmea::new(), line(body).as_bytes()).unwrap();
    contracts::lossless(&Nmea::new(), line("GPGLL,,,,,,V,X").as_bytes()).unwrap();
}

#[test]
fn what_does_not_fit_is_refused_by_name() {
    let date = Some(Date { day: 1, month: 2, year: 100 });
    assert_eq!(refusal(Rmc { date, ..Rmc::default() }, "GP"), EncodeError::Field("date"));
    let (mode, station) = (Some(Mode::Other(b'*')), Some(u32::MAX));
    assert_eq!(refusal(Gll { mode, ..Gll::default() }, "GP"), EncodeError::Field("mode"));
    assert_eq!(refusal(Gga { station, ..Gga::default() }, "GP"), EncodeError::Field("station"));
    for talker in ["G", "gp", "PG", "G,"] {
        assert_eq!(refusal(Gga::default(), talker), EncodeError::Field("talker"));
    }
    assert_eq!(refusal(Query::default(), ""), EncodeError::Field("talker"));
    let device = Text::new("G").unwrap();
    assert_eq!(refusal(Query { device, ..Query::default() }, "LC"), EncodeError::Field("device"));
    let id = Text::new("A*B").unwrap();
    assert_eq!(refusal(Unknown { id, ..Unknown::default() }, "GP"), EncodeError::Field("id"));
    assert_eq!(Nmea::new().encode(&Packet::new(Gga::default()), &mut [0; 20]), Err(EncodeError::TooLong));
    let beyond = serde_json::from_value::<Gll>(json!({"latitude_deg": 91.0}));
    assert!(beyond.unwrap_err().to_string().contains("latitude_deg"));
}

#[test]
fn reserved_characters_are_escaped() {
    let mut wpl = Wpl::default();
    wpl.name = Text::new("$a,*!\\^~\r\né").unwrap();
    let body = "GPWPL,,,,,^24a^2C^2A^21^5C^5E^7E^0D^0A^E9";
    assert_eq!(text(&Packet::new(wpl.clone())), line(body));
    assert_eq!(packet(body).message, wpl.into());
    let other =
        Unknown { id: Text::new("PXYZ").unwrap(), values: RawFields::new([&b"a,b"[..], b"*"]).unwrap() };
    assert_eq!(text(&Packet::new(other)), line("PXYZ,a^2Cb,^2A"));
}

#[test]
fn decimals_are_ordered_by_value_and_then_by_spelling() {
    let numbers =
        [(i64::MIN, 0), (-25, 1), (-2, 0), (0, 0), (1, 18), (15, 1), (150, 2), (2, 0), (i64::MAX, 0)];
    let numbers = numbers.map(|(number, decimals)| Decimal::new(number, decimals).unwrap());
    for (a, first) in numbers.iter().enumerate() {
        for (b, second) in numbers.iter().enumerate() {
            assert_eq!(first.cmp(second), a.cmp(&b), "{first} and {second}");
        }
    }
    assert!(numbers[7] < numbers[7].with_width(3));
}
