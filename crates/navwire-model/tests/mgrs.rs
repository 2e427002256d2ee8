//! Grid references against GeographicLib.

use std::io::Write;
use std::process::{Command, Stdio};

use navwire_model::geodesy::{from_mgrs, great_circle};

fn degrees(reference: &str) -> Option<(f64, f64)> {
    let letters = reference.as_bytes()[2..5].try_into().unwrap();
    from_mgrs(
        reference[..2].parse().ok()?,
        letters,
        reference[5..10].parse().ok()?,
        reference[10..].parse().ok()?,
    )
}

#[test]
fn squares_that_do_not_exist_are_refused() {
    assert!(degrees("18TXR0209038779").is_some());
    let wrong = ["00TXR", "61TXR", "18ZXR", "18TAR", "18TXI", "18TXW", "18UXR", "32XMH"];
    wrong.iter().for_each(|square| assert_eq!(degrees(&format!("{square}0209038779")), None, "{square}"));
    assert_eq!(from_mgrs(18, *b"TXR", 100_000, 0), None);
}

fn geoconvert(flags: &[&str], input: &str) -> String {
    let mut child =
        Command::new("GeoConvert").args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input.as_bytes()).unwrap());
        String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
    })
}

#[test]
#[ignore = "needs GeoConvert"]
fn the_whole_earth_agrees_with_geoconvert_but_for_the_polar_caps() {
    // These steps put several points into each zone around Norway and Svalbard, and some on the edges of bands.
    let points = (-89..=89)
        .flat_map(|lat| (0..277).map(move |step| format!("{lat} {}\n", f64::from(step) * 1.3 - 179.9)));
    let references = geoconvert(&["-m", "-p", "0"], &points.collect::<String>());
    let (mut count, mut worst) = (0, 0f64);
    for (reference, theirs) in references.lines().zip(geoconvert(&["-g", "-p", "5"], &references).lines()) {
        if !reference.starts_with(|first: char| first.is_ascii_digit()) {
            let letters = reference.as_bytes()[..3].try_into().unwrap();
            assert!((0..=60).all(|zone| from_mgrs(zone, letters, 0, 0).is_none()), "{reference}");
            continue;
        }
        let (lat, lon) = theirs.split_once(' ').unwrap();
        let ours = degrees(reference).unwrap_or_else(|| panic!("{reference}"));
        worst = worst.max(great_circle(ours, (lat.parse().unwrap(), lon.parse().unwrap())).0);
        count += 1;
    }
    println!("{count} references, at most {worst:.4} m apart");
    assert!(count > 45_000 && worst < 0.002);
    assert!(["32V", "31X", "33X", "35X", "37X"].iter().all(|zone| references.contains(zone)));
}
