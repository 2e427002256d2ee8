//! Recordings of real units.

use std::collections::BTreeMap;

use navwire_mgl::black_box::is_black_box;
use navwire_mgl::frame::{Event, MessageSet, frames};
use navwire_mgl::model::Epoch;
use navwire_mgl::{Mgl, MissCounter, Packet};
use navwire_testkit::contracts::{deframing, lossless, possible};
use navwire_testkit::{Value, assert_near, json, serde_json, shared};

use crate::black_box::{ring, unwound};
use crate::{collect, read, round_trip};

const CAPTURES: [&str; 3] = ["mgl/flight.bin", "mgl/bench-approach.bin", "mgl/cut-frames.dat"];

fn capture(name: &str) -> Vec<u8> {
    shared(&format!("captures/{name}"))
}

fn epochs(name: &str) -> Vec<Epoch> {
    collect(read(&capture(name))).items
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn frames_and_positions_are_as_expected_and_encode_to_the_same_bytes() {
    let expected: Value = serde_json::from_slice(&capture("expected.json")).unwrap();
    for name in CAPTURES {
        let (bytes, expected) = (capture(name), &expected[name]);
        let (mut ids, mut skipped, mut gps_offsets) = (BTreeMap::<String, u32>::new(), 0, Vec::new());
        for event in frames(Mgl, &bytes) {
            match event {
                Event::Frame(frame) => {
                    let id = lossless(&Mgl, frame.bytes).unwrap().message.id();
                    *ids.entry(id.to_string()).or_default() += 1;
                    gps_offsets.extend((id == 2).then_some(frame.offset));
                }
                Event::Gap(gap) => skipped += gap.len,
            }
        }
        assert_eq!((&json!(ids), &json!(skipped)), (&expected["ids"], &expected["skipped_bytes"]));
        deframing(&Mgl, &bytes, &[13, 300, 64]);

        let epochs = epochs(name);
        assert_eq!(epochs.len(), gps_offsets.len());
        epochs.iter().for_each(possible);
        for position in expected["positions"].as_array().unwrap() {
            let epoch = &epochs[gps_offsets.binary_search(&position["offset"].as_u64().unwrap()).unwrap()];
            let number = |key| position[key].as_f64().unwrap();
            assert_near(epoch.lat_deg, number("lat_deg"), 1e-7);
            assert_near(epoch.lon_deg, number("lon_deg"), 1e-7);
            assert_near(epoch.ground_speed_mps, number("ground_speed_mps"), 1e-3);
            assert_near(epoch.track_true_deg, number("track_true_deg"), 1e-9);
        }
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn times_strictly_increase_at_an_even_pace() {
    for (name, untimed, pace, gaps) in
        [(CAPTURES[0], 0, 250, 2), (CAPTURES[1], 1, 100, 0), (CAPTURES[2], 0, 250, 0)]
    {
        let epochs = epochs(name);
        let times: Vec<_> = epochs[untimed..].iter().map(|epoch| epoch.time.unwrap()).collect();
        let steps: Vec<_> = times.windows(2).map(|pair| pair[1].millis_since(pair[0])).collect();
        let even = steps.iter().filter(|&&step| (step - pace).abs() <= pace / 5).count();
        println!("{name}: {even} of {} even, from {:?}", steps.len(), steps.iter().min());
        assert!(steps.iter().all(|&step| step > 0), "{name}");
        assert_eq!(steps.iter().filter(|&&step| step > 3 * pace).count(), gaps, "{name}");
        assert!(even * 100 >= steps.len() * 95, "{name}");

        let again: Vec<_> = round_trip(&epochs[untimed..]).iter().map(|epoch| epoch.time.unwrap()).collect();
        assert!(again.is_sorted_by(|a, b| a < b), "{name}");
        let worst = again.iter().zip(&times).map(|(again, time)| again.millis_since(*time).abs()).max();
        println!("{name}: emitted and collected within {worst:?} ms");
        assert!(worst < Some(1000), "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_engine_is_plausible_in_flight() {
    let epochs = epochs(CAPTURES[0]);
    assert!(epochs[20..].iter().filter(|epoch| epoch.tanks.is_empty()).count() < 40);
    let flying = || epochs.iter().filter(|epoch| epoch.ias_mps > Some(35.0)).flat_map(|epoch| &epoch.engines);
    let median = |mut values: Vec<f32>| {
        values.sort_by(f32::total_cmp);
        values[values.len() / 2]
    };
    let oil = median(flying().filter_map(|engine| engine.oil_pressure_hpa).collect());
    let flow = median(flying().filter_map(|engine| engine.fuel_flow_lph).collect());
    println!("{oil} hPa, {flow} L/h");
    assert!((4000.0..6000.0).contains(&oil) && (10.0..60.0).contains(&flow));
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn few_messages_are_missed_and_dropped_ones_are_found() {
    let missed = |packets: &mut dyn Iterator<Item = &Packet>| {
        let mut counter = MissCounter::new();
        packets.map(|packet| usize::from(counter.push(packet))).sum::<usize>()
    };
    for name in CAPTURES {
        let packets = read(&capture(name));
        let clean = missed(&mut packets.iter());
        let kept = packets.iter().enumerate().filter(|(index, _)| index % 97 != 96);
        let (found, dropped) = (missed(&mut kept.map(|(_, packet)| packet)) - clean, packets.len() / 97);
        println!("{name}: {clean} of {} missed; {found} of {dropped} dropped ones found", packets.len());
        assert!(clean * 200 <= packets.len(), "{name}");
        assert!(found <= dropped && found * 3 >= dropped * 2, "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn a_black_box_file_gives_the_epochs_of_its_stream() {
    for name in CAPTURES {
        let (stream, clean) = (capture(name), epochs(name));
        assert!(!is_black_box(&stream[..8192]), "{name}");
        for (wrap, unused) in [(0, 40), (1, 0), (200, 0)] {
            let file = ring(&stream, wrap, unused);
            assert!(is_black_box(&file[..8192]), "{name}");
            assert!(collect(read(&unwound(&file))).items == clean, "{name}");
        }
    }
}
