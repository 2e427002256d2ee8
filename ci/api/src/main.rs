//! Lists the public items in rustdoc's JSON for one crate, one a line.

use std::collections::BTreeMap;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: list-api CRATE.json")?;
    let api = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true).build()?;
    // Each type's traits share a line, as most types have the same dozen.
    let mut traits: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut in_trait_impl = None;
    for item in api.items() {
        let line = without_paths(&item.to_string());
        if let Some((name, ty)) = line.strip_prefix("impl").and_then(|rest| rest.split_once(" for ")) {
            let (ty, bounds) = ty.split_once(" where ").map_or((ty, ""), |(ty, _)| (ty, "?"));
            traits.entry(ty.to_owned()).or_default().push(format!("{}{bounds}", name.trim()));
            in_trait_impl = Some(item.id());
        } else if item.parent_id() != in_trait_impl || line.starts_with("pub type") || in_trait_impl.is_none() {
            println!("{line}");
        }
    }
    for (ty, names) in traits {
        println!("impl for {ty}: {}", names.join(", "));
    }
    Ok(())
}

/// Drops the modules from the names of other crates' items, which may move without a break.
fn without_paths(line: &str) -> String {
    let is_path = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | ':');
    let words = line.split_inclusive(|letter| !is_path(letter));
    words
        .map(|word| match word.split_once("::") {
            Some((first, _)) if !first.starts_with("navwire") && first.starts_with(char::is_lowercase) => {
                word.rsplit("::").next().unwrap_or(word)
            }
            _ => word,
        })
        .collect()
}
