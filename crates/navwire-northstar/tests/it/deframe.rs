//! Finding frames that have no length field and a checksum of 8 bits.

use navwire_northstar::Northstar;
use navwire_northstar::frame::{Codec, Context, Deframer, EncodeError, Event, Framing, Scan, frames};
use navwire_testkit::{contracts, decode, encode, hex};

use crate::literal::{TYPES, data};
use crate::{Random, frame, patched};

fn sample(id: u8) -> Vec<u8> {
    frame(id, &hex(data(id)))
}

/// The frames in `input`, which must not depend on how it is cut.
fn found(input: &[u8]) -> Vec<&[u8]> {
    for sizes in [&[][..], &[2, 3], &[17, 68, 5], &[69], &[1000]] {
        contracts::deframing(&Northstar, input, sizes);
    }
    let frame = |event| if let Event::Frame(frame) = event { Some(frame.bytes) } else { None };
    frames(Northstar, input).filter_map(frame).collect()
}

/// Changes the first data byte so that the first `len` bytes pass the checksum.
fn make_pass(bytes: &mut [u8], len: usize) {
    bytes[4] = bytes[3..len].iter().fold(bytes[4], |byte, &other| byte.wrapping_sub(other));
}

/// Frames full of `FF`, noise, cut frames, and cut frames that pass their checksum with what follows them.
fn stream(random: &mut Random) -> Vec<u8> {
    let mut stream = Vec::new();
    for _ in 0..1 + random.below(8) {
        let (id, len) = TYPES[random.below(8)];
        let mut part = frame(id, &random.bytes(len));
        let (kind, cut) = (random.below(5), 1 + random.below(len + 4));
        match kind {
            0 => part = random.bytes(cut),
            1 | 2 => part.truncate(cut),
            _ => {}
        }
        stream.splice(..0, part);
        if kind == 2 && cut > 4 && stream.len() >= len + 5 {
            make_pass(&mut stream, len + 5);
        }
    }
    stream
}

#[test]
fn seeded_streams_give_the_same_events_however_they_are_cut() {
    let mut random = Random(0x5EED);
    for _ in 0..5000 {
        let stream = stream(&mut random);
        contracts::deframing(&Northstar, &stream, &[1 + random.below(80), 1 + random.below(8)]);
        for frame in found(&stream) {
            assert!(Northstar.decode(frame).ok().is_none_or(|packet| encode(&Northstar, &packet) == frame));
        }
    }
}

#[test]
fn an_answer_stays_the_same_when_more_bytes_follow() {
    let (mut random, more) = (Random(77), Context::default());
    let mut end = more;
    end.at_end = true;
    for _ in 0..20_000 {
        let (stream, mut answer) = (stream(&mut random), Scan::More);
        for len in 1..=stream.len().min(140) {
            let next = Northstar.scan(&stream[..len], more);
            assert!(answer == Scan::More || next == answer, "{len} of {stream:02x?}");
            assert!(next == Scan::More || Northstar.scan(&stream[..len], end) == next);
            assert!(next != Scan::More || len < 69);
            answer = next;
        }
    }
}

#[test]
fn frames_after_a_cut_one_are_found_even_if_it_passes_its_checksum() {
    let mut cases = 0;
    for ((id, len), (next, _)) in TYPES.into_iter().flat_map(|cut| TYPES.map(|next| (cut, next))) {
        for (cut, copies) in (5..len + 5).flat_map(|cut| [(cut, 1), (cut, 5)]) {
            let next = sample(next);
            let mut input = [&sample(id)[..cut], &next.repeat(copies)].concat();
            if input.len() >= len + 5 {
                make_pass(&mut input, len + 5);
            }
            assert_eq!(found(&input), vec![&next[..]; copies], "{cut} bytes of type {id}");
            cases += 1;
        }
    }
    assert_eq!(cases, 3216);
}

#[test]
fn a_sync_inside_a_frame_does_not_split_it() {
    // A track of 15.94 degrees, -100 ft and a span of one mile spell a sync and type 16.
    let (tricky, next) = (frame(5, &patched(data(5), &[(6, "00 ff  ff ff  10 00")])), sample(1));
    assert_eq!(found(&tricky), [&tricky]);
    assert_eq!(found(&[&tricky[..], &next].concat()), [&tricky, &next]);
    assert_eq!(found(&[&tricky[..], &[0], &next].concat()), [&tricky, &next]);
}

#[test]
fn a_frame_may_hold_another_unless_they_end_together() {
    let mut data = [0; 32];
    data[2..20].copy_from_slice(&sample(5));
    let outer = frame(4, &data);
    assert_eq!(encode(&Northstar, &decode(&Northstar, &outer)), outer);
    assert_eq!(found(&outer.repeat(2)), [&outer, &outer]);

    let mut filled = [&frame(4, &[0; 32])[..19], &sample(5)].concat();
    make_pass(&mut filled, 37);
    assert_eq!(found(&filled), [&sample(5)]);
    let packet = Northstar.decode(&filled).unwrap();
    assert_eq!(Northstar.encode(&packet, &mut [0; 66]), Err(EncodeError::Field("message")));
}

#[test]
fn a_sync_may_be_longer_than_three_bytes() {
    for extra in [1, 2, 3, 100] {
        assert_eq!(found(&[vec![0xFF; extra], sample(2)].concat()), [&sample(2)]);
    }
    assert!(found(&[0xFF; 1000]).is_empty() && found(&[0; 1000]).is_empty());
}

#[test]
fn a_plain_frame_is_reported_with_its_last_byte() {
    for (id, _) in TYPES {
        assert!(matches!(Deframer::new(Northstar).feed(&mut &sample(id)[..]), Some(Event::Frame(_))), "{id}");
    }
}
