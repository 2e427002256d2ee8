//! Logs as people have them give the same epochs as the clean capture.

use std::io::{BufRead, BufReader, Write};

use navwire_testkit::json;

use super::{Clean, Folder, PROTOCOLS, gzip, info, noise, on_file, pairs, to_epochs, utf16};
use crate::{command, navwire, simulated};

/// One protocol gets the whole of it. For the others, passing the first 64 KiB shows the same.
const MEGABYTE: usize = 1 << 20;

fn records(stream: &[u8]) -> Vec<Vec<u8>> {
    let record = |(second, piece): (u32, &[u8])| {
        let mut record = [&second.to_le_bytes(), piece].concat();
        record.resize(512, 0);
        record
    };
    (700_000_000..).zip(stream.chunks(508)).map(record).collect()
}

#[test]
fn black_box_files() {
    let clean = Clean::new("mgl");
    let straight = records(&clean.bytes);
    let unused = vec![0; 200 * 512];
    clean.same_as("records", straight.concat());
    clean.same_as("records, then unused ones", [straight.concat(), unused.clone()].concat());
    clean.same_as("unused records first", [unused, straight.concat()].concat());
    clean.same_as("records, gzipped", gzip(&straight.concat()));
    for oldest in 1..straight.len() {
        let mut ring = straight.clone();
        ring.rotate_right(oldest);
        clean.same_as("a ring", ring.concat());
    }
    assert_eq!(info(straight.concat())["inputs"][0]["forms"], json!(["black-box records"]));
}

#[test]
fn text_in_any_encoding_and_with_any_line_ending() {
    let clean = Clean::new("nmea");
    let text = str::from_utf8(&clean.bytes).unwrap();
    clean.same_as("UTF-8 with a mark", format!("\u{FEFF}{text}"));
    clean.same_as("UTF-16", utf16(text));
    clean.same_as("UTF-16 without a mark", &utf16(text)[2..]);
    clean.same_as(
        "big-endian UTF-16",
        utf16(text).chunks(2).flat_map(|unit| [unit[1], unit[0]]).collect::<Vec<_>>(),
    );
    clean.same_as("UTF-16 with a banner, gzipped", gzip(&utf16(&format!("Журнал ✈ 🛰\r\n{text}"))));
    for ending in ["\n", "\r", "\r\r\n", "\r\n\r\n", "\n \t\n"] {
        clean.same_as(ending, text.replace("\r\n", ending));
    }
    clean.same_as("no last ending", text.trim_end());
}

#[test]
fn sentences_among_other_text() {
    let clean = Clean::new("nmea");
    let text = str::from_utf8(&clean.bytes).unwrap();
    for banner in [
        "=~=~=~=~=~=~= PuTTY log 2026.05.01 12:00:00 =~=~=~=~=~=~=\r\n",
        "pi@nav:~ $ cat /dev/ttyUSB0\n",
        "{\"class\":\"VERSION\",\"release\":\"3.22\"}\n",
    ] {
        clean.same_as(banner, format!("{banner}{text}"));
    }
    for pattern in [
        "[2026-05-01 12:00:00.123] LINE",
        "1777636800.25\tLINE",
        "0001E240 LINE",
        "\\s:r1,c:1241544035*4A\\LINE",
        "NMEA,LINE,1241544035",
        "12:00:00,\"LINE\"",
    ] {
        let lines: String = text.lines().map(|line| pattern.replace("LINE", line) + "\n").collect();
        clean.same_as(pattern, lines);
    }
    let in_json: String = text.lines().map(|line| format!("{}\n", json!({ "raw": line }))).collect();
    assert_eq!(on_file(&["convert", "--to", "jsonl", "--protocol", "nmea"], in_json).text(), clean.epochs);
}

#[test]
fn gzip_and_pipes() {
    for clean in PROTOCOLS.map(Clean::new) {
        let (first, second) = clean.bytes.split_at(333);
        clean.same_as("gzip", gzip(&clean.bytes));
        clean.same_as("two members", [gzip(first), gzip(second)].concat());
        for piped in [clean.bytes.clone(), gzip(&clean.bytes)] {
            assert_eq!(navwire(&["convert", "-", "--to", "jsonl"], &piped).text(), clean.epochs);
        }
    }
}

#[test]
fn a_cut_archive_gives_what_it_has() {
    let archive = gzip(&simulated("mgl", 60));
    let run = to_epochs(&archive[..archive.len() / 2]);
    assert!(run.stderr.contains("the gzip data breaks off"), "{}", run.stderr);
    assert!((20..40).contains(&run.json_lines().len()));
}

#[test]
fn several_files_are_read_in_turn() {
    let (folder, all) = (Folder::new(), PROTOCOLS.map(Clean::new));
    let paths = all.each_ref().map(|clean| folder.file(clean.protocol, &clean.bytes));
    let run = |args: &[&str]| navwire(&[args, &paths.each_ref().map(String::as_str)].concat(), b"");
    assert_eq!(run(&["convert", "--to", "jsonl"]).text(), all.map(|clean| clean.epochs).concat());
    let report = &run(&["info", "--json"]).json_lines()[0];
    assert_eq!((&report["tracks"], report["protocols"].as_object().unwrap().len()), (&json!(6), 6));

    let with_empty = run(&["info", &folder.file("nothing", "")]);
    assert!(with_empty.stderr.contains("nothing: it is empty") && with_empty.status == Some(0));
}

#[test]
fn a_capture_that_starts_mid_frame() {
    for clean in PROTOCOLS.map(Clean::new) {
        for len in 1..4 {
            let tail = &clean.bytes[clean.bytes.len() - len..];
            clean.same_as("the end of a frame first", [tail, &clean.bytes].concat());
        }
    }
}

#[test]
fn a_capture_after_a_megabyte_of_noise() {
    for clean in PROTOCOLS.map(Clean::new) {
        let len = if clean.protocol == "ch4312" { MEGABYTE } else { MEGABYTE / 15 };
        clean.same_as("noise first", [noise(len, 1), clean.bytes.clone()].concat());
    }
}

#[test]
fn a_capture_after_a_megabyte_of_boot_text() {
    let line =
        b"[    0.120000] mmc0: new high speed card at address 0x1234abcd, 3.69 GiB, waiting for root\r\n";
    for clean in PROTOCOLS.map(Clean::new) {
        let len = if clean.protocol == "mgl" { MEGABYTE } else { MEGABYTE / 15 };
        clean.same_as("boot text first", [line.repeat(len / line.len()), clean.bytes.clone()].concat());
    }
}

#[test]
fn boot_text_that_looks_like_a_dump_or_a_list_is_still_boot_text() {
    let memory: String = (0..)
        .step_by(16)
        .zip(noise(24_000, 2).chunks(16))
        .map(|(at, row)| format!("{at:08x}: {}\n", pairs(row, " ")))
        .collect();
    let registers = "R0 00000001\nR1 00000002\n".repeat(100);
    for clean in ["mgl", "ch4312", "nmea"].map(Clean::new) {
        for text in [&memory, &memory[..5800], &registers, "{\"class\":\"VERSION\"}\n"] {
            clean.same_as(&text[..20], [text.as_bytes(), &clean.bytes].concat());
        }
    }
}

#[test]
fn a_stream_may_change_between_binary_and_sentences() {
    let (binary, sentences) = (Clean::new("jupiter"), Clean::new("nmea"));
    let epochs = to_epochs([&binary.bytes[..], &sentences.bytes, &binary.bytes].concat()).text();
    assert_eq!(epochs, [&binary.epochs[..], &sentences.epochs, &binary.epochs].concat());
}

#[test]
fn a_pipe_is_decoded_while_it_is_open_even_after_a_slow_banner() {
    let mut child = command(&["decode", "-"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"Connected.\n").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(600));
    writeln!(stdin, "{}", pairs(&simulated("jupiter", 2), " ")).unwrap();
    let first = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.contains("jupiter"), "{first}");
    drop(stdin);
    assert!(child.wait_with_output().unwrap().status.success());
}
