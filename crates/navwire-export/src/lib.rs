#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod origin;

mod carried;
mod csv;
mod format;
mod geojson;
mod gpx;
mod html;
mod jsonl;
mod kml;
mod overview;
mod text;
mod track;
mod writer;

pub use navwire_model as model;

pub use self::format::Format;
use self::origin::Origin;
pub use self::overview::Overview;
use self::track::{Break, Segmenter};
pub use self::writer::Writer;
use self::writer::{Export, Notices};
