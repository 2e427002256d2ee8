//! Flight plan sentences.

use navwire_ch4312::{AssemblyError, Ch4312, Channel, Packet, Sentence, SentenceAssembler};

use crate::vectors::SENTENCE;
use crate::{decode, word};

fn assemble(words: &[u32]) -> Vec<Result<Sentence, AssemblyError>> {
    let mut assembler = SentenceAssembler::new();
    words
        .iter()
        .filter_map(|&word| assembler.push(&decode(Channel::Output1, word).message).transpose())
        .collect()
}

/// These labels and data with the checksum of formula 2.
pub(crate) fn with_checksum(parts: &[(u8, u32)]) -> Vec<u32> {
    let sum = parts.iter().map(|part| part.1).sum::<u32>().wrapping_neg() % (1 << 21);
    parts.iter().chain(&[(0o113, sum)]).map(|&(label, data)| word(label, data, 3)).collect()
}

pub(crate) fn text(characters: &[u8; 3]) -> u32 {
    characters.iter().rfold(0, |data, &character| data << 7 | u32::from(character))
}

#[test]
fn the_longest_sentence_has_twelve_characters_and_an_arc() {
    let mut words = vec![word(0o074, 1 << 12 | 37, 3), word(0o075, 0x9_0122, 0)];
    words.extend(with_checksum(&[
        (0o303, 20 << 8 | 1 << 7 | 7 << 4 | 11),
        (0o304, text(b"AB\0")),
        (0o305, text(b"C.1")),
        (0o301, text(b"2,3")),
        (0o302, text(b"XYZ")),
        (0o306, 0x1C_0000),
        (0o307, 0x0C_0000),
        (0o330, 0xC000 << 5 | 1 << 2),
        (0o331, 1600 << 5),
        (0o332, 0x4000 << 5),
    ]));
    let [Ok(sentence)] = &assemble(&words)[..] else { panic!() };
    assert_eq!(sentence.name, "AB C.12,3XYZ");
    assert_eq!(sentence.record.map(|record| (record.records, record.updated)), Some((37, true)));
    assert_eq!(sentence.leg.map(|leg| (leg.from, leg.to)), Some((19, 20)));
    assert_eq!(
        sentence.position.map(|(lat, lon)| (lat.angle.value(), lon.angle.value())),
        Some((-45.0, 135.0))
    );
    let arc = sentence.arc.unwrap();
    assert!(arc.direction.anticlockwise);
    assert_eq!(
        [arc.direction.angle.value(), arc.radius.radius.value(), arc.angle.angle.value()],
        [270.0, 12.5, 90.0]
    );
    let messages = sentence.messages().unwrap();
    let again =
        messages.iter().map(|message| Ch4312::encode_word(&Packet::new(message.clone())).unwrap().bits());
    assert_eq!(again.collect::<Vec<_>>(), words);
}

#[test]
fn the_count_may_leave_out_the_checksum() {
    let counted = |count| assemble(&with_checksum(&[(0o303, count), (0o304, 0x41), (0o305, 0)]))[0].is_ok();
    assert_eq!([2, 3, 4, 5].map(counted), [false, true, true, false]);
}

#[test]
fn other_words_may_come_between() {
    let mixed: Vec<_> =
        SENTENCE.iter().flat_map(|&part| [part, word(0o312, 0x100, 3), word(0o001, 1, 3)]).collect();
    assert_eq!(assemble(&mixed), assemble(&SENTENCE));
}

#[test]
fn a_lost_or_valueless_word_refuses_one_sentence() {
    let good = assemble(&SENTENCE).remove(0);
    for at in 0..6 {
        let mut words = SENTENCE.repeat(2);
        words[at] = word(words[at] as u8, 0, 1);
        assert_eq!(assemble(&words), [Err(AssemblyError::LostPart), good.clone()]);
        words.remove(at);
        assert_eq!(assemble(&words), [Err(AssemblyError::LostPart), good.clone()]);
    }
}

#[test]
fn any_changed_data_bit_is_caught() {
    for (at, bit) in (0..6).flat_map(|at| (8..29).map(move |bit| (at, bit))) {
        let mut words = SENTENCE;
        words[at] ^= 1 << bit | 1 << 31;
        let count = at == 0 && bit < 12;
        assert!(matches!(assemble(&words)[..], [Err(error)] if count || error == AssemblyError::Checksum));
    }
}

#[test]
fn any_changed_label_is_caught() {
    for (at, label) in (0..6).flat_map(|at| (0..=255).map(move |label| (at, label))) {
        let mut words = SENTENCE;
        words[at] = word(label, words[at] >> 8 & 0x1F_FFFF, 3);
        let mut assembler = SentenceAssembler::new();
        let packets = words.iter().filter_map(|word| {
            crate::codec(Channel::Output1).decode_word(navwire_ch4312::arinc429::Word::from_bits(*word)).ok()
        });
        let accepted = packets.filter_map(|packet| assembler.push(&packet.message).ok()?).count();
        assert_eq!(accepted, usize::from(words == SENTENCE), "word {at} as {label:o}");
    }
}
