//! Recordings of real devices, against values from other implementations.

use navwire_testkit::{Value, assert_near, json, serde_json, shared, shared_path};

use super::{info, on_file, to_epochs};
use crate::navwire;

/// Each binary capture's name, bytes and expected values.
pub(super) fn binary() -> Vec<(String, Vec<u8>, Value)> {
    let expected: serde_json::Map<_, _> = serde_json::from_slice(&shared("captures/expected.json")).unwrap();
    assert_eq!(expected.len(), 5);
    let with_bytes =
        |(name, values): (String, Value)| (name.clone(), shared(&format!("captures/{name}")), values);
    expected.into_iter().map(with_bytes).collect()
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn info_agrees_with_the_expected_counts() {
    for (name, bytes, expected) in binary() {
        let report = info(bytes);
        for key in ["bytes", "frames", "skipped_bytes"] {
            assert_eq!(report[key], expected[key], "{name}: {key}");
        }
        let protocol = name.split('/').next().unwrap();
        assert_eq!(report["protocols"].as_object().unwrap().len(), 1, "{name}");
        assert_eq!(report["protocols"][protocol]["ids"], expected["ids"], "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn decode_and_encode_give_back_every_frame() {
    for (name, bytes, expected) in binary() {
        let lines = on_file(&["decode", "--json"], &bytes).text();
        let mut frames = Vec::<u8>::new();
        for line in lines.lines() {
            // Parsing only the start of each line keeps this quick.
            let start = format!("{}}}", line.split_once(",\"id\"").unwrap().0);
            let place: Value = serde_json::from_str(&start).unwrap();
            let [offset, length] = ["offset", "length"].map(|key| place[key].as_u64().unwrap() as usize);
            frames.extend(&bytes[offset..][..length]);
        }
        assert_eq!(json!(lines.lines().count()), expected["frames"], "{name}");
        assert_eq!(json!(bytes.len() - frames.len()), expected["skipped_bytes"], "{name}");
        assert!(navwire(&["encode"], lines.as_bytes()).ok() == frames, "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn epochs_have_the_expected_positions() {
    for (name, bytes, expected) in binary() {
        let epochs = to_epochs(bytes).json_lines();
        for position in expected["positions"].as_array().unwrap() {
            let agrees = |epoch: &Value| {
                position.as_object().unwrap().iter().filter(|(key, _)| *key != "offset").all(
                    |(key, value)| {
                        let tolerance = if key.starts_with('l') { 1e-7 } else { 0.006 };
                        epoch[key]
                            .as_f64()
                            .is_some_and(|ours| (ours - value.as_f64().unwrap()).abs() < tolerance)
                    },
                )
            };
            assert!(epochs.iter().any(agrees), "{name}: {position}");
        }
        if name == "mgl/flight.bin" {
            engine_values_are_plausible(&epochs);
        } else if name == "jupiter/tu30.log" {
            let seconds: Vec<f64> =
                epochs.iter().map(|epoch| epoch["time_of_day_s"].as_f64().unwrap()).collect();
            assert_eq!(seconds, (74_540..74_561).map(f64::from).collect::<Vec<_>>());
        }
    }
}

fn engine_values_are_plausible(epochs: &[Value]) {
    let median_in_flight = |key: &str| {
        let flying = epochs.iter().filter(|epoch| epoch["ias_mps"].as_f64() > Some(35.0));
        let mut values: Vec<f64> = flying.filter_map(|epoch| epoch["engines"][0][key].as_f64()).collect();
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 2).copied()
    };
    assert_near(median_in_flight("oil_pressure_hpa"), 5000.0, 1000.0);
    assert_near(median_in_flight("fuel_flow_lph"), 35.0, 25.0);
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn nmea_logs_have_the_positions_that_gpsd_reports() {
    let (mut rows, mut inexact) = (0, 0);
    for entry in shared_path("captures/nmea").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() != "log" {
            continue;
        }
        let log = std::fs::read(&path).unwrap();
        assert_eq!(info(&log)["protocols"].as_object().unwrap().keys().collect::<Vec<_>>(), ["nmea"]);
        let epochs = to_epochs(log).json_lines();
        for row in std::fs::read_to_string(path.with_extension("positions.csv")).unwrap().lines().skip(1) {
            let numbers: Vec<f64> = row.split([':', ',']).map(|number| number.parse().unwrap()).collect();
            let [hour, minute, second, lat, lon] = numbers[..] else { panic!("{row}") };
            let time = hour * 3600.0 + minute * 60.0 + second;
            let found = |seconds: f64, degrees: f64| {
                let wanted =
                    [("time_of_day_s", time, seconds), ("lat_deg", lat, degrees), ("lon_deg", lon, degrees)];
                epochs.iter().any(|epoch| {
                    wanted.iter().all(|&(key, value, within)| {
                        epoch[key].as_f64().is_some_and(|ours| (ours - value).abs() <= within)
                    })
                })
            };
            assert!(found(0.005, 1e-5), "{}: {row}", path.display());
            rows += 1;
            inexact += usize::from(!found(0.0005, 1e-7));
        }
    }
    // There gpsd gives a GLL, and the epoch the RMC that followed with slightly other digits.
    assert_eq!((rows, inexact), (610, 22));
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn a_week_rollover_is_undone_only_on_request() {
    let log = shared("captures/jupiter/tu30.log");
    let end = |flags: &[&str]| {
        on_file(&[&["info", "--json"], flags].concat(), &log).json_lines()[0]["end"].to_string()
    };
    assert!(end(&[]).starts_with("\"2005-06-13T"));
    assert!(end(&["--not-before", "2019-01-01"]).starts_with("\"2025-01-27T"));
}
