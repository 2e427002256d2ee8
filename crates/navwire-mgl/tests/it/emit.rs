//! From epochs to messages.

use navwire_mgl::frame::MessageSet;
use navwire_mgl::model::Fix;
use navwire_mgl::{Mgl, Packet};
use navwire_testkit::{assert_close, encode, epoch, hex, json, to_json};

use crate::collect::full;
use crate::{emit, round_trip};

/// Every value, without the integrity alarm that would withhold the fix.
fn trusted() -> navwire_mgl::model::Epoch {
    let mut epoch = full();
    (epoch.integrity_alarm, epoch.faulty_prn) = (Some(false), None);
    epoch
}

fn ids(packets: &[Packet]) -> Vec<u16> {
    packets.iter().map(|packet| packet.message.id()).collect()
}

#[test]
fn a_plain_fix_is_messages_1_and_2() {
    let sent = emit(&[epoch(json!({
        "time": "2024-02-28T13:45:59Z", "fix": "3d", "lat_deg": -33.975, "lon_deg": 151.175,
        "alt_msl_m": 304.8, "ground_speed_mps": 50.0, "track_true_deg": 270.0, "climb_mps": 2.54,
    }))]);
    let flight = [
        "05 02 18 E7 01 01 01 01",                              // header
        "00000000 00000000 0000 0000 0000 0000 0000 0000 0000", // no air data
        "FF 00",                                                // no humidity, no sensors
        "0D 2D 3B 1C 02 18 00 00",                              // 13:45:59, 28 February 24, no flight time
    ];
    let gps = [
        "05 02 24 DB 02 01 01 01",    // header
        "54AFA2FF EC369F01",          // -6115500, 27211500
        "E8030000 00000000",          // 1000 ft, no AGL
        "00000000 78ECFFFF 02FFFFFF", // 0, -5000 and -254 cm/s
        "0807 8C0A 0000",             // 180.0 km/h, 270.0 degrees, no variation
        "03 000000000000000000",      // 3D, and nothing else known
    ];
    assert_eq!(ids(&sent.items), [1, 2]);
    assert_eq!(encode(&Mgl, &sent.items[0])[..40], hex(&flight.concat()));
    assert_eq!(encode(&Mgl, &sent.items[1])[..52], hex(&gps.concat()));
    assert_eq!(sent.notices, ["MGL: unknown values whose fields have no marker are sent as zero"]);
}

#[test]
fn everything_collected_comes_back() {
    let mut sent = [trusted()];
    sent[0].tanks.truncate(1);
    assert_eq!(ids(&emit(&sent).items), [1, 3, 10, 10, 11, 30, 6, 2]);
    assert_close(&to_json(&round_trip(&sent)[0]), &to_json(&sent[0]), "");
}

#[test]
fn slow_messages_go_once_a_second_and_alternate() {
    let at = |time: f64| epoch(json!({"time_of_day_s": time, "tanks": [{"level_l": 20.0}]}));
    let sent = emit(&[10.0, 10.5, 11.0, 11.5].map(at)).items;
    let headers: Vec<_> = sent.iter().map(|p| (p.message.id(), p.header.rate, p.header.count)).collect();
    assert_eq!(headers[..5], [(1, 1, 1), (11, 1, 1), (2, 1, 1), (1, 2, 2), (2, 2, 2)]);
    assert_eq!(headers[5..], [(1, 2, 1), (11, 1, 0), (2, 2, 1), (1, 2, 2), (2, 2, 2)]);
}

#[test]
fn a_full_traffic_list_takes_four_parts() {
    let traffic: Vec<_> = (1..=32).map(|range| json!({"range_m": range})).collect();
    let sent = [epoch(json!({"traffic": traffic}))];
    assert_eq!(ids(&emit(&sent).items), [1, 6, 6, 6, 6, 2]);
    assert!(round_trip(&sent)[0].traffic.iter().map(|other| other.range_m.unwrap() as u8).eq(1..=32));
}

#[test]
fn a_lost_fix_and_the_end_of_attitude_guidance_and_traffic_are_sent() {
    let lost = |time| epoch(json!({"time": time, "fix": "none"}));
    let sent = [trusted(), lost("2024-02-28T13:46:00Z"), lost("2024-02-28T13:46:01Z")];
    assert_eq!(ids(&emit(&sent).items[8..]), [1, 3, 30, 6, 2, 1, 2]);
    let after = &round_trip(&sent)[1];
    assert_eq!((after.fix, after.lat_deg, after.pitch_deg), (Some(Fix::None), None, None));
    assert!(after.guidance.is_none() && after.traffic.is_empty());
}

#[test]
fn what_cannot_be_sent_gives_a_notice() {
    let sent = [epoch(json!({
        "time_of_day_s": 5.0, "clock": "local", "fix": "3d", "lat_deg": 1.0, "lon_deg": 2.0, "alt_hae_m": 3.0,
        "engines": [{"n1_rpm": 30000, "oil_pressure_hpa": 7000}], "traffic": [{"callsign": "SPEEDBIRD"}],
    }))];
    let kept = emit(&sent);
    for words in ["unknown date or time", "as a 2D fix", "speed or track", "does not fit", "callsign"] {
        assert!(kept.noticed(words), "{words}");
    }
    let got = &round_trip(&sent)[0];
    assert_eq!((got.time_of_day_s, got.fix, got.alt_msl_m), (None, Some(Fix::TwoD), None));
    assert_eq!(got.traffic[0].callsign.as_deref(), Some("SPEEDB"));
}
