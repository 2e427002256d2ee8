//! Numbers and device text, in the forms that the formats need.

/// The three digits of each number below 1000, and a spare byte so that they move as one word.
static TRIPLES: [[u8; 4]; 1000] = {
    let (mut triples, mut number) = ([[0; 4]; 1000], 0);
    while number < 1000 {
        let digits = [number / 100, number / 10 % 10, number % 10];
        triples[number] = [b'0' + digits[0] as u8, b'0' + digits[1] as u8, b'0' + digits[2] as u8, 0];
        number += 1;
    }
    triples
};

/// Appends the first `len` of four bytes. Copying all and taking some back is faster than a copy of varying length.
#[inline]
fn append(out: &mut Vec<u8>, bytes: [u8; 4], len: usize) {
    let end = out.len() + len;
    out.extend_from_slice(&bytes);
    out.truncate(end);
}

#[inline]
fn unsigned(out: &mut Vec<u8>, value: u64) {
    match TRIPLES.get(value as usize).filter(|_| value < 1000) {
        Some(&triple) => {
            let zeros = usize::from(value < 100) + usize::from(value < 10);
            append(out, (u32::from_le_bytes(triple) >> (8 * zeros)).to_le_bytes(), 3 - zeros);
        }
        None => large(out, value),
    }
}

#[inline(never)]
fn large(out: &mut Vec<u8>, value: u64) {
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Appends a number rounded to at most `decimals` (up to 9), without trailing zeros but with one decimal at least.
#[inline]
pub(crate) fn number(out: &mut Vec<u8>, value: f64, decimals: u8) {
    // With a constant number of decimals, every division is a multiplication.
    match decimals {
        0 | 1 => rounded::<1>(out, value),
        2 => rounded::<2>(out, value),
        3 => rounded::<3>(out, value),
        4 => rounded::<4>(out, value),
        5 => rounded::<5>(out, value),
        6 => rounded::<6>(out, value),
        7 => rounded::<7>(out, value),
        8 => rounded::<8>(out, value),
        9.. => rounded::<9>(out, value),
    }
}

#[inline(never)]
fn rounded<const DECIMALS: u32>(out: &mut Vec<u8>, value: f64) {
    let (scale, triples) = (10u64.pow(DECIMALS), DECIMALS.div_ceil(3));
    let scaled = (value.abs() * scale as f64 + 0.5) as u64;
    if value < 0.0 && scaled != 0 {
        out.push(b'-');
    }
    unsigned(out, scaled / scale);
    let fraction = (scaled % scale) as usize * 10usize.pow(3 * triples - DECIMALS);
    if fraction == 0 {
        return out.extend_from_slice(b".0");
    }
    out.push(b'.');
    for place in (0..triples).rev() {
        append(out, TRIPLES[fraction / 1000usize.pow(place) % 1000], 3);
    }
    while out.pop_if(|last| *last == b'0').is_some() {}
}

#[inline]
pub(crate) fn integer(out: &mut Vec<u8>, value: i32) {
    if value < 0 {
        out.push(b'-');
    }
    unsigned(out, value.unsigned_abs().into());
}

/// Whether a character could steer a terminal, or the direction of the text around it.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Control characters have no form in XML 1.0 and no business in a table.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|character| if is_control(character) { char::REPLACEMENT_CHARACTER } else { character })
}

/// Appends text for an XML or HTML element or attribute.
pub(crate) fn xml(out: &mut Vec<u8>, text: &str) {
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

/// Appends a JSON string. It also escapes the control characters that JSON allows.
pub(crate) fn json(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend([b'\\', character as u8]),
            '\x08' => out.extend(br"\b"),
            '\x0C' => out.extend(br"\f"),
            '\n' => out.extend(br"\n"),
            '\r' => out.extend(br"\r"),
            '\t' => out.extend(br"\t"),
            _ if is_control(character) => out.extend(format!("\\u{:04x}", u32::from(character)).bytes()),
            _ => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    out.push(b'"');
}

/// Appends a CSV cell. An apostrophe keeps a spreadsheet from taking it for a formula.
pub(crate) fn csv(out: &mut Vec<u8>, text: &str) {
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
    fn a_json_string_reads_back_and_has_no_control_character() {
        let text: String = ('\0'..='\u{A0}').chain(['\u{202E}', '\u{FFFF}', '🛩']).collect();
        let mut out = Vec::new();
        super::json(&mut out, &text);
        assert_eq!(serde_json::from_slice::<String>(&out).unwrap(), text);
        assert!(!String::from_utf8(out).unwrap().contains(super::is_control));
    }

    #[test]
    fn numbers_have_the_digits_that_the_standard_library_prints() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (units, decimals) = (random.i32(..) >> random.u32(..31), random.u8(1..=9));
            let value = f64::from(units) / 10f64.powi(decimals.into());
            let mut out = Vec::new();
            super::number(&mut out, value, decimals);
            super::integer(&mut out, units);
            let point = if value.fract() == 0.0 { ".0" } else { "" };
            assert_eq!(String::from_utf8(out).unwrap(), format!("{value}{point}{units}"));
        }
    }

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
