//! A report in one self-contained page.
//!
//! Epochs are folded into a [`History`], a [`Sky`] and a [`Summary`], none of which grows with the input.
//! At the end the text of the page is written from them, with the data that its script draws.

mod clock;
mod damage;
mod data;
mod extremes;
mod history;
mod markup;
mod page;
mod sensors;
mod sky;
mod summary;

use std::io::{self, Write};

use navwire_model::Epoch;

use self::clock::Timeline;
use self::history::History;
use self::sky::Sky;
use self::summary::Summary;
use crate::track::Places;
use crate::{Export, Notices, Origin, Segmenter};

/// The most bytes that a page has.
const PAGE_LIMIT: usize = 1_900_000;

#[derive(Default)]
pub(crate) struct Html {
    timeline: Timeline,
    segmenter: Segmenter,
    history: History,
    places: Places,
    sky: Sky,
    summary: Summary,
}

impl Export for Html {
    fn epoch(&mut self, epoch: &Epoch, _: &mut Vec<u8>, notices: &mut Notices) -> io::Result<()> {
        let (pause, moment) = self.timeline.push(epoch);
        let position = self.segmenter.push(epoch);
        self.history.push(epoch, pause, moment, position, notices);
        self.summary.push(epoch, position);
        self.places.push(epoch, notices);
        self.sky.push(epoch, notices);
        Ok(())
    }

    fn next_input(&mut self) {
        self.timeline.restart();
        self.segmenter.restart();
    }

    fn finish(&mut self, origin: &Origin, out: &mut dyn Write, notices: &mut Notices) -> io::Result<()> {
        // How many digits the values take shows only once they are written.
        loop {
            let mut page = Vec::new();
            page::write(self, origin, notices, &mut page)?;
            if page.len() <= PAGE_LIMIT || !self.history.coarsen() {
                return out.write_all(&page);
            }
        }
    }
}
