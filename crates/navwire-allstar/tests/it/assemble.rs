//! RTCM messages from the parts in output 83.

use navwire_allstar::{Allstar, AssemblyError, Message, RtcmAssembler};
use navwire_testkit::decode;

const FIRST: u8 = 4;
const LAST: u8 = 8;

fn push(assembler: &mut RtcmAssembler, control: u8, data: &[u8]) -> Result<Option<Vec<u8>>, AssemblyError> {
    let frame = crate::frame(83, &[&[control], data].concat());
    let Message::RtcmPart(part) = decode(&Allstar, &frame).message else { panic!() };
    assembler.push(&part).map(|message| message.map(<[u8]>::to_vec))
}

#[test]
fn parts_are_joined_across_the_wrap_of_the_sequence() {
    let rtcm = &mut RtcmAssembler::new();
    assert_eq!(push(rtcm, FIRST | 2, b"abc"), Ok(None));
    assert_eq!(push(rtcm, 3, b"def"), Ok(None));
    assert_eq!(push(rtcm, LAST, b"ghi"), Ok(Some(b"abcdefghi".to_vec())));
    assert_eq!(push(rtcm, FIRST | LAST | 1, b"jkl"), Ok(Some(b"jkl".to_vec())));
    assert!(!rtcm.abandoned());
}

#[test]
fn a_lost_first_or_middle_part_gives_no_message() {
    let rtcm = &mut RtcmAssembler::new();
    assert_eq!(push(rtcm, LAST | 3, b"abc"), Err(AssemblyError::LostPart));
    assert_eq!(push(rtcm, FIRST, b"abc"), Ok(None));
    assert_eq!(push(rtcm, 2, b"ghi"), Err(AssemblyError::LostPart));
    assert_eq!(push(rtcm, LAST | 3, b"jkl"), Err(AssemblyError::LostPart));
    assert_eq!(push(rtcm, FIRST | LAST, b"mno"), Ok(Some(b"mno".to_vec())));
}

#[test]
fn a_lost_last_part_or_message_shows_at_the_next() {
    let rtcm = &mut RtcmAssembler::new();
    assert_eq!(push(rtcm, FIRST, b"abc"), Ok(None));
    for (sequence, abandoned) in [(2, true), (3, false), (1, true)] {
        assert_eq!(push(rtcm, FIRST | LAST | sequence, b"def"), Ok(Some(b"def".to_vec())));
        assert_eq!(rtcm.abandoned(), abandoned);
    }
}

#[test]
fn reserved_bits_and_overlong_messages_are_refused() {
    let rtcm = &mut RtcmAssembler::new();
    assert_eq!(push(rtcm, 0x10 | FIRST | LAST | 3, b"abc"), Err(AssemblyError::Reserved));
    for (rest, result) in [(12, Ok(Some(vec![7; 99]))), (13, Err(AssemblyError::TooLong))] {
        assert_eq!(push(rtcm, FIRST, &[7; 87]), Ok(None));
        assert_eq!(push(rtcm, LAST | 1, &vec![7; rest]), result);
    }
}
