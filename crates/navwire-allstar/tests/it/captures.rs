//! A recording of a Superstar II, against the expected values and against RTKLIB.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::path::Path;
use std::process::Command;

use navwire_allstar::frame::{Event, MessageSet, frames, packets};
use navwire_allstar::messages::Ephemeris;
use navwire_allstar::model::{Date, GpsTime, TimeOfDay, Timestamp};
use navwire_allstar::{Allstar, Message};
use navwire_testkit::{Value, assert_near, contracts, json, serde_json, shared, shared_path};

const LOG: &str = "captures/allstar/superstar2.log";

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_capture_is_as_expected_and_encodes_to_the_same_bytes() {
    let all: Value = serde_json::from_slice(&shared("captures/expected.json")).unwrap();
    let (bytes, expected) = (shared(LOG), &all["allstar/superstar2.log"]);
    let (mut ids, mut skipped, mut found) = (BTreeMap::<String, u32>::new(), 0, BTreeMap::new());
    for event in frames(Allstar, &bytes) {
        match event {
            Event::Gap(gap) => skipped += gap.len,
            Event::Frame(frame) => {
                let packet = contracts::lossless(&Allstar, frame.bytes).unwrap();
                *ids.entry(packet.message.id().to_string()).or_default() += 1;
                found.insert(frame.offset, packet);
            }
        }
    }
    assert_eq!(
        json!([bytes.len(), found.len(), skipped, ids]),
        json!(["bytes", "frames", "skipped_bytes", "ids"].map(|key| &expected[key]))
    );
    contracts::deframing(&Allstar, &bytes, &[1, 7, 300]);

    let epochs = crate::collect(found.values().cloned());
    assert_eq!((epochs.items.len(), epochs.notices.len()), (695, 0));
    for position in expected["positions"].as_array().unwrap() {
        let before = found.range(..position["offset"].as_u64().unwrap());
        let epoch = &epochs.items[before.filter(|(_, packet)| packet.message.id() == 20).count()];
        assert_near(epoch.lat_deg, position["lat_deg"].as_f64().unwrap(), 1e-9);
        assert_near(epoch.lon_deg, position["lon_deg"].as_f64().unwrap(), 1e-9);
        assert_near(epoch.alt_hae_m, position["alt_hae_m"].as_f64().unwrap(), 0.005);
    }
    assert_eq!(crate::time(&epochs.items[0]), "2008-05-16T23:34:11.000Z");
    for (second, epoch) in (84_851..).zip(&epochs.items) {
        assert_eq!(epoch.time_of_day_s, Some(f64::from(second)));
        assert!(!epoch.satellites.is_empty());
    }
}

/// The capture's messages, and the body of the RINEX 3 file that `option` makes convbin write for it.
fn convbin(option: &str) -> (Vec<Message>, String) {
    let path =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("superstar2-{}{option}", std::process::id()));
    let mut command = Command::new("convbin");
    command.args(["-r", "ss2", "-v", "3.03", "-os", option]).arg(&path).arg(shared_path(LOG));
    assert!(command.output().expect("convbin runs").status.success());
    let text = std::fs::read_to_string(&path).unwrap();
    std::fs::remove_file(path).unwrap();
    let messages = packets(Allstar, &shared(LOG)).flatten().map(|packet| packet.message).collect();
    (messages, text.split_once("END OF HEADER").unwrap().1.trim().to_owned())
}

/// Seconds into the week, from a GPS year, month, day, hour, minute and second.
fn seconds_of_week(text: &str) -> f64 {
    let n: Vec<f64> = text.split_whitespace().take(6).map(|part| part.parse().unwrap()).collect();
    let date = Date::new(n[0] as u16, n[1] as u8, n[2] as u8).unwrap();
    let time_of_day = TimeOfDay::from_seconds(n[3] * 3600.0 + n[4] * 60.0 + n[5]).unwrap();
    GpsTime::from_utc(Timestamp { date, time_of_day }, Some(0)).unwrap().seconds()
}

#[test]
#[ignore = "needs NAVWIRE_SHARED and convbin"]
fn measurements_agree_with_convbin() {
    let (messages, rinex) = convbin("-o");
    // RTKLIB has no week until the first output 20, so it drops the block before that.
    let ours: Vec<_> = messages
        .iter()
        .skip_while(|message| message.id() != 20)
        .filter_map(|message| if let Message::Measurements(block) = message { Some(block) } else { None })
        .collect();
    let theirs: Vec<_> = rinex.split('>').skip(1).collect();
    assert_eq!((ours.len(), theirs.len()), (694, 694));
    let (mut count, mut worst) = (0, 0f64);
    for (block, record) in ours.into_iter().zip(theirs) {
        assert_near(Some(block.gps_time.raw), seconds_of_week(record), 5e-4);
        assert_eq!(record.lines().count() - 1, block.measurements.len());
        for (measurement, line) in block.measurements.iter().zip(record.lines().skip(1)) {
            let column = |index: usize| line[3 + 16 * index..][..14].trim().parse::<f64>().unwrap();
            assert_eq!(line[..3], format!("G{:02}", measurement.prn));
            assert_eq!(measurement.cn0.value(), column(2));
            worst = worst.max((block.pseudorange(measurement).unwrap().metres() - column(0)).abs());
            count += 1;
        }
    }
    println!("{count} pseudoranges, at most {worst:.4} m apart");
    assert!(worst < 0.01);
}

/// The values of a RINEX navigation record that the subframes alone decide, in its order.
#[rustfmt::skip]
fn in_rinex_order(e: &Ephemeris) -> [f64; 27] {
    let ura_m = [2.0, 2.8, 4.0, 5.7, 8.0, 11.3, 16.0][usize::from(e.ura_index)];
    [
        e.af0.value(), e.af1_s_per_s.value(), e.af2_s_per_s2.value(),
        e.iode.into(), e.crs.value(), e.delta_n.value() * PI, e.m0.value() * PI,
        e.cuc.value(), e.eccentricity.value(), e.cus.value(), e.sqrt_a_sqrt_m.value(),
        e.toe.value(), e.cic.value(), e.omega0.value() * PI, e.cis.value(),
        e.i0.value() * PI, e.crc.value(), e.omega.value() * PI, e.omega_dot.value() * PI,
        e.idot.value() * PI, e.l2_codes.into(), (e.week + 1024).into(), e.l2p_data_off.into(),
        ura_m, e.health.into(), e.tgd.value(), e.iodc.into(),
    ]
}

#[test]
#[ignore = "needs NAVWIRE_SHARED and convbin"]
fn ephemerides_agree_with_convbin() {
    let (messages, rinex) = convbin("-n");
    let ours: Vec<_> = messages
        .iter()
        .filter_map(|message| if let Message::Ephemeris(e) = message { Some(e) } else { None })
        .collect();
    let theirs: Vec<_> = rinex.split('G').skip(1).collect();
    assert_eq!((ours.len(), theirs.len()), (11, 11));
    for (ephemeris, record) in ours.into_iter().zip(theirs) {
        assert!(ephemeris.is_consistent());
        assert_eq!(
            (Ok(ephemeris.prn), ephemeris.toc.value()),
            (record[..2].parse(), seconds_of_week(&record[2..]))
        );
        let printed: Vec<_> = record[22..].split_whitespace().collect();
        assert_eq!(printed.len(), 29);
        for (value, text) in in_rinex_order(ephemeris).into_iter().zip(&printed) {
            // Half of the last of twelve digits, and a little for the π of ICD-GPS-200, which has 14.
            let digit = 10f64.powi(text.split_once('D').unwrap().1.parse::<i32>().unwrap() - 12);
            assert_near(Some(value), text.replace('D', "E").parse().unwrap(), 0.51 * digit);
        }
        assert_eq!(ephemeris.long_fit, printed[28] != ".400000000000D+01");
    }
}
