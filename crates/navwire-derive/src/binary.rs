//! Generates the reading and writing of a binary record.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use crate::field::Field;
use crate::packing;

/// What one field adds to the `Wire` impl.
#[derive(Default)]
struct Code {
    bits: TokenStream,
    fixed: Option<TokenStream>,
    read: TokenStream,
    /// Runs after all reads, as the two halves of a split value may come in either order.
    convert: TokenStream,
    write: TokenStream,
}

pub(crate) fn layout(ident: &Ident, fields: &[Field], big_endian: bool) -> TokenStream {
    let sources = packing::sources(fields, big_endian, width);
    let code: Vec<_> =
        fields.iter().zip(&sources).map(|(field, source)| field_code(field, fields, source)).collect();
    let bits = code.iter().map(|code| &code.bits);
    let fixed = code.iter().filter_map(|code| code.fixed.as_ref());
    let reads = code.iter().map(|code| &code.read);
    let converts = code.iter().map(|code| &code.convert);
    let writes = code.iter().map(|code| &code.write);
    let names = fields.iter().filter(|field| field.is_stored()).flat_map(|field| {
        let ignored = field.options.none_first.is_some().then(|| format_ident!("{}_ignored", field.name));
        [Some(field.name.clone()), ignored].into_iter().flatten()
    });
    let inline = crate::inline_on_hosts();
    quote! {
        impl __p::Wire for #ident {
            const BITS: usize = 0 #(+ #bits)*;
            const FIXED: bool = true #(&& #fixed)*;
            #inline
            fn read(__r: &mut __p::Reader<'_>) -> Self {
                __r.set_big_endian(#big_endian);
                let mut __word = 0u32;
                #(#reads)*
                #(#converts)*
                Self { #(#names,)* }
            }
            fn write(&self, __w: &mut __p::Writer<'_>) -> Result<(), __p::EncodeError> {
                __w.set_big_endian(#big_endian);
                #(#writes)*
                Ok(())
            }
        }
    }
}

/// `source` is an expression for the field's bits, if it is a scalar.
fn field_code(field: &Field, all: &[Field], source: &TokenStream) -> Code {
    let Field { name, ty, options, .. } = field;
    let label = name.to_string();
    let named = quote!(.map_err(|error| error.in_field(#label))?;);
    let coded = options.bits.is_some() || options.offset.is_some() || options.none.is_some() || options.bcd;
    let scalar = coded || packing::known_width(field).is_some();

    if options.flag {
        let (read, write) = (quote!(let #name = __r.take_flag();), quote!(__w.set_flag(self.#name);));
        Code { bits: quote!(0), read, write, ..Code::default() }
    } else if options.id {
        Code { bits: quote!(0), read: quote!(let #name = __r.id() as _;), ..Code::default() }
    } else if let Some(constant) = &options.constant {
        let width = width(field);
        let read = quote!(if #source != #constant { __r.fail(__p::DecodeError::Field(#label)); });
        Code { write: quote!(__w.bits(#constant, #width)?;), bits: width, read, ..Code::default() }
    } else if let Some(list) = &options.len_of {
        let (width, count, label) = (width(field), format_ident!("{list}_count"), list.to_string());
        Code {
            read: quote!(let #count = #source as usize;),
            write: quote!(__w.count(self.#list.len(), #width).map_err(|error| error.in_field(#label))?;),
            bits: width,
            ..Code::default()
        }
    } else if let Some(owner) = &options.high_of {
        let Some(owner) = all.iter().find(|field| field.name == *owner) else {
            return Code { bits: quote!(compile_error!("`high_of` names no field")), ..Code::default() };
        };
        let (raw, low, width) = (raw_bits(owner, all), width(owner), width(field));
        let (read, write) = (quote!(let #name = #source;), quote!(__w.bits(#raw >> #low, #width)?;));
        Code { bits: width, read, write, ..Code::default() }
    } else if let Some(marker) = &options.none_first {
        let ignored = format_ident!("{name}_ignored");
        let fill = options.fill.as_ref().map_or(quote!(0), |fill| quote!(#fill));
        Code {
            bits: quote!(<<#ty as __p::Optional>::Inner as __p::Wire>::BITS),
            read: quote!(let (#name, #ignored) = __p::read_marked(__r, #marker, #fill);),
            write: quote!(__p::write_marked(__w, &self.#name, &self.#ignored, #marker, #fill)#named),
            ..Code::default()
        }
    } else if let Some(marker) = &options.none_all {
        Code {
            bits: quote!(<<#ty as __p::Optional>::Inner as __p::Wire>::BITS),
            read: quote!(let #name = __p::read_filled(__r, #marker);),
            write: quote!(__p::write_filled(__w, &self.#name, #marker)#named),
            ..Code::default()
        }
    } else if let Some(count) = &options.count {
        Code {
            bits: quote!(#count * <#ty as __p::Counted>::ITEM_BITS),
            read: quote!(let #name = <#ty as __p::Counted>::read_counted(__r, #count, #label);),
            write: quote!(__p::Counted::write_counted(&self.#name, __w, #count)#named),
            ..Code::default()
        }
    } else if all.iter().any(|other| other.options.len_of.as_ref() == Some(name)) {
        let count = format_ident!("{name}_count");
        Code {
            bits: quote!(0),
            fixed: Some(quote!(false)),
            read: quote!(let #name = <#ty as __p::Counted>::read_counted(__r, #count, #label);),
            write: quote!(__p::Wire::write(&self.#name, __w)#named),
            ..Code::default()
        }
    } else if scalar || high_half(field, all).is_some() {
        scalar_code(field, all, source)
    } else {
        Code {
            bits: quote!(<#ty as __p::Wire>::BITS),
            fixed: Some(quote!(<#ty as __p::Wire>::FIXED)),
            read: quote!(let #name = <#ty as __p::Wire>::read(__r);),
            write: quote!(__p::Wire::write(&self.#name, __w)#named),
            ..Code::default()
        }
    }
}

fn scalar_code(field: &Field, all: &[Field], source: &TokenStream) -> Code {
    let (name, label) = (&field.name, field.name.to_string());
    let (width, coding, raw) = (width(field), coding(field, all), raw_bits(field, all));
    let joined = match high_half(field, all) {
        Some(Field { name: high, .. }) => quote!(#name | #high << #width),
        None => quote!(#name),
    };
    let convert = match &field.options.none {
        Some(none) => quote!(let #name = #coding.decode_optional(#joined, #none, __r, #label);),
        None => quote!(let #name = #coding.decode(#joined, __r, #label);),
    };
    let (read, write) = (quote!(let #name = #source;), quote!(__w.bits(#raw, #width)?;));
    Code { bits: width, fixed: None, read, convert, write }
}

fn high_half<'a>(field: &Field, all: &'a [Field]) -> Option<&'a Field> {
    all.iter().find(|other| other.options.high_of.as_ref() == Some(&field.name))
}

/// The bits that a scalar takes at the place where it is declared.
fn width(Field { ty, options, .. }: &Field) -> TokenStream {
    match (&options.bits, &options.none) {
        (Some(bits), _) => quote!(#bits),
        (None, Some(_)) => quote!(<<#ty as __p::Optional>::Inner as __p::Wire>::BITS),
        (None, None) => quote!(<#ty as __p::Wire>::BITS),
    }
}

fn coding(field: &Field, all: &[Field]) -> TokenStream {
    let (low, high) = (width(field), high_half(field, all).map_or(quote!(0), width));
    let offset = field.options.offset.as_ref().map_or(quote!(0), |offset| quote!(#offset));
    let bcd = field.options.bcd;
    quote!((__p::Coding { bits: #low + #high, offset: #offset, bcd: #bcd }))
}

/// An expression for all the wire bits of a scalar field of `self`.
fn raw_bits(field: &Field, all: &[Field]) -> TokenStream {
    let (name, label, coding) = (&field.name, field.name.to_string(), coding(field, all));
    match &field.options.none {
        Some(none) => {
            quote!(#coding.encode_optional(self.#name, #none).map_err(|error| error.in_field(#label))?)
        }
        None => quote!(#coding.encode(self.#name).map_err(|error| error.in_field(#label))?),
    }
}
