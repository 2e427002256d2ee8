//! Lists the public items of one crate, one a line.

use std::collections::BTreeMap;

use crate::Result;

pub(crate) fn print(path: &str) -> Result<()> {
    let api = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true).build()?;
    // Each type's traits share a line, as most types have the same dozen.
    let mut traits: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut in_trait_impl = None;
    for item in api.items() {
        let line = item.to_string();
        let line = without_paths(&line, !line.starts_with("impl"));
        let is_trait_member = in_trait_impl.is_some() && item.parent_id() == in_trait_impl;
        if let Some((name, ty)) = line.strip_prefix("impl").and_then(|rest| rest.split_once(" for ")) {
            let (ty, bounds) = ty.split_once(" where ").map_or((ty, ""), |(ty, _)| (ty, "?"));
            traits.entry(ty.to_owned()).or_default().push(format!("{}{bounds}", name.trim()));
            in_trait_impl = Some(item.id());
        } else if line.starts_with("pub type") || !(line.starts_with("impl") || is_trait_member) {
            println!("{line}");
        }
    }
    for (ty, names) in traits {
        println!("impl for {ty}: {}", names.join(", "));
    }
    Ok(())
}

/// Drops the modules of all that a line mentions, which may move unseen. The item itself may keep its path.
pub(crate) fn without_paths(line: &str, keep_own_path: bool) -> String {
    let is_path = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | ':');
    let mut own_name_to_come = keep_own_path;
    let mut short = String::new();
    for mut word in line.split_inclusive(|letter| !is_path(letter)) {
        if !(word.starts_with("navwire") && std::mem::take(&mut own_name_to_come)) {
            while let Some((_, rest)) = word.split_once("::").filter(|_| word.starts_with(char::is_lowercase))
            {
                word = rest;
            }
        }
        short.push_str(word);
    }
    short
}
