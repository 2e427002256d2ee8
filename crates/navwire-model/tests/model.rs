//! The model against values that are known from elsewhere.

use navwire_model::geodesy::{self, Ellipsoid, Geodetic};
use navwire_model::{Clock, Date, Epoch, Fix, GpsTime, Name, Route, RouteWatch, Timestamp, Waypoint};

fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}

#[test]
fn gps_time_converts_with_the_table_or_the_devices_count() {
    // The week and second that a Jupiter sent together with this UTC time.
    let gps = GpsTime { week: 1327, millis: 160_953_000 };
    assert_eq!(gps.to_utc(None), Some(time("2005-06-13T20:42:20Z")));
    assert_eq!(gps.to_utc(Some(10)), Some(time("2005-06-13T20:42:23Z")));
    assert_eq!(gps.leap_seconds_to(time("2005-06-13T20:42:20Z")), Some(13));
    assert_eq!(
        GpsTime::from_utc(time("2019-04-06T23:59:42Z"), None),
        Some(GpsTime { week: 2048, millis: 0 })
    );
    assert_eq!(GpsTime::from_utc(time("1979-01-01T00:00:00Z"), None), None);
}

#[test]
fn a_leap_second_is_second_60() {
    let expected = ["2016-12-31T23:59:59.000Z", "2016-12-31T23:59:60.000Z", "2017-01-01T00:00:00.000Z"];
    for (millis, text) in [16_000, 17_000, 18_000].into_iter().zip(expected) {
        let gps = GpsTime { week: 1930, millis };
        assert_eq!(gps.to_utc(None).unwrap().to_string(), text);
        assert_eq!(GpsTime::from_utc(time(text), None), Some(gps));
    }
}

#[test]
fn not_before_moves_by_whole_rollovers_only() {
    let moved = |text: &str, clock, earliest: &str| {
        let mut epoch = Epoch::new();
        epoch.set_time(time(text));
        epoch.clock = clock;
        epoch.not_before(earliest.parse().unwrap());
        epoch.time.unwrap().to_string()
    };
    assert_eq!(moved("1999-08-22T00:00:05Z", None, "2019-01-01"), "2019-04-07T00:00:05.000Z");
    assert_eq!(moved("1999-08-22T00:00:05Z", None, "2019-04-08"), "2038-11-21T00:00:05.000Z");
    assert_eq!(moved("2019-04-07T00:00:05Z", None, "2019-04-07"), "2019-04-07T00:00:05.000Z");
    assert_eq!(moved("1999-08-22T00:00:05Z", Some(Clock::Gps), "2019-01-01"), "2019-04-07T00:00:00.000Z");
}

#[test]
fn a_clock_offset_only_applies_to_clocks_without_a_zone() {
    let mut epoch = Epoch::new();
    epoch.set_time(time("2021-09-29T22:00:00Z"));
    assert!(!epoch.apply_clock_offset(-5 * 3600));
    epoch.clock = Some(Clock::Unzoned);
    assert!(epoch.apply_clock_offset(-5 * 3600));
    assert_eq!((epoch.time, epoch.time_of_day_s), (Some(time("2021-09-30T03:00:00Z")), Some(10_800.0)));
}

#[test]
fn dates_are_checked() {
    assert_eq!(Date::new(2023, 2, 29), None);
    assert_eq!(Date::from_short_year(80, 1, 6), Some(Timestamp::GPS_EPOCH.date));
    assert_eq!(time("2026-01-01T01:00:00.25+02:00").to_string(), "2025-12-31T23:00:00.250Z");
    assert!("19-04-07".parse::<Date>().is_err() && "2026-01-01T01:00:00".parse::<Timestamp>().is_err());
}

#[test]
fn settling_drops_what_cannot_be() {
    let mut epoch = Epoch::new();
    epoch.set_position(91.0, 10.0);
    (epoch.hdop, epoch.ground_speed_mps) = (Some(f64::NAN), Some(3.0));
    assert_eq!(epoch.settle(), Some("lat_deg"));
    assert_eq!((epoch.lon_deg, epoch.hdop, epoch.ground_speed_mps), (None, None, Some(3.0)));

    epoch.set_position(1.0, 2.0);
    (epoch.fix, epoch.alt_pressure_m) = (Some(Fix::None), Some(100.0));
    assert_eq!(epoch.settle(), None);
    assert_eq!(serde_json::to_string(&epoch).unwrap(), r#"{"fix":"none","alt_pressure_m":100.0}"#);
}

#[test]
fn serde_names_the_key_that_is_wrong() {
    let error = |text| serde_json::from_str::<Epoch>(text).unwrap_err().to_string();
    assert!(error(r#"{"lat":1}"#).starts_with("unknown key \"lat\""));
    assert!(error(r#"{"fix":"4d"}"#).starts_with("`fix`: unknown variant"));
}

#[test]
fn earth_centred_coordinates_convert_both_ways() {
    let wgs84 = Ellipsoid::WGS_84;
    let pole = wgs84.to_geodetic([0.0, 0.0, -6_356_852.314_245]);
    assert!(pole.lat_deg == -90.0 && (pole.height_m - 100.0).abs() < 1e-4);
    let place = Geodetic { lat_deg: 45.0, lon_deg: 0.0, height_m: 0.0 };
    let [x, y, z] = wgs84.to_earth_centred(place);
    assert!((x - 4_517_590.879).abs() < 1e-3 && y == 0.0 && (z - 4_487_348.409).abs() < 1e-3);
    let back =
        wgs84.to_geodetic(wgs84.to_earth_centred(Geodetic { lon_deg: -170.0, height_m: 20_000.0, ..place }));
    assert!(
        (back.lat_deg - 45.0).abs() < 1e-9
            && (back.lon_deg + 170.0).abs() < 1e-9
            && (back.height_m - 20_000.0).abs() < 1e-4
    );
}

#[test]
fn great_circles_cross_the_date_line() {
    let (distance, direction) = geodesy::great_circle((0.0, 179.5), (0.0, -179.5));
    assert!((distance - 111_195.08).abs() < 0.01 && (direction - 90.0).abs() < 1e-9);
    let (lat, lon) = geodesy::destination((0.0, 179.5), distance, direction);
    assert!(lat.abs() < 1e-9 && (lon + 179.5).abs() < 1e-9);
}

#[test]
fn a_repeated_route_is_not_new() {
    let route = |name| Route::from_array([Waypoint::at(Name::new(name), Some((1.0, 2.0)))]);
    let mut watch = RouteWatch::new();
    assert_eq!(["A", "A", "B", "A"].map(|name| watch.is_new(&route(name))), [true, false, true, true]);
}
