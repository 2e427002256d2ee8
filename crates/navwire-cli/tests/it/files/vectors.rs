//! The model-written Northstar frames and CH-4312 words, typed in as text.

use navwire_testkit::{Value, assert_near, hex, serde_json, shared};

use super::{assert_fails, on_file};
use crate::navwire;

fn vectors(protocol: &str) -> Vec<Value> {
    let text = String::from_utf8(shared(&format!("vectors/{protocol}.jsonl"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Checks the fields of a line against some of what its vector says, and counts how many it could check.
fn check_meaning(line: &str, means: &str, known: &[(&str, &str, f64)]) -> usize {
    let line: Value = serde_json::from_str(line).unwrap();
    let stated = || known.iter().filter(|(words, ..)| means.contains(words));
    for &(_, path, value) in stated() {
        assert_near(line["fields"].pointer(path).and_then(Value::as_f64), value, 2e-4);
    }
    stated().count()
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn northstar_frames_decode_and_encode() {
    let known = [
        ("42 28.20 N", "/position/latitude_deg", 42.47),
        ("151 10.63 E", "/position/longitude_deg", 151.0 + 10.63 / 60.0),
        ("variation 16 W", "/variation_deg", -16.0),
        ("secondary 1 14026.5 us", "/secondaries/0/time_difference_us", 14_026.5),
        ("pressure altitude -300 ft", "/pressure_altitude_ft", -300.0),
        ("HDOP 2.5", "/hdop", 2.5),
    ];
    let mut checked = 0;
    for vector in vectors("northstar") {
        let text = vector["hex"].as_str().unwrap();
        let lines = on_file(&["decode", "--json", "--strict", "--protocol", "northstar"], text).text();
        assert!(lines.lines().all(|line| line.contains(&format!(r#""id":"{}""#, vector["type"]))), "{lines}");
        checked += check_meaning(lines.lines().next().unwrap(), vector["means"].as_str().unwrap(), &known);
        assert_eq!(navwire(&["encode"], lines.as_bytes()).ok(), hex(text));
    }
    assert_eq!(checked, known.len());
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn ch4312_words_decode_and_encode_in_both_label_orders() {
    let known = [
        ("-125.5 ft", "/altitude_ft", -125.5),
        ("track 270 true", "/angle_deg", 270.0),
        ("704 ft/min down", "/speed_fpm", -704.0),
        ("22.5 deg left", "/bank_deg", -22.5),
        ("VOR 113.90 MHz", "/frequency_mhz", 113.9),
        ("-56.5 C", "/temperature_c", -56.5),
        ("55.9726 deg within 2e-4", "/angle_deg", 55.9726),
    ];
    let mut checked = 0;
    for vector in vectors("ch4312") {
        let means = vector["means"].as_str().unwrap();
        let channel = vector["channel"].as_str().unwrap().strip_prefix("out ").unwrap_or("input");
        for (key, order) in [("word", "plain"), ("wire_order", "reversed")] {
            let text = vector[key].as_str().unwrap();
            let format = ["--byte-order", "little", "--label-order", order];
            let decode = |text: &str| {
                on_file(&[&["decode", "--json", "--channel", channel], &format[..]].concat(), text)
            };
            if means == "parity error" {
                assert_fails(decode(text), "no frame");
                let run = decode(&format!("A00000C8\n{text}\nE4F9B0C6\n"));
                assert!(run.stderr.contains("offset 4: wrong parity"), "{}", run.stderr);
                continue;
            }
            let line = decode(text).text();
            assert!(line.contains(&format!(r#""id":{}"#, vector["label"])), "{line}");
            checked += check_meaning(&line, means, &known);
            let word = navwire(&[&["encode"], &format[..]].concat(), line.as_bytes()).ok();
            assert_eq!(word, u32::from_str_radix(text, 16).unwrap().to_le_bytes());
        }
    }
    assert_eq!(checked, 2 * known.len());
}
