//! The option `crate = PATH`, for a program that has the macros' crate only through another, such as the umbrella.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Path, Result, Token};

/// Takes a leading `crate = PATH` off the options.
pub(crate) fn split(options: TokenStream) -> Result<(Option<Path>, TokenStream)> {
    let parser = |input: ParseStream<'_>| {
        let mut home = None;
        if input.peek(Token![crate]) && input.peek2(Token![=]) {
            input.parse::<Token![crate]>()?;
            input.parse::<Token![=]>()?;
            home = Some(input.call(Path::parse_mod_style)?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok((home, input.parse()?))
    };
    parser.parse2(options)
}

/// Puts `home` in the place of each `::usual` that leads to the support module.
pub(crate) fn relocate(code: TokenStream, usual: &str, home: &Path) -> TokenStream {
    let mut moved = Vec::new();
    for tree in code {
        match tree {
            TokenTree::Ident(name) if name == usual && ends_in_colons(&moved) => {
                moved.truncate(moved.len() - 2);
                moved.extend(home.to_token_stream());
            }
            TokenTree::Group(old) => {
                let mut group = Group::new(old.delimiter(), relocate(old.stream(), usual, home));
                group.set_span(old.span());
                moved.push(group.into());
            }
            other => moved.push(other),
        }
    }
    moved.into_iter().collect()
}

fn ends_in_colons(trees: &[TokenTree]) -> bool {
    matches!(trees, [.., TokenTree::Punct(one), TokenTree::Punct(other)] if [one.as_char(), other.as_char()] == [':'; 2])
}
