//! Logs of twelve receivers, against the positions that gpsd reports for them.

use navwire_nmea::frame::{Event, frames, packets};
use navwire_nmea::{Emitter, Message, Nmea, Packet};
use navwire_testkit::{contracts, emit, serde_json, shared};

use crate::{collect_bytes, text};

/// Each log's sentences, epochs, rows of positions, and rows that no epoch matches.
const LOGS: [(&str, usize, usize, usize, usize); 12] = [
    ("bu353s4", 90, 25, 25, 0),
    ("bundg_zeus_9", 4999, 149, 147, 21),
    ("garmin25lp", 106, 20, 10, 0),
    ("garmin48", 91, 14, 8, 0),
    ("gp-320fw-2019-04-06-overflow", 141, 21, 19, 0),
    ("haicom-305N", 325, 74, 67, 0),
    ("magellan315", 21, 3, 4, 1),
    ("neo-m8n", 293, 24, 22, 0),
    ("nmea-rtk", 244, 122, 122, 0),
    ("oncore", 46, 7, 7, 0),
    ("quectel-l76k-nmea", 2280, 151, 150, 0),
    ("ublox-zed-f9p-nmea", 1015, 29, 29, 0),
];

fn log(name: &str) -> Vec<u8> {
    shared(&format!("captures/nmea/{name}.log"))
}

fn fields(sentence: &str) -> Vec<&str> {
    sentence.split('*').next().unwrap().split(',').collect()
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn every_sentence_keeps_its_values_and_precision() {
    for (name, sentences, ..) in LOGS {
        let (log, mut count) = (log(name), 0);
        contracts::deframing(&Nmea::new(), &log, &[1, 61, 700]);
        for event in frames(Nmea::new(), &log) {
            let Event::Frame(frame) = event else { continue };
            let original = str::from_utf8(frame.bytes).unwrap();
            let packet = contracts::keeps_values(&Nmea::new(), frame.bytes).expect(original);
            let written = text(&packet);
            let read: Packet = serde_json::from_str(&serde_json::to_string(&packet).unwrap()).unwrap();
            assert_eq!(text(&read), written);
            // Strict form adds the unit of an empty value, and the leading zero of a satellite's number,
            // and drops a point that nothing follows.
            assert_eq!(fields(original).len(), fields(&written).len(), "{original}");
            for (old, new) in fields(original).into_iter().zip(fields(&written)) {
                let padded =
                    matches!(packet.message, Message::Gsa(_) | Message::Gsv(_)) && new == format!("0{old}");
                assert!(
                    old == new || (old, new) == ("", "M") || padded || old.strip_suffix('.') == Some(new),
                    "{original}{written}"
                );
            }
            count += 1;
        }
        assert_eq!(count, sentences, "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn positions_agree_with_gpsd() {
    for (name, _, _, rows, exceptions) in LOGS {
        let (log, table) = (log(name), shared(&format!("captures/nmea/{name}.positions.csv")));
        let (epochs, table, mut missed) = (collect_bytes(&log).items, String::from_utf8(table).unwrap(), 0);
        for row in table.lines().skip(1) {
            let numbers: Vec<f64> = row.split([':', ',']).map(|number| number.parse().unwrap()).collect();
            let [hour, minute, second, lat, lon] = numbers[..] else { panic!("{row}") };
            let time = hour * 3600.0 + minute * 60.0 + second;
            let near = |(a, b): (f64, f64), limit| (a - lat).abs() <= limit && (b - lon).abs() <= limit;
            let found = |seconds: f64, degrees| {
                let mut then =
                    epochs.iter().filter(|epoch| (epoch.time_of_day_s.unwrap() - time).abs() < seconds);
                then.any(|epoch| epoch.position().is_some_and(|position| near(position, degrees)))
            };
            if found(0.0005, 1e-7) {
                continue;
            }
            // gpsd gave the GLL, and the epoch has the RMC that followed with slightly other digits.
            missed += 1;
            let is_that_gll = |packet: Packet| {
                let Message::Gll(gll) = packet.message else { return false };
                row.starts_with(&gll.time.unwrap().to_string())
                    && near((gll.latitude.unwrap().degrees(), gll.longitude.unwrap().degrees()), 1e-7)
            };
            assert!(
                packets(Nmea::new(), &log).flatten().any(is_that_gll) && found(0.005, 1e-5),
                "{name}: {row}"
            );
        }
        assert_eq!((table.lines().count() - 1, missed), (rows, exceptions), "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn no_epoch_is_split_or_repeated() {
    for (name, _, count, ..) in LOGS {
        let epochs = collect_bytes(&log(name)).items;
        let times: Vec<_> = epochs.iter().map(|epoch| epoch.time_of_day_s.expect(name)).collect();
        assert!(times.is_sorted_by(|earlier, later| later - earlier > 0.05), "{name}");
        assert_eq!(times.len(), count, "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_emitter_passes_the_logs_on() {
    for (name, ..) in LOGS {
        let epochs = collect_bytes(&log(name)).items;
        let lines: Vec<_> = emit(Emitter::new(), &epochs).items.iter().map(text).collect();
        assert!(lines.iter().all(|line| line.len() <= 82), "{name}");
        let back = collect_bytes(lines.concat().as_bytes()).items;
        assert_eq!(back.len(), epochs.len(), "{name}");
        for (back, epoch) in back.iter().zip(&epochs) {
            assert_eq!((back.time_of_day_s, back.fix), (epoch.time_of_day_s, epoch.fix), "{name}");
            assert_eq!(back.satellites.len(), epoch.satellites.len(), "{name}");
            let apart = |a: Option<f64>, b: Option<f64>| (a.unwrap_or(0.0) - b.unwrap_or(0.0)).abs();
            assert!(apart(back.lat_deg, epoch.lat_deg).max(apart(back.lon_deg, epoch.lon_deg)) < 1e-7);
        }
    }
}
