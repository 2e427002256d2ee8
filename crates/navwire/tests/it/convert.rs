//! Writing, converting and sending without the command.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use navwire::bridge::send::{self, Outcome};
use navwire::convert::{Conversion, Error, Format};
use navwire::frame::Codec;
use navwire::io::endpoint::{self, Endpoint};
use navwire::{Auto, Dialect, Protocol, export};

use crate::reading::{RMC, log};

#[test]
fn a_file_is_written_in_the_format_of_its_name_and_only_when_finished() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("track.GPX");
    std::fs::write(&path, "older").unwrap();
    let written = || {
        let mut writer = navwire::create(&path).unwrap();
        navwire::read(RMC).try_for_each_epoch(|epoch| writer.write(epoch)).unwrap();
        writer
    };
    drop(written());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "older");
    written().finish().unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains(r#"<trkpt lat="47.5" lon="8.5">"#));
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    assert!(matches!(navwire::create(folder.path().join("track.txt")), Err(Error::NoFormat(_))));
}

#[test]
fn every_format_is_found_by_its_name() {
    assert!(Format::all().all(|format| Format::from_name(format.name()) == Some(format)));
    assert_eq!(Format::from_name("NDJSON"), Some(export::Format::JsonLines.into()));
}

#[test]
fn a_conversion_destroys_neither_its_input_nor_its_recording() {
    let folder = tempfile::tempdir().unwrap();
    let (input, other) = (folder.path().join("in.bin"), folder.path().join("raw.bin"));
    std::fs::write(&input, log(Protocol::Jupiter)).unwrap();
    let (inputs, mut conversion) = ([Endpoint::File(input.clone())], Conversion::default());
    let result = conversion.run(&inputs, &inputs[0], Protocol::Nmea.into());
    assert!(matches!(result, Err(Error::Output(endpoint::Error::IsInput(_)))), "{result:?}");

    conversion.read.record = Some(other.clone());
    let result = conversion.run(&inputs, &Endpoint::File(other), Protocol::Nmea.into());
    assert!(matches!(result, Err(Error::RecordIsOutput(_))), "{result:?}");
    assert_eq!(std::fs::read(input).unwrap(), log(Protocol::Jupiter));
}

#[test]
fn a_report_of_ones_own_lists_its_notices_and_is_finished_once() {
    let mut writer = export::Writer::new(export::Format::Html, Vec::new());
    let damaged = [b"noise", &log(Protocol::Mgl)[..]].concat();
    let mut reader = navwire::read(&damaged[..]);
    reader.try_for_each_epoch(|epoch| writer.write(epoch)).unwrap();
    writer.finish_with(&navwire::convert::origin(reader.tally(), reader.remarks())).unwrap();
    assert!(writer.finish().is_err());
    let page = String::from_utf8(writer.into_inner()).unwrap();
    assert!(page.contains("<b>noise</b> 1 place, 5 bytes") && page.contains("clock has no zone"));
}

#[test]
fn a_query_gets_its_reply() {
    let device = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("tcp://{}", device.local_addr().unwrap()).parse().unwrap();
    let playing = std::thread::spawn(move || {
        let (mut line, mut request) = (BufReader::new(device.accept().unwrap().0), String::new());
        line.read_line(&mut request).unwrap();
        line.get_mut().write_all(&[b"$HEHDT,274.1,T*2F\r\n", RMC].concat()).unwrap();
        (request, line)
    });
    let (query, mut answers) = (Auto::new().decode(b"$CCGPQ,RMC").unwrap(), Vec::new());
    let outcome =
        send::send(&address, &query, &send::Options::default(), |answer| answers.push(answer.packet.name()));
    assert_eq!((outcome.unwrap(), answers), (Outcome::Replied, vec!["rmc"]));
    assert!(playing.join().unwrap().0.starts_with("$CCGPQ,RMC"));
}

#[test]
fn a_destructive_command_is_not_sent_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut options) = (folder.path().join("port"), send::Options::default());
    let command = Dialect::JupiterCommand.with_defaults("flash_reprogram").unwrap();
    let attempt =
        |options: &send::Options| send::send(&Endpoint::File(path.clone()), &command, options, |_| {});
    assert!(matches!(attempt(&options), Err(send::Error::Destructive)) && !path.exists());
    options.allow_destructive = true;
    assert_eq!(attempt(&options).unwrap(), Outcome::Written);
    assert!(std::fs::read(path).unwrap().starts_with(b"\xFF\x81"));
}
