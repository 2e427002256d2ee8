//! When nothing decodes, one line says why.

use navwire_testkit::hex;

use super::{Folder, assert_fails, gzip, noise, on_file, pairs, utf16};
use crate::{navwire, simulated};

#[track_caller]
fn assert_explains(content: impl AsRef<[u8]>, words: &str) {
    assert_fails(on_file(&["info"], content), words);
}

#[test]
fn empty_and_unreadable_files() {
    let folder = Folder::new();
    let (empty, missing, directory) = (folder.file("empty", ""), folder.path("missing"), folder.path(""));
    for command in [&["info"][..], &["decode"], &["encode"], &["convert", "--to", "gpx"]] {
        let run = |input: &str| navwire(&[command, &[input]].concat(), b"");
        assert_fails(run(&empty), "empty: it is empty");
        assert_fails(run("-"), "stdin: it is empty");
        assert_fails(run(&missing), &format!("cannot read {missing}: "));
        assert_fails(run(&directory), "it is a directory");
    }
    assert_explains(gzip(b""), "it is empty");
    assert_explains(&gzip(&noise(100, 1))[..12], "cannot read");
    assert_explains((0..9).fold(simulated("nmea", 2), |bytes, _| gzip(&bytes)), "wrapped more than");
}

#[test]
fn bytes_in_no_protocol() {
    for bytes in [noise(200_000, 3), vec![0; 200_000], vec![0xFF; 200_000]] {
        assert_explains(bytes, "no known protocol");
    }
    let table: String = (10..999).map(|row| format!("{row}.5,{}\n", row % 90 + 10)).collect();
    for text in ["A decade of bad cafe coffee faded; add a dab.\n".repeat(3000), table] {
        assert_explains(text, "it is text in no known protocol");
    }
    assert_explains(simulated("kml", 5), "it is text in no known protocol");
    assert_explains("$GPGGA,120000,4730.0,N*00\n".repeat(3), "lines like NMEA");
    assert_explains([b"PK\x03\x04", &noise(300, 4)[..]].concat(), "packed with zip");
}

#[test]
fn a_list_of_words_that_lacks_a_part() {
    assert_explains("Time,Label,SDI,Data\n0.1,203,0,10000\n0.2,206,0,2000\n", "no column headed SSM");
    assert_explains("Bus log\nLabel;SDI;SSM;Value\n203;0;3;10000 ft\n", "no column headed data");
    assert_explains(
        "label,status,count\napples,sold,120\npears,new,103\n",
        "it is text in no known protocol",
    );
}

#[test]
fn a_receiver_that_waits_for_an_answer() {
    for word in ["EARTHA", "ASTRAL"] {
        assert_explains(
            format!("{word}\r\n").repeat(3),
            &format!("says {word}, and waits for an answer; on a port, --wake"),
        );
    }
}

#[test]
fn other_protocols_are_named() {
    for (frame, name) in [
        ("b5 62 05 01 02 00 06 01 0f 38", "UBX"),
        ("a0 a2 00 02 84 00 00 84 b0 b3", "SiRF"),
        ("d3 00 00 47 ea 4b", "RTCM 3"),
    ] {
        let capture = hex(frame).repeat(9);
        assert_explains(&capture[3..], name);
        assert_explains(pairs(&capture, " "), name);
    }
    assert_fails(on_file(&["info", "--protocol", "nmea"], simulated("mgl", 3)), "it is mgl, not nmea");
}

#[test]
fn weak_evidence_names_the_flag() {
    let frame = hex("ff ff ff 03 24 42 4f 53 20 20 02 2a 15 2d 80 46 3b 25 ff 00 22");
    assert_explains(&frame, "use --protocol northstar");
    assert!(on_file(&["decode", "--protocol", "northstar"], frame).text().contains("BOS"));
}

#[test]
fn words_without_their_parity_bit() {
    let mut words = simulated("ch4312", 12);
    words.iter_mut().skip(3).step_by(4).for_each(|top| *top ^= 0x80);
    assert_explains(words, "without odd parity");
}

fn replace(bytes: &[u8], from: u8, to: &[u8]) -> Vec<u8> {
    bytes.split(|&byte| byte == from).collect::<Vec<_>>().join(to)
}

#[test]
fn converted_line_ends() {
    let conversions: [(u8, &[u8]); 3] = [(b'\n', b"\r\n"), (b'\r', b"\n"), (b'\n', b"\r")];
    for protocol in ["mgl", "jupiter", "allstar"] {
        let clean = simulated(protocol, 60);
        for (from, to) in conversions {
            let run = on_file(&["info"], replace(&clean, from, to));
            assert!(run.stderr.contains("line ends were converted"), "{protocol} {to:?}: {}", run.stderr);
        }
        assert!(!on_file(&["info"], &clean[5..]).stderr.contains("line ends"));
    }
    // The id of an engine message is itself an LF, so none of these is left.
    let lines = on_file(&["decode", "--json"], simulated("mgl", 9)).text();
    let engine: String = lines.split_inclusive('\n').filter(|line| line.contains("piston_engine")).collect();
    let frames = navwire(&["encode"], engine.as_bytes()).ok();
    assert_explains(replace(&frames, b'\n', b"\r\n"), "line ends were converted");

    let sentences = [noise(9, 5), replace(&simulated("nmea", 9), b'\r', b"")].concat();
    assert!(!on_file(&["info"], sentences).stderr.contains("line ends"));
}

#[test]
fn a_binary_log_saved_as_text() {
    let clean = simulated("jupiter", 9);
    assert_explains(String::from_utf8_lossy(&clean).as_bytes(), "saved as text");
    assert_explains(utf16(&clean.iter().copied().map(char::from).collect::<String>()), "saved as text");
}

/// What a UART at `receiver` baud makes of bytes sent without pauses at `sender` baud, both at 8N1.
fn through_uart(bytes: &[u8], sender: u32, receiver: u32) -> Vec<u8> {
    // Time is counted in half bits of the receiver, times the sender's speed.
    let (sent_bit, half_bit) = (2 * receiver as usize, sender as usize);
    let level = |time: usize| match (bytes.get(time / sent_bit / 10), time / sent_bit % 10) {
        (Some(_), 0) => false,
        (Some(byte), bit @ 1..=8) => byte >> (bit - 1) & 1 == 1,
        _ => true,
    };
    let (mut received, mut ready) = (Vec::new(), 0);
    for edge in (0..bytes.len() * 10).map(|bit| bit * sent_bit) {
        let falls = !level(edge) && (edge == 0 || level(edge - 1));
        if falls && edge >= ready && !level(edge + half_bit) {
            received.push((0..8).map(|bit| u8::from(level(edge + (2 * bit + 3) * half_bit)) << bit).sum());
            ready = edge + 19 * half_bit;
        }
    }
    received
}

#[test]
fn a_wrong_baud_rate() {
    for (protocol, sender) in
        [("nmea", 4800), ("jupiter", 9600), ("allstar", 9600), ("northstar", 1200), ("mgl", 115_200)]
    {
        let clean = simulated(protocol, 30);
        assert_eq!(through_uart(&clean, sender, sender), clean);
        for receiver in
            [1200, 4800, 9600, 19_200, 38_400, 57_600, 115_200].into_iter().filter(|&baud| baud != sender)
        {
            let run = on_file(&["info"], through_uart(&clean, sender, receiver));
            assert!(run.stderr.contains("baud rate"), "{protocol} at {receiver}: {}", run.stderr);
            assert!(receiver > sender || !run.stderr.contains("faster"), "{protocol} at {receiver}");
            assert_fails(run, "no frame");
        }
    }
    assert_explains(through_uart(&simulated("nmea", 9), 4800, 9600), "faster than the device sends");
}
