//! Turns a log into a GPX track. Without arguments, the log is a made-up MGL black-box file, gzipped.
//!
//! ```text
//! cargo run -p navwire --example black_box_to_gpx -- IEFISBB.DAT.gz flight.gpx
//! ```

use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::{Compression, write::GzEncoder};
use navwire::Protocol;
use navwire::bridge::Wire;
use navwire::mgl::black_box::RECORD_LEN;
use navwire::simulate::{Flight, Scenario};

fn to_gpx(log: &Path, track: &Path) -> Result<(), navwire::convert::Error> {
    let (mut reader, mut writer) = (navwire::open(log)?, navwire::create(track)?);
    reader.try_for_each_epoch(|epoch| writer.write(epoch))?;
    if let Some(damage) = reader.tally().summary() {
        eprintln!("{damage}");
    }
    writer.finish()
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args_os().skip(1).map(PathBuf::from).collect::<Vec<_>>()[..] {
        [log, track] => to_gpx(log, track)?,
        [] => print!("{}", made_up_track()?),
        _ => return Err("give a log and a GPX file, or nothing".into()),
    }
    Ok(())
}

fn made_up_track() -> Result<String, Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let (log, track) = (folder.path().join("IEFISBB.DAT.gz"), folder.path().join("flight.gpx"));
    let mut scenario = Scenario::default();
    scenario.seconds = 60;
    let mut efis = Wire::new(Protocol::Mgl, Vec::new());
    Flight::new(&scenario).try_for_each(|epoch| efis.write(&epoch))?;

    // Each record is a time and a piece of the stream.
    let mut file = GzEncoder::new(std::fs::File::create(&log)?, Compression::fast());
    for (piece, time) in efis.into_inner().chunks(RECORD_LEN - 4).zip(1000u32..) {
        file.write_all(&[&time.to_le_bytes(), piece].concat())?;
    }
    file.finish()?;

    to_gpx(&log, &track)?;
    Ok(std::fs::read_to_string(track)?)
}

#[test]
fn the_track_has_every_position_of_the_flight() {
    // The first five seconds have no fix.
    assert_eq!(made_up_track().unwrap().matches("<trkpt").count(), 55);
}
