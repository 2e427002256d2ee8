//! Binary protocols saved as hex dumps.

use navwire_testkit::json;

use super::{Clean, PROTOCOLS, gzip, info, on_file, pairs, tool, utf16};

/// A line for every 16 bytes, made from their offset and themselves.
fn rows(bytes: &[u8], line: impl Fn(usize, &[u8]) -> String) -> String {
    bytes.chunks(16).enumerate().map(|(index, row)| line(16 * index, row) + "\n").collect()
}

fn characters(row: &[u8]) -> String {
    row.iter().map(|&byte| if matches!(byte, b' '..=b'~') { byte as char } else { '.' }).collect()
}

fn xxd(bytes: &[u8]) -> String {
    rows(bytes, |at, row| {
        let groups: Vec<_> = row.chunks(2).map(|group| pairs(group, "")).collect();
        format!("{at:08x}: {:<39}  {}", groups.join(" "), characters(row))
    })
}

#[test]
fn dumps_without_offsets() {
    for clean in PROTOCOLS.map(Clean::new) {
        for separator in [" ", "", ",", "-", ":", "\n"] {
            clean.same_as(separator, pairs(&clean.bytes, separator));
        }
        clean.same_as("upper case", rows(&clean.bytes, |_, row| pairs(row, " ").to_uppercase()));
        let array = rows(&clean.bytes, |at, row| format!("  0x{}, // {at}", pairs(row, ", 0x")));
        clean.same_as("an array", format!("uint8_t log[] = {{\n{array}}};\nint len = 1234;\n"));
        clean.same_as("a list", format!("{:#x?}", clean.bytes).replace(['\n', ' '], ""));
        clean.same_as("escapes", format!("\"\\x{}\"", pairs(&clean.bytes, "\\x")));
    }
}

#[test]
fn dumps_with_a_stamp_on_each_line() {
    let clean = Clean::new("mgl");
    for stamp in [
        "12:00:07",
        "12:00:07.250",
        "12:00:07,250",
        "[2026-05-01 12:00:07]",
        "[1250]",
        "1250",
        "RX:",
        "RX",
        "->",
    ] {
        clean.same_as(stamp, rows(&clean.bytes, |_, row| format!("{stamp} {}", pairs(row, " "))));
    }
    clean.same_as("times between", rows(&clean.bytes, |_, row| format!("12:00:07\n{}", pairs(row, " "))));
    clean.same_as("comments between", rows(&clean.bytes, |_, row| format!("# row 12\n{}", pairs(row, " "))));
}

#[test]
fn dumps_with_offsets_and_characters() {
    // Sentences are full of characters that look like more hexadecimal digits.
    for clean in PROTOCOLS.map(Clean::new) {
        clean.same_as("xxd", xxd(&clean.bytes));
        let canonical = rows(&clean.bytes, |at, row| {
            let halves: Vec<_> = row.chunks(8).map(|half| pairs(half, " ")).collect();
            format!("{at:08x}  {:<48}  |{}|", halves.join("  "), characters(row))
        });
        clean.same_as("hexdump -C", format!("{canonical}{:08x}\n", clean.bytes.len()));
        let bare =
            rows(&clean.bytes, |at, row| format!("{at:04X}   {:<47}  {}", pairs(row, " "), characters(row)));
        clean.same_as("Wireshark", &bare);
        let ruler = pairs(&(0..16).collect::<Vec<_>>(), " ");
        clean.same_as("Format-Hex", utf16(&format!("\n  Path: C:\\log.bin\n\n       {ruler}\n\n{bare}")));
    }
}

#[test]
fn dumps_among_other_wrappings() {
    let clean = Clean::new("nmea");
    let dump = xxd(&clean.bytes);
    clean.same_as("a terminal session", format!("$ xxd log.bin\n{dump}$ exit\n"));
    clean.same_as("long boot text first", format!("{}{dump}", "starting the logger\n".repeat(10_000)));
    clean.same_as("a dump of an archive", xxd(&gzip(&clean.bytes)));
    assert_eq!(info(gzip(&utf16(&dump)))["inputs"][0]["forms"], json!(["gzip", "UTF-16", "hex dump"]));
}

#[test]
fn a_garbled_row_is_damage_with_a_line_number() {
    let dump = xxd(&Clean::new("mgl").bytes).replace("00000100: ", "--More-- ");
    let run = on_file(&["decode", "--strict"], dump);
    assert!(
        run.stderr.contains("offset 256: other text among the data, on 1 line; the first is line 17"),
        "{}",
        run.stderr
    );
    assert_eq!(run.status, Some(1));
}

#[test]
fn a_star_cannot_stand_for_more_than_memory_holds() {
    let dump = xxd(&Clean::new("mgl").bytes[..1600]) + "*\nffffffffffff: 00\n";
    let run = on_file(&["info"], dump);
    assert!(run.stderr.contains("line 102: a `*`") && run.status == Some(1), "{}", run.stderr);
}

#[test]
#[ignore = "needs xxd, hexdump, od and gzip"]
fn the_real_tools() {
    let tools = "xxd, xxd -p, xxd -u, xxd -i, xxd -a, xxd -e, xxd -g1 -c8, xxd -g4, xxd -p -c4, hexdump -C, hexdump, \
                 hexdump -x, od -tx1, od -x, od -tx4, od -Ax -tx1z, od -An -v -tx1, gzip";
    for clean in PROTOCOLS.map(Clean::new) {
        for line in tools.split(", ") {
            clean.same_as(line, tool(line, &clean.bytes));
        }
    }
}
