//! What each protocol makes of a doubtful fix, and what is derived or named.

use navwire::model::{Epoch, Fix, Warning};
use navwire::{Audit, Auto, Emitter, Packet, Protocol, Transcoder};
use navwire_testkit::{Value, assert_near, emit, epoch, json};

use crate::{Mode, epochs};

fn flying(more: Value) -> Epoch {
    let mut values = json!({"time": "2026-05-01T12:00:00.000Z", "fix": "3d", "lat_deg": 47.5, "lon_deg": 8.5,
        "alt_msl_m": 1000, "ground_speed_mps": 50, "track_true_deg": 90, "variation_deg": 3,
        "guidance": {"crosstrack_m": 100, "desired_track_true_deg": 90, "waypoint": {"name": "ABC", "lat_deg": 47.5, "lon_deg": 9}}});
    values.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    epoch(values)
}

fn doubtful() -> [(Warning, Epoch); 4] {
    [
        (
            Warning::IntegrityAlarm,
            flying(json!({"integrity_alarm": true, "faulty_prn": 7, "horizontal_integrity_m": 50})),
        ),
        (Warning::Simulated, flying(json!({"simulated": true}))),
        (Warning::DeadReckoning, flying(json!({"fix": "dead_reckoning"}))),
        (Warning::DeadReckoning, flying(json!({"satellites_used": 2}))),
    ]
}

fn back(mode: Mode, epoch: &Epoch) -> Epoch {
    epochs(&mode.bytes(&[epoch.clone(), epoch.clone()])).remove(0)
}

/// The sentences without their checksums.
fn nmea(epoch: &Epoch) -> Vec<String> {
    let text = String::from_utf8(Mode::Usual(Protocol::Nmea).bytes(std::slice::from_ref(epoch))).unwrap();
    text.lines().map(|line| line[..line.len() - 3].to_owned()).collect()
}

#[test]
fn a_doubtful_fix_is_marked_or_is_no_fix_with_a_notice() {
    for mode in Mode::all() {
        for (warning, epoch) in doubtful() {
            let is_marked = matches!(
                (mode.protocol(), warning),
                (Protocol::Nmea, Warning::Simulated)
                    | (Protocol::Nmea | Protocol::Mgl | Protocol::Allstar, Warning::DeadReckoning)
            );
            let (copy, notices) = (back(mode, &epoch), emit(mode.emitter(), &[epoch]));
            assert_eq!(notices.noticed("is sent as no fix"), !is_marked, "{mode:?} {warning:?}");
            assert_eq!(copy.position().is_some(), is_marked, "{mode:?} {warning:?}");
            assert!(if is_marked { copy.warnings().eq([warning]) } else { copy.fix == Some(Fix::None) });
            assert_eq!(copy.guidance, None, "{mode:?} {warning:?}");
        }
    }
}

#[test]
fn waived_warnings_go_out_as_a_valid_fix() {
    for mode in Mode::all() {
        for (warning, mut epoch) in doubtful() {
            assert!(epoch.waive_warnings() && !epoch.waive_warnings());
            let copy = back(mode, &epoch);
            assert!(copy.solution() >= Fix::TwoD && copy.warnings().next().is_none(), "{mode:?} {warning:?}");
        }
    }
}

#[test]
fn the_status_of_every_sentence_says_invalid_beside_a_mark() {
    let [(_, alarm), (_, simulated), ..] = doubtful();
    let sent = nmea(&simulated);
    assert_eq!(sent[0], "$GPRMC,120000.00,V,4730.00000,N,00830.00000,E,97.19,90.00,010526,3.0,E,S");
    assert!(sent[1].starts_with("$GPGGA,120000.00,4730.00000,N,00830.00000,E,8,"), "{sent:?}");
    assert!(sent[2].starts_with("$GPGSA,A,1,"), "{sent:?}");
    assert!(sent.contains(&"$GPRMB,V,,,,ABC,4730.000,N,00900.000,E,,,,V,S".into()), "{sent:?}");
    assert!(sent.contains(&"$GPXTE,V,V,,,N,S".into()), "{sent:?}");

    let sent = nmea(&alarm);
    assert_eq!(sent[0], "$GPRMC,120000.00,V,,,,,,,010526,3.0,E,N,U");
    assert!(sent.contains(&"$GPGBS,120000.00,,,,07,,,".into()), "{sent:?}");
}

#[test]
fn an_alarm_stays_beside_the_lost_fix_where_the_protocol_has_one() {
    let [(_, alarm), ..] = doubtful();
    for protocol in [Protocol::Nmea, Protocol::Mgl, Protocol::Ch4312] {
        assert_eq!(back(Mode::Usual(protocol), &alarm).integrity_alarm, Some(true), "{protocol}");
    }
}

#[test]
fn bounds_round_up_and_an_expected_error_is_no_limit() {
    let precise = flying(json!({"horizontal_error_m": 0.68, "vertical_error_m": 0.001}));
    assert_near(back(Mode::Usual(Protocol::Mgl), &precise).horizontal_error_m, 3.0 * 0.3048, 1e-9);
    assert_near(back(Mode::Usual(Protocol::Jupiter), &precise).vertical_error_m, 0.01, 1e-9);
    assert_near(back(Mode::NorthstarExtended, &precise).horizontal_fom_m, 18.52, 1e-9);
    assert!(Mode::all().all(|mode| back(mode, &precise).horizontal_integrity_m.is_none()));
    let limited = flying(json!({"horizontal_integrity_m": 0.68}));
    assert_near(back(Mode::NorthstarExtended, &limited).horizontal_integrity_m, 18.52, 1e-9);
    assert_near(
        back(Mode::Usual(Protocol::Ch4312), &limited).horizontal_integrity_m,
        4.0 * 1852.0 / 8192.0,
        1e-9,
    );
}

#[test]
fn what_an_output_needs_is_derived() {
    let source = flying(json!({"heading_true_deg": 93, "alt_baro_m": 1000, "qnh_hpa": 1023.25,
        "traffic": [{"range_m": 900, "bearing_deg": 0}]}));
    let copy = back(Mode::Usual(Protocol::Mgl), &source);
    assert_eq!(copy.heading_mag_deg, Some(90.0));
    // Ten hectopascals are 83 m at sea level.
    assert_near(copy.alt_pressure_m, 917.0, 0.5);
    assert_near(copy.traffic[0].lat_deg, 47.5081, 1e-4);
    assert_near(copy.guidance.unwrap().distance_m, 37_600.0, 100.0);

    let unstated = flying(json!({"variation_deg": null, "track_mag_deg": 88, "heading_mag_deg": 91}));
    assert!(nmea(&unstated).contains(&"$GPHDT,93.0,T".into()));
}

#[test]
fn each_loss_is_named_also_a_value_that_did_not_fit() {
    let source = flying(json!({"heading_true_deg": 93, "wind_speed_mps": 3, "tanks": [{"level_l": 20}],
        "engines": [{"n1_rpm": 30000, "oil_pressure_hpa": 7000}]}));
    let lost = |protocol| {
        let (mut emitter, mut audit) = (Emitter::new(protocol), Audit::default());
        audit.emit(&mut emitter, &source, &mut |_: &mut Packet| {});
        audit.final_losses().to_string()
    };
    assert_eq!(
        lost(Protocol::Mgl),
        "heading_true_deg, wind_speed_mps, engines.oil_pressure_hpa, guidance.waypoint.name, guidance.crosstrack_m, \
         guidance.desired_track_true_deg"
    );
    assert_eq!(lost(Protocol::Jupiter), "heading_true_deg, wind_speed_mps, engines, tanks, guidance");
}

#[test]
fn a_route_that_is_on_its_way_is_not_lost_yet() {
    let point = |name| json!({"name": name, "lat_deg": 47, "lon_deg": 8});
    let planned = epoch(json!({"route": [point("A"), point("B"), point("C")]}));
    let (mut emitter, mut audit) = (Emitter::new(Protocol::Northstar), Audit::default());
    audit.emit(&mut emitter, &planned, &mut |_: &mut Packet| {});
    assert!(audit.losses().keys().is_empty());
    assert_eq!(audit.final_losses().to_string(), "route");
    (0..2).for_each(|_| audit.emit(&mut emitter, &Epoch::new(), &mut |_: &mut Packet| {}));
    assert!(audit.final_losses().keys().is_empty());
}

#[test]
fn a_transcoder_has_the_option_and_both_reports() {
    let input = b"$GPGGA,101500,4712.3,N,00833.5,E,8,08,0.9,812.4,M,47.9,M,5,\r\n$GPXYZ,1\r\n$GPXYZ,2\r\n";
    for (keep_doubtful, fix) in [(false, Fix::None), (true, Fix::ThreeD)] {
        let (mut transcoder, mut output) =
            (Transcoder::new(Auto::new(), Emitter::new(Protocol::Jupiter)), Vec::new());
        transcoder.keep_doubtful = keep_doubtful;
        let mut write = |frame: &mut &[u8]| output.extend_from_slice(frame);
        transcoder.feed(input, &mut write);
        transcoder.finish(&mut write);
        assert_eq!(epochs(&output)[0].fix, Some(fix));
        assert_eq!(transcoder.losses().keys().contains("lat_deg"), !keep_doubtful);
        let unused: Vec<_> =
            transcoder.collector.unused().iter().map(|kind| (kind.to_string(), kind.count)).collect();
        assert_eq!(unused, [("nmea XYZ".into(), 2)]);
    }
}
