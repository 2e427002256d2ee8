//! Device text that is safe to show, and numbers.

use std::fmt;
use std::io::{self, Write};

use navwire_model::is_control;
use serde_json::ser::{CompactFormatter, Formatter};

/// Writes compact JSON, or a part of it, and also escapes the [control characters](is_control) that JSON allows.
///
/// # Errors
/// Those of `writer`.
pub fn write_safely<W: ?Sized + Write>(writer: &mut W, text: &str) -> io::Result<()> {
    text.chars().try_for_each(|c| {
        if is_control(c) { write!(writer, "\\u{:04x}", u32::from(c)) } else { write!(writer, "{c}") }
    })
}

/// Turns the text at the end of `out` into the inside of a JSON string without control characters.
pub(super) fn escape_from(out: &mut Vec<u8>, start: usize) {
    if out[start..].iter().all(|&byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        return;
    }
    let quoted = serde_json::Value::from(String::from_utf8_lossy(&out.split_off(start))).to_string();
    _ = write_safely(out, &quoted[1..quoted.len() - 1]);
}

fn digits<const N: usize>(mut value: u64) -> [u8; N] {
    let mut digits = [0; N];
    for digit in digits.iter_mut().rev() {
        (*digit, value) = (b'0' + (value % 10) as u8, value / 10);
    }
    digits
}

/// Most numbers are small, and a copy of a fixed length takes no call.
#[inline]
pub(super) fn push_whole(out: &mut Vec<u8>, value: u64) {
    match value {
        ..10 => out.extend_from_slice(&digits::<1>(value)),
        10..100 => out.extend_from_slice(&digits::<2>(value)),
        100..1000 => out.extend_from_slice(&digits::<3>(value)),
        _ => out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes()),
    }
}

/// The shortest digits that give the number back, as JSON has them. Most are thousandths, which need no search.
pub(super) fn push_exact(out: &mut Vec<u8>, value: f64) -> fmt::Result {
    let size = value.abs();
    let thousandths = (size * 1000.0 + 0.5) as i64;
    // A double tells all numbers of fifteen digits apart, so no other as short gives it.
    if size >= 1e12 || thousandths as f64 / 1000.0 != size {
        return CompactFormatter.write_f64(out, value).or(Err(fmt::Error));
    }
    out.extend(value.is_sign_negative().then_some(b'-'));
    push_whole(out, thousandths.unsigned_abs() / 1000);
    let [first, second, third] = digits(thousandths.unsigned_abs() % 1000);
    out.extend_from_slice(&[b'.', first, second, third]);
    out.truncate(out.len() - usize::from(third == b'0') - usize::from([second, third] == *b"00"));
    Ok(())
}

/// The shortest digits that give the number back.
pub(super) fn push_f32(out: &mut Vec<u8>, value: f32) -> fmt::Result {
    let written = match value.abs() {
        0.0 | 1e-4..1e7 => CompactFormatter.write_f32(out, value),
        1e7..1e12 => write!(out, "{value}"),
        _ => write!(out, "{value:e}"),
    };
    out.truncate(out.strip_suffix(b".0").unwrap_or(out).len());
    written.or(Err(fmt::Error))
}

/// Ten digits hide the noise of binary fractions, and keep a centimetre of a longitude. Three decimals always stay.
pub(super) fn push_f64(out: &mut Vec<u8>, value: f64) -> fmt::Result {
    /// For each size, from the largest, the scale that gives a number so many digits.
    const SCALES: [(f64, f64); 11] = [
        (1e6, 1e3),
        (1e5, 1e4),
        (1e4, 1e5),
        (1e3, 1e6),
        (1e2, 1e7),
        (1e1, 1e8),
        (1e0, 1e9),
        (1e-1, 1e10),
        (1e-2, 1e11),
        (1e-3, 1e12),
        (1e-4, 1e13),
    ];
    let size = value.abs();
    if size == 0.0 {
        out.push(b'0');
        return Ok(());
    }
    let Some(place) = SCALES.iter().position(|&(least, _)| size >= least).filter(|_| size < 1e12) else {
        return write!(out, "{value:.6e}").or(Err(fmt::Error));
    };
    let mut buffer = itoa::Buffer::new();
    let (digits, decimals) = (buffer.format((size * SCALES[place].1 + 0.5) as u64).as_bytes(), 3 + place);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    out.extend((value < 0.0).then_some(b'-'));
    out.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
    if let Some(last) = fraction.iter().rposition(|&digit| digit != b'0') {
        out.push(b'.');
        out.resize(out.len() + decimals - fraction.len(), b'0');
        out.extend_from_slice(&fraction[..=last]);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text<T>(push: fn(&mut Vec<u8>, T) -> fmt::Result, value: T) -> String {
        let mut out = Vec::new();
        push(&mut out, value).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn a_double_has_ten_digits_or_three_decimals() {
        let values = [
            -0.0,
            0.1 + 0.2,
            -86.672_244_444_4,
            9.999_999_999_9,
            0.000_123,
            12_345_678.900_4,
            1200.0,
            2e-5,
            1e12,
        ];
        assert_eq!(
            values.map(|value| text(push_f64, value)),
            [
                "0",
                "0.3",
                "-86.67224444",
                "10",
                "0.000123",
                "12345678.9",
                "1200",
                "2.000000e-5",
                "1.000000e12"
            ]
        );
    }

    #[test]
    fn an_exact_number_has_the_digits_of_serde_json() {
        let mut random = fastrand::Rng::with_seed(1);
        let drawn = std::iter::repeat_with(|| {
            (random.i64(..) >> random.u32(..64)) as f64 / 10f64.powi(random.i32(0..6))
        });
        for value in
            [0.0, -0.0, 0.001, 0.1 + 0.2, 999_999_999_999.999, 1e12].into_iter().chain(drawn.take(50_000))
        {
            assert_eq!(text(push_exact, value), serde_json::to_string(&value).unwrap());
        }
    }

    #[test]
    fn a_single_has_its_shortest_digits() {
        let values = [-0.0, 0.1, -1200.0, 0.000_123, 9_999_999.0, 3e10, 2e-5, 1.5e12];
        assert_eq!(
            values.map(|value| text(push_f32, value)),
            ["-0", "0.1", "-1200", "0.000123", "9999999", "30000000000", "2e-5", "1.5e12"]
        );
    }

    #[test]
    fn escaped_text_reads_back_and_has_no_control_character() {
        let text: String = ('\0'..='\u{A0}').chain(['\u{202E}', '\u{FFFF}', '🛩']).collect();
        let mut out = format!("\"{text}").into_bytes();
        escape_from(&mut out, 1);
        out.push(b'"');
        assert_eq!(serde_json::from_slice::<String>(&out).unwrap(), text);
        assert!(!String::from_utf8(out).unwrap().contains(is_control));
    }
}
