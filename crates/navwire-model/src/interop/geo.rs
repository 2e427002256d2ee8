//! Positions as points of the `geo-types` crate.

use geo_types::Point;

use crate::{Epoch, Traffic, Waypoint};

fn point(position: Option<(f64, f64)>) -> Option<Point> {
    position
        .filter(|(lat, lon)| lat.abs() <= 90.0 && lon.abs() <= 180.0)
        .map(|(lat, lon)| Point::new(lon, lat))
}

impl Epoch {
    /// Its [`position`](Self::position) in degrees, with the longitude as x and the latitude as y.
    pub fn point(&self) -> Option<Point> {
        point(self.position())
    }
}

impl Waypoint {
    /// Its longitude as x and its latitude as y, if both are known and possible.
    pub fn point(&self) -> Option<Point> {
        point(self.position())
    }
}

impl Traffic {
    /// Its longitude as x and its latitude as y, if both are known and possible.
    pub fn point(&self) -> Option<Point> {
        point(self.lat_deg.zip(self.lon_deg))
    }
}
