//! `list-api compare` on a small release and on changes to it.

use std::path::{Path, PathBuf};
use std::process::Command;

const SOURCE: &str = "
    #[derive(Clone)] pub struct Open { pub a: u8 }
    #[non_exhaustive] pub struct Growing { pub b: u8 }
    pub enum Closed { One }
    pub trait Job { fn run(&self); }
    impl Open { pub fn get(&self) -> u8 { 0 } }
    pub fn free() {}";
const FEATURES: &str = r#"{"default": ["std"], "std": [], "serde": []}"#;

/// Documents a crate `top` that either has the items itself or, if they are `moved`, re-exports them from `base`.
fn describe(name: &str, source: &str, features: &str, moved: bool) -> PathBuf {
    let work = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&work).unwrap();
    let run = |tool: &str, args: &str| {
        let mut command = Command::new(tool);
        command.args(args.split(' ')).args(["--edition=2024", "--crate-type=lib", "--cap-lints=allow"]);
        assert!(command.env("RUSTC_BOOTSTRAP", "1").current_dir(&work).status().unwrap().success());
    };
    let (base, top) = if moved { (source, "pub use base::*;") } else { ("", source) };
    std::fs::write(work.join("base.rs"), format!("mod inner {{ {base} }} pub use inner::*;")).unwrap();
    std::fs::write(work.join("top.rs"), top).unwrap();
    run("rustc", "base.rs --emit=metadata");
    run("rustdoc", "base.rs -Zunstable-options --output-format=json");
    run("rustdoc", "top.rs -Zunstable-options --output-format=json --extern=base=libbase.rmeta");
    let metadata = format!(r#"{{"packages": [{{"name": "top", "features": {features}}}]}}"#);
    std::fs::write(work.join("doc/metadata.json"), metadata).unwrap();
    work.join("doc")
}

/// What is said to be broken once the items have moved, and `from` has become `to` in them or in the features.
fn broken_by(test: &str, changes: &[(&str, &str)]) -> Vec<String> {
    let old = describe(&format!("{test}-old"), SOURCE, FEATURES, false);
    let compare = |&(from, to): &(&str, &str)| {
        assert!(SOURCE.contains(from) || FEATURES.contains(from), "{from}");
        let new = describe(test, &SOURCE.replace(from, to), &FEATURES.replace(from, to), true);
        let mut command = Command::new(env!("CARGO_BIN_EXE_list-api"));
        let output = command.arg("compare").args([&old, &new]).output().unwrap();
        assert_eq!(output.status.success(), output.stdout.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
    };
    changes.iter().map(compare).collect()
}

#[test]
fn moves_and_additions_pass() {
    let changes = [
        ("pub fn free", "pub fn more() {} pub const fn free"),
        ("Clone", "Clone, Debug"),
        ("pub b: u8", "pub b: u8, pub c: u8"),
        ("fn run(&self);", "fn run(&self); fn rest(&self) {}"),
        (r#""serde": []"#, r#""serde": ["std"], "jiff": []"#),
    ];
    assert_eq!(broken_by("additions", &changes), [""; 5]);
}

#[test]
fn removals_and_changes_are_named() {
    let (changes, expected): (Vec<_>, Vec<_>) = [
        (("pub fn free", "fn free"), "top::free: pub fn free()"),
        (("-> u8", "-> u16"), "top::Open: impl Open { pub fn Open::get(&self) -> u8 }"),
        (("#[derive(Clone)]", ""), "top::Open: impl Clone for Open"),
        (("pub b: u8", "pub b: i8"), "top::Growing: pub Growing::b: u8"),
        (
            ("pub b: u8", "pub b: u8, c: std::cell::Cell<u8>"),
            "top::Growing: impl RefUnwindSafe for Growing\ntop::Growing: impl Sync for Growing",
        ),
        (("pub a: u8", "pub a: u8, c: u8"), "top::Open: Open has only [a]"),
        (("One", "One, Two"), "top::Closed: Closed has only [One]"),
        (("fn run(&self);", "fn run(&self); fn rest(&self);"), "top::Job: Job requires only [run]"),
        (("serde", "json"), "top: feature serde"),
        ((r#"["std"]"#, "[]"), "top: feature default turns on std"),
    ]
    .into_iter()
    .unzip();
    assert_eq!(broken_by("removals", &changes), expected);
}
