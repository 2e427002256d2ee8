//! From epochs to sentences, and back.

use navwire_nmea::Emitter;
use navwire_nmea::model::Epoch;
use navwire_testkit::{Value, assert_near, emit, epoch, json};

use crate::{collect_bytes, line, prns, text};

/// The sentences for these epochs, none of which may be too long.
fn sent(epochs: &[Epoch]) -> Vec<String> {
    let lines: Vec<_> = emit(Emitter::new(), epochs).items.iter().map(text).collect();
    lines.iter().for_each(|line| assert!(line.len() <= 82, "{line}"));
    lines
}

#[track_caller]
fn check(values: Value, bodies: &[&str]) {
    assert_eq!(sent(&[epoch(values)]), bodies.iter().map(|body| line(body)).collect::<Vec<_>>());
}

fn noticed(epoch: &Epoch, words: &str) -> bool {
    emit(Emitter::new(), std::slice::from_ref(epoch)).noticed(words)
}

#[test]
fn a_whole_epoch() {
    let values = json!({
        "time": "2026-05-01T12:34:56.500Z", "fix": "3d", "augmentation": "differential", "correction_age_s": 4,
        "lat_deg": -33.5125, "lon_deg": -7.25, "alt_hae_m": 500, "geoid_separation_m": -34.4,
        "ground_speed_mps": 18.52, "track_true_deg": 90, "variation_deg": -3.5, "heading_mag_deg": 91,
        "hdop": 0.9, "vdop": 1.2, "pdop": 1.5,
        "satellites": [
            {"prn": 5, "elevation_deg": 7, "azimuth_deg": 83, "cn0_dbhz": 46, "used": true},
            {"prn": 138, "system": "sbas", "elevation_deg": -3, "azimuth_deg": 359.7, "used": false},
            {"prn": 70, "system": "glonass", "cn0_dbhz": 30, "used": true},
        ],
        "guidance": {
            "origin": "FROM", "waypoint": {"name": "TO", "lat_deg": 1.5, "lon_deg": 2.25},
            "crosstrack_m": 926, "distance_m": 22224, "bearing_true_deg": 30,
        },
        "route": [{"name": "TO", "lat_deg": 1.5, "lon_deg": 2.25}, {"lat_deg": -3, "lon_deg": -4}],
    });
    check(
        values,
        &[
            "GPRMC,123456.50,A,3330.75000,S,00715.00000,W,36.00,90.00,010526,3.5,W,D",
            "GPGGA,123456.50,3330.75000,S,00715.00000,W,2,,0.90,534.4,M,-34.4,M,4,",
            "GPGSA,A,3,05,,,,,,,,,,,,1.50,0.90,1.20",
            "GLGSA,A,3,70,,,,,,,,,,,,1.50,0.90,1.20",
            "GPGSV,1,1,02,05,07,083,46,51,,000,",
            "GLGSV,1,1,01,70,,,30",
            "GPVTG,90.00,T,93.50,M,36.00,N,66.67,K,D",
            "GPZDA,123456.50,01,05,2026,,",
            "GPHDT,87.5,T",
            "IIHDG,91.0,,,3.5,W",
            "GPRMB,A,0.50,L,FROM,TO,0130.000,N,00215.000,E,12.0,30.0,18.0,V,D",
            "GPXTE,A,A,0.500,L,N,D",
            "GPAPB,A,A,0.500,L,N,V,V,,T,TO,30.0,T,30.0,T,D",
            "GPWPL,0130.0000,N,00215.0000,E,TO",
            "GPWPL,0300.0000,S,00400.0000,W,WP002",
            "GPRTE,1,1,c,0,TO,WP002",
        ],
    );
}

#[test]
fn a_lost_fix_and_unknown_values() {
    let rest = ["GPGSA,A,1,,,,,,,,,,,,,,,", "GPVTG,,T,,M,,N,,K,N"];
    check(json!({}), &["GPRMC,,V,,,,,,,,,,N", "GPGGA,,,,,,0,,,,M,,M,,", rest[0], rest[1]]);
    check(
        json!({"time_of_day_s": 86400.125, "fix": "none", "hdop": 2}),
        &["GPRMC,235960.125,V,,,,,,,,,,N", "GPGGA,235960.125,,,,,0,,,,M,,M,,", rest[0], rest[1]],
    );
    let local =
        epoch(json!({"time_of_day_s": 5, "clock": "local", "lat_deg": 1, "lon_deg": 2, "alt_hae_m": 3}));
    assert!(noticed(&local, "unknown zone") && noticed(&local, "ellipsoid"));
    assert_eq!(sent(&[local])[1], line("GPGGA,,0100.00000,N,00200.00000,E,1,,,,M,,M,,"));
}

#[test]
fn epochs_come_back_in_every_hemisphere() {
    let places = [(47.123_456_7, 179.999_999_99), (-0.000_01, -179.5), (89.999, -0.25), (-45.5, 8.765_432_1)];
    let times = [
        "2026-12-31T23:59:58.000Z",
        "2026-12-31T23:59:59.125Z",
        "2027-01-01T00:00:00.000Z",
        "2027-01-01T00:00:01.000Z",
    ];
    let epochs: Vec<_> = (places.iter().zip(times).zip(["3d", "2d", "dead_reckoning", "3d"]))
        .map(|(((lat, lon), time), fix)| {
            let satellites: Vec<_> = (1..=14).map(|prn| json!({"prn": prn, "used": true})).collect();
            epoch(json!({"time": time, "fix": fix, "lat_deg": lat, "lon_deg": lon, "ground_speed_mps": 61.3,
                "track_true_deg": 271.234, "variation_deg": 2.5, "satellites": satellites}))
        })
        .collect();
    let back = collect_bytes(sent(&epochs).concat().as_bytes()).items;
    assert_eq!(back.len(), epochs.len());
    for (back, epoch) in back.iter().zip(&epochs) {
        assert_eq!((back.time, back.fix, back.variation_deg), (epoch.time, epoch.fix, Some(2.5)));
        assert_near(back.lat_deg, epoch.lat_deg.unwrap(), 1e-7);
        assert_near(back.lon_deg, epoch.lon_deg.unwrap(), 1e-7);
        assert_near(back.ground_speed_mps, 61.3, 0.003);
        assert_near(back.track_true_deg, 271.234, 0.005);
        assert_eq!(prns(back), prns(epoch));
        assert!(back.satellites.iter().all(|satellite| satellite.used == Some(true)));
    }
}

#[test]
fn wide_values_stay_within_82_characters() {
    for name in [
        "EDDM",
        "LONGNAME",
        "TWENTY CHARACTERS 20",
        "A NAME THAT IS FAR TOO LONG",
        ",,,,,,,,,,,,,,,,,,,,",
        "Zürich!",
    ] {
        let point = json!({"name": name, "lat_deg": -80, "lon_deg": -170});
        let satellite =
            |prn| json!({"prn": prn, "elevation_deg": 90, "azimuth_deg": 359, "cn0_dbhz": 55, "used": true});
        let wide = epoch(json!({
            "time": "2026-05-01T12:34:56.789Z", "fix": "3d", "augmentation": "rtk_fixed", "correction_age_s": 120,
            "lat_deg": -45, "lon_deg": -120, "alt_msl_m": 18000, "geoid_separation_m": -105,
            "ground_speed_mps": 600, "track_true_deg": 359, "variation_deg": -25, "hdop": 99, "vdop": 99,
            "pdop": 140, "satellites": (301..361).map(satellite).collect::<Vec<_>>(),
            "guidance": {"origin": name, "waypoint": point, "crosstrack_m": -250000},
            "route": vec![point.clone(); 127],
        }));
        assert!(noticed(&wide, "age of corrections"));
        assert_eq!(noticed(&wide, "RMB"), name != "EDDM");
        assert_eq!(collect_bytes(sent(&[wide]).concat().as_bytes()).items[0].route.len(), 127);
    }
}

#[test]
fn a_new_route_replaces_the_old_one() {
    let epochs = [(1, "A"), (2, "B")].map(|(time, name)| {
        epoch(json!({"time_of_day_s": time, "route": [{"name": name, "lat_deg": time, "lon_deg": 5}]}))
    });
    let back = collect_bytes(sent(&epochs).concat().as_bytes()).items;
    assert_eq!([&back[0].route, &back[1].route], [&epochs[0].route, &epochs[1].route]);
}

#[test]
fn epochs_that_were_never_settled_can_be_encoded() {
    for value in [f64::NAN, f64::INFINITY, -1e300, 1e16, -5.0] {
        let mut odd = epoch(json!({"lat_deg": 1, "lon_deg": 2, "guidance": {}}));
        (odd.alt_msl_m, odd.ground_speed_mps, odd.track_true_deg, odd.hdop) = [Some(value); 4].into();
        odd.guidance.as_mut().unwrap().crosstrack_m = Some(value);
        let lines: String = emit(Emitter::new(), &[odd]).items.iter().map(text).collect();
        assert_eq!(collect_bytes(lines.as_bytes()).items[0].lat_deg, Some(1.0));
    }
}
