//! RINEX, against literal text and against RTKLIB.

use std::collections::BTreeMap;
use std::process::Command;

use navwire::allstar::messages::{Lock, Measurement, Measurements, ReceiverStatus, TimeSource};
use navwire::allstar::{Allstar, Message, Packet};
use navwire::frame::List;
use navwire::frame::units::{Cycles, DecibelHertz, Seconds};
use navwire_testkit::{encode, shared, shared_path};

use crate::{navwire, simulated};

const LOG: &str = "captures/allstar/superstar2.log";

fn body(rinex: &str) -> &str {
    rinex.split_once("END OF HEADER").unwrap().1.trim_start()
}

#[test]
fn phase_is_unwrapped_over_the_end_of_a_week_and_each_loss_of_lock_is_marked() {
    let status = ReceiverStatus { gps_week: 1480, time_source: TimeSource::Navigation, ..Default::default() };
    let blocks = [
        (604_798.0, 1_048_500, Lock::Ready, 0),
        (604_799.0, 24, Lock::Ready, 0),
        (0.0, 124, Lock::Ready, 1),
        (1.0, 224, Lock::Unlocked, 1),
        (2.0, 324, Lock::Ready, 1),
        (9.0, 424, Lock::Ready, 1),
    ];
    let blocks = blocks.map(|(time, cycles, lock, slip_count)| {
        // The signal has travelled for 70 ms.
        let (code_phase, cn0) = (Seconds::new(2_095_104 * 930), DecibelHertz::new(181));
        let carrier_phase = Cycles::new(cycles * 1024);
        let gps =
            Measurement { prn: 7, code_phase, cn0, carrier_phase, lock, slip_count, ..Default::default() };
        let measurements = List::from_items([gps, Measurement { prn: 40, ..gps }]).unwrap();
        Message::from(Measurements { gps_time: Seconds::new(time), measurements, ..Default::default() })
    });
    let log: Vec<u8> = blocks
        .into_iter()
        .chain([status.into()])
        .flat_map(|own| encode(&Allstar, &Packet::new(own)))
        .collect();
    let run = navwire(&["convert", "-", "--to", "rinex-obs"], &log);
    assert!(run.stderr.contains("SBAS"), "{}", run.stderr);
    let expected = "\
> 2008 05 17 23 59 58.0000000  0  1
G07  20985472.060     1048500.0001         45.250
> 2008 05 17 23 59 59.0000000  0  1
G07  20985472.060     1050180.000          45.250
> 2008 05 18 00 00  0.0000000  0  1
G07  20985472.060     1051860.0011         45.250
> 2008 05 18 00 00  1.0000000  0  1
G07  20985472.060                          45.250
> 2008 05 18 00 00  2.0000000  0  1
G07  20985472.060        6644.0011         45.250
> 2008 05 18 00 00  9.0000000  0  1
G07  20985472.060         424.0001         45.250
";
    assert_eq!(body(&run.text()), expected);
}

#[test]
fn an_input_without_raw_data_is_an_error() {
    for (format, needs) in
        [("rinex-obs", "output 23"), ("rinex-nav", "output 22"), ("rtcm2", "RTCM 2 messages")]
    {
        for run in [
            navwire(&["convert", "-", "--to", format], &simulated("allstar", 2)),
            navwire(&["simulate", "--to", format], b""),
        ] {
            assert!(
                run.status == Some(1) && run.stdout.is_empty() && run.stderr.contains(needs),
                "{}",
                run.stderr
            );
        }
    }
}

/// Code, phase and strength, by satellite and second of the day.
fn observations(rinex: &str) -> BTreeMap<(u8, u32), [Option<f64>; 3]> {
    let mut all = BTreeMap::new();
    for record in body(rinex).split('>').skip(1) {
        let clock = record.split_whitespace().skip(3).take(3);
        let second = clock.fold(0.0, |sum, part| sum * 60.0 + part.parse::<f64>().unwrap()) as u32;
        for line in record.lines().skip(1) {
            all.insert(
                (line[1..3].parse().unwrap(), second),
                [0, 1, 2].map(|column| line[3 + 16 * column..][..14].trim().parse().ok()),
            );
        }
    }
    all
}

#[test]
#[ignore = "needs NAVWIRE_SHARED and RTKLIB"]
fn the_capture_s_rinex_equals_convbin_s_and_rnx2rtkp_solves_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let read = |name: &str| std::fs::read_to_string(path(name)).unwrap();
    for name in ["ours.obs", "ours.nav"] {
        navwire(&["convert", "-", "-o", &path(name)], &shared(LOG)).ok();
    }
    let flags = ["-r", "ss2", "-v", "3.03", "-os", "-o", &path("theirs.obs"), "-n", &path("theirs.nav")];
    assert!(Command::new("convbin").args(flags).arg(shared_path(LOG)).output().unwrap().status.success());

    let texts = [read("ours.obs"), read("theirs.obs")];
    let (ours, theirs) = (observations(&texts[0]), observations(&texts[1]));
    let (mut steps, mut worst) = (0, 0f64);
    for (&(satellite, second), [code, _, strength]) in &theirs {
        let [own_code, _, own_strength] = ours[&(satellite, second)];
        assert!((own_code.unwrap() - code.unwrap()).abs() < 0.0011 && own_strength == *strength);
        let step = |all: &BTreeMap<(u8, u32), [Option<f64>; 3]>| {
            Some(all[&(satellite, second)][1]? - all.get(&(satellite, second - 1))?[1]?)
        };
        if let Some((own, other)) = step(&ours).zip(step(&theirs)) {
            (steps, worst) = (steps + 1, worst.max((own - other).abs()));
        }
    }
    println!("{} pseudoranges; {steps} carrier differences, at most {worst:.4} cycles apart", theirs.len());
    assert!(steps > 7000 && worst < 0.0021);

    // All but the time of transmission, for which we have that of reception.
    let values = |text: String| -> Vec<f64> {
        let rows = body(&text).lines().enumerate().filter(|(index, _)| index % 8 != 7);
        let words = rows.flat_map(|(index, row)| {
            let (start, numbers) = row.split_at(if index % 8 == 0 { 23 } else { 4 });
            let numbers = numbers.as_bytes().chunks(19).map(|word| str::from_utf8(word).unwrap());
            start[1..].split_whitespace().chain(numbers)
        });
        words.map(|word| word.trim().replace('D', "E").parse().unwrap()).collect()
    };
    let (ours, theirs) = (values(read("ours.nav")), values(read("theirs.nav")));
    assert_eq!((ours.len(), theirs.len()), (11 * 34, 11 * 34));
    ours.iter()
        .zip(theirs)
        .for_each(|(own, other)| assert!((own - other).abs() <= 1e-11 * other.abs(), "{own} {other}"));

    let solved = Command::new("rnx2rtkp")
        .args(["-p", "0", "-e", &path("ours.obs"), &path("ours.nav")])
        .output()
        .unwrap();
    let solved = String::from_utf8(solved.stdout).unwrap();
    let is_near = |line: &&str| {
        let position = line.split_whitespace().skip(2).map(|axis| axis.parse::<f64>().unwrap());
        position
            .zip([-3_869_287.0, 3_436_573.0, 3_717_373.0])
            .all(|(own, receiver_s)| (own - receiver_s).abs() < 50.0)
    };
    let count = solved.lines().filter(|line| !line.starts_with('%')).filter(is_near).count();
    println!("{count} positions");
    assert!(count >= 690);
}
