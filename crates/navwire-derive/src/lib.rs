//! The attribute macros behind navwire's message declarations.
//!
//! Use them through `navwire-frame` (`wire`, `messages`) and `navwire-nmea` (`sentence`,
//! `sentences`), where they are documented with examples.

mod binary;
mod codes;
mod field;
mod packing;
mod record;
mod table;
mod text;

use proc_macro::TokenStream;
use proc_macro2::TokenStream as Tokens;
use quote::quote;
use syn::{Error, Item};

/// Whether a declaration describes bits or comma-separated text.
#[derive(Clone, Copy, PartialEq)]
enum Medium {
    Binary,
    Text,
}

impl Medium {
    /// The module through which generated code reaches everything it needs.
    fn support(self) -> Tokens {
        match self {
            Self::Binary => quote!(::navwire_frame::__private),
            Self::Text => quote!(::navwire_nmea::__private),
        }
    }

    /// The derives that every declared type gets.
    fn derives(self) -> Tokens {
        let support = self.support();
        quote! {
            #[derive(Debug, Clone, PartialEq)]
            #[cfg_attr(feature = "defmt", derive(#support::defmt::Format), defmt(crate = #support::defmt))]
        }
    }

    /// Puts generated impls in a scope of their own, with the support module named `__p`.
    fn scope(self, impls: Tokens) -> Tokens {
        let support = self.support();
        quote! {
            #[allow(unused_variables, unused_mut, unused_assignments, clippy::all)]
            const _: () = {
                use #support as __p;
                #impls
            };
        }
    }
}

/// Inlining lets a host fold every bit offset into a constant; on bare metal, calls are smaller.
fn inline_on_hosts() -> Tokens {
    quote!(#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))])
}

fn declare(medium: Medium, options: TokenStream, item: TokenStream) -> TokenStream {
    let expanded = syn::parse(item).and_then(|item| match item {
        Item::Struct(item) => record::expand(medium, options.into(), item),
        Item::Enum(item) => codes::expand(medium, options.into(), item),
        other => Err(Error::new_spanned(other, "expected a struct or an enum")),
    });
    expanded.unwrap_or_else(Error::into_compile_error).into()
}

fn tabulate(medium: Medium, item: TokenStream) -> TokenStream {
    syn::parse(item)
        .and_then(|item| table::expand(medium, item))
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

/// Declares a binary record or a set of codes.
#[proc_macro_attribute]
pub fn wire(options: TokenStream, item: TokenStream) -> TokenStream {
    declare(Medium::Binary, options, item)
}

/// Declares the fields of an NMEA sentence or a set of codes.
#[proc_macro_attribute]
pub fn sentence(options: TokenStream, item: TokenStream) -> TokenStream {
    declare(Medium::Text, options, item)
}

/// Declares the table from ids to binary messages.
#[proc_macro_attribute]
pub fn messages(_: TokenStream, item: TokenStream) -> TokenStream {
    tabulate(Medium::Binary, item)
}

/// Declares the table from addresses to NMEA sentences.
#[proc_macro_attribute]
pub fn sentences(_: TokenStream, item: TokenStream) -> TokenStream {
    tabulate(Medium::Text, item)
}
