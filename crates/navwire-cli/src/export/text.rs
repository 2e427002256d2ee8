//! Numbers and device text, in the forms that the formats need.

use crate::console::is_control;

/// Appends a number rounded to at most `decimals` (up to 9), without trailing zeros but with one decimal at least.
#[inline]
pub(super) fn number(out: &mut Vec<u8>, value: f64, decimals: u8) {
    const SCALES: [u32; 10] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
    let decimals = usize::from(decimals.clamp(1, 9));
    let scale = u64::from(SCALES[decimals]);
    let scaled = (value.abs() * scale as f64 + 0.5) as u64;
    if value < 0.0 && scaled != 0 {
        out.push(b'-');
    }
    out.extend_from_slice(itoa::Buffer::new().format(scaled / scale).as_bytes());
    let (mut fraction, mut digits) = ((scaled % scale) as u32, *b".000000000");
    for digit in digits[1..=decimals].iter_mut().rev() {
        *digit += (fraction % 10) as u8;
        fraction /= 10;
    }
    let len = 2 + digits[2..=decimals].iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
    out.extend_from_slice(&digits[..len]);
}

#[inline]
pub(super) fn integer(out: &mut Vec<u8>, value: i32) {
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Control characters have no form in XML 1.0 and no business in a table.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| if is_control(character) { char::REPLACEMENT_CHARACTER } else { character })
}

/// Appends text for an XML or HTML element or attribute.
pub(super) fn xml(out: &mut Vec<u8>, text: &str) {
    for character in printable(text) {
        match character {
            '<' => out.extend(b"&lt;"),
            '>' => out.extend(b"&gt;"),
            '&' => out.extend(b"&amp;"),
            '"' => out.extend(b"&quot;"),
            '\'' => out.extend(b"&#39;"),
            _ => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

/// Appends a JSON string.
pub(super) fn json(out: &mut Vec<u8>, text: &str) {
    // Writing a string to a vector cannot fail.
    _ = serde::Serialize::serialize(
        text,
        &mut serde_json::Serializer::with_formatter(out, crate::json::Safe),
    );
}

/// Appends a CSV cell. An apostrophe keeps a spreadsheet from taking it for a formula.
pub(super) fn csv(out: &mut Vec<u8>, text: &str) {
    out.extend(if text.trim_start().starts_with(['=', '+', '-', '@']) { &b"\"'"[..] } else { b"\"" });
    for character in printable(text) {
        (0..=usize::from(character == '"'))
            .for_each(|_| out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()));
    }
    out.push(b'"');
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_rounded_and_trimmed() {
        let text = |value, decimals| {
            let mut out = Vec::new();
            super::number(&mut out, value, decimals);
            String::from_utf8(out).unwrap()
        };
        let cases = [
            (0.0, 3),
            (-0.0001, 3),
            (9.9996, 3),
            (-86.672_244_444_4, 9),
            (0.05, 2),
            (1200.0, 1),
            (100.010, 4),
        ];
        assert_eq!(
            cases.map(|(value, decimals)| text(value, decimals)),
            ["0.0", "0.0", "10.0", "-86.672244444", "0.05", "1200.0", "100.01"]
        );
    }
}
