//! The list of formats. A new one needs its entries here.

use crate::{Export, csv, geojson, gpx, html, jsonl, kml, track};

/// What epochs can be exported as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One JSON object an epoch, each on its line.
    JsonLines,
    /// One row an epoch, under a header that is the same for every source.
    Csv,
    /// GPX 1.1, with tracks, routes and waypoints. All of it is written at the end.
    Gpx,
    /// KML 2.2.
    Kml,
    /// GeoJSON, as in RFC 7946.
    GeoJson,
    /// A report in one self-contained page. All of it is written at the end.
    Html,
}

impl Format {
    /// All of them.
    pub const ALL: &[Self] = &[Self::JsonLines, Self::Csv, Self::Gpx, Self::Kml, Self::GeoJson, Self::Html];

    /// Its name, which is also the extension of its files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::JsonLines => "jsonl",
            Self::Csv => "csv",
            Self::Gpx => "gpx",
            Self::Kml => "kml",
            Self::GeoJson => "geojson",
            Self::Html => "html",
        }
    }

    /// The other names that it goes by.
    pub const fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::JsonLines => &["ndjson"],
            Self::Html => &["htm"],
            _ => &[],
        }
    }

    /// The format with this name or alias, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(|format| is_it(&format.name()) || format.aliases().iter().any(is_it))
    }

    pub(crate) fn export(self) -> Box<dyn Export> {
        match self {
            Self::JsonLines => Box::new(jsonl::JsonLines),
            Self::Csv => Box::new(csv::Csv::new()),
            Self::Gpx => Box::new(gpx::Gpx::new()),
            Self::Kml => Box::new(track::Lines::new(kml::Kml::default())),
            Self::GeoJson => Box::new(track::Lines::new(geojson::GeoJson::default())),
            Self::Html => Box::new(html::Html::default()),
        }
    }
}
