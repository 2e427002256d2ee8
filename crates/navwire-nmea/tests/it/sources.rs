//! Several sources on one line, times of different precision, and pauses.

use navwire_nmea::Collector;
use navwire_nmea::model::{Collect, Epoch};
use navwire_testkit::Kept;

use crate::packet;

/// `GP3` is an RMC of second 3 whose latitude tells its talker, and `GP3v` one without a fix. `GP3g` is a GGA.
/// `.` is a pause.
fn run(mut collector: Collector, script: &str) -> (Kept<Epoch>, Vec<String>) {
    let mut kept = Kept::default();
    for word in script.split_whitespace() {
        if word == "." {
            collector.pause(&mut kept);
            continue;
        }
        let (talker, second) = (&word[..2], &word[2..3]);
        let place = format!("{}00.000,N,00800.000,E", if talker == "II" { 10 } else { 40 });
        let body = match &word[3..] {
            "" => format!("{talker}RMC,12000{second},A,{place},1,2,010526,,"),
            "v" => format!("{talker}RMC,12000{second},V,,,,,,,010526,,"),
            "g" => format!("{talker}GGA,12000{second},{place},1,08,,800,M,,M,,"),
            fraction => format!("{talker}RMC,12000{second}{fraction},A,{place},1,2,010526,,"),
        };
        collector.push(&packet(&body), &mut kept);
    }
    collector.finish(&mut kept);
    (kept, collector.other_talkers().iter().map(|talker| talker.as_str().unwrap().to_owned()).collect())
}

/// The second of each epoch, with `i` if it is from `II`, `-` without a position, and `+` with speed and altitude.
fn summary(kept: &Kept<Epoch>) -> String {
    let word = |epoch: &Epoch| {
        let mark = match epoch.lat_deg {
            None => "-",
            Some(10.0) => "i",
            _ if epoch.alt_msl_m.and(epoch.ground_speed_mps).is_some() => "+",
            _ => "",
        };
        format!("{}{mark}", f64::from(epoch.time_of_day().unwrap().millis() - 43_200_000) / 1000.0)
    };
    kept.items.iter().map(word).collect::<Vec<_>>().join(" ")
}

fn seconds(script: &str) -> String {
    summary(&run(Collector::new(), script).0)
}

#[test]
fn one_source_is_followed_and_the_others_are_named() {
    let (kept, others) = run(Collector::new(), "GP4 II2 GP5 II3 GP6 II4");
    assert_eq!((summary(&kept).as_str(), others), ("4 5 6", vec!["II".into()]));
    assert_eq!(seconds("GP1 II3 GP2 II4 GP3 II5"), "1 2 3");
    assert_eq!(seconds("GP1 GN2 GP2 GN3 GP3 GN4"), "1 2 3");
}

#[test]
fn another_takes_over_from_one_without_a_fix_and_is_then_kept() {
    let (kept, others) = run(Collector::new(), "GP1 II1 GP2v II2 GP3v II3 GP4 II4");
    assert_eq!((summary(&kept).as_str(), others), ("1 2i 3i 4i", vec!["II".into(), "GP".into()]));
    assert!(kept.noticed("source of position changed"));
    assert_eq!(seconds("GP1v II1v GP2v II2v"), "1- 2-");
}

#[test]
fn another_takes_over_from_one_that_is_silent_and_time_does_not_run_back() {
    assert_eq!(seconds("GP1 II1 GP2 II2 II3 II4 II5"), "1 2 4i 5i");
    assert_eq!(seconds("GP4 II2 GP5v II3 GP6v II4 GP7v II5 II6 II7"), "4 5i 6i 7i");
}

#[test]
fn one_receiver_may_use_several_talkers_and_change_them() {
    assert_eq!(seconds("GP1g GN1 GP2g GN2 GP3g GN3"), "1+ 2+ 3+");
    assert_eq!(seconds("GN1 GP1g GN2 GP2g"), "1+ 2+");
    assert_eq!(seconds("GN1 GN2 GP3 GN4 GN5 GP9"), "1 2 3 4 5 9");
    let (kept, others) = run(Collector::new(), "GP1 GP1g GP2 GP2g GN3 GN3g GN4 GN4g");
    assert_eq!((summary(&kept).as_str(), others.len()), ("1+ 2+ 3+ 4+", 0));
}

#[test]
fn a_chosen_talker_is_kept_whatever_its_fix() {
    let mut collector = Collector::new();
    collector.follow(*b"II");
    assert_eq!(summary(&run(collector, "GP1 II1 GP2 II2v GP3 GP4 GP5 II6").0), "1i 2- 6i");
}

#[test]
fn a_whole_second_is_of_the_instant_that_it_was_cut_from() {
    assert_eq!(seconds("GP1g GP1.80 GP2g GP2.80"), "1.8+ 2.8+");
    assert_eq!(seconds("GP1.80 GP1g GP2.80 GP2g"), "1.8+ 2.8+");
    assert_eq!(seconds("GP1g GP1.0 GP1.5 GP2g GP2.0"), "1+ 1.5 2+");
}

#[test]
fn a_pause_within_a_cycle_gives_no_second_epoch_and_is_waited_out_from_then_on() {
    let (kept, _) = run(Collector::new(), "GP1 . GP1g . GP2 . GP2g . GP3 . GP3g .");
    assert!(summary(&kept) == "1 2+ 3+" && kept.noticed("after a pause"), "{}", summary(&kept));
}
