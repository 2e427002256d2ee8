//! One field of a record, with what its `#[wire(..)]` attribute says.

use syn::{Attribute, Expr, Ident, Lit, Meta, Result, Type};

pub(crate) struct Field {
    pub(crate) name: Ident,
    pub(crate) ty: Type,
    pub(crate) declaration: syn::Field,
    pub(crate) options: Options,
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) bits: Option<Expr>,
    pub(crate) offset: Option<Expr>,
    pub(crate) bcd: bool,
    pub(crate) none: Option<Expr>,
    pub(crate) none_first: Option<Expr>,
    pub(crate) none_all: Option<Expr>,
    pub(crate) fill: Option<Expr>,
    pub(crate) count: Option<Expr>,
    pub(crate) len_of: Option<Ident>,
    pub(crate) high_of: Option<Ident>,
    pub(crate) constant: Option<Expr>,
    pub(crate) spare: bool,
    pub(crate) flag: bool,
    pub(crate) id: bool,
    pub(crate) default: Option<Expr>,
    pub(crate) width: Option<Expr>,
    pub(crate) hex: bool,
    pub(crate) unit: Option<Expr>,
    pub(crate) sign: Option<Expr>,
    pub(crate) later: bool,
    pub(crate) if_fields: Option<Expr>,
    pub(crate) derived: Option<Expr>,
    pub(crate) range: Option<Expr>,
}

impl Field {
    pub(crate) fn parse(mut declaration: syn::Field) -> Result<Self> {
        let mut options = Options::default();
        for attribute in declaration.attrs.extract_if(.., |attribute| attribute.path().is_ident("wire")) {
            options.read(&attribute)?;
        }
        let name = declaration.ident.clone();
        let name = name.ok_or_else(|| syn::Error::new_spanned(&declaration, "fields need names"))?;
        Ok(Self { name, ty: declaration.ty.clone(), declaration, options })
    }

    /// Constants, counts and upper halves take room on the wire but are not fields of the struct.
    pub(crate) fn is_stored(&self) -> bool {
        self.options.constant.is_none() && self.options.len_of.is_none() && self.options.high_of.is_none()
    }

    /// Whether the field only exists so that encoding can restore the original bytes.
    pub(crate) fn is_spare(&self) -> bool {
        self.options.spare || self.name.to_string().starts_with("reserved")
    }

    pub(crate) fn doc(&self) -> String {
        doc_text(&self.declaration.attrs)
    }
}

impl Options {
    fn read(&mut self, attribute: &Attribute) -> Result<()> {
        attribute.parse_nested_meta(|meta| {
            match meta.path.require_ident()?.to_string().as_str() {
                "bits" => self.bits = Some(meta.value()?.parse()?),
                "offset" => self.offset = Some(meta.value()?.parse()?),
                "bcd" => self.bcd = true,
                "none" => self.none = Some(meta.value()?.parse()?),
                "none_first" => self.none_first = Some(meta.value()?.parse()?),
                "none_all" => self.none_all = Some(meta.value()?.parse()?),
                "fill" => self.fill = Some(meta.value()?.parse()?),
                "count" => self.count = Some(meta.value()?.parse()?),
                "len_of" => self.len_of = Some(meta.value()?.parse()?),
                "high_of" => self.high_of = Some(meta.value()?.parse()?),
                "constant" => self.constant = Some(meta.value()?.parse()?),
                "spare" => self.spare = true,
                "flag" => self.flag = true,
                "id" => self.id = true,
                "default" => self.default = Some(meta.value()?.parse()?),
                "width" => self.width = Some(meta.value()?.parse()?),
                "hex" => self.hex = true,
                "unit" => self.unit = Some(meta.value()?.parse()?),
                "sign" => self.sign = Some(meta.value()?.parse()?),
                "later" => self.later = true,
                "if_fields" => self.if_fields = Some(meta.value()?.parse()?),
                "range" => self.range = Some(meta.value()?.parse()?),
                "derived" => self.derived = Some(meta.value()?.parse()?),
                _ => return Err(meta.error("unknown field option")),
            }
            Ok(())
        })
    }
}

/// The first paragraph of a doc comment, on one line.
pub(crate) fn doc_text(attributes: &[Attribute]) -> String {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Some(text.value().trim().to_owned()),
            _ => None,
        },
        _ => None,
    });
    lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
