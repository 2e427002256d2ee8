//! KML 2.2: a folder for each track, with a line for each of its segments.

use navwire_model::Epoch;

use crate::track::{Drawing, Places, Point, sea_level_altitude};
use crate::{Notices, text};

const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Style id="track"><LineStyle><color>ffd06010</color><width>3</width></LineStyle></Style>
<Style id="route"><LineStyle><color>ffc030c0</color><width>2</width></LineStyle></Style>
"#;

#[derive(Default)]
pub(crate) struct Kml {
    /// The track whose folder is open.
    track: u32,
}

fn geometry(lone: bool) -> &'static str {
    if lone { "Point" } else { "LineString" }
}

impl Drawing for Kml {
    const CUTS_AT_180: bool = false;

    fn altitude(epoch: &Epoch, notices: &mut Notices) -> Option<f64> {
        sea_level_altitude(epoch, notices)
    }

    fn start(&mut self, out: &mut Vec<u8>) {
        out.extend(START.as_bytes());
    }

    fn open(&mut self, track: u32, first: &Point, lone: bool, out: &mut Vec<u8>) {
        if std::mem::replace(&mut self.track, track) != track {
            out.extend(
                format!("{}<Folder><name>Track {track}</name>\n", if track > 1 { "</Folder>\n" } else { "" })
                    .as_bytes(),
            );
        }
        let since = first.time.map_or(String::new(), |time| format!(" from {time}"));
        let mode = match first.altitude {
            Some(_) => "<altitudeMode>absolute</altitudeMode>",
            None if lone => "",
            None => "<tessellate>1</tessellate>",
        };
        let placemark = format!("<Placemark><name>Track {track}{since}</name><styleUrl>#track</styleUrl>");
        out.extend(format!("{placemark}<{}>{mode}<coordinates>\n", geometry(lone)).as_bytes());
        self.point(first, out);
    }

    fn point(&mut self, point: &Point, out: &mut Vec<u8>) {
        point.write(out);
        out.push(b'\n');
    }

    fn close(&mut self, _: &Point, lone: bool, out: &mut Vec<u8>) {
        out.extend(format!("</coordinates></{}></Placemark>\n", geometry(lone)).as_bytes());
    }

    fn end(&mut self, places: &Places, out: &mut Vec<u8>) {
        out.extend(if self.track > 0 { &b"</Folder>\n"[..] } else { b"" });
        for (number, route) in (1..).zip(&places.routes) {
            out.extend(format!("<Placemark><name>Route {number}</name>").as_bytes());
            out.extend(b"<styleUrl>#route</styleUrl><LineString><tessellate>1</tessellate><coordinates>\n");
            route.iter().filter_map(Point::of).for_each(|point| self.point(&point, out));
            out.extend(b"</coordinates></LineString></Placemark>\n");
        }
        for (name, point) in places
            .waypoints
            .iter()
            .filter_map(|waypoint| Some((waypoint.name.as_deref(), Point::of(waypoint)?)))
        {
            out.extend(b"<Placemark><name>");
            text::xml(out, name.unwrap_or_default());
            out.extend(b"</name><Point><coordinates>");
            point.write(out);
            out.extend(b"</coordinates></Point></Placemark>\n");
        }
        out.extend(b"</Document></kml>\n");
    }
}
