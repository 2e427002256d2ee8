//! A label's meaning depends on its bus, so each bus of a list is a stream of its own.

use std::fs::File;
use std::io::{self, Read, Seek};

use super::{Layout, WordList};
use crate::console;
use crate::input::lines::Ignored;
use crate::input::transform::{Transform, Transformed};
use crate::input::{Reader, SAMPLE, Stream, spool};

pub(super) const MOST: usize = 16;

/// The words in a stream of text: all of them, those of the `wanted` bus, or those of one bus after another.
pub(in crate::input) fn streams(
    mut text: Stream,
    layout: Layout,
    wanted: Option<&str>,
    is_slow: bool,
) -> io::Result<Vec<Stream>> {
    let words = |reader: Reader, bus: Option<String>, ignored: Ignored| Stream {
        reader: Box::new(Transformed::new(reader, WordList::new(layout, bus.clone(), ignored.clone()))),
        content: text.content,
        forms: text.forms.clone(),
        bus,
        ignored,
    };
    match (layout.bus, wanted) {
        (None, Some(_)) => {
            return Err(io::Error::other(
                "--bus needs a channel column; give the list a header that calls it `channel`",
            ));
        }
        (Some(_), None) => {}
        _ => return Ok(vec![words(text.reader, wanted.map(String::from), text.ignored)]),
    }
    if is_slow {
        console::say(
            "a list with a channel column is read to its end first; --bus reads one bus as it comes",
        );
    }
    let file = spool(&mut text.reader)?;
    let names = names(&file, layout)?;
    let again = || Ok::<Reader, io::Error>(Box::new(Rewound { file: file.try_clone()?, started: false }));
    if names.len() < 2 {
        return Ok(vec![words(again()?, None, text.ignored)]);
    }
    console::say(format_args!(
        "the list has the buses {}, which are read one after the other; --bus picks one",
        names.join(", ")
    ));
    let mut streams = Vec::new();
    for name in names {
        let mut stream = words(again()?, Some(name), Ignored::default());
        // Every bus passes the same unreadable lines, which are to be reported once.
        if !streams.is_empty() {
            stream.ignored = Ignored::default();
        }
        streams.push(stream);
    }
    Ok(streams)
}

/// The different names in the bus column, in the order in which they first come.
fn names(mut file: &File, layout: Layout) -> io::Result<Vec<String>> {
    let mut list = WordList::new(layout, None, Ignored::default());
    let (mut text, mut words) = (vec![0; SAMPLE], Vec::new());
    loop {
        let len = file.read(&mut text)?;
        words.clear();
        list.feed(&text[..len], &mut words)?;
        if list.buses.len() > MOST {
            return Err(io::Error::other(format!(
                "its channel column names more than {MOST} buses; --bus picks one"
            )));
        } else if len == 0 {
            return Ok(list.buses);
        }
    }
}

/// Reads a file from its start when it is first read, so that several readers can use it in turn.
struct Rewound {
    file: File,
    started: bool,
}

impl Read for Rewound {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !std::mem::replace(&mut self.started, true) {
            self.file.rewind()?;
        }
        self.file.read(buffer)
    }
}
