//! GPX 1.1.

use std::io::{self, Seek, Write};

use navwire_model::{Augmentation, Epoch, Fix, Waypoint};
use tempfile::SpooledTempFile;

use crate::track::{NO_TRACK, Places, dated, sea_level_altitude};
use crate::{Break, Export, Notices, Origin, Segmenter, text};

const START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>
<gpx version=\"1.1\" creator=\"navwire\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";

/// The schema wants waypoints and routes before the tracks, and they may come last; so the tracks wait in a temporary file.
pub(crate) struct Gpx {
    segmenter: Segmenter,
    places: Places,
    tracks: u32,
    pending: Vec<u8>,
    spool: SpooledTempFile,
}

impl Gpx {
    pub(crate) fn new() -> Self {
        Self {
            segmenter: Segmenter::default(),
            places: Places::default(),
            tracks: 0,
            pending: Vec::new(),
            spool: SpooledTempFile::new(4 << 20),
        }
    }

    fn set_aside(&mut self) -> io::Result<()> {
        self.spool.write_all(&self.pending).map_err(|error| {
            let folder = std::env::temp_dir();
            io::Error::other(format!("cannot write a temporary file in {}: {error}", folder.display()))
        })?;
        self.pending.clear();
        Ok(())
    }
}

#[inline]
fn open_point(out: &mut Vec<u8>, tag: &str, (lat, lon): (f64, f64)) {
    out.push(b'<');
    out.extend_from_slice(tag.as_bytes());
    out.extend_from_slice(b" lat=\"");
    text::number(out, lat, 9);
    out.extend_from_slice(b"\" lon=\"");
    // The schema has no 180 east.
    text::number(out, if lon >= 179.999_999_999_5 { -180.0 } else { lon }, 9);
    out.extend_from_slice(b"\">");
}

#[inline]
fn element<T>(out: &mut Vec<u8>, tag: &str, value: Option<T>, write: impl FnOnce(&mut Vec<u8>, T)) {
    let Some(value) = value else { return };
    [b"<", tag.as_bytes(), b">"].into_iter().for_each(|part| out.extend_from_slice(part));
    write(out, value);
    [b"</", tag.as_bytes(), b">"].into_iter().for_each(|part| out.extend_from_slice(part));
}

fn waypoint(out: &mut Vec<u8>, tag: &str, point: &Waypoint) {
    let Some(position) = point.position() else { return };
    open_point(out, tag, position);
    element(out, "name", point.name.as_deref(), text::xml);
    element(out, "type", point.kind.map(|kind| kind.name()), text::xml);
    out.extend(format!("</{tag}>\n").as_bytes());
}

impl Export for Gpx {
    fn epoch(&mut self, epoch: &Epoch, _: &mut Vec<u8>, notices: &mut Notices) -> io::Result<()> {
        self.places.push(epoch, notices);
        let Some((found, position)) = self.segmenter.push(epoch) else { return Ok(()) };
        let out = &mut self.pending;
        match found {
            Break::None => {}
            Break::Segment => out.extend(b"</trkseg>\n<trkseg>\n"),
            Break::Track => {
                out.extend(if self.tracks > 0 { &b"</trkseg></trk>\n"[..] } else { b"" });
                self.tracks += 1;
                writeln!(out, "<trk><name>Track {}</name><trkseg>", self.tracks)?;
            }
        }
        let fix = match (epoch.fix, epoch.augmentation) {
            (Some(Fix::TwoD | Fix::ThreeD), Some(Augmentation::Differential)) => Some("dgps"),
            (Some(fix @ (Fix::TwoD | Fix::ThreeD)), _) => Some(fix.name()),
            _ => None,
        };
        open_point(out, "trkpt", position);
        element(out, "ele", sea_level_altitude(epoch, notices), |out, altitude| {
            text::number(out, altitude, 3)
        });
        element(out, "time", dated(epoch, notices), |out, time| {
            // XML Schema has no second 60.
            let time = if time.time_of_day.hms().2 == 60 {
                time.plus_millis(86_399_999 - i64::from(time.time_of_day.millis())).unwrap_or(time)
            } else {
                time
            };
            out.extend_from_slice(&time.to_rfc3339());
        });
        element(out, "fix", fix, |out, fix| out.extend_from_slice(fix.as_bytes()));
        element(out, "sat", epoch.satellites_used, |out, count| text::integer(out, count.into()));
        element(out, "hdop", epoch.hdop, |out, hdop| text::number(out, hdop, 3));
        out.extend_from_slice(b"</trkpt>\n");
        if out.len() > 64 << 10 { self.set_aside() } else { Ok(()) }
    }

    fn next_input(&mut self) {
        self.segmenter.restart();
    }

    fn finish(&mut self, _: &Origin, writer: &mut dyn Write, notices: &mut Notices) -> io::Result<()> {
        let out = &mut Vec::new();
        out.extend(START.as_bytes());
        self.places.waypoints.iter().for_each(|point| waypoint(out, "wpt", point));
        for (number, route) in (1..).zip(&self.places.routes) {
            writeln!(out, "<rte><name>Route {number}</name>")?;
            route.iter().for_each(|point| waypoint(out, "rtept", point));
            out.extend(b"</rte>\n");
        }
        match self.tracks {
            0 => notices.add(NO_TRACK),
            _ => self.pending.extend(b"</trkseg></trk>\n"),
        }
        self.set_aside()?;
        self.spool.rewind()?;
        writer.write_all(out)?;
        io::copy(&mut io::BufReader::with_capacity(128 << 10, &mut self.spool), writer)?;
        writer.write_all(b"</gpx>\n")
    }
}
