//! What sentences mean in the model.

use navwire_nmea::model::{Augmentation, Epoch, Fix};
use navwire_testkit::{assert_close, assert_near, json, to_json};

use crate::{collect, collect_bytes, line};

const PLACE: &str = "4830.000,S,01115.000,W";

fn gga(time: &str) -> String {
    format!("GPGGA,{time},{PLACE},1,08,0.9,545.4,M,46.9,M,,")
}

fn rmc(time: &str, date: &str) -> String {
    format!("GPRMC,{time},A,{PLACE},,,{date},,")
}

#[track_caller]
fn only(bodies: &[&str]) -> Epoch {
    let bodies: Vec<_> = bodies.iter().map(|body| body.replace('@', PLACE)).collect();
    let mut epochs = collect(&bodies).items;
    assert_eq!(epochs.len(), 1);
    epochs.remove(0)
}

fn times(bodies: &[String]) -> Vec<String> {
    collect(bodies)
        .items
        .iter()
        .map(|epoch| epoch.time.map(|time| time.to_string()).unwrap_or_default())
        .collect()
}

#[test]
fn a_whole_cycle() {
    let epoch = only(&[
        "GNRMC,123519.25,A,4830.000,S,01115.000,W,36.0,084.4,230394,003.1,W,D",
        "GNGGA,123519.25,4830.00060,S,01115.00060,W,2,03,0.9,545.4,M,-46.9,M,2.5,0001",
        "GNVTG,084.4,T,087.5,M,36.0,N,66.7,K,D",
        "GNGSA,A,3,05,,,,,,,,,,,,2.5,1.3,2.1,1",
        "GNGSA,A,3,07,,,,,,,,,,,,2.5,1.3,2.1,3",
        "GPGSV,1,1,03,05,40,083,46,07,17,308,,46,30,200,00,1",
        "GPGSV,1,1,01,07,17,308,31,6",
        "GAGSV,1,1,01,07,22,228,45,7",
        "GNGST,123519.25,1.0,,,,3.0,4.0,6.0",
        "GNGBS,123519.25,6.0,8.0,12.0,05,,,",
        "HEHDT,80.5,T",
        "GPRMB,A,0.5,R,FROM,TO,4930.0,N,12315.0,E,2.0,052.5,10.0,V",
        "GPXTE,A,A,0.501,R,N",
    ]);
    let satellite = |prn, system, elevation, azimuth, cn0, used| {
        json!({"prn": prn, "system": system, "elevation_deg": elevation, "azimuth_deg": azimuth,
            "cn0_dbhz": cn0, "used": used})
    };
    let expected = json!({
        "time": "1994-03-23T12:35:19.250Z", "time_of_day_s": 45319.25, "fix": "3d",
        "augmentation": "differential", "lat_deg": -48.50001, "lon_deg": -11.25001, "alt_msl_m": 545.4,
        "alt_hae_m": 498.5, "geoid_separation_m": -46.9, "ground_speed_mps": 18.52, "track_true_deg": 84.4,
        "track_mag_deg": 87.5, "variation_deg": -3.1, "hdop": 0.9, "vdop": 2.1, "pdop": 2.5,
        "satellites_used": 3, "horizontal_error_m": 5, "vertical_error_m": 6,
        "integrity_alarm": true, "faulty_prn": 5, "correction_age_s": 2.5, "heading_true_deg": 80.5,
        "satellites": [
            satellite(5, "gps", 40, 83, 46, true),
            satellite(7, "gps", 17, 308, 31, false),
            {"prn": 46, "system": "sbas", "elevation_deg": 30, "azimuth_deg": 200, "used": false},
            satellite(7, "galileo", 22, 228, 45, true),
        ],
        "guidance": {
            "origin": "FROM", "waypoint": {"name": "TO", "lat_deg": 49.5, "lon_deg": 123.25},
            "crosstrack_m": -927.852, "bearing_true_deg": 52.5, "distance_m": 3704,
        },
    });
    assert_close(&to_json(&epoch), &expected, "");
}

#[test]
fn kinds_of_fix() {
    for (body, fix, augmentation) in [
        ("GPGGA,120000,@,0,00,,5,M", Fix::None, None),
        ("GPGGA,120000,@,1,03,,5,M", Fix::TwoD, None),
        ("GPGGA,120000,@,4,12,,5,M", Fix::ThreeD, Some(Augmentation::RtkFixed)),
        ("GPGGA,120000,@,6,00,,5,M", Fix::DeadReckoning, None),
        ("GNGNS,120000,@,NFA,12,,5", Fix::ThreeD, Some(Augmentation::RtkFloat)),
        ("GNGNS,120000,@,NN,00,,5", Fix::None, None),
        ("GPRMC,120000,V,@,1,2,230394,,,A", Fix::None, None),
        ("GPRMC,120000,A,@,1,2,230394,,,N", Fix::None, None),
        ("GPRMC,120000,V,@,1,2,230394,,,E", Fix::DeadReckoning, None),
        ("GPGLL,@", Fix::TwoD, None),
        ("LCRMA,A,@,,,1,2,,", Fix::TwoD, None),
    ] {
        let epoch = only(&[body, "GPVTG,10,T,,M,5,N,,K"]);
        assert_eq!((epoch.fix, epoch.augmentation), (Some(fix), augmentation), "{body}");
        assert_eq!(epoch.lat_deg, (fix != Fix::None).then_some(-48.5), "{body}");
        assert_eq!(epoch.ground_speed_mps.is_some(), fix != Fix::None, "{body}");
    }
    let flat = only(&[&gga("120000"), "GPGSA,A,2,01,02,03,,,,,,,,,,,5.3,"]);
    assert_eq!((flat.fix, flat.alt_msl_m), (Some(Fix::TwoD), None));
}

#[test]
fn the_date_is_carried_over_midnight() {
    let bodies = [gga("235958"), rmc("235959", "311299"), gga("000000"), gga("000001")];
    assert_eq!(
        times(&bodies),
        ["", "1999-12-31T23:59:59.000Z", "2000-01-01T00:00:00.000Z", "2000-01-01T00:00:01.000Z"]
    );
    let zda_ahead = [gga("235959"), "GPZDA,000000,01,03,2100,,".into(), rmc("000000", "010300")];
    assert_eq!(times(&zda_ahead), ["2100-02-28T23:59:59.000Z", "2100-03-01T00:00:00.000Z"]);
}

#[test]
fn the_date_is_carried_over_a_leap_second() {
    let bodies = [rmc("235959.5", "311216"), gga("235960.0"), gga("235960.5"), gga("000000.0")];
    let expected = ["2016-12-31T23:59:60.000Z", "2016-12-31T23:59:60.500Z", "2017-01-01T00:00:00.000Z"];
    assert_eq!(times(&bodies)[1..], expected);
    assert_eq!(times(&[rmc("120060", "311216")]), ["2016-12-31T12:01:00.000Z"]);
}

#[test]
fn a_clock_alone_gives_epochs() {
    let bodies = ["GPZDA,120000,01,02,2003,,".into(), "GPZDA,120001,01,02,03,,".into()];
    assert_eq!(times(&bodies), ["2003-02-01T12:00:00.000Z", "2003-02-01T12:00:01.000Z"]);
}

#[test]
fn what_counts_as_one_instant() {
    let count = |bodies: &[String]| collect(bodies).items.len();
    assert_eq!(count(&[gga("120000.758"), rmc("120000.76", "230394")]), 1);
    assert_eq!(count(&[gga("120000"), gga("120000")]), 1);
    assert_eq!(count(&[gga("120000"), gga("120000").replace("4830.000", "4830.001")]), 2);
    assert_eq!(count(&[gga("120000.000"), gga("120000.005"), gga("120000.010")]), 3);
}

#[test]
fn used_satellites() {
    let twelve = "GPGSA,A,3,01,02,03,04,05,06,07,08,09,10,11,12";
    let (first, more) = (format!("{twelve},2,1,1"), "GPGSA,A,3,12,13,,,,,,,,,,,2,1,1");
    assert_eq!(only(&[&first, more]).satellites_used, Some(13));
    let wide = only(&[&format!("{twelve},13,14,,,1.5,0.9,1.2")]);
    assert_eq!((wide.pdop, wide.hdop), (Some(1.5), Some(0.9)));
    let beidou = only(&["GNGSA,A,3,205,,,,,,,,,,,,2,1,1", "BDGSV,1,1,01,205,10,20,30"]);
    assert_eq!(beidou.satellites[0].used, Some(true));
}

#[test]
fn a_cut_sentence_among_checked_ones_is_left_out() {
    // After a sentence without a checksum, the deframer cannot tell.
    let rest = "$GPXYZ,1\r\n$GPGGA,120001,4830.000,S,01115.000,W,1,08,0.9,54\r\n";
    let kept = collect_bytes((line(&gga("120000")) + rest).as_bytes());
    assert!(kept.items.len() == 1 && kept.noticed("lost its checksum"));
}

#[test]
fn other_datums() {
    let shifted = only(&["GPDTM,999,,0.6,N,1.2,W,0,W84", &gga("120000")]);
    assert_near(shifted.lat_deg, -48.51, 1e-9);
    assert_near(shifted.lon_deg, -11.23, 1e-9);
    let unknown = only(&["GPDTM,999,,,,,,,", &gga("120000")]);
    assert_eq!(unknown.lat_deg, None);
    let expected = json!({"code": 999, "reported_lat_deg": -48.5, "reported_lon_deg": -11.25});
    assert_close(&to_json(&unknown.unknown_datum), &expected, "");
}

#[test]
fn a_route_is_given_once() {
    let plan = [
        "GPRTE,2,1,c,0,A",
        "GPRTE,2,2,c,0,B",
        "GPWPL,0130,N,00230,E,A",
        "GPWPL,0330,S,00430,W,B",
        "GPWPL,0500,N,00600,E,C",
    ];
    let cycle = |time| [gga(time)].into_iter().chain(plan.map(String::from));
    let epochs = collect(&cycle("120000").chain(cycle("120001")).collect::<Vec<_>>()).items;
    let expected = json!([
        {"name": "A", "lat_deg": 1.5, "lon_deg": 2.5},
        {"name": "B", "lat_deg": -3.5, "lon_deg": -4.5},
        {"name": "C", "lat_deg": 5, "lon_deg": 6, "off_route": true},
    ]);
    assert_close(&to_json(&epochs[0].route), &expected, "");
    assert!(epochs[1].route.is_empty());
    let broken = collect(&["GPRTE,3,1,c,0,A", "GPRTE,3,3,c,0,C"]);
    assert!(broken.items.is_empty() && broken.noticed("lacked a part"));
    assert_eq!(only(&[&format!("GPRTE,1,1,c,0{}", ",A".repeat(30))]).route.len(), 30);
}

#[test]
fn every_mark_and_status_reaches_the_epoch() {
    use navwire_nmea::model::Warning::*;
    let cases: [(&[&str], &[_]); 11] = [
        (&["GPGGA,120000,@,8,08,,5,M"], &[Simulated]),
        (&["GPRMC,120000,V,@,1,2,230394,,,S"], &[Simulated]),
        (&["GPGLL,@,120000,A,S"], &[Simulated]),
        (&["GPGGA,120000,@,7,08,,5,M"], &[DeadReckoning]),
        (&["GPGGA,120000,@,1,02,,5,M"], &[DeadReckoning]),
        (&["GPGGA,120000,@,1,08,,5,M", "GPRMC,120000,V,@,1,2,230394,,"], &[DeadReckoning]),
        (&["GPRMC,120000,A,@,1,2,230394,,,A,U"], &[IntegrityAlarm]),
        (&["GPGGA,120000,@,1,08,,5,M", "GPGBS,120000,3,4,5,07,,,"], &[IntegrityAlarm]),
        (&["GPRMC,120000,A,@,1,2,230394,,,A,S", "GPGBS,120000,3,4,5,07,,,"], &[]),
        (&["GPRMC,120000,A,@,1,2,230394,,,A,V", "GPGSA,A,3,,,,,,,,,,,,,,,"], &[]),
        (&["GPRMC,120000,A,@,1,2,230394,,,A,C"], &[]),
    ];
    for (bodies, warnings) in cases {
        let epoch = only(bodies);
        assert!(epoch.position().is_some() && epoch.warnings().eq(warnings.iter().copied()), "{bodies:?}");
    }
}

#[test]
fn the_errors_of_gbs_are_expected_ones() {
    let epoch = only(&["GPGGA,120000,@,1,08,,5,M", "GPGBS,120000,3,4,6,,,,"]);
    assert_eq!(
        (epoch.horizontal_error_m, epoch.vertical_error_m, epoch.horizontal_integrity_m),
        (Some(5.0), Some(6.0), None)
    );
}

#[test]
fn flagged_guidance_is_absent() {
    for (flags, is_kept) in [
        ("A,A,0.1,L,N,A", true),
        ("V,A,0.1,L,N,A", false),
        ("A,V,0.1,L,N", false),
        ("A,A,0.1,L,N,E", false),
        ("A,A,0.1,L,N,S", false),
    ] {
        let epoch = only(&["GPGGA,120000,@,1,08,,5,M", &format!("GPXTE,{flags}")]);
        assert_eq!(epoch.guidance.is_some(), is_kept, "{flags}");
    }
}

#[test]
fn a_power_on_date_is_not_carried_to_the_first_fix() {
    for date in ["050180", "060180", "220899", "070419"] {
        let kept = collect(&[format!("GPRMC,000003,V,,,,,,,{date},,,N"), gga("101500")]);
        assert!(kept.items.iter().all(|epoch| epoch.time.is_none()), "{date}");
    }
    assert!(only(&["GPRMC,101500,V,,,,,,,140524,,,N"]).time.is_some());
}
