//! Numbers that a letter follows, for their unit or their sign.

use navwire_frame::EncodeError;
use navwire_frame::units::Quantity;

use super::parser::trimmed;
use super::{Decimal, Field, Parser, Printer, Style};

/// A number in another unit than the standard's is lost, never a wrong value.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub fn parse_with_unit<U>(parser: &mut Parser<'_>, unit: u8) -> Option<Quantity<U, Decimal>> {
    number_with_unit(parser, unit).map(Quantity::new)
}

#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
fn number_with_unit(parser: &mut Parser<'_>, unit: u8) -> Option<Decimal> {
    let number = Option::parse(parser, Style::PLAIN);
    if parser.bare {
        return number;
    }
    match (number, trimmed(parser.text())) {
        (None, _) | (_, []) => number,
        (_, [letter]) if letter.eq_ignore_ascii_case(&unit) => number,
        _ => lost(parser),
    }
}

#[inline]
fn lost(parser: &mut Parser<'_>) -> Option<Decimal> {
    parser.lose();
    None
}

/// Prints a number and its unit.
pub fn print_with_unit<U>(
    value: &Option<Quantity<U, Decimal>>,
    printer: &mut Printer<'_>,
    unit: u8,
) -> Result<(), EncodeError> {
    value.print(printer, Style::PLAIN)?;
    printer.letter(unit)
}

/// Parses a number and the letter that gives its sign.
#[cfg_attr(not(target_os = "none"), inline)]
pub fn parse_with_sign<U>(parser: &mut Parser<'_>, letters: [u8; 2]) -> Option<Quantity<U, Decimal>> {
    number_with_sign(parser, letters).map(Quantity::new)
}

#[cfg_attr(not(target_os = "none"), inline)]
fn number_with_sign(parser: &mut Parser<'_>, [plus, minus]: [u8; 2]) -> Option<Decimal> {
    let number: Option<Decimal> = Option::parse(parser, Style::PLAIN);
    match (number, trimmed(parser.text())) {
        (None, _) => None,
        // Some receivers give the sign twice, and a zero needs none.
        (Some(number), [letter]) if letter.eq_ignore_ascii_case(&minus) => {
            Some(Decimal { negative: true, ..number })
        }
        (Some(number), [letter]) if letter.eq_ignore_ascii_case(&plus) => Some(number),
        (Some(number), []) => Some(number),
        _ => lost(parser),
    }
}

/// Prints a number's size and the letter for its sign.
pub fn print_with_sign<U>(
    value: &Option<Quantity<U, Decimal>>,
    printer: &mut Printer<'_>,
    letters: [u8; 2],
) -> Result<(), EncodeError> {
    printer.text(b"")?;
    let Some(Quantity { raw: number, .. }) = value else { return printer.text(b"") };
    number.print_digits(printer)?;
    printer.letter(letters[usize::from(number.negative)])
}
