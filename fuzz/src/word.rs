//! The fields of an ARINC 429 word.

use navwire::arinc429::{BnrStatus, DiscreteStatus, Label, Word};

use crate::checks::explained;

/// Writing back what was read from a field leaves the word as it was, and a value is refused rather than cut.
pub(crate) fn fields(data: &[u8]) {
    let Some(&[a, b, c, d, first, last, e, f, g, h]) = data.last_chunk() else { return };
    let (word, value) = (Word::from_bits(u32::from_le_bytes([a, b, c, d])), i32::from_le_bytes([e, f, g, h]));
    let unchanged = |written: Word| assert_eq!(written.with_parity(), word.with_parity());

    unchanged(word.with_sdi(word.sdi()).unwrap());
    unchanged(word.with_bnr_status(word.bnr_status()));
    unchanged(word.with_bcd_status(word.bcd_status()));
    unchanged(word.with_discrete_status(word.discrete_status()));
    unchanged(word.with_text(word.text()).unwrap());
    unchanged(word.with_label_reversed().with_label_reversed());
    assert!(word.with_parity().has_parity());

    if let Ok(written) = word.with_field(first, last, value as u32) {
        assert_eq!(written.field(first, last), Some(value as u32));
        unchanged(written.with_field(first, last, word.field(first, last).unwrap()).unwrap());
    }
    if let Ok(written) = word.with_discrete(first, value < 0) {
        assert_eq!(written.with_discrete_status(DiscreteStatus::Normal).discrete(first), Some(value < 0));
    }
    if let Some(read) = word.bnr(first) {
        unchanged(word.with_bnr(first, read).unwrap());
        unchanged(word.with_bnr_value(first, 180.0, word.bnr_value(first, 180.0).unwrap()).unwrap());
    }
    if let Ok(written) = word.with_bnr(first, value) {
        assert_eq!(written.with_bnr_status(BnrStatus::Normal).bnr(first), Some(value));
    }
    assert!(word.with_bcd(first, value).ok().is_none_or(|written| written.bcd(first) == Some(value)));
    if let Some(read) = word.bcd(first) {
        assert_eq!(word.with_bcd(first, read).unwrap().bcd(first), Some(read));
    }
    let real = f64::from(f32::from_bits(value as u32));
    assert!(word.with_bnr_value(first, 180.0, real).is_err() || real.abs() <= 360.0);
    assert!(word.with_sdi(first).ok().is_none_or(|written| written.sdi() == first));
    assert!(word.with_text([e, f, g]).ok().is_none_or(|written| written.text() == [e, f, g]));

    assert_eq!(word.label().to_string().parse(), Ok(word.label()));
    if let Err(error) = String::from_utf8_lossy(&[e, f, g]).parse::<Label>() {
        explained(&error);
    }
}
