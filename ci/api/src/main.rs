//! Reads the public API from rustdoc's JSON.
//!
//! - `list-api list CRATE.json` prints one crate's snapshot.
//! - `list-api compare OLD NEW` prints what the release in the folder `OLD` promised and `NEW` does not keep. Each
//!   folder has the JSON of its libraries, and the output of `cargo metadata` as `metadata.json`.

mod features;
mod promises;
mod snapshot;
mod workspace;

use std::collections::BTreeSet;
use std::path::Path;

use workspace::Workspace;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Something that a program can rely on, and the path under which it finds that.
type Promise = (String, String);

fn main() -> Result<()> {
    let args: Vec<_> = std::env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["list", json] => snapshot::print(json),
        ["compare", old, new] => compare(old.as_ref(), new.as_ref()),
        _ => Err("usage: list-api list CRATE.json | list-api compare OLD NEW".into()),
    }
}

fn compare(old: &Path, new: &Path) -> Result<()> {
    let (released, kept) = (promises_in(old)?, promises_in(new)?);
    // An item has many paths, such as `navwire::mgl::frame::Reader`. The shortest that is broken stands for all.
    let mut broken: Vec<_> = released.difference(&kept).collect();
    broken.sort_by_key(|(path, _)| path.matches("::").count());
    let mut named = BTreeSet::new();
    for (path, promise) in broken.iter().filter(|(_, promise)| named.insert(promise)) {
        println!("{path}: {promise}");
    }
    if broken.is_empty() { Ok(()) } else { std::process::exit(1) }
}

fn promises_in(folder: &Path) -> Result<BTreeSet<Promise>> {
    let workspace = Workspace::load(folder)?;
    let mut promises = promises::of(&workspace);
    promises.extend(features::of(&folder.join("metadata.json"), &workspace)?);
    Ok(promises)
}
