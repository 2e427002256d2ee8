//! What a manifest can rely on: that a feature exists, and the features of the same crate that it turns on.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::Value;

use crate::workspace::Workspace;
use crate::{Promise, Result};

type Features = BTreeMap<String, Vec<String>>;

pub(crate) fn of(metadata: &Path, workspace: &Workspace) -> Result<Vec<Promise>> {
    let metadata: Value = serde_json::from_slice(&std::fs::read(metadata)?)?;
    let mut promises = Vec::new();
    for package in metadata["packages"].as_array().ok_or("the metadata lists no packages")? {
        let name = package["name"].as_str().unwrap_or_default();
        if !workspace.libraries.contains_key(&name.replace('-', "_")) {
            continue;
        }
        let features: Features = serde_json::from_value(package["features"].clone())?;
        for feature in features.keys() {
            promises.extend(turned_on_by(feature, &features).into_iter().map(|other| {
                let effect = if other == feature { String::new() } else { format!(" turns on {other}") };
                (name.to_owned(), format!("feature {feature}{effect}"))
            }));
        }
    }
    Ok(promises)
}

/// With `feature` itself.
fn turned_on_by<'a>(feature: &'a String, features: &'a Features) -> BTreeSet<&'a String> {
    let (mut on, mut waiting) = (BTreeSet::new(), vec![feature]);
    while let Some(next) = waiting.pop() {
        if let Some(more) = features.get(next)
            && on.insert(next)
        {
            waiting.extend(more);
        }
    }
    on
}
