//! GeoJSON (RFC 7946): a feature for each segment of a track, each route and each waypoint.

use navwire_model::{Epoch, Timestamp};

use crate::track::{Drawing, Places, Point};
use crate::{Notices, text};

#[derive(Default)]
pub(crate) struct GeoJson {
    features: u64,
    /// The open segment's track and first time.
    segment: (u32, Option<Timestamp>),
}

impl GeoJson {
    fn begin(&mut self, first: &Point, lone: bool, out: &mut Vec<u8>) {
        out.extend(if self.features > 0 { &b",\n"[..] } else { b"" });
        self.features += 1;
        out.extend(br#"{"type":"Feature","geometry":{"type":"#);
        out.extend(if lone {
            &br#""Point","coordinates":["#[..]
        } else {
            br#""LineString","coordinates":[["#
        });
        first.write(out);
        out.push(b']');
    }

    /// Leaves the properties open.
    fn describe(kind: &str, lone: bool, out: &mut Vec<u8>) {
        out.extend(format!(r#"{}}},"properties":{{"kind":"{kind}""#, if lone { "" } else { "]" }).as_bytes());
    }
}

impl Drawing for GeoJson {
    const CUTS_AT_180: bool = true;

    fn altitude(epoch: &Epoch, notices: &mut Notices) -> Option<f64> {
        epoch.alt_hae_m.or_else(|| {
            epoch.alt_msl_m.inspect(|_| {
                notices.add(
                    "the height above the ellipsoid is unknown, so the altitude above sea level is written",
                )
            })
        })
    }

    fn start(&mut self, out: &mut Vec<u8>) {
        out.extend(b"{\"type\":\"FeatureCollection\",\"features\":[\n");
    }

    fn open(&mut self, track: u32, first: &Point, lone: bool, out: &mut Vec<u8>) {
        self.segment = (track, first.time);
        self.begin(first, lone, out);
    }

    fn point(&mut self, point: &Point, out: &mut Vec<u8>) {
        out.extend(b",[");
        point.write(out);
        out.push(b']');
    }

    fn close(&mut self, last: &Point, lone: bool, out: &mut Vec<u8>) {
        Self::describe("track", lone, out);
        let (track, start) = self.segment;
        let times = start
            .zip(last.time)
            .map_or(String::new(), |(start, end)| format!(r#","start":"{start}","end":"{end}""#));
        out.extend(format!(r#","name":"Track {track}","track":{track}{times}}}}}"#).as_bytes());
    }

    fn end(&mut self, places: &Places, out: &mut Vec<u8>) {
        for (number, route) in (1..).zip(&places.routes) {
            for (index, point) in route.iter().filter_map(Point::of).enumerate() {
                if index == 0 { self.begin(&point, false, out) } else { self.point(&point, out) }
            }
            Self::describe("route", false, out);
            out.extend(format!(r#","name":"Route {number}"}}}}"#).as_bytes());
        }
        for (waypoint, point) in
            places.waypoints.iter().filter_map(|waypoint| Some((waypoint, Point::of(waypoint)?)))
        {
            self.begin(&point, true, out);
            Self::describe("waypoint", true, out);
            for (key, value) in
                [("name", waypoint.name.as_deref()), ("type", waypoint.kind.map(|kind| kind.name()))]
            {
                value.into_iter().for_each(|value| {
                    out.extend(format!(r#","{key}":"#).as_bytes());
                    text::json(out, value);
                });
            }
            out.extend(b"}}");
        }
        out.extend(b"\n]}\n");
    }
}
