//! Writes the seeds, or runs a corpus without the fuzzer in order to measure its coverage.

use std::path::Path;
use std::{env, fs, io};

// Code that is compiled for the fuzzer calls its hooks.
#[cfg(feature = "default")]
use libfuzzer_sys as _;
use navwire::frame::checksum::crc32;
use navwire_fuzz::{TARGETS, seeds};

fn main() -> io::Result<()> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    match &arguments[..] {
        [command, corpus] if command == "seed" => seed(corpus.as_ref()),
        [command, corpus] if command == "replay" => replay(corpus.as_ref()),
        _ => Err(io::Error::other("usage: corpus seed|replay DIRECTORY")),
    }
}

fn seed(corpus: &Path) -> io::Result<()> {
    for (target, seed) in seeds::all().0 {
        fs::create_dir_all(corpus.join(&target))?;
        // Named by content, so that writing them again adds only what has changed.
        fs::write(corpus.join(target).join(format!("seed-{:08x}", crc32(&seed))), seed)?;
    }
    Ok(())
}

fn replay(corpus: &Path) -> io::Result<()> {
    for (target, run) in TARGETS {
        let mut count = 0;
        for entry in fs::read_dir(corpus.join(target))? {
            run(&fs::read(entry?.path())?);
            count += 1;
        }
        println!("{target:18} {count:6} inputs");
    }
    Ok(())
}
