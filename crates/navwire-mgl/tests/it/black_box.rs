//! The ring of records.

use navwire_mgl::black_box::{RECORD_LEN, Record, is_black_box, records};

use crate::literal;

/// A file with three records a second, turned by `wrap` records, and with unused ones at its end.
pub(crate) fn ring(stream: &[u8], wrap: usize, unused: usize) -> Vec<u8> {
    let mut file = Vec::new();
    for (index, piece) in (0u32..).zip(stream.chunks(RECORD_LEN - 4)) {
        file.extend((700_000_000 + index / 3).to_le_bytes());
        file.extend(piece);
    }
    file.resize(file.len().next_multiple_of(RECORD_LEN), 0);
    file.rotate_right(wrap * RECORD_LEN);
    file.resize(file.len() + unused * RECORD_LEN, 0);
    file
}

pub(crate) fn unwound(file: &[u8]) -> Vec<u8> {
    records(file).flat_map(|record| record.stream).copied().collect()
}

fn order(timestamps: &[u32]) -> Vec<u32> {
    let record = |time: &u32| [&time.to_le_bytes()[..], &[0; RECORD_LEN - 4]].concat();
    records(&timestamps.iter().flat_map(record).collect::<Vec<_>>()).map(|record| record.timestamp).collect()
}

#[test]
fn the_stream_comes_back_wherever_the_ring_wraps() {
    let stream = literal::cases().map(|case| case.frame).concat().repeat(12);
    assert!(!is_black_box(&stream));
    for wrap in 0..=stream.len() / RECORD_LEN {
        for unused in [0, 2] {
            let file = ring(&stream, wrap, unused);
            assert!(is_black_box(&file) && is_black_box(&file[..4 * RECORD_LEN]), "{wrap}");
            assert!(unwound(&file).starts_with(&stream), "{wrap}");
        }
    }
}

#[test]
fn unused_records_are_passed_over() {
    assert_eq!(order(&[30, 40, 0, 0, 10, 20]), [10, 20, 30, 40]);
    assert_eq!(order(&[0, 10, 20, 0]), [10, 20]);
    assert!(order(&[0, 0]).is_empty() && order(&[]).is_empty());
}

#[test]
fn a_clock_that_was_set_back_is_not_the_start_of_the_ring() {
    assert_eq!(order(&[100, 200, 120, 130]), [100, 200, 120, 130]);
    assert_eq!(order(&[500, 600, 590, 100, 200]), [100, 200, 500, 600, 590]);
}

#[test]
fn a_record_may_be_cut_short() {
    let record = Record::new(&[1, 2, 0, 0, 9]).unwrap();
    assert_eq!((record.timestamp, record.stream), (513, &[9][..]));
    assert_eq!(Record::new(&[1, 2, 0]), None);
}

#[test]
fn other_files_are_not_black_boxes() {
    for file in [&[][..], &[0; 2048], &[5; 2048], &b"$GPGGA,,,,,,0*7A\r\n".repeat(200)] {
        assert!(!is_black_box(file));
    }
}
