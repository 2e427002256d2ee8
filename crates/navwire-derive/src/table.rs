//! Expands the enum that lists a protocol's messages by id.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Error, Expr, Ident, ItemEnum, Result, Type, Variant, parse_quote};

use crate::Medium;

struct Row {
    variant: Ident,
    ty: Type,
    /// `None` if the message holds its id itself.
    id: Option<Expr>,
    /// The id alone does not select this message: the protocol's `decode` does.
    by_context: bool,
    attrs: Vec<Attribute>,
}

impl Row {
    fn parse(variant: Variant) -> Self {
        let Variant { mut attrs, ident, fields, discriminant } = variant;
        let ty = fields.into_iter().next().map_or_else(|| parse_quote!(#ident), |field| field.ty);
        let by_context =
            attrs.extract_if(.., |attribute| attribute.path().is_ident("by_context")).count() > 0;
        if attrs.is_empty() {
            let id = discriminant.as_ref().map_or(String::new(), |(_, id)| format!("Id `{}`. ", quote!(#id)));
            let doc = format!("{id}See [`{}`].", quote!(#ty).to_string().replace(' ', ""));
            attrs.push(parse_quote!(#[doc = #doc]));
        }
        Self { variant: ident, ty, id: discriminant.map(|(_, id)| id), by_context, attrs }
    }
}

pub(crate) fn expand(medium: Medium, item: ItemEnum) -> Result<TokenStream> {
    let ItemEnum { attrs, vis, ident, variants, .. } = item;
    let rows: Vec<_> = variants.into_iter().map(Row::parse).collect();
    let Some(fallback) = rows.last().filter(|row| row.id.is_none() || medium == Medium::Binary) else {
        return Err(Error::new_spanned(ident, "the last variant takes all other ids, and so has none"));
    };
    let dispatch = match medium {
        Medium::Binary => binary_dispatch(&ident, &rows, fallback),
        Medium::Text => text_dispatch(&ident, &rows, fallback),
    };
    let catalog = catalog(medium, &ident, &rows);
    let impls = medium.scope(quote!(#dispatch #catalog));
    let declarations = rows.iter().map(|Row { variant, ty, attrs, .. }| quote!(#(#attrs)* #variant(#ty)));
    let derives = medium.derives();
    Ok(quote! {
        #(#attrs)* #derives #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "there is no heap to box a variant on")]
        #vis enum #ident { #(#declarations,)* }
        #impls
    })
}

fn binary_dispatch(ident: &Ident, rows: &[Row], fallback: &Row) -> TokenStream {
    let variants: Vec<_> = rows.iter().map(|row| &row.variant).collect();
    let by_id = rows.iter().filter(|row| !row.by_context);
    let (known_ids, known): (Vec<_>, Vec<_>) =
        by_id.filter_map(|row| Some((row.id.as_ref()?, &row.variant))).unzip();
    let ids = rows.iter().map(|row| row.id.as_ref().map_or(quote!(message.id.into()), |id| quote!(#id)));
    let otherwise = if fallback.id.is_none() { quote!(variant) } else { quote!(refuse) };
    let fallback = &fallback.variant;
    // The types are known when it is compiled, so only the rows that hold a `T` leave any code.
    let (in_context, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.by_context);
    let holders = in_context.iter().chain(&others).map(|Row { variant, ty, id, .. }| {
        let has_id = id.as_ref().map(|id| quote!(&& reader.id() == #id));
        quote!(() if wanted == ::core::any::TypeId::of::<#ty>() #has_id => reader.variant(Self::#variant),)
    });
    quote! {
        impl __p::MessageSet for #ident {
            fn id(&self) -> u16 {
                match self { #(Self::#variants(message) => #ids,)* }
            }
            #[cfg_attr(target_os = "none", inline(never))]
            fn select(reader: &mut __p::Reader<'_>) -> Self {
                match reader.id() {
                    #(#known_ids => reader.variant(Self::#known),)*
                    _ => reader.#otherwise(Self::#fallback),
                }
            }
            #[inline]
            fn select_holding<__T: 'static>(reader: &mut __p::Reader<'_>) -> Self {
                let wanted = ::core::any::TypeId::of::<__T>();
                match () { #(#holders)* () => reader.#otherwise(Self::#fallback) }
            }
            #[inline]
            fn record<__T: 'static>(&self) -> Option<&__T> {
                match self { #(Self::#variants(record) => <dyn ::core::any::Any>::downcast_ref(record),)* }
            }
            #[inline]
            fn record_mut<__T: 'static>(&mut self) -> Option<&mut __T> {
                match self { #(Self::#variants(record) => <dyn ::core::any::Any>::downcast_mut(record),)* }
            }
            fn write(&self, writer: &mut __p::Writer<'_>) -> Result<(), __p::EncodeError> {
                match self { #(Self::#variants(message) => __p::Wire::write(message, writer),)* }
            }
        }
    }
}

fn text_dispatch(ident: &Ident, rows: &[Row], fallback: &Row) -> TokenStream {
    let known: Vec<_> = rows.iter().filter(|row| row.id.is_some()).collect();
    let variants: Vec<_> = known.iter().map(|row| &row.variant).collect();
    let ids: Vec<_> = known.iter().map(|row| &row.id).collect();
    // An id that includes a first field, like `PMCAG,900`, is more than the address.
    let patterns = known.iter().map(|Row { id, ty, .. }| match id {
        Some(Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(id), .. })) => {
            let bytes = syn::LitByteStr::new(id.value().as_bytes(), id.span());
            if id.value().contains(',') {
                quote!(_ if parser.claim(#bytes))
            } else {
                quote!(#bytes if <#ty as __p::Field>::fits(parser))
            }
        }
        _ => quote!(compile_error!("a sentence id is a string")),
    });
    let fallback = &fallback.variant;
    quote! {
        impl __p::SentenceSet for #ident {
            fn id(&self) -> &str {
                match self {
                    #(Self::#variants(_) => #ids,)*
                    Self::#fallback(sentence) => __p::SentenceSet::id(sentence),
                }
            }
            #[inline]
            fn parse_then<T>(parser: &mut __p::Parser<'_>, then: impl FnOnce(Self, &__p::Parser<'_>) -> T) -> T {
                let sentence = match parser.id() {
                    #(#patterns => parser.variant(Self::#variants),)*
                    _ => __p::SentenceSet::parse_then(parser, |other, _| Self::#fallback(other)),
                };
                then(sentence, parser)
            }
            fn print(&self, printer: &mut __p::Printer<'_>) -> Result<(), __p::EncodeError> {
                match self {
                    #(Self::#variants(sentence) => __p::Field::print(sentence, printer, __p::Style::PLAIN),)*
                    Self::#fallback(sentence) => __p::SentenceSet::print(sentence, printer),
                }
            }
        }
    }
}

fn catalog(medium: Medium, ident: &Ident, rows: &[Row]) -> TokenStream {
    let variants: Vec<_> = rows.iter().map(|row| &row.variant).collect();
    let indexes: Vec<_> = (0..rows.len()).collect();
    let last = rows.len() - 1;
    let fallback = variants[last];
    let names: Vec<_> = variants.iter().map(|variant| variant.to_string().to_snake_case()).collect();
    let entries = rows.iter().zip(&names).map(|(Row { ty, id, .. }, name)| {
        let id = match (id, medium) {
            (None, _) => quote!(None),
            (Some(id), Medium::Binary) => quote!(Some(__p::Id::Number(#id))),
            (Some(id), Medium::Text) => quote!(Some(__p::Id::Text(#id))),
        };
        quote!(__p::MessageInfo::of::<#ty>(#id, #name))
    });
    // A type that serves several ids cannot say which variant it is.
    let conversions =
        rows.iter().filter(|row| rows.iter().filter(|other| same_type(row, other)).count() == 1);
    let conversions = conversions.map(|Row { variant, ty, .. }| {
        quote!(impl From<#ty> for #ident { fn from(message: #ty) -> Self { Self::#variant(message) } })
    });
    quote! {
        #(#conversions)*
        impl __p::Catalog for #ident {
            const MESSAGES: &'static [__p::MessageInfo] = &[#(#entries),*];
            fn name(&self) -> &'static str {
                match self { #(Self::#variants(_) => #names,)* }
            }
            fn with_defaults(name: &str) -> Option<Self> {
                match name { #(#names => Some(Self::#variants(Default::default())),)* _ => None }
            }
        }
        /// The last variant, with every field at its default.
        impl Default for #ident {
            fn default() -> Self { Self::#fallback(Default::default()) }
        }
        impl __p::Value for #ident {}
        #[cfg(feature = "serde")]
        const _: () = {
            use __p::serde::{Deserialize, Deserializer, Serialize, Serializer};
            impl __p::SerdeFields for #ident {
                fn serialize_fields<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    match self { #(Self::#variants(message) => message.serialize(serializer),)* }
                }
                fn deserialize_fields<'de, D: Deserializer<'de>>(name: &str, fields: D) -> Result<Self, D::Error> {
                    match name {
                        #(#names => Deserialize::deserialize(fields).map(Self::#variants),)*
                        _ => Err(__p::no_such_message(name)),
                    }
                }
            }
            impl Serialize for #ident {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    __p::serialize_message(self, serializer)
                }
            }
            impl<'de> Deserialize<'de> for #ident {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    __p::deserialize_message(deserializer)
                }
            }
        };
        #[cfg(feature = "arbitrary")]
        impl<'a> __p::arbitrary::Arbitrary<'a> for #ident {
            fn arbitrary(source: &mut __p::arbitrary::Unstructured<'a>) -> __p::arbitrary::Result<Self> {
                match source.int_in_range(0..=#last)? {
                    #(#indexes => source.arbitrary().map(Self::#variants),)*
                    _ => Err(__p::arbitrary::Error::IncorrectFormat),
                }
            }
        }
    }
}

fn same_type(Row { ty: a, .. }: &Row, Row { ty: b, .. }: &Row) -> bool {
    quote!(#a).to_string() == quote!(#b).to_string()
}
