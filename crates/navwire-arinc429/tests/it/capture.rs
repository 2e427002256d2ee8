//! Raw captures of a bus whose labels are not known.

use navwire_arinc429::frame::{Codec, Context, DecodeError, EncodeError, Event, Reason, Scan, frames};
use navwire_arinc429::{Alignment, Arinc429, Format, Trust, Word};
use navwire_testkit::contracts::{deframing, lossless};
use navwire_testkit::hex;

const WORDS: usize = 40;

/// Seeded words with good parity and any label but 000, in each format.
fn captures() -> impl Iterator<Item = (Arinc429, Vec<u8>)> {
    (1..=3u64).flat_map(|seed| Format::ALL.map(|format| (seed, format))).map(|(mut state, format)| {
        let random = std::iter::repeat_with(|| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            Word::from_bits((state >> 32) as u32).with_parity()
        });
        let words = random.filter(|word| word.label().number() != 0).take(WORDS);
        (Arinc429::new(format), words.flat_map(|word| format.write(word)).collect())
    })
}

fn offsets(codec: Arinc429, bytes: &[u8]) -> Vec<usize> {
    let offset = |event| if let Event::Frame(frame) = event { Some(frame.offset as usize) } else { None };
    frames(codec, bytes).filter_map(offset).collect()
}

#[test]
fn the_four_formats() {
    for (format, bytes) in Format::ALL.into_iter().zip(["3E14FCFF", "7C14FCFF", "FFFC143E", "FFFC147C"]) {
        assert_eq!(lossless(&Arinc429::new(format), &hex(bytes)), Some(Word::from_bits(0xFFFC_143E)));
    }
    let (codec, even) = (Arinc429::default(), Word::from_bits(0xE064_00CA));
    assert_eq!(codec.encode(&even, &mut [0; 9]), Ok(&hex("CA006460")[..]));
    assert_eq!(codec.encode(&even, &mut [0; 3]), Err(EncodeError::TooLong));
    assert_eq!(codec.decode(&[0; 5]), Err(DecodeError::NotAFrame));
}

#[test]
fn a_flipped_bit_costs_only_its_word() {
    for (codec, clean) in captures() {
        for bit in 0..32 * WORDS {
            let mut bytes = clean.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            let untouched = (0..WORDS).filter(|&word| word != bit / 32).map(|word| 4 * word);
            assert_eq!(offsets(codec, &bytes), untouched.collect::<Vec<_>>(), "{codec:?}, bit {bit}");
        }
    }
}

#[test]
fn a_cut_or_a_slip_is_recovered_from() {
    for (codec, clean) in captures() {
        for at in 0..2 * WORDS {
            let lost = [&clean[..at], &clean[at + 1..]].concat();
            let inserted = [&clean[..at], &[at as u8], &clean[at..]].concat();
            for bytes in [&clean[at..], &lost, &inserted] {
                let last: Vec<_> = (bytes.len() - 4 * 8..bytes.len()).step_by(4).collect();
                assert!(offsets(codec, bytes).ends_with(&last), "{codec:?}, byte {at}");
                deframing(&codec, bytes, &[1 + at % 40]);
            }
        }
    }
}

#[test]
fn gaps_give_their_reason() {
    let (codec, mut bytes) = captures().next().unwrap();
    bytes[41] ^= 1;
    bytes.pop();
    let gaps = frames(codec, &bytes).filter_map(|event| match event {
        Event::Gap(gap) => Some((gap.offset, gap.len, gap.reason)),
        Event::Frame(_) => None,
    });
    assert_eq!(gaps.collect::<Vec<_>>(), [(40, 4, Reason::Parity), (156, 3, Reason::Truncated)]);
    assert!(offsets(codec, &[0; 99]).is_empty() && offsets(codec, &[0xFF; 99]).is_empty());
}

#[test]
fn any_size_of_window_is_safe() {
    let scan = |words| {
        Alignment::new().scan(&[1, 0, 0, 0], Context::default(), Format::default(), words, |_| Trust::Known)
    };
    assert_eq!([0, 1, usize::MAX].map(scan), [Scan::Frame(4), Scan::More, Scan::More]);
}
