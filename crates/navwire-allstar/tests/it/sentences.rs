//! The manual's sample sentences without their stray spaces, and model-written ones where it has none.

use std::collections::BTreeSet;

use navwire_allstar::frame::{Catalog, Codec, Damage, Reason, packets};
use navwire_allstar::nmea::{Nmea, SentenceSet};
use navwire_allstar::{AllstarNmea, Sentence};
use navwire_testkit::{Value, contracts, decode, json, literal};

type Case = (&'static str, &'static str, Value);

fn samples() -> Vec<Case> {
    vec![
        ("$PMCAG,000,0*58", "switch_to_binary", json!({"rate": "bps19200_alias"})),
        (
            "$PMCAG,001,08,07,1993,16,37,21,00,00,5301.97,N,00133.48,E,35.3*40",
            "initialise",
            json!({
                "day": 8, "month": 7, "year": 1993, "hour": 16, "minute": 37, "second": 21,
                "latitude_deg": 53.032833333333336, "longitude_deg": 1.558,
                "altitude_m": 35.3,
            }),
        ),
        ("$PMCAG,003*47", "self_test", json!({})),
        ("$PMCAG,004,GGA*2D", "request_sentence", json!({"sentence": "GGA"})),
        (
            "$PMCAG,005,4.8,GGA,010,RMC,001,VTG,001,ZDA,010*48",
            "output_configuration",
            json!({"rate_kbaud": 4.8, "sentences": [
                {"sentence": "GGA", "interval_s": 10}, {"sentence": "RMC", "interval_s": 1},
                {"sentence": "VTG", "interval_s": 1}, {"sentence": "ZDA", "interval_s": 10},
            ]}),
        ),
        (
            "$PMCAG,005,1,GLL,001*2A",
            "output_configuration",
            json!({"rate_kbaud": 1, "sentences": [{"sentence": "GLL", "interval_s": 1}]}),
        ),
        ("$PMCAG,006,19.2*7A", "reprogram", json!({"rate_kbaud": 19.2})),
        ("$PMCAG,007,15*6B", "erase_memory", json!({"element": "15"})),
        ("$PMCAG,900,3-D,H*5F", "navigation_status", json!({"mode": "three_d", "confidence": "high"})),
        ("$PMCAG,901*4C", "request_overflow", json!({})),
        (
            "$PMCAG,902,613913,042,A,PASS,00,63*23",
            "test_results",
            json!({
                "software_part": "613913", "software_variation": "042", "software_revision": "A",
                "outcome": "pass", "fault_count": 0, "passed": 63,
            }),
        ),
        (
            "$PMCAG,902,613913,042,A,FAIL,03,49*3B",
            "test_results",
            json!({
                "software_part": "613913", "software_variation": "042", "software_revision": "A",
                "outcome": "fail", "fault_count": 3, "passed": 49,
            }),
        ),
        (
            "$PMCAG,906,18,T,X,R,02069,38914,100.5,03,355.8,143.772,70.6,A*6E",
            "to_waypoint",
            json!({
                "position": mgrs(2069, 38914), "altitude_m": 100.5, "name": null, "waypoint": 3,
                "bearing_true_deg": 355.8, "distance_m": 143.772, "altitude_difference_m": 70.6,
                "status": "valid",
            }),
        ),
        (
            "$GPMSK,308.0,M,25,A,010*71",
            "msk",
            json!({
                "frequency_khz": 308, "frequency_selection": "manual", "bit_rate_bps": 25,
                "bit_rate_selection": "automatic", "report_interval_s": 10, "channel": null,
            }),
        ),
        (
            "$GPMSK,308.0,M,25,M,010*7D",
            "msk",
            json!({
                "frequency_khz": 308, "frequency_selection": "manual", "bit_rate_bps": 25,
                "bit_rate_selection": "manual", "report_interval_s": 10, "channel": null,
            }),
        ),
        (
            "$GPGLL,5619.2837,N,17235.8964,E,012338.61,A*0C",
            "gll",
            json!({
                "latitude_deg": 56.321395, "longitude_deg": 172.59827333333334, "time": "01:23:38.61",
                "status": "valid", "mode": null,
            }),
        ),
        (
            "$GPGSA,A,3,14,22,03,09,08,29,17,,,,,,2.7,2.2,1.6*3A",
            "gsa",
            json!({
                "selection": "automatic", "fix": "three_d",
                "satellites": [14, 22, 3, 9, 8, 29, 17, null, null, null, null, null],
                "pdop": 2.7, "hdop": 2.2, "vdop": 1.6, "system": null,
            }),
        ),
        (
            "$GPGSV,2,1,06,03,12,238,06,07,82,008,15,11,04,053,,27,43,178,12*7F",
            "gsv",
            json!({"parts": 2, "part": 1, "in_view": 6, "signal": null, "satellites": [
                {"prn": 3, "elevation_deg": 12, "azimuth_deg": 238, "cn0_dbhz": 6, "digits": "2.0 3.0 2.0"},
                {"prn": 7, "elevation_deg": 82, "azimuth_deg": 8, "cn0_dbhz": 15, "digits": "2.0 3.0 2.0"},
                {"prn": 11, "elevation_deg": 4, "azimuth_deg": 53, "cn0_dbhz": null, "digits": "2.0 3.0"},
                {"prn": 27, "elevation_deg": 43, "azimuth_deg": 178, "cn0_dbhz": 12, "digits": "2.0 3.0 2.0"},
            ]}),
        ),
        // The manual prints `hh` for this checksum.
        (
            "$GPZDA,224512.45,12,01,2003,,*66",
            "zda",
            json!({
                "time": "22:45:12.45", "day": 12, "month": 1, "year": 2003, "zone_hours": null,
                "zone_minutes": null,
            }),
        ),
    ]
}

/// Samples that lost characters in print, so that their checksums do not hold.
fn damaged_samples() -> Vec<Case> {
    vec![
        (
            "$PMCAG,008,15,E,E,,10.5,0,E,45,9.6,,,*37",
            "set_parameters",
            json!({
                "count": 15, "time_alignment": "enabled", "sea_level_model": "enabled",
                "troposphere_model": null, "mask_angle_deg": 10.5, "datum": 0, "dgps": "enabled",
                "coast_time_s": 45, "com2_rate_kbaud": 9.6, "position_decimals": null, "time_decimals": null,
            }),
        ),
        (
            "$PMCAG,009,18,T,X,R,02090,38779,100.5,POINTA,03*79",
            "define_waypoint",
            json!({"position": mgrs(2090, 38779), "altitude_m": 100.5, "name": "POINTA", "waypoint": 3}),
        ),
        ("$PMCAG,010,03*47", "select_waypoint", json!({"waypoint": 3})),
        (
            "$PMCAG,907,18,T,X,R,02090,38779,100.5,141105,A*79",
            "mgrs_position",
            json!({"position": mgrs(2090, 38779), "altitude_m": 100.5, "time": "14:11:05", "status": "valid"}),
        ),
        (
            "$PMCAG,908,15,D,E,E,8,35,E,45,9.6,,5,6,,,,*5B",
            "parameters",
            json!({
                "count": 15, "time_alignment": "disabled", "sea_level_model": "enabled",
                "troposphere_model": "enabled", "mask_angle_deg": 8, "datum": 35, "dgps": "enabled",
                "coast_time_s": 45, "com2_rate_kbaud": 9.6, "position_decimals": 5, "time_decimals": 6,
            }),
        ),
        (
            "$GPGGA,012338.61,5619.2837,N,17235.8964,E,1,05,02.3,00034.2,M,,M,,*66",
            "gga",
            json!({
                "time": "01:23:38.61", "latitude_deg": 56.321395, "longitude_deg": 172.59827333333334,
                "quality": "autonomous", "satellites_used": 5, "hdop": 2.3, "altitude_m": 34.2,
                "geoid_separation_m": null, "correction_age_s": null, "station": null,
            }),
        ),
        (
            "$GPGSV,2,2,06,15,23,187,8.2,17,35,323,11,,,,,*4E",
            "gsv",
            json!({"parts": 2, "part": 2, "in_view": 6, "signal": null, "satellites": [
                {"prn": 15, "elevation_deg": 23, "azimuth_deg": 187, "cn0_dbhz": 8.2, "digits": "2.0 3.0 1.1"},
                {"prn": 17, "elevation_deg": 35, "azimuth_deg": 323, "cn0_dbhz": 11, "digits": "2.0 3.0 2.0"},
                {"prn": null, "elevation_deg": null, "azimuth_deg": null, "cn0_dbhz": null},
            ]}),
        ),
        (
            "$GPRMC,224512.45,A,2518.3847,S,08339.8367,E,003.8,311.5,080793,,*2E",
            "rmc",
            json!({
                "time": "22:45:12.45", "status": "valid", "latitude_deg": -25.306411666666667,
                "longitude_deg": 83.663945, "speed_kt": 3.8, "track_true_deg": 311.5,
                "date": {"day": 8, "month": 7, "year": 93}, "variation_deg": null, "mode": null,
                "navigation_status": null,
            }),
        ),
    ]
}

/// Without checksums.
fn model_written() -> Vec<Case> {
    vec![
        ("$PMCAG,002,AUTO,-123.45", "altitude_hold", json!({"mode": "auto", "altitude_m": -123.45})),
        ("$PMCAG,007,WXX", "erase_memory", json!({"element": "WXX"})),
        ("$PMCAG,900,2DD,L", "navigation_status", json!({"mode": "differential2d", "confidence": "low"})),
        (
            "$PMCAG,903,17,02,613955,,,,",
            "beacon_information",
            json!({"impulses": 17, "faults": 2, "software_part": "613955"}),
        ),
        (
            "$PMCAG,906,18,T,X,R,02069,38914,-10.5,POINTA,03,355.8,143.772,-70.6,V",
            "to_waypoint",
            json!({
                "position": mgrs(2069, 38914), "altitude_m": -10.5, "name": "POINTA", "waypoint": 3,
                "bearing_true_deg": 355.8, "distance_m": 143.772, "altitude_difference_m": -70.6,
                "status": "invalid",
            }),
        ),
        (
            "$PMCAG,907,,,,,,,,,V",
            "mgrs_position",
            json!({
                "position": {"zone": null, "band": "", "column": "", "row": "", "easting_m": null, "northing_m": null},
                "altitude_m": null, "time": null, "status": "invalid",
            }),
        ),
    ]
}

fn mgrs(easting: u32, northing: u32) -> Value {
    json!({"zone": 18, "band": "T", "column": "X", "row": "R", "easting_m": easting, "northing_m": northing})
}

/// The sentence with a checksum that holds.
fn sealed(sentence: &str) -> String {
    let body = sentence[1..].split('*').next().unwrap();
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

fn check(line: &str, name: &str, fields: Value) {
    if line.starts_with("$PMCAG") {
        literal(&AllstarNmea::default(), line.as_bytes(), name, fields);
    } else {
        let standard = literal(&Nmea::new(), line.as_bytes(), name, fields).message;
        assert_eq!(decode(&AllstarNmea::default(), line.as_bytes()).message, Sentence::Standard(standard));
    }
    contracts::lossless(&AllstarNmea::default(), line.as_bytes()).unwrap();
}

#[test]
fn the_manuals_samples() {
    for (sentence, name, fields) in samples() {
        check(&format!("{sentence}\r\n"), name, fields);
    }
}

#[test]
fn the_vtg_sample_is_written_with_the_unit_letter_that_it_leaves_out() {
    let (sample, written) =
        ("$GPVTG,234.6,T,,,075.3,N,139.5,K*21\r\n", "$GPVTG,234.6,T,,M,075.3,N,139.5,K*6C\r\n");
    let packet = decode(&AllstarNmea::default(), sample.as_bytes());
    assert_eq!(navwire_testkit::encode(&AllstarNmea::default(), &packet), written.as_bytes());
    let fields = json!({
        "track_true_deg": 234.6, "track_magnetic_deg": null, "speed_kt": 75.3, "metric_speed_kmh": 139.5,
        "mode": null,
    });
    check(written, "vtg", fields);
}

#[test]
fn damaged_samples_fail_their_checksums_and_read_with_new_ones() {
    for (sentence, name, fields) in damaged_samples() {
        let found: Vec<_> = packets(AllstarNmea::default(), format!("{sentence}\r\n").as_bytes()).collect();
        assert!(matches!(found[..], [Err(Damage::Gap(gap))] if gap.reason == Reason::Checksum), "{found:?}");
        check(&sealed(sentence), name, fields);
    }
}

#[test]
fn sentences_without_a_sample() {
    for (sentence, name, fields) in model_written() {
        check(&sealed(sentence), name, fields);
    }
}

#[test]
fn every_id_has_a_type_and_a_case() {
    let cases = [samples(), damaged_samples(), model_written()].concat();
    let own: Vec<_> = cases
        .iter()
        .map(|case| decode(&AllstarNmea::default(), sealed(case.0).as_bytes()).message)
        .filter(|sentence| !matches!(sentence, Sentence::Standard(_)))
        .collect();
    let ids: BTreeSet<_> = own.iter().map(|sentence| sentence.id().to_owned()).collect();
    assert_eq!(ids, (0..=10).chain(900..=903).chain(906..=908).map(|id| format!("PMCAG,{id:03}")).collect());
    for sentence in own {
        assert_eq!(sentence.is_command(), sentence.id() < "PMCAG,900");
        assert_eq!(sentence.is_destructive(), matches!(sentence.id(), "PMCAG,006" | "PMCAG,007"));
    }
}

#[test]
fn new_parameters_have_all_fifteen_fields() {
    let packet = navwire_allstar::nmea::Packet::new(Sentence::with_defaults("set_parameters").unwrap());
    let line = navwire_testkit::encode(&AllstarNmea::default(), &packet);
    assert_eq!(line, sealed(&format!("$PMCAG,008,15{}", ",".repeat(15))).as_bytes());
}

#[test]
fn later_parameters_and_unknown_sentences_are_kept() {
    for sentence in ["$PMCAG,908,16,D,E,E,8,35,E,45,9.6,,5,6,,,,,7", "$PMCAG,904,1,X"] {
        contracts::lossless(&AllstarNmea::default(), sealed(sentence).as_bytes()).unwrap();
    }
    let error = AllstarNmea::default().decode(sealed("$PMCAG,010,X").as_bytes()).unwrap_err();
    assert_eq!(error.to_string(), "field `waypoint` is malformed");
}
