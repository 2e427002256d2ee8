//! The formats that epochs are written in.

mod csv;
mod geojson;
mod gpx;
mod html;
mod jsonl;
mod kml;
mod text;
mod track;
mod wire;

use anyhow::Result;
use navwire::model::Epoch;
use navwire::{Auto, Emitter};

pub use self::track::{Break, Segmenter};
use crate::args::Format;
pub use crate::console::Notices;
pub use crate::output::Output;
pub use crate::tally::Tally;

pub trait Export: Send {
    /// Takes the next epoch, which is settled.
    fn epoch(&mut self, epoch: &Epoch, out: &mut Output, notices: &mut Notices) -> Result<()>;

    /// The epochs that follow are from another input.
    fn next_input(&mut self) {}

    /// Completes the document.
    fn finish(&mut self, _tally: &Tally, _out: &mut Output, _notices: &mut Notices) -> Result<()> {
        Ok(())
    }
}

/// `wire` gives the emitter and the codec if the format is a protocol.
pub fn new(
    format: Format,
    wire: impl FnOnce(navwire::Protocol) -> Result<(Emitter, Auto)>,
) -> Result<Box<dyn Export>> {
    Ok(match format {
        Format::Wire(protocol) => {
            wire(protocol).map(|(emitter, codec)| Box::new(wire::Wire { emitter, codec }))?
        }
        Format::Jsonl => Box::new(jsonl::JsonLines),
        Format::Csv => Box::new(csv::Csv::new()),
        Format::Gpx => Box::new(gpx::Gpx::new()),
        Format::Kml => Box::new(track::Lines::new(kml::Kml::default())),
        Format::Geojson => Box::new(track::Lines::new(geojson::GeoJson::default())),
        Format::Html => Box::new(html::Html::default()),
    })
}
