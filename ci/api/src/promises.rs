//! What a program can rely on under each public path. A later version has to make all the same promises.

use std::collections::BTreeSet;

use rustdoc_types::{Attribute, Id, Impl, Item, ItemEnum, StructKind, Type, VariantKind};

use crate::Promise;
use crate::workspace::{Node, Workspace};

/// Traits that rustdoc lists, but that no program on stable Rust can name.
const UNSTABLE: [&str; 2] = ["Freeze", "UnsafeUnpin"];

pub(crate) fn of(workspace: &Workspace) -> BTreeSet<Promise> {
    let mut promises = BTreeSet::new();
    for (name, library) in &workspace.libraries {
        if let Some(root) = library.root() {
            walk(workspace, root, name, &[], &mut promises);
        }
    }
    promises
}

/// Adds the promises of `node` and of all that can be reached through it. `above` are the modules on the way here.
fn walk(workspace: &Workspace, node: Node, path: &str, above: &[&Item], promises: &mut BTreeSet<Promise>) {
    if !matches!(node.item.inner, ItemEnum::Module(_)) {
        return promises.extend(of_item(node).into_iter().map(|promise| (path.to_owned(), promise)));
    }
    promises.insert((path.to_owned(), format!("pub mod {}", path.rsplit("::").next().unwrap_or(path))));
    if above.iter().any(|&module| std::ptr::eq(module, node.item)) {
        return;
    }
    let above = [above, &[node.item]].concat();
    for (name, member) in members(workspace, node) {
        let path = format!("{path}::{name}");
        match member {
            Some(member) => walk(workspace, member, &path, &above, promises),
            None => _ = promises.insert((path, format!("pub use {name}"))),
        }
    }
}

/// The names in a module, and the item behind each unless it is from outside the workspace.
fn members<'a>(workspace: &'a Workspace, module: Node<'a>) -> Vec<(&'a str, Option<Node<'a>>)> {
    let (mut named, mut globbed) = (Vec::new(), Vec::new());
    for node in module.contents() {
        match &node.item.inner {
            ItemEnum::Use(import) => match workspace.resolve(node, import) {
                Some(source) if import.is_glob => globbed.extend(members(workspace, source)),
                target => named.push((import.name.as_str(), target)),
            },
            _ => named.push((node.name(), Some(node))),
        }
    }
    // A name that is spelled out hides the same one from a `*`.
    globbed.retain(|(name, _)| named.iter().all(|(spelled, _)| spelled != name));
    [named, globbed].concat()
}

/// The declaration of an item, and those of its fields, variants, methods and impls.
fn of_item(node: Node) -> Vec<String> {
    let mut promises = declarations(node);
    let (parts, all_public) = parts(node.item);
    let parts: Vec<_> = parts.into_iter().filter_map(|id| node.child(id)).collect();
    promises.extend(parts.iter().flat_map(|&part| of_item(part)));

    // These break a program by growing: a literal or a `match` has to name every part, and an impl every required one.
    let listed = |parts: &mut dyn Iterator<Item = &Node>| {
        Vec::from_iter(parts.map(|part| part.name()).collect::<BTreeSet<_>>()).join(", ")
    };
    if matches!(node.item.inner, ItemEnum::Trait(_)) {
        let required = listed(&mut parts.iter().filter(|part| is_required(part.item)));
        promises.push(format!("{} requires only [{required}]", node.name()));
    } else if all_public && !node.item.attrs.contains(&Attribute::NonExhaustive) {
        promises.push(format!("{} has only [{}]", node.name(), listed(&mut parts.iter())));
    }

    for block in node.children(impls(node.item)) {
        if let ItemEnum::Impl(declared) = &block.item.inner {
            promises.extend(of_impl(node, block, declared));
        }
    }
    promises
}

fn of_impl(owner: Node, block: Node, declared: &Impl) -> Vec<String> {
    let Some(header) = block.line() else { return Vec::new() };
    let members = declared.items.iter().filter_map(|&id| block.child(id));
    let Some(implemented) = &declared.trait_ else {
        return members.flat_map(declarations).map(|member| format!("{header} {{ {member} }}")).collect();
    };
    // Rustdoc repeats an impl under its trait and its arguments, but only within one crate, which a move changes.
    let is_repeated = matches!(&declared.for_, Type::ResolvedPath(ty) if ty.id != owner.item.id && owner.child(ty.id).is_some());
    if is_repeated || declared.is_negative || UNSTABLE.iter().any(|name| implemented.path.ends_with(name)) {
        return Vec::new();
    }
    // The bounds of auto traits and of some derives list the types of private fields.
    let header = header.split_once(" where ").map_or(header, |(header, _)| header);
    let types = members.filter(|member| matches!(member.item.inner, ItemEnum::AssocType { .. }));
    types.flat_map(declarations).chain([header.to_owned()]).collect()
}

/// A `const fn` also keeps the promise of a plain one.
fn declarations(node: Node) -> Vec<String> {
    let lines = node.line().map(|line| [line.to_owned(), line.replacen("pub const fn ", "pub fn ", 1)]);
    lines.into_iter().flatten().collect()
}

/// The public fields, variants or members of an item, and whether it is a type that has no others.
fn parts(item: &Item) -> (Vec<Id>, bool) {
    let tuple = |fields: &[Option<Id>]| (fields.iter().flatten().copied().collect(), !fields.contains(&None));
    match &item.inner {
        ItemEnum::Struct(declared) => match &declared.kind {
            StructKind::Unit => (Vec::new(), true),
            StructKind::Tuple(fields) => tuple(fields),
            StructKind::Plain { fields, has_stripped_fields } => (fields.clone(), !has_stripped_fields),
        },
        ItemEnum::Enum(declared) => (declared.variants.clone(), !declared.has_stripped_variants),
        ItemEnum::Variant(variant) => match &variant.kind {
            VariantKind::Struct { fields, has_stripped_fields } => (fields.clone(), !has_stripped_fields),
            // Its own line tells all.
            VariantKind::Plain | VariantKind::Tuple(_) => (Vec::new(), false),
        },
        ItemEnum::Trait(declared) => (declared.items.clone(), false),
        _ => (Vec::new(), false),
    }
}

fn impls(item: &Item) -> &[Id] {
    match &item.inner {
        ItemEnum::Struct(declared) => &declared.impls,
        ItemEnum::Enum(declared) => &declared.impls,
        ItemEnum::Trait(declared) => &declared.implementations,
        _ => &[],
    }
}

fn is_required(member: &Item) -> bool {
    match &member.inner {
        ItemEnum::Function(function) => !function.has_body,
        ItemEnum::AssocConst { value, .. } => value.is_none(),
        _ => true,
    }
}
