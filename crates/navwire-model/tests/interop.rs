//! Times and points in the types of other libraries.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chrono::{DateTime, Utc};
use navwire_model::{Epoch, Fix, Timestamp, Traffic, Waypoint};

const LEAP: &str = "2016-12-31T23:59:60.250Z";
const LAST: &str = "9999-12-31T23:59:59.999Z";
const KNOWN: [(&str, i64); 5] = [
    ("0001-01-01T00:00:00.000Z", -62_135_596_800_000),
    ("1969-12-31T23:59:59.999Z", -1),
    ("1970-01-01T00:00:00.000Z", 0),
    ("2000-02-29T12:34:56.789Z", 951_827_696_789),
    ("2038-01-19T03:14:08.000Z", 1000 << 31),
];

fn at(text: &str) -> Timestamp {
    text.parse().unwrap()
}

fn in_chrono(text: &str) -> DateTime<chrono::FixedOffset> {
    text.parse().unwrap()
}

#[test]
fn known_times_convert_both_ways() {
    for (text, millis) in KNOWN {
        let time = at(text);
        assert_eq!((time.unix_millis(), Timestamp::from_unix_millis(millis)), (millis, Some(time)));

        assert_eq!(DateTime::<Utc>::from(time), in_chrono(text));
        assert_eq!(in_chrono(text).try_into(), Ok(time));

        let in_jiff: jiff::Timestamp = text.parse().unwrap();
        assert_eq!((time.try_into(), in_jiff.try_into()), (Ok(in_jiff), Ok(time)));
    }
}

#[test]
fn system_time_converts_on_both_sides_of_1970() {
    for (text, system) in [
        ("2000-02-29T12:34:56.789Z", UNIX_EPOCH + Duration::from_millis(951_827_696_789)),
        ("1969-12-31T23:59:58.500Z", UNIX_EPOCH - Duration::from_millis(1500)),
    ] {
        assert_eq!((at(text).try_into(), system.try_into()), (Ok(system), Ok(at(text))));
    }
}

#[test]
fn finer_times_round_down() {
    let (before, text) = (Ok(at("1969-12-31T23:59:59.999Z")), "1969-12-31T23:59:59.9999Z");
    assert_eq!((UNIX_EPOCH - Duration::from_micros(100)).try_into(), before);
    assert_eq!(in_chrono(text).try_into(), before);
    assert_eq!(text.parse::<jiff::Timestamp>().unwrap().try_into(), before);
    assert_eq!((UNIX_EPOCH + Duration::from_micros(999)).try_into(), Ok(Timestamp::UNIX_EPOCH));
}

#[test]
fn a_leap_second_is_kept_by_chrono_and_else_starts_the_next_day() {
    assert_eq!(DateTime::<Utc>::from(at(LEAP)).to_string(), "2016-12-31 23:59:60.250 UTC");
    assert_eq!(in_chrono("2017-01-01T08:59:60.250+09:00").try_into(), Ok(at(LEAP)));
    assert!(Timestamp::try_from(in_chrono("2016-12-31T23:59:60+09:00")).is_err());
    for text in ["1969-12-31T23:59:60.500Z", "9999-12-31T23:59:60.999Z"] {
        assert_eq!(DateTime::<Utc>::from(at(text)), in_chrono(text));
        assert_eq!(in_chrono(text).try_into(), Ok(at(text)));
    }

    assert_eq!(at(LEAP).unix_millis(), 1_483_228_800_250);
    assert_eq!(SystemTime::try_from(at(LEAP)), Ok(UNIX_EPOCH + Duration::from_millis(1_483_228_800_250)));
    assert_eq!(jiff::Timestamp::try_from(at(LEAP)).unwrap().to_string(), "2017-01-01T00:00:00.25Z");
}

#[test]
fn times_out_of_range_are_refused() {
    let (first, last) = (KNOWN[0].1, 253_402_300_799_999);
    assert_eq!(Timestamp::from_unix_millis(last), Some(at(LAST)));
    for millis in [i64::MIN, first - 1, last + 1, i64::MAX] {
        assert_eq!(Timestamp::from_unix_millis(millis), None);
    }
    assert!(Timestamp::try_from(UNIX_EPOCH + Duration::from_millis(last as u64 + 1)).is_err());
    assert!(Timestamp::try_from(DateTime::<Utc>::MIN_UTC).is_err());
    assert!(Timestamp::try_from(DateTime::<Utc>::MAX_UTC).is_err());
    assert!(Timestamp::try_from(jiff::Timestamp::MIN).is_err());
    assert!(jiff::Timestamp::try_from(at("9999-12-30T22:00:00Z")).is_ok());
    assert!(jiff::Timestamp::try_from(at("9999-12-30T22:00:01Z")).is_err());
}

#[test]
fn a_point_has_the_longitude_as_x() {
    let (mut epoch, mut traffic) = (Epoch::new(), Traffic::new());
    assert_eq!((epoch.point(), traffic.point()), (None, None));
    let cases = [
        (47.5, -122.25, Some((-122.25, 47.5))),
        (90.5, 0.0, None),
        (0.0, -180.5, None),
        (f64::NAN, 0.0, None),
    ];
    for (lat, lon, expected) in cases {
        epoch.set_position(lat, lon);
        (traffic.lat_deg, traffic.lon_deg) = (Some(lat), Some(lon));
        for point in [epoch.point(), traffic.point(), Waypoint::at(None, Some((lat, lon))).point()] {
            assert_eq!(point.map(|point| (point.x(), point.y())), expected);
        }
    }
    epoch.set_position(47.5, 8.5);
    epoch.fix = Some(Fix::None);
    assert_eq!(epoch.point(), None);
}

#[test]
fn the_calendar_is_that_of_chrono() {
    use chrono::{Datelike, NaiveDate};
    use navwire_model::Date;

    let first = Date::new(1, 1, 1).unwrap();
    for days in (0..3_652_059).step_by(97).chain(693_000..770_000).chain([3_652_058]) {
        let (date, theirs) =
            (first.plus_days(days).unwrap(), NaiveDate::from_num_days_from_ce_opt(days + 1).unwrap());
        assert_eq!(date.ymd(), (theirs.year() as u16, theirs.month() as u8, theirs.day() as u8));
        assert_eq!((date.days_since(first), date.to_string()), (days, theirs.to_string()));
    }
    for days in [-1, 3_652_059, i32::MIN, i32::MAX] {
        assert_eq!(first.plus_days(days), None);
    }
    for year in [1900, 2000, 2023, 2024] {
        for (month, day) in (0..14).flat_map(|month| (0..33).map(move |day| (month, day))) {
            let exists = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()).is_some();
            assert_eq!(Date::new(year, month, day).is_some(), exists, "{year}-{month}-{day}");
        }
    }
}
