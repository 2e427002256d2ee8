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

use anyhow::Result;
use navwire::model::Epoch;

use self::clock::Timeline;
use self::history::History;
use self::sky::Sky;
use self::summary::Summary;
use super::track::Places;
use super::{Export, Notices, Output, Segmenter, Tally};

/// The most bytes that a page has.
const PAGE_LIMIT: usize = 1_900_000;

#[derive(Default)]
pub(super) struct Html {
    timeline: Timeline,
    segmenter: Segmenter,
    history: History,
    places: Places,
    sky: Sky,
    summary: Summary,
}

impl Export for Html {
    fn epoch(&mut self, epoch: &Epoch, _: &mut Output, notices: &mut Notices) -> Result<()> {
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

    fn finish(&mut self, tally: &Tally, out: &mut Output, notices: &mut Notices) -> Result<()> {
        // How many digits the values take shows only once they are written.
        loop {
            let start = out.buffer.len();
            page::write(self, tally, notices, &mut out.buffer)?;
            if out.buffer.len() - start <= PAGE_LIMIT || !self.history.coarsen() {
                return Ok(());
            }
            out.buffer.truncate(start);
        }
    }
}
