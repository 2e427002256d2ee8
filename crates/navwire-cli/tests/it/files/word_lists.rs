//! ARINC 429 captures, raw and as lists.

use navwire_testkit::json;

use super::{Clean, assert_fails, info, on_file, to_epochs, utf16};
use crate::navwire;

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect()
}

fn simulated_words(channel: &str) -> Vec<u8> {
    navwire(&["simulate", "--to", "ch4312", "--seconds", "12", "--channel", channel], b"").ok()
}

/// A line for each word, with the pattern's upper-case names filled in.
fn list(pattern: &str, bytes: &[u8]) -> String {
    let line = |(index, word): (usize, u32)| {
        let seconds = index as f64 * 0.375;
        let values = [
            ("TIME", format!("{seconds:.3}")),
            ("PADDED", format!("{seconds:6.2}")),
            ("ZEIT", seconds.to_string().replace('.', ",")),
            ("MILLIS", format!("{:08}", index * 37)),
            ("LABEL", format!("{:03o}", word & 0xFF)),
            ("SDI", (word >> 8 & 3).to_string()),
            ("SSM", format!("{:02b}", word >> 29 & 3)),
            ("PARITY", (word >> 31).to_string()),
            ("VALUE", format!("{:#07x}", word >> 10 & 0x7_FFFF)),
            ("SHORT", format!("{word:x}")),
            ("LOWER", format!("{word:08x}")),
            ("WORD", format!("{word:08X}")),
        ];
        values.iter().fold(pattern.to_owned(), |line, (name, value)| line.replace(name, value)) + "\n"
    };
    words(bytes).into_iter().enumerate().map(line).collect()
}

#[test]
fn one_word_a_line_in_any_spelling() {
    let clean = Clean::new("ch4312");
    for (header, pattern) in [
        ("", "WORD"),
        ("", "LOWER\r"),
        ("", "SHORT"),
        ("", "0xSHORT"),
        ("", "0XWORD,"),
        ("", "WORDh"),
        ("", "$WORD"),
        ("Word\n", "WORD"),
        ("$ cat words.txt\n", "WORD"),
        ("time,channel,word\n", "TIME,1,0xWORD"),
        ("Zeit;Kanal;Wort\n", "ZEIT;1;LOWER"),
        ("ARINC 429 capture 20260501\n\nTime\tCh\tData\ns\t\thex\n", "TIME\tRX1\tWORD"),
        ("# Time (s)  Ch  Word\n", "  TIME   1   WORD"),
        ("", "#N/A,1,WORD"),
        ("", "WORD\n# 60080042 is left out"),
        ("", "| TIME | WORD |"),
        ("", "\"May 1, 2026\",\"WORD\""),
        ("", "[PADDED] WORD"),
        ("", "12:00:07: WORD"),
        ("", "t=TIME ch=1 word=0xWORD"),
        ("", "RX1:WORD"),
        ("", "WORD # label LABEL"),
        ("", "WORD,a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t"),
        ("", "WORD\0"),
    ] {
        clean.same_as(pattern, header.to_owned() + &list(pattern, &clean.bytes));
    }
    clean.same_as("UTF-16", utf16(&list("TIME,WORD", &clean.bytes)));
    clean.same_as("boot text first", "starting the logger\n".repeat(10_000) + &list("WORD", &clean.bytes));
}

#[test]
fn other_columns_are_neither_words_nor_buses() {
    let clean = Clean::new("ch4312");
    for (header, pattern) in [
        ("", "MILLIS WORD"),
        ("", "WORD,MILLIS"),
        ("", "20260501 WORD"),
        ("", "WORD 00000001"),
        ("", "VALUE,0xWORD"),
        ("", "TIME,WORD,SDI"),
        ("", "LABEL SSM WORD"),
        ("", "WORD;PARITY"),
        ("RxTime,Word\n", "TIME,WORD"),
        ("Word,Chk\n", "WORD,PARITY"),
    ] {
        clean.same_as(pattern, header.to_owned() + &list(pattern, &clean.bytes));
    }
}

#[test]
fn several_words_a_line() {
    let clean = Clean::new("ch4312");
    let words: Vec<_> = words(&clean.bytes).iter().map(|word| format!("0x{word:08X}")).collect();
    for separator in [",", ", ", ";", "\t", " "] {
        clean.same_as(separator, words.join(separator));
    }
    for (stamp, count) in [("", 2), ("", 27), ("1.5 ", 4)] {
        let lines: String = words.chunks(count).map(|row| format!("{stamp}{}\n", row.join(" "))).collect();
        clean.same_as(&format!("{count} a line"), lines);
    }
}

#[test]
fn each_bus_is_read_by_itself() {
    let (left, right) = (simulated_words("3"), simulated_words("1"));
    let alone = [&left, &right].map(|bytes| to_epochs(bytes).text());
    for (header, pattern, names) in [
        ("time,channel,word\n", "TIME,BUS,WORD", ["3", "1"]),
        ("Time (s)  Rx Ch  Word\n", "TIME BUS WORD", ["A", "B"]),
        ("word;label;Bus ID\n", "WORD;LABEL;BUS", ["left navigator", "right navigator"]),
        ("", "TIME\tBUS\tWORD", ["RX0", "RX1"]),
        ("", "BUS:WORD", ["RX0", "RX1"]),
    ] {
        let lists = [(names[0], &left), (names[1], &right)]
            .map(|(name, bytes)| list(&pattern.replace("BUS", name), bytes));
        let mut lines: Vec<_> =
            lists.iter().flat_map(|list| list.split_inclusive('\n').enumerate()).collect();
        lines.sort_by_key(|&(index, _)| index);
        let text = header.to_owned() + &lines.iter().map(|&(_, line)| line).collect::<String>();

        let both = to_epochs(&text);
        assert!(
            both.stderr.contains(&format!("the buses {}", names.join(", "))),
            "{pattern}: {}",
            both.stderr
        );
        assert!(both.text() == alone.concat(), "{pattern}");
        let pick = |bus| on_file(&["convert", "--to", "jsonl", "--bus", bus], &text);
        assert!(pick(names[1]).text() == alone[1], "{pattern}");
        assert_fails(pick("7"), &format!("it has no bus \"7\", only {}", names.join(", ")));
    }
    assert_fails(on_file(&["info", "--bus", "1"], list("WORD", &left)), "--bus needs a channel column");
}

#[test]
fn the_order_and_the_channel_are_detected_and_named() {
    for channel in ["0", "1", "3"] {
        let frames = on_file(&["decode", "--json"], simulated_words(channel)).ok();
        for (bytes, label) in
            [("little", "plain"), ("little", "reversed"), ("big", "plain"), ("big", "reversed")]
        {
            let raw = navwire(&["encode", "--byte-order", bytes, "--label-order", label], &frames).ok();
            for capture in [list("WORD", &raw).into_bytes(), raw] {
                let run = on_file(&["decode", "--json"], capture);
                let flags = format!("--byte-order {bytes} --label-order {label} --channel {channel}");
                assert!(run.stderr.contains(&flags), "{flags}: {}", run.stderr);
                assert!(run.ok() == frames, "{flags}");
            }
        }
    }
}

#[test]
fn an_ambiguous_capture_names_the_flag_that_settles_it() {
    // Label 121 is on two channels, and the others read as another label in another order.
    for (text, known, flag, value) in [
        ("7E000051\n", &["--byte-order", "little", "--label-order", "plain"][..], "--channel", "0"),
        ("68000060\n", &["--channel", "3"], "--byte-order", "little"),
        ("6000003E\n", &["--byte-order", "little", "--channel", "3"], "--label-order", "plain"),
    ] {
        let decode = |more: &[&str]| on_file(&[&["decode"], known, more].concat(), text.repeat(20));
        assert_fails(decode(&[]), &format!("choose with {flag}"));
        assert_eq!(decode(&[flag, value]).text().lines().count(), 20);
    }
}

#[test]
fn a_raw_capture_recovers_from_a_lost_byte() {
    let clean = Clean::new("ch4312");
    let mut bytes = clean.bytes.clone();
    bytes.remove(bytes.len() / 2 + 21);
    let epochs = to_epochs(&bytes[2..]).text();
    assert!(epochs.lines().filter(|epoch| clean.epochs.contains(epoch)).count() >= 10);
    assert_eq!(epochs.lines().last(), clean.epochs.lines().last());
}

#[test]
fn bad_words_and_lines_are_counted_and_located() {
    let mut lines: Vec<_> = list("TIME,WORD", &simulated_words("3")).lines().map(String::from).collect();
    lines[40] = "15.0,E06400CA".into();
    // What a spreadsheet makes of 60080E42.
    lines[50] = "18.75,6.01E+46".into();
    let text = format!("time,word\n{}\nend of capture\n", lines.join("\n"));
    assert_eq!(info(&text)["damage_counts"], json!({ "parity": 1, "unreadable": 1 }));
    let run = on_file(&["decode", "--strict"], &text);
    for words in ["on 1 line; the first is line 52", "ignored 1 line of text around the data"] {
        assert!(run.stderr.contains(words), "{}", run.stderr);
    }
    assert_eq!(run.status, Some(1));
}
