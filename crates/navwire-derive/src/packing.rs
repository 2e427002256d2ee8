//! Reads neighbouring bit fields as one word, which takes a third of the code on a small processor.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprLit, Lit, Type};

use crate::field::Field;

/// The width of a scalar field, where its declaration alone tells it.
pub(crate) fn known_width(Field { ty, options, .. }: &Field) -> Option<u32> {
    match (&options.bits, ty) {
        _ if options.flag || options.id || options.count.is_some() => None,
        (Some(Expr::Lit(ExprLit { lit: Lit::Int(bits), .. })), _) => bits.base10_parse().ok(),
        (None, Type::Path(ty)) if ty.path.is_ident("bool") => Some(1),
        (None, Type::Path(ty)) if ty.path.is_ident("u8") => Some(8),
        _ => None,
    }
}

/// For each field, an expression that gives its bits if it is a scalar. They run in order and share `__word`.
pub(crate) fn sources(
    fields: &[Field],
    big_endian: bool,
    width: fn(&Field) -> TokenStream,
) -> Vec<TokenStream> {
    let mut sources = Vec::new();
    while let Some(first) = fields.get(sources.len()) {
        let widths = fitting_a_word(&fields[sources.len()..]);
        if widths.len() < 2 {
            let width = width(first);
            sources.push(quote!(__r.bits(#width)));
            continue;
        }
        let (total, mut before) = (widths.iter().sum::<u32>(), 0);
        for width in widths {
            let load = (before == 0).then(|| quote!(__word = __r.bits(#total as usize) as u32;));
            let shift = if big_endian { total - before - width } else { before };
            let mask = u32::MAX >> (32 - width);
            sources.push(quote!(({ #load u64::from((__word >> #shift) & #mask) })));
            before += width;
        }
    }
    sources
}

/// The widths of as many of the first fields as fit 32 bits.
fn fitting_a_word(fields: &[Field]) -> Vec<u32> {
    let mut total = 0;
    let widths = fields.iter().map_while(known_width).take_while(|&width| {
        total += width;
        width > 0 && total <= 32
    });
    widths.collect()
}
