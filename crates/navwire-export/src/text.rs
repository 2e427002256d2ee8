//! Numbers and device text, in the forms that the formats need.

pub(crate) use navwire_model::is_control;

/// The three digits of each number below 1000, and how many of them come before its trailing zeros.
static TRIPLES: [[u8; 4]; 1000] = {
    let (mut triples, mut number) = ([[0; 4]; 1000], 0);
    while number < 1000 {
        let digits = [number / 100, number / 10 % 10, number % 10];
        let kept = 3 - (number % 10 == 0) as u8 - (number % 100 == 0) as u8 - (number == 0) as u8;
        triples[number] = [b'0' + digits[0] as u8, b'0' + digits[1] as u8, b'0' + digits[2] as u8, kept];
        number += 1;
    }
    triples
};

/// Appends as many of `N` bytes as `write` says that it has filled. That takes one check for room, and not one a byte.
#[inline]
fn with_room<const N: usize>(out: &mut Vec<u8>, write: impl FnOnce(&mut [u8; N]) -> usize) {
    let start = out.len();
    out.extend_from_slice(&[0; N]);
    let len = out.last_chunk_mut().map_or(0, write);
    out.truncate(start + len);
}

/// Room for a sign, twenty digits, a point, nine decimals, and the spare byte of a triple.
pub(crate) type Room = [u8; 32];

/// Writes a sign and digits, and returns their length.
#[inline]
fn whole(room: &mut Room, is_negative: bool, value: u64) -> usize {
    let leading = |room: &mut Room, at: usize, value: usize| {
        let zeros = usize::from(value < 100) + usize::from(value < 10);
        room[at..at + 4].copy_from_slice(&(u32::from_le_bytes(TRIPLES[value]) >> (8 * zeros)).to_le_bytes());
        at + 3 - zeros
    };
    room[0] = b'-';
    let at = usize::from(is_negative);
    match value {
        ..1000 => leading(room, at, value as usize),
        1000..1_000_000 => {
            let at = leading(room, at, value as usize / 1000);
            room[at..at + 4].copy_from_slice(&TRIPLES[value as usize % 1000]);
            at + 3
        }
        _ => at + large(&mut room[at..], value).min(20),
    }
}

#[cold]
fn large(room: &mut [u8], value: u64) -> usize {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(value).as_bytes();
    room[..digits.len()].copy_from_slice(digits);
    digits.len()
}

/// Appends a number rounded to at most `decimals` (up to 9), without trailing zeros but with one decimal at least.
#[inline]
pub(crate) fn number(out: &mut Vec<u8>, value: f64, decimals: u8) {
    with_room(out, |room| number_in(room, value, decimals));
}

/// Writes the same to the start of `room`, and returns its length.
#[inline]
pub(crate) fn number_in(room: &mut Room, value: f64, decimals: u8) -> usize {
    // With a constant number of decimals, every division is a multiplication.
    const BY_DECIMALS: [fn(&mut Room, f64) -> usize; 9] = [
        rounded::<1>,
        rounded::<2>,
        rounded::<3>,
        rounded::<4>,
        rounded::<5>,
        rounded::<6>,
        rounded::<7>,
        rounded::<8>,
        rounded::<9>,
    ];
    BY_DECIMALS[usize::from(decimals.clamp(1, 9)) - 1](room, value)
}

#[inline(never)]
fn rounded<const DECIMALS: u32>(room: &mut Room, value: f64) -> usize {
    let (scale, triples) = (10u64.pow(DECIMALS), DECIMALS.div_ceil(3));
    let scaled = ((value.abs() * scale as f64 + 0.5) as i64).unsigned_abs();
    let point = whole(room, value < 0.0 && scaled != 0, scaled / scale);
    let fraction = (scaled % scale) as usize * 10usize.pow(3 * triples - DECIMALS);
    room[point] = b'.';
    let mut len = point + 2;
    for place in 0..triples {
        let triple = TRIPLES[fraction / 1000usize.pow(triples - 1 - place) % 1000];
        let at = point + 1 + 3 * place as usize;
        room[at..at + 4].copy_from_slice(&triple);
        len = if triple[3] > 0 { at + usize::from(triple[3]) } else { len };
    }
    len
}

/// A number with exactly so many decimals, and no sign if that makes it zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let scaled = (value.abs() * 10f64.powi(decimals as i32)).round_ties_even() as u64;
    let mut buffer = itoa::Buffer::new();
    let (digits, mut text) = (buffer.format(scaled), String::with_capacity(24));
    text.extend((value < 0.0 && scaled != 0).then_some('-'));
    text.extend(std::iter::repeat_n('0', (decimals + 1).saturating_sub(digits.len())));
    text.push_str(digits);
    if decimals > 0 {
        text.insert(text.len() - decimals, '.');
    }
    text
}

pub(crate) fn integer(out: &mut Vec<u8>, value: i32) {
    with_room(out, |room| integer_in(room, value));
}

#[inline]
pub(crate) fn integer_in(room: &mut Room, value: i32) -> usize {
    whole(room, value < 0, value.unsigned_abs().into())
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
    fn fixed_numbers_keep_their_zeros() {
        let cases =
            [(0.0, 0), (-0.004, 2), (-0.05, 2), (9.996, 2), (1199.6, 0), (7.25, 1), (-86.672_244_46, 7)];
        assert_eq!(
            cases.map(|(value, decimals)| super::fixed(value, decimals)),
            ["0", "0.00", "-0.05", "10.00", "1200", "7.2", "-86.6722445"]
        );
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
