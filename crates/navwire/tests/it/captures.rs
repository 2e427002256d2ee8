//! Recordings of real devices are detected as only their own protocol.

use navwire::{Auto, Protocol};
use navwire_testkit::shared_path;

use crate::Reading;

fn captures() -> Vec<(String, Protocol, Vec<u8>)> {
    let mut captures = Vec::new();
    for protocol in [Protocol::Mgl, Protocol::Jupiter, Protocol::Allstar, Protocol::Nmea] {
        for entry in shared_path("captures").join(protocol.name()).read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension != "csv") {
                captures.push((path.display().to_string(), protocol, std::fs::read(path).unwrap()));
            }
        }
    }
    assert!(captures.len() >= 17);
    captures
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn each_is_only_its_own_and_loses_no_frame_to_detection() {
    for (name, protocol, bytes) in captures() {
        let detected = Reading::of(Auto::new(), &bytes);
        assert_eq!(detected.protocols(), [protocol], "{name}");
        assert!(detected.frames == Reading::of(Auto::new().only(protocol), &bytes).frames, "{name}");
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn no_scrap_of_one_is_taken_for_another() {
    for (name, protocol, bytes) in captures() {
        for start in (0..bytes.len().min(30_000)).step_by(29) {
            let scrap = &bytes[start..bytes.len().min(start + 20 + start % 400)];
            let found = Reading::of(Auto::new(), scrap).protocols();
            assert!(found.iter().all(|&found| found == protocol), "{name} from {start}: {found:?}");
        }
    }
}
