//! Sentences that come at different paces, lag, or stop.

use navwire_nmea::model::{Epoch, Fix};

use crate::collect;

fn rmc(talker: &str, time: &str, status: &str) -> String {
    format!("{talker}RMC,{time},{status},4712.3,N,00833.5,E,0.0,,140524,,")
}

fn gga(time: &str, quality: u8, altitude: u32) -> String {
    format!("GPGGA,{time},4712.3,N,00833.5,E,{quality},08,0.9,{altitude},M,47.9,M,,")
}

fn each<T>(bodies: impl IntoIterator<Item = String>, value: impl Fn(&Epoch) -> T) -> Vec<T> {
    collect(&bodies.into_iter().collect::<Vec<_>>()).items.iter().map(value).collect()
}

/// The times of a receiver at 5 Hz, and whether each is a whole second.
fn fifths(seconds: u32) -> impl Iterator<Item = (String, u32)> {
    (0..5 * seconds).map(|tick| (format!("10150{}.{}0", tick / 5, tick % 5 * 2), tick))
}

#[test]
fn a_source_whose_clock_lags_takes_over_once_it_has_caught_up() {
    let cycle = |second: u32| {
        let status = if second < 15 { "A" } else { "V" };
        [rmc("GP", &format!("1015{second}"), status), rmc("II", &format!("1015{:02}", second - 2), "A")]
    };
    let epochs = each((12..20).flat_map(cycle), |epoch| (epoch.time_of_day_s.unwrap() - 36_900.0, epoch.fix));
    assert_eq!(epochs, [12.0, 13.0, 14.0, 15.0, 16.0, 17.0].map(|second| (second, Some(Fix::TwoD))));
}

#[test]
fn a_simulator_or_a_source_without_a_clock_yields_to_a_receiver() {
    for first in ["IIGLL,4712.3,N,00833.5,E", "IIGLL,4712.3,N,00833.5,E,101459,A,S"] {
        let cycle = |second| [first.into(), rmc("GP", &format!("10150{second}"), "A")];
        let real = each((0..3).flat_map(cycle), |epoch| epoch.time.is_some() && epoch.simulated.is_none());
        assert!(real.ends_with(&[true; 3]), "{first}: {real:?}");
    }
}

#[test]
fn instruments_go_on_when_positions_stop() {
    let cycle = |second: u32| {
        let position = (!(3..50).contains(&second)).then(|| rmc("GP", &format!("1015{second:02}"), "A"));
        position.into_iter().chain([format!("SDDPT,{second},")])
    };
    let epochs = each((0..53).flat_map(cycle), |epoch| (epoch.depth_m.unwrap(), epoch.fix));
    assert_eq!(epochs[2], (2.0, Some(Fix::TwoD)));
    assert!((12..48).all(|depth| epochs.contains(&(depth.into(), None))), "{epochs:?}");
}

#[test]
fn a_warning_holds_between_the_sentences_that_carry_it() {
    let cycle = |(time, tick): (String, u32)| {
        let slow = (tick % 5 == 0).then(|| gga(&time, if tick < 10 { 6 } else { 1 }, 500));
        [rmc("GP", &time, "A")].into_iter().chain(slow)
    };
    let estimated = each(fifths(3).flat_map(cycle), |epoch| epoch.fix == Some(Fix::DeadReckoning));
    assert_eq!(estimated, [[true; 5], [true; 5], [false; 5]].concat());

    let cycle = |(time, tick): (String, u32)| {
        let slow =
            (tick % 5 == 0).then(|| format!("GPGBS,{time},1,1,2,{},,,", if tick == 5 { "07" } else { "" }));
        [rmc("GP", &time, "A")].into_iter().chain(slow)
    };
    let faulty = each(fifths(3).flat_map(cycle), |epoch| epoch.faulty_prn);
    assert_eq!(faulty, [[None; 5], [Some(7); 5], [None; 5]].concat());
}

#[test]
fn a_coarse_time_belongs_to_its_own_cycle() {
    let standing = fifths(2).flat_map(|(time, tick)| [gga(&time[..6], 1, tick), rmc("GP", &time, "A")]);
    assert_eq!(
        each(standing, |epoch| epoch.alt_msl_m),
        (0..10).map(|tick| Some(tick.into())).collect::<Vec<_>>()
    );
    let rounded = (0..3).flat_map(|second| {
        [gga(&format!("10150{}", second + 1), 1, 500), rmc("GP", &format!("10150{second}.80"), "A")]
    });
    assert_eq!(
        each(rounded, |epoch| epoch.time_of_day_s.zip(epoch.alt_msl_m)),
        [36_900.8, 36_901.8, 36_902.8].map(|time| Some((time, 500.0)))
    );
}

#[test]
fn an_odd_coordinate_is_no_report_of_a_lost_fix() {
    let bodies = [
        gga("101500", 1, 500),
        gga("101501", 1, 500).replace(",N,", ",,"),
        gga("101502", 0, 500).replace(",N,", ",,"),
    ];
    assert_eq!(each(bodies, |epoch| epoch.fix), [Some(Fix::ThreeD), None, Some(Fix::None)]);
}

#[test]
fn a_no_track_mark_holds_when_only_the_status_names_the_target() {
    let bodies = [
        gga("101500", 1, 500),
        "PFLAA,0,900,-400,120,2,ABC123,180,,30,0.5,1,1".into(),
        gga("101501", 1, 500),
        "PFLAU,1,1,2,1,1,-30,2,120,985,ABC123".into(),
    ];
    assert_eq!(each(bodies, |epoch| epoch.traffic[0].no_track), [Some(true); 2]);
}

#[test]
fn a_recording_may_follow_one_with_another_talker_and_a_later_time() {
    let bodies = [("GP", "150000"), ("GP", "150001"), ("GN", "090000"), ("GN", "090001"), ("GP", "080000")];
    let seconds =
        each(bodies.map(|(talker, time)| rmc(talker, time, "A")), |epoch| epoch.time_of_day_s.unwrap());
    assert_eq!(seconds, [54_000.0, 54_001.0, 32_400.0, 32_401.0, 28_800.0]);
}
