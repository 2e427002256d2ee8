//! The two kinds of JSON lines, as scripts and editors write them.

use navwire_testkit::json;

use super::{Clean, PROTOCOLS, assert_fails, gzip, info, on_file, to_epochs, utf16};
use crate::{navwire, simulated};

const EPOCH: &str = r#"{"fix":"3d","lat_deg":47.5,"lon_deg":8.5,"satellites_used":9}"#;

#[test]
fn decode_piped_to_encode_gives_back_the_bytes() {
    for protocol in PROTOCOLS {
        let wire = simulated(protocol, 20);
        let lines = navwire(&["decode", "--json", "-"], &wire).text();
        assert!(navwire(&["encode"], lines.as_bytes()).ok() == wire, "{protocol}");
        assert!(on_file(&["encode"], utf16(&lines.replace('\n', "\r\n"))).ok() == wire, "{protocol}");
    }
}

#[test]
fn a_frame_without_a_valid_message_is_damage_and_is_kept() {
    let wire = b"$GPHDT,north,T*74\r\n";
    assert_eq!(info(wire)["damage_counts"], json!({ "malformed": 1 }));
    let line = on_file(&["decode", "--json"], wire).json_lines().remove(0);
    assert_eq!((&line["name"], &line["id"]), (&json!("malformed"), &json!("HDT")));
    assert_eq!(navwire(&["encode"], line.to_string().as_bytes()).ok(), wire);
}

#[test]
fn a_short_line_is_enough_for_encode() {
    let line = r#"{"name":"elevation_mask","fields":{"sequence":1.0,"angle_rad":0.1}}"#;
    let frame = on_file(&["encode", "--protocol", "jupiter"], line).ok();
    let decoded = on_file(&["decode", "--json"], frame).json_lines().remove(0);
    assert_eq!((&decoded["id"], &decoded["direction"]), (&json!("1212"), &json!("input")));
    assert_eq!(decoded["fields"], json!({ "sequence": 1, "angle_rad": 0.1 }));
}

#[test]
fn encode_names_the_line_and_the_field() {
    let good = r#"{"protocol":"jupiter","id":"1212","name":"elevation_mask","fields":{"sequence":1,"angle_rad":0.1}}"#;
    for (from, to, words) in [
        ("0.1", "99", "`angle_rad`: 99 does not fit the field"),
        ("angle_rad", "angle", "\"angle\" is not a field of this message"),
        (",\"angle_rad\":0.1", "", "missing field `angle_rad`"),
        ("elevation_mask", "mask", "jupiter has no message \"mask\""),
        ("1212", "1213", "the id \"1213\" is not that of this message"),
        ("jupiter", "saturn", "there is no protocol called \"saturn\""),
        ("}}", "}", "not one JSON object"),
        (good, EPOCH, "`fields` is missing; for lines of epochs, use `navwire convert"),
    ] {
        let run = on_file(&["encode"], format!("{good}\n\n{}\n", good.replace(from, to)));
        assert_fails(run, &format!("log: line 3: {words}"));
    }
    assert_fails(to_epochs(good), "`navwire encode` turns them back");
}

#[test]
fn epochs_are_read_back_however_they_were_saved() {
    let clean = Clean::new("nmea");
    clean.same_as("its own lines", &clean.epochs);
    clean.same_as("UTF-16, gzipped", gzip(&utf16(&clean.epochs)));
    clean.same_as(
        "joined files with marks",
        format!("\u{FEFF}{}", clean.epochs.replace('\n', "\r\n\u{FEFF}")),
    );
    clean.same_as("spaced and padded", clean.epochs.replace("\":", "\": ") + "\0\0\0\x1A");
    let from_a_data_frame = EPOCH.replace(":9}", r#":9.0,"hdop":null,"satellites":null}"#);
    assert_eq!(to_epochs(from_a_data_frame).text().trim_end(), EPOCH);
}

#[test]
fn a_bad_epoch_is_refused_with_its_line_and_cause() {
    for (from, to, words) in [
        ("47.5", "91", "`lat_deg` is missing or out of range"),
        (",\"lon_deg\":8.5", "", "`lon_deg` is missing"),
        ("lat_deg", "latitude", "unknown key \"latitude\""),
        ("47.5", "\"47.5\"", "`lat_deg`: invalid type"),
        ("47.5", "NaN", "JSON has no NaN"),
        (":9", ":9.5", "`satellites_used`: invalid type"),
        ("3d", "3D", "`fix`: unknown variant"),
    ] {
        assert_fails(
            to_epochs(format!("{EPOCH}\n{}\n", EPOCH.replace(from, to))),
            &format!("line 2: {words}"),
        );
    }
    assert_fails(to_epochs(format!("[{EPOCH}]")), "line 1: an array");
    assert_fails(to_epochs(EPOCH.replace('{', "{\n  ")), "line 1: an object that goes on");
    assert_fails(to_epochs(format!("# my track\n{EPOCH}\n")), "line 1: not one JSON object");
    assert_fails(to_epochs(b"{\"route\":[{\"name\":\"Z\xFCrich\"}]}"), "not UTF-8");
    assert_fails(
        to_epochs(format!("{{\"fix\":\"{}\"}}", "x".repeat(300_000))),
        "line 1 is longer than 256 KiB",
    );
    assert_fails(on_file(&["info"], EPOCH), "only `convert` and `encode` read");
}
