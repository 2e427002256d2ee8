//! NMEA as devices and loggers really write it.

use navwire_testkit::{Value, assert_near, json, serde_json, shared};

use super::{assert_fails, case, column, gzip, info, on_file, sentences, to_epochs, tool};
use crate::navwire;

fn log(name: &str) -> Vec<u8> {
    case(&format!("nmea/{name}.nmea"))
}

fn epochs(name: &str) -> Vec<Value> {
    to_epochs(log(name)).json_lines()
}

/// Checks that there are so many epochs, each with a position and these values.
#[track_caller]
fn assert_fixes(name: &str, count: usize, values: Value) {
    let epochs = epochs(name);
    assert_eq!(epochs.len(), count, "{name}");
    for epoch in epochs {
        assert!(epoch["lat_deg"].is_number(), "{name}: {epoch}");
        values
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&epoch[key], value, "{name}: {key}"));
    }
}

fn is_strictly_clean(content: impl AsRef<[u8]>) -> bool {
    on_file(&["info", "--strict"], content).status == Some(0)
}

fn gga(time: &str) -> String {
    format!("GPGGA,{time},4712.3,N,00833.5,E,1,08,0.9,812.4,M,47.9,M,,")
}

#[test]
fn cycles_are_cut_between_instants() {
    assert_fixes("gsa-ghost-no-fix", 5, json!({"fix": "3d"}));
    let sent = on_file(&["convert", "--to", "nmea"], log("gsa-ghost-no-fix")).text();
    assert_eq!((sent.matches("RMC,").count(), sent.matches(".00,A,4730").count()), (5, 5));
    assert_fixes("gga-whole-seconds", 5, json!({"ground_speed_mps": 28.2944, "fix": "3d"}));
    assert_eq!(column(&epochs("android-gsa-mode2"), "alt_msl_m"), json!([812.4, 813.4, 814.4, 815.4, 816.4]));
}

#[test]
fn one_source_is_followed() {
    let run = to_epochs(log("two-talkers-zigzag"));
    assert!(run.stderr.contains("positions from II") && run.stderr.contains("--talker"), "{}", run.stderr);
    assert_eq!(
        column(&run.json_lines(), "time_of_day_s"),
        json!([36904.0, 36905.0, 36906.0, 36907.0, 36908.0])
    );
    let run = on_file(&["convert", "--to", "jsonl", "--talker", "ii"], log("two-talkers-zigzag"));
    assert!(run.stderr.contains("positions from GP"), "{}", run.stderr);
    assert_eq!(column(&run.json_lines(), "lat_deg"), json!(vec![47.205; 5]));
    assert_eq!(on_file(&["info", "--talker", "GPS"], "").status, Some(2));
}

#[test]
fn a_late_date_reaches_the_epochs_before_it() {
    let content = log("date-comes-late");
    let piped = navwire(&["convert", "-", "--to", "jsonl"], &content);
    for run in [to_epochs(&content), to_epochs(gzip(&content)), piped] {
        let times: Vec<_> = (0..5).map(|second| format!("2024-05-14T10:15:0{second}.000Z")).collect();
        assert_eq!(column(&run.json_lines(), "time"), json!(times));
    }
}

#[test]
fn a_late_date_reaches_back_over_midnights_and_far() {
    let clock = |second: u32| format!("{:02}{:02}{:02}", second / 3600 % 24, second / 60 % 60, second % 60);
    let mut bodies: Vec<_> = (0..3000).map(|minute| gga(&clock(82_800 + 60 * minute))).collect();
    bodies.push("GPZDA,005900,01,03,2024,,".into());
    let epochs = to_epochs(sentences(&bodies)).json_lines();
    assert_eq!(
        [&epochs[0]["time"], &epochs[60]["time"]],
        ["2024-02-27T23:00:00.000Z", "2024-02-28T00:00:00.000Z"]
    );
    assert!(epochs.iter().all(|epoch| epoch["time"].is_string()));
}

#[test]
fn a_late_date_does_not_reach_over_a_jump_of_the_clock() {
    let dates = |first: &str| {
        let log = sentences(&[first, &gga("101500"), &gga("101501"), "GPZDA,101501,14,05,2024,,"]);
        column(&to_epochs(log).json_lines()[..2], "time")
    };
    let second = "2024-05-14T10:15:00.000Z";
    assert_eq!(dates("GPGGA,000003,,,,,0,00,,,M,,M,,"), json!([null, second]));
    assert_eq!(dates(&gga("150000")), json!([null, second]));
    assert_eq!(dates("GPGGA,101459,,,,,0,00,,,M,,M,,"), json!(["2024-05-14T10:14:59.000Z", second]));
}

#[test]
fn an_odd_field_costs_that_field_alone_and_is_named() {
    assert_fixes("gga-text-station", 5, json!({"augmentation": "rtk_float"}));
    assert_fixes("gsa-fourth-dop", 4, json!({"pdop": 1.7, "hdop": 1.0, "vdop": 1.4}));
    assert!(epochs("gsa-fourth-dop").iter().all(|epoch| epoch["satellites"][3]["used"] == true));
    let content = log("gga-text-station");
    assert_eq!(
        info(&content)["lost_fields"],
        json!([{"id": "GGA", "field": "station", "count": 5, "input": 0, "offset": 15}])
    );
    assert!(on_file(&["info"], &content).text().contains("GGA        station"));
    assert_eq!(on_file(&["decode", "--json"], &content).json_lines()[0]["lost"], json!(["station"]));
    assert!(!is_strictly_clean(content));
}

#[test]
fn a_value_with_one_meaning_is_read() {
    assert_fixes("rmc-four-digit-year", 5, json!({}));
    assert_eq!(epochs("rmc-four-digit-year")[4]["time"], "2024-05-14T10:15:04.000Z");
    assert_eq!(epochs("signed-west-longitude")[0]["lon_deg"], -3.558333333);
    assert_fixes("gga-empty-quality", 5, json!({}));
    assert_fixes("rmc-mode-caution", 2, json!({}));
    assert_eq!(column(&epochs("minutes-60-no-fix"), "fix"), json!(vec!["none"; 4]));
    for name in ["rmc-four-digit-year", "signed-west-longitude", "minutes-60-no-fix", "one-digit-checksum"] {
        assert!(is_strictly_clean(log(name)), "{name}");
    }
}

#[test]
fn checksums_may_be_short_missing_or_ignored() {
    assert_fixes("one-digit-checksum", 5, json!({}));
    assert_eq!(column(&epochs("cut-line-accepted"), "alt_msl_m"), json!([null, 815.4, 816.4]));
    assert_eq!(info(log("cut-line-accepted"))["damage_counts"], json!({"truncated": 1}));
    assert_fails(to_epochs(log("all-checksums-wrong")), "checksums are wrong; --ignore-checksums");
    let lenient = on_file(&["convert", "--to", "gpx", "--ignore-checksums"], log("all-checksums-wrong"));
    assert_eq!(lenient.text().matches("<trkpt").count(), 5);
    assert_eq!(info(log("no-checksums-wind"))["frames"], 60);
}

#[test]
fn a_loggers_text_is_no_damage() {
    assert_fixes("logger-prefix-strict", 5, json!({}));
    assert!(is_strictly_clean(log("logger-prefix-strict")));
    let plain = sentences(
        &(0..3000).map(|index| gga(&format!("10{:02}{:02}", index / 60, index % 60))).collect::<Vec<_>>(),
    );
    let epochs = to_epochs(&plain).text();
    for form in [
        "2024-05-14 10:15:00.123: @\n",
        "[10:15:00] @\r\n",
        "1715681700.123 @ ok\r\n",
        "\\s:r1,c:1715681700*4F\\@\r\n",
        "17,\"@\"\n",
        "#17 @\n",
        "[2024-05-14 10:15:00]\n@\n#$GPGLL,4712.3,N,00833.5,E,090000,A*2D\n",
        "@  \r\n\r\n",
        "# sends $GPRMC, and $GPGGA too!\r\n@\r\n",
        "; Zürich\n// $GPGLL,4712.3,N,00833.5,E,090000,A*2D\n@\n",
    ] {
        let content: String = plain.lines().map(|line| form.replace('@', line)).collect();
        let run = on_file(&["convert", "--to", "jsonl", "--strict"], &content);
        assert!(run.stderr.is_empty() && run.stdout == epochs.as_bytes(), "{form}: {}", run.stderr);
        assert_eq!(info(&content)["inputs"][0]["forms"], json!(["logger's text"]));
    }
}

#[test]
fn stray_text_is_still_damage() {
    let line = sentences(&[gga("101500")]);
    let lost_start = format!("{line}{}", &line[1..]);
    for damaged in [format!("{line}xy{line}{line}"), format!("{}xy\r\n{line}", line.trim_end()), lost_start] {
        assert_eq!(info(&damaged)["damage_counts"], json!({"noise": 1}), "{damaged}");
    }
    let report = info(format!("# a comment\n,M,,*63\n{line}"));
    assert_eq!((&report["margin_bytes"], &report["skipped_bytes"]), (&json!(12), &json!(8)));
}

#[test]
fn every_satellite_has_its_system_and_its_use() {
    let sky = |name| {
        let satellites = epochs(name).remove(1)["satellites"].take();
        let show = |one: &Value| format!("{} {}", one["system"].as_str().unwrap(), one["used"]);
        satellites.as_array().unwrap().iter().map(show).collect::<Vec<_>>()
    };
    assert!(sky("gsa-gp-then-gn").ends_with(&["glonass true".into()]));
    assert_eq!(sky("beidou-201")[3..], ["gps true", "beidou true", "beidou true"]);
    assert_fixes("used-capped-at-12", 5, json!({"satellites_used": 20}));
    let sent = on_file(&["convert", "--to", "nmea"], log("sat-numbers")).text();
    for sentence in
        ["$GAGSV,1,1,02,01,40,100,40,03,", "$GLGSV,1,1,01,69,", "$GBGSV,1,1,01,01,", "$GQGSV,1,1,01,01,"]
    {
        assert!(sent.contains(sentence), "{sentence}");
    }
}

#[test]
fn instruments_and_traffic_reach_the_epoch() {
    assert_fixes("hdg-heading", 5, json!({"heading_mag_deg": 21.5, "heading_true_deg": 24.0}));
    assert_fixes("flarm-baro-traffic", 5, json!({"alt_pressure_m": 792.48}));
    let target = &epochs("flarm-baro-traffic")[0]["traffic"][0];
    assert_near(target["range_m"].as_f64(), 985.0, 0.5);
    assert_near(target["bearing_deg"].as_f64(), 336.0, 0.5);
}

#[test]
fn a_target_marked_no_track_reaches_no_file() {
    let log = sentences(&[
        &gga("101500"),
        "PFLAA,0,900,-400,120,2,AAAAAA,180,,30,0.5,1,1",
        "PFLAA,0,100,0,0,2,BBBBBB,180,,30,0.5,1,0",
    ]);
    let run = to_epochs(&log);
    assert!(run.stderr.contains("not to be tracked were left out (1 time)"), "{}", run.stderr);
    assert_eq!(column(run.json_lines()[0]["traffic"].as_array().unwrap(), "address"), json!([0xBBBBBB]));
    let sent = on_file(&["convert", "--to", "nmea"], &log).text();
    assert!(sent.contains("BBBBBB") && !sent.contains("AAAAAA"), "{sent}");
}

#[test]
fn sentences_that_were_stored_as_unknown_encode_as_before() {
    let stored = include_str!("../../golden/later/stored_unknown.jsonl");
    assert_eq!(
        navwire(&["encode", "-"], stored.as_bytes()).text(),
        include_str!("../../golden/later/stored_unknown.nmea")
    );
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn a_flight_with_flarm_has_its_traffic_and_pressure_altitudes() {
    let epochs = to_epochs(shared("captures/flarm/rl-traffic.nmea")).json_lines();
    let targets: usize = epochs.iter().filter_map(|epoch| Some(epoch["traffic"].as_array()?.len())).sum();
    assert_eq!(
        (targets, epochs.iter().filter(|epoch| epoch["alt_pressure_m"].is_number()).count()),
        (1901, 467)
    );
    assert_eq!(
        (&epochs[1]["alt_pressure_m"], &epochs[1]["traffic"][0]["callsign"]),
        (&json!(1339.291), &json!("FJLKN"))
    );
}

#[test]
#[ignore = "needs NAVWIRE_SHARED and gpsdecode"]
fn a_plotters_depth_wind_and_heading_are_gpsdecodes() {
    let capture = shared("captures/nmea/bundg_zeus_9.log");
    let reports = String::from_utf8(tool("gpsdecode", &capture)).unwrap();
    let reports: Vec<Value> = reports.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let epochs = to_epochs(&capture).json_lines();
    // gpsd reports each sentence, and calls HDG's heading a track.
    for (ours, theirs) in [
        ("depth_m", "depth"),
        ("wind_direction_deg", "wanglet"),
        ("wind_speed_mps", "wspeedt"),
        ("wind_apparent_angle_deg", "wangler"),
        ("wind_apparent_speed_mps", "wspeedr"),
        ("heading_mag_deg", "magtrack"),
    ] {
        let verdicts: Vec<bool> = epochs
            .iter()
            .filter_map(|epoch| {
                let value = epoch[ours].as_f64()?;
                let of_its_time = reports.iter().filter(|report| report["time"] == epoch["time"]);
                let values: Vec<_> = of_its_time.filter_map(|report| report[theirs].as_f64()).collect();
                (!values.is_empty()).then(|| values.iter().any(|theirs| (theirs - value).abs() < 0.051))
            })
            .collect();
        let agreeing = verdicts.iter().filter(|&&agrees| agrees).count();
        assert!(agreeing > 100 && agreeing == verdicts.len(), "{ours}: {agreeing} of {}", verdicts.len());
    }
}
