//! From epochs to messages, and back.

use navwire_allstar::frame::MessageSet;
use navwire_allstar::messages::{NavigationMode, SatelliteState, TimeSource};
use navwire_allstar::model::{Epoch, Fix};
use navwire_allstar::{Allstar, Emitter, Message, Packet};
use navwire_testkit::{Kept, Value, assert_close, assert_near, decode, encode, epoch, json, to_json};

fn emit(epochs: &[Epoch]) -> Kept<Packet> {
    let mut kept = navwire_testkit::emit(Emitter::new(), epochs);
    kept.items.iter_mut().for_each(|packet| *packet = decode(&Allstar, &encode(&Allstar, packet)));
    kept
}

fn ids(kept: &Kept<Packet>) -> Vec<u16> {
    kept.items.iter().map(|packet| packet.message.id()).collect()
}

fn fields(kept: &Kept<Packet>, name: &str) -> Value {
    kept.items.iter().find_map(|packet| to_json(&packet.message).get(name).cloned()).unwrap()
}

fn back(epoch: Epoch) -> (Epoch, Kept<Packet>) {
    let kept = emit(&[epoch]);
    let [epoch] = crate::collect(kept.items.clone()).items.try_into().unwrap();
    (epoch, kept)
}

fn full() -> Epoch {
    epoch(json!({
        "time": "2008-05-16T23:34:11.250Z", "fix": "3d", "augmentation": "differential", "lat_deg": -33.9,
        "lon_deg": -70.6, "alt_msl_m": 522, "alt_hae_m": 550, "ground_speed_mps": 50, "track_true_deg": 240,
        "climb_mps": -1.5, "hdop": 1.3, "vdop": 1.8, "satellites_used": 9, "horizontal_error_m": 2,
        "vertical_fom_m": 5.5, "satellites": [
            {"prn": 51, "elevation_deg": 28, "azimuth_deg": 172},
            {"prn": 10, "elevation_deg": 44, "azimuth_deg": 284, "cn0_dbhz": 48, "used": true},
            {"prn": 32, "elevation_deg": -2, "azimuth_deg": 359.7, "cn0_dbhz": 30},
        ],
    }))
}

#[test]
fn a_full_epoch() {
    let kept = emit(&[full()]);
    assert_eq!((ids(&kept), kept.notices.len()), (vec![49, 20, 21, 33], 0));
    let expected = json!({
        "hour": 23, "time_uncorrected": false, "minute": 34, "second_s": 11.25, "day": 16, "month": 5,
        "year": 2008, "latitude_rad": -0.591666616, "longitude_rad": -1.232202452, "altitude_m": 522,
        "ground_speed_mps": 50, "track_rad": -2.0943952, "velocity_north_mps": -25,
        "velocity_east_mps": -43.30127, "velocity_up_mps": -1.5, "hfom_m": 4, "vfom_m": 5.5, "hdop": 1.3,
        "vdop": 1.8, "status": {"mode": "differential3d", "high_confidence": true, "time_aligned": false},
        "satellites_used": 9, "datum": 0, "system_mode": "navigation", "sky_search": false,
    });
    assert_close(&fields(&kept, "geodetic_position"), &expected, "");

    let Message::ReceiverStatus(status) = &kept.items[0].message else { panic!() };
    assert_eq!(
        (status.sea_level_model_off, status.gps_week, status.time_source),
        (false, 1479, TimeSource::Navigation)
    );
    let Message::EcefPosition(ecef) = &kept.items[2].message else { panic!() };
    assert_eq!((ecef.gps_week, ecef.gps_time.raw), (1479, 516_865.25));
    for (axis, expected) in ecef.position.iter().zip(crate::collect::CENTRED) {
        assert_near(Some(axis.raw), expected, 1e-3);
    }
    // -25 cos 33.9° + 1.5 sin 33.9°
    assert_near(Some(ecef.velocity[2].raw), -19.913_69, 1e-4);
    let sky = encode(&Allstar, &kept.items[3]);
    assert_eq!(sky[4..20], navwire_testkit::hex("03  69 2C 1C 01 30  00 1C AC 64 00  3F FE 00 00 1E"));
}

#[test]
fn a_lost_fix_is_sent_as_one() {
    let (lost, kept) = back(epoch(json!({"time": "2026-05-01T12:00:00Z", "fix": "none"})));
    assert_eq!(fields(&kept, "geodetic_position")["status"]["mode"], "initialised");
    assert_eq!((lost.fix, crate::time(&lost).as_str()), (Some(Fix::None), "2026-05-01T12:00:00.000Z"));
    let (empty, kept) = back(Epoch::default());
    assert_eq!(fields(&kept, "geodetic_position")["status"]["mode"], "initialisation_required");
    assert_eq!(to_json(&empty), json!({"fix": "none"}));
}

#[test]
fn an_unknown_date_or_time_stays_unknown() {
    for time_of_day_s in [Some(3723.5), None] {
        let mut sent = full();
        (sent.time, sent.time_of_day_s) = (None, time_of_day_s);
        let (epoch, kept) = back(sent);
        assert_eq!((ids(&kept), epoch.time, epoch.time_of_day_s), (vec![49, 20, 33], None, time_of_day_s));
        assert!(kept.noticed("unknown date") && epoch.lat_deg.is_some());
    }
}

#[test]
fn what_must_be_made_up_gets_a_notice() {
    let without = |change: fn(&mut Epoch)| {
        let mut sent = full();
        change(&mut sent);
        back(sent)
    };
    assert!(without(|epoch| epoch.track_true_deg = None).1.noticed("speed or track"));
    assert!(without(|epoch| epoch.climb_mps = None).1.noticed("climb"));
    assert!(without(|epoch| epoch.alt_hae_m = None).1.noticed("height above the ellipsoid"));
    let (epoch, kept) = without(|epoch| epoch.alt_msl_m = None);
    assert_eq!((epoch.alt_msl_m, kept.notices.len()), (None, 0));
    assert_near(epoch.alt_hae_m, 550.0, 1e-3);
    let (epoch, kept) = without(|epoch| (epoch.alt_msl_m, epoch.alt_hae_m) = (None, None));
    let Message::GeodeticPosition(position) = &kept.items[1].message else { panic!() };
    assert_eq!((position.status.mode, epoch.alt_hae_m), (NavigationMode::Differential2d, None));
    assert!(kept.noticed("2D fix"));
}

#[test]
fn the_twelve_highest_gps_satellites_are_sent() {
    let satellites: Vec<_> =
        (1..=14).chain([70]).map(|prn| json!({"prn": prn, "elevation_deg": prn, "azimuth_deg": 9})).collect();
    let kept = emit(&[epoch(json!({"satellites": satellites}))]);
    let Message::SatelliteVisibility(sky) = &kept.items[2].message else { panic!() };
    assert!(
        sky.visible()
            .iter()
            .map(|slot| (slot.prn, slot.state))
            .eq((3..=14).rev().map(|prn| (prn, SatelliteState::InView)))
    );
    assert!(kept.noticed("12 highest"));
}

#[test]
fn epochs_come_back_from_all_over_the_earth_and_across_a_leap_second() {
    let sent = [
        ("2016-12-31T23:59:59.000Z", 47.5, 179.999_999, 0.0),
        ("2016-12-31T23:59:60.000Z", -47.5, -180.0, 180.0),
        ("2017-01-01T00:00:00.000Z", 89.999, -8.5, 359.9),
        ("2017-01-01T00:00:00.200Z", -0.001, 8.5, 90.0),
    ]
    .map(|(time, lat, lon, track)| {
        let mut epoch = full();
        epoch.set_time(time.parse().unwrap());
        epoch.set_position(lat, lon);
        epoch.track_true_deg = Some(track);
        epoch
    });
    let read = crate::collect(emit(&sent).items).items;
    assert_eq!(read.iter().map(|epoch| epoch.leap_seconds.unwrap()).collect::<Vec<_>>(), [17, 17, 18, 18]);
    for (read, sent) in read.iter().zip(sent) {
        assert_eq!((read.time, read.fix, read.alt_msl_m), (sent.time, sent.fix, sent.alt_msl_m));
        assert_near(read.lat_deg, sent.lat_deg.unwrap(), 1e-9);
        assert_near(read.lon_deg, sent.lon_deg.unwrap(), 1e-9);
        assert_near(read.alt_hae_m, 550.0, 1e-3);
        assert_near(read.ground_speed_mps, 50.0, 1e-5);
        assert_near(read.track_true_deg, sent.track_true_deg.unwrap(), 1e-4);
    }
}
