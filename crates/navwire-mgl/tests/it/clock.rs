//! Times within the second.

use navwire_mgl::messages::{Gps, PrimaryFlight};
use navwire_mgl::model::{Collect, Epoch, TimeOfDay, Timestamp};
use navwire_mgl::{Collector, MissCounter, Packet};
use navwire_testkit::Kept;

use crate::{collect, emit, packet, round_trip};

fn clock(rate: u8, count: u8, [hour, minute, second]: [u8; 3], [year, month, day]: [u8; 3]) -> Packet {
    packet(rate, count, PrimaryFlight { hour, minute, second, day, month, year, ..Default::default() })
}

/// The milliseconds after 00:01:00 of the GPS messages in a script, or -1 for no time.
///
/// `7/2` is a message 1 with second 7 and count 2, and `g3` a GPS message with count 3.
fn times(clock_rate: u8, gps_rate: u8, script: &str) -> Vec<i64> {
    times_by(Collector::new(), clock_rate, gps_rate, script)
}

/// The same for a recording, at four messages of each kind a second.
fn recorded(script: &str) -> Vec<i64> {
    times_by(looking_ahead(), 4, 4, script)
}

fn looking_ahead() -> Collector {
    let mut collector = Collector::new();
    collector.look_ahead();
    collector
}

fn collect_by(mut collector: Collector, packets: impl IntoIterator<Item = Packet>) -> Vec<Epoch> {
    let mut kept = Kept::default();
    packets.into_iter().for_each(|packet| collector.push(&packet, &mut kept));
    collector.finish(&mut kept);
    kept.items
}

fn times_by(collector: Collector, clock_rate: u8, gps_rate: u8, script: &str) -> Vec<i64> {
    let packets = script.split_whitespace().map(|word| match word.split_once('/') {
        Some((second, count)) => {
            clock(clock_rate, count.parse().unwrap(), [0, 1, second.parse().unwrap()], [24, 5, 1])
        }
        None => packet(gps_rate, word[1..].parse().unwrap(), Gps::default()),
    });
    let millis = |epoch: &Epoch| epoch.time_of_day().map_or(-1, |time| i64::from(time.millis()) - 60_000);
    collect_by(collector, packets).iter().map(millis).collect()
}

#[test]
fn the_count_spreads_messages_over_the_second() {
    assert_eq!(times(4, 4, "g1 1/2 g2 1/3 g3 1/4 g4 2/1 g1 2/3 g3"), [-1, 1250, 1500, 1750, 2000, 2500]);
    assert_eq!(times(1, 5, "1/1 g1 g2 g3 g4 g5 g1 2/0 g2"), [1000, 1200, 1400, 1600, 1800, 2000, 2200]);
}

#[test]
fn the_clock_may_tick_before_or_after_the_count_wraps() {
    assert_eq!(times(4, 4, "1/3 g3 1/4 g4 1/1 g1 2/2 g2"), [1500, 1750, 1875, 2000]);
    assert_eq!(times(4, 4, "1/3 g3 1/4 2/1 g4 g1 2/2 g2"), [1500, 2000, 2250, 2500]);
    assert_eq!(times(4, 4, "1/3 g3 2/4 g4 2/1 g1 2/2 g2"), [1500, 2000, 2250, 2500]);
}

#[test]
fn a_count_may_exceed_the_rate_or_stay_at_one() {
    assert_eq!(times(4, 4, "1/4 g4 1/5 g5 2/1 g1"), [1750, 1875, 2000]);
    assert_eq!(times(4, 4, "1/4 g9 g10 g1 2/1 g2 g3"), [1888, 1900, 1950, 2000, 2100]);
    let stuck = "1/1 g1 1/1 g1 1/1 g1 g1 2/1 g1 2/1 g1";
    assert_eq!(times(4, 4, stuck), [1000, 1250, 1500, 1750, 2000, 2250]);
}

#[test]
fn a_clock_that_stops_or_stays_away_gives_no_time() {
    assert_eq!(times(2, 2, "1/1 g1 g2 g1 g2 g1 g2 4/1 g1"), [1000, 1500, 2000, 2500, -1, -1, 4000]);
    assert_eq!(times(1, 1, "1/1 g1 1/0 g0 1/1 g1 1/0 g0"), [1000, 1500, -1, -1]);
    assert_eq!(times(1, 1, "1/1 g1 61/0 g0 3/1 g1"), [1000, -1, 3000]);
}

#[test]
fn times_follow_a_clock_that_is_set_and_ride_out_a_small_correction() {
    assert_eq!(times(1, 1, "30/1 g1 9/0 g0 50/1 g1"), [30_000, 9000, 50_000]);
    assert_eq!(times(2, 2, "5/1 g1 4/2 g2 5/1 g1 5/2 g2"), [5000, 5250, 5625, 5812]);
}

#[test]
fn second_60_is_the_start_of_the_next_minute_or_day() {
    assert_eq!(times(2, 2, "59/2 g2 60/1 g1 60/2 g2"), [59_500, 60_000, 60_500]);
    let gps = |count| packet(2, count, Gps::default());
    let packets = [clock(2, 1, [23, 59, 60], [23, 12, 31]), gps(1), clock(2, 2, [0; 3], [24, 1, 1]), gps(2)];
    let times: Vec<_> = collect(packets).items.iter().map(|epoch| epoch.time.unwrap().to_string()).collect();
    assert_eq!(times, ["2024-01-01T00:00:00.000Z", "2024-01-01T00:00:00.500Z"]);
}

#[test]
fn all_zeros_are_no_time() {
    let epochs = round_trip(&[Epoch::new(), Epoch::new()]);
    assert!(epochs.len() == 2 && epochs.iter().all(|epoch| epoch.time_of_day_s.is_none()));
}

/// Epochs at these milliseconds after 23:59:50 on New Year's Eve.
fn epochs(millis: impl Iterator<Item = i64>, dated: bool) -> Vec<Epoch> {
    let start: Timestamp = "2023-12-31T23:59:50Z".parse().unwrap();
    let at = |millis| {
        let (time, mut epoch) = (start.plus_millis(millis).unwrap(), Epoch::new());
        epoch.set_time_of_day(time.time_of_day, dated.then_some(time.date));
        epoch
    };
    millis.map(at).collect()
}

fn times_of(epochs: &[Epoch]) -> Vec<(Option<Timestamp>, Option<TimeOfDay>)> {
    epochs.iter().map(|epoch| (epoch.time, epoch.time_of_day())).collect()
}

#[test]
fn times_survive_emit_and_collect_across_midnight_from_any_start() {
    for (rate, dated) in [1, 2, 4, 5, 10, 20].into_iter().flat_map(|rate| [(rate, true), (rate, false)]) {
        for first in 0..rate {
            let sent = epochs((first..13 * rate).map(|index| index * 1000 / rate), dated);
            assert_eq!(times_of(&round_trip(&sent)), times_of(&sent), "{rate} Hz from {first}");
            assert_eq!(
                times_of(&collect_by(looking_ahead(), emit(&sent).items)),
                times_of(&sent),
                "{rate} Hz from {first}"
            );
            let mut counter = MissCounter::new();
            assert!(
                emit(&sent).items.iter().all(|packet| counter.push(packet) == 0),
                "{rate} Hz from {first}"
            );
        }
    }
}

#[test]
fn times_survive_missing_epochs_and_a_slow_pace() {
    for rate in [4, 5, 10] {
        for (from, len) in (rate..2 * rate).flat_map(|from| [1, 2, 3 * rate + 1].map(|len| (from, len))) {
            let kept = (0..7 * rate).filter(|index| !(from..from + len).contains(index));
            let sent = epochs(kept.map(|index| index * 1000 / rate), true);
            assert_eq!(times_of(&round_trip(&sent)), times_of(&sent), "{rate} Hz less {len} from {from}");
            assert_eq!(
                times_of(&collect_by(looking_ahead(), emit(&sent).items)),
                times_of(&sent),
                "{rate} Hz less {len} from {from}"
            );
        }
    }
    let sent = epochs((0..9).map(|index| index * 5000), false);
    assert_eq!(times_of(&round_trip(&sent)), times_of(&sent));
}

#[test]
fn an_uneven_pace_keeps_its_order_and_its_seconds() {
    let mut seed = 1u32;
    for longest in [40, 150, 400, 1500, 4000] {
        let millis = (0..400).scan(0, |at, _| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            *at += 20 + i64::from(seed >> 16) % longest;
            Some(*at)
        });
        let sent = epochs(millis, true);
        let got: Vec<_> = round_trip(&sent).iter().map(|epoch| epoch.time.unwrap()).collect();
        assert!(got.is_sorted_by(|a, b| a < b), "{longest}");
        for (got, sent) in got.iter().zip(&sent) {
            assert!(got.millis_since(sent.time.unwrap()).abs() <= 1000, "{got} for {:?}", sent.time);
        }
    }
}

#[test]
fn times_increase_whatever_the_rate_and_count_bytes_say() {
    let mut seed = 7u32;
    let mut byte = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        [0, 1, 2, 3, 4, 4, 10, 255][(seed >> 29) as usize]
    };
    let mut packets = Vec::new();
    for index in 0..14_000u32 {
        let time = [1, (index / 240) as u8, (index / 4 % 60) as u8];
        packets.extend([clock(byte(), byte(), time, [24, 5, 1]), packet(byte(), byte(), Gps::default())]);
    }
    for collector in [Collector::new(), looking_ahead()] {
        let times: Vec<_> =
            collect_by(collector, packets.clone()).iter().filter_map(|epoch| epoch.time).collect();
        assert!(times.len() > 13_000 && times.is_sorted_by(|a, b| a < b), "{}", times.len());
    }
}

#[test]
fn a_second_with_a_message_too_few_or_too_many_does_not_disturb_the_next() {
    let script = "3/4 g4 4/1 4/2 g1 4/3 4/4 g2 g3 5/1 5/2 g1 g2 5/3 5/4 g3 g4 g5 6/1 6/2 g1 g2";
    assert_eq!(recorded(script), [3750, 4000, 4333, 4666, 5000, 5200, 5400, 5600, 5800, 6000, 6250]);
    assert_eq!(times(4, 4, script), [3750, 4000, 4250, 4500, 5000, 5250, 5500, 5750, 5875, 6000, 6250]);
}

#[test]
fn only_a_recording_is_held_back_and_only_until_the_clock_ticks() {
    let second = |second| [clock(2, 1, [0, 1, second], [24, 5, 1]), packet(2, 1, Gps::default())];
    for (mut collector, expected) in [(Collector::new(), [0, 1, 1, 2]), (looking_ahead(), [0, 0, 1, 1])] {
        let mut kept = Kept::<Epoch>::default();
        let delivered = [second(1), second(2)].concat().into_iter().map(|packet| {
            collector.push(&packet, &mut kept);
            kept.items.len()
        });
        assert!(delivered.eq(expected));
        collector.flush(&mut kept);
        assert_eq!(kept.items.len(), 2);
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn real_units_get_even_times_within_the_second_that_their_clock_shows() {
    for name in [
        "cases/trust/mgl-time-jump.bin",
        "captures/mgl/flight.bin",
        "captures/mgl/bench-approach.bin",
        "captures/mgl/cut-frames.dat",
        "captures/same-flight/mgl_chase_rv6_1.dat",
    ] {
        let bytes = navwire_testkit::shared(name);
        let packets: Vec<_> = navwire_mgl::frame::packets(navwire_mgl::Mgl, &bytes).flatten().collect();
        let (mut shown, mut seconds) = (None, Vec::new());
        for packet in &packets {
            match &packet.message {
                navwire_mgl::Message::PrimaryFlight(flight) => shown = Some(flight.second % 60),
                navwire_mgl::Message::Gps(_) => seconds.push(shown),
                _ => {}
            }
        }
        for (collector, shortest) in [(looking_ahead(), 80), (Collector::new(), 40)] {
            let times: Vec<_> =
                collect_by(collector, packets.clone()).iter().map(Epoch::time_of_day).collect();
            assert_eq!(
                times.iter().map(|time| time.map(|time| time.hms().2)).collect::<Vec<_>>(),
                seconds,
                "{name}"
            );
            // A live line's first second comes before its pace is known.
            let times: Vec<_> =
                times.into_iter().flatten().skip(if shortest == 40 { 10 } else { 0 }).collect();
            let short: Vec<_> =
                times.windows(2).filter(|pair| pair[1].millis_since(pair[0]) < shortest).collect();
            assert!(short.is_empty(), "{name}, {shortest}: {short:?}");
        }
    }
}
