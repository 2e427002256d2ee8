//! The forms that a log may be saved in, written as the usual tools write them.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use navwire::mgl::black_box::RECORD_LEN;

/// The name that a reader gives a form, and how to put bytes into it.
pub(crate) type Wrapping = (&'static str, fn(&[u8]) -> Vec<u8>);

/// Those that give back exactly the bytes that went in.
pub(crate) const EXACT: [Wrapping; 6] = [
    ("gzip", gzip),
    ("hex dump", |bytes| rows(bytes, |_, row| pairs(row, "", " "))),
    ("hex dump", |bytes| rows(bytes, |_, row| pairs(row, "0x", ", "))),
    ("hex dump", |bytes| {
        rows(bytes, |at, row| format!("{at:08x}: {:48} {}", pairs(row, "", " "), dots(row)))
    }),
    ("hex dump", hexdump),
    ("black-box records", black_box),
];

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::none());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn pairs(row: &[u8], before: &str, after: &str) -> String {
    row.iter().map(|byte| format!("{before}{byte:02x}{after}")).collect()
}

fn dots(row: &[u8]) -> String {
    row.iter().map(|&byte| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' }).collect()
}

fn rows(bytes: &[u8], line: impl Fn(usize, &[u8]) -> String) -> Vec<u8> {
    bytes
        .chunks(16)
        .enumerate()
        .flat_map(|(index, row)| (line(16 * index, row) + "\n").into_bytes())
        .collect()
}

/// As `hexdump -C`, which puts one `*` for any number of repeated rows.
fn hexdump(bytes: &[u8]) -> Vec<u8> {
    let (mut text, mut previous) = (String::new(), None);
    for (index, row) in bytes.chunks(16).enumerate() {
        if previous.replace(row) != Some(row) {
            text += &format!("{:08x}  {:49} |{}|\n", 16 * index, pairs(row, "", " "), dots(row));
        } else if !text.ends_with("*\n") {
            text += "*\n";
        }
    }
    format!("{text}{:08x}\n", bytes.len()).into_bytes()
}

/// A ring that has wrapped, if its last record is full.
fn black_box(bytes: &[u8]) -> Vec<u8> {
    let pieces = bytes.chunks(RECORD_LEN - 4).zip(1000u32..);
    let mut records: Vec<_> = pieces.map(|(piece, time)| [&time.to_le_bytes(), piece].concat()).collect();
    if records.last().is_some_and(|last| last.len() == RECORD_LEN) {
        records.rotate_right(1);
    }
    records.concat()
}

pub(crate) fn utf16(text: &[u8], to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{}", String::from_utf8_lossy(text)).encode_utf16().flat_map(to_bytes).collect()
}

/// ARINC 429 words as text, with `line` given each word's index.
pub(crate) fn word_list(title: &str, words: &[u8], line: fn(usize, u32) -> String) -> Vec<u8> {
    let words = words.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes));
    let lines: String = words.enumerate().map(|(index, word)| line(index, word)).collect();
    format!("{title}{lines}").into_bytes()
}
