//! Ellipsoids, datums, and directions on the earth.

mod mgrs;

pub use self::mgrs::from_mgrs;
use crate::math::{atan2, hypot, remainder, sincos, sqrt};
use crate::{Epoch, UnknownDatum};

/// The earth's mean radius, for great circles.
const RADIUS_M: f64 = 6_371_008.8;

/// A latitude, a longitude and a height above some ellipsoid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Geodetic {
    /// North positive.
    pub lat_deg: f64,
    /// East positive.
    pub lon_deg: f64,
    /// Above the ellipsoid.
    pub height_m: f64,
}

impl Geodetic {
    /// The directions north, east and up at this place, in earth-centred coordinates.
    fn axes(self) -> [[f64; 3]; 3] {
        let ((sin_lat, cos_lat), (sin_lon, cos_lon)) =
            (sincos(self.lat_deg.to_radians()), sincos(self.lon_deg.to_radians()));
        [
            [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            [-sin_lon, cos_lon, 0.0],
            [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        ]
    }

    /// The parts of an earth-centred vector that point north, east and up at this place.
    pub fn to_local(self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        self.axes().map(|axis| axis[0] * x + axis[1] * y + axis[2] * z)
    }

    /// The inverse of [`to_local`](Self::to_local).
    pub fn to_earth_centred(self, [north, east, up]: [f64; 3]) -> [f64; 3] {
        let [n, e, u] = self.axes();
        [(n[0], e[0], u[0]), (n[1], e[1], u[1]), (n[2], e[2], u[2])]
            .map(|(n, e, u)| n * north + e * east + u * up)
    }
}

/// The shape that a datum takes for the earth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ellipsoid {
    /// The radius at the equator.
    pub semi_major_m: f64,
    /// One over the flattening.
    pub inverse_flattening: f64,
}

macro_rules! ellipsoids {
    ($($name:ident: $title:literal, $semi_major:literal, $inverse_flattening:literal;)*) => {
        impl Ellipsoid {$(
            #[doc = concat!($title, ".")]
            pub const $name: Self = Self { semi_major_m: $semi_major, inverse_flattening: $inverse_flattening };
        )*}
    };
}

ellipsoids! {
    AIRY: "Airy 1830", 6_377_563.396, 299.324_964_6;
    AIRY_MODIFIED: "Modified Airy", 6_377_340.189, 299.324_964_6;
    AUSTRALIAN: "Australian National", 6_378_160.0, 298.25;
    BESSEL: "Bessel 1841", 6_377_397.155, 299.152_812_8;
    BESSEL_NAMIBIA: "Bessel 1841 in Namibia", 6_377_483.865, 299.152_812_8;
    CLARKE_1866: "Clarke 1866", 6_378_206.4, 294.978_698_2;
    CLARKE_1880: "Clarke 1880", 6_378_249.145, 293.465;
    EVEREST_1830: "Everest 1830", 6_377_276.345, 300.801_7;
    EVEREST_1948: "Everest 1948", 6_377_304.063, 300.801_7;
    EVEREST_1956: "Everest 1956", 6_377_301.243, 300.801_7;
    EVEREST_SABAH: "Everest in Sabah and Sarawak", 6_377_298.556, 300.801_7;
    FISCHER_MODIFIED: "Modified Fischer 1960", 6_378_155.0, 298.3;
    GRS_80: "GRS 1980", 6_378_137.0, 298.257_222_101;
    HELMERT: "Helmert 1906", 6_378_200.0, 298.3;
    HOUGH: "Hough", 6_378_270.0, 297.0;
    INTERNATIONAL: "International 1924", 6_378_388.0, 297.0;
    KRASSOVSKY: "Krassovsky 1940", 6_378_245.0, 298.3;
    SGS_85: "SGS 85", 6_378_136.0, 298.257;
    SOUTH_AMERICAN: "South American 1969", 6_378_160.0, 298.25;
    WGS_72: "WGS 72", 6_378_135.0, 298.26;
    WGS_84: "WGS 84", 6_378_137.0, 298.257_223_563;
}

impl Ellipsoid {
    fn eccentricity_squared(self) -> f64 {
        (2.0 - 1.0 / self.inverse_flattening) / self.inverse_flattening
    }

    /// Earth-centred, earth-fixed coordinates in metres.
    pub fn to_earth_centred(self, place: Geodetic) -> [f64; 3] {
        let ([_, _, up], e2) = (place.axes(), self.eccentricity_squared());
        let normal = self.semi_major_m / sqrt(1.0 - e2 * up[2] * up[2]);
        let out = normal + place.height_m;
        [out * up[0], out * up[1], (out - normal * e2) * up[2]]
    }

    /// The inverse of [`to_earth_centred`](Self::to_earth_centred), by Bowring's formula: good to a millimetre below 100 km.
    pub fn to_geodetic(self, [x, y, z]: [f64; 3]) -> Geodetic {
        let (a, e2, from_axis) = (self.semi_major_m, self.eccentricity_squared(), hypot(x, y));
        let b = a * (1.0 - 1.0 / self.inverse_flattening);
        let unit = |sin: f64, cos: f64| (sin / hypot(sin, cos), cos / hypot(sin, cos));
        let (sin, cos) = unit(z * a, from_axis * b);
        let (sin, cos) =
            unit(z + e2 / (1.0 - e2) * b * sin * sin * sin, from_axis - e2 * a * cos * cos * cos);
        Geodetic {
            lat_deg: atan2(sin, cos).to_degrees(),
            lon_deg: atan2(y, x).to_degrees(),
            height_m: from_axis * cos + z * sin - a * sqrt(1.0 - e2 * sin * sin),
        }
    }
}

/// An ellipsoid, and where its centre lies in WGS-84.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Datum {
    /// Its shape.
    pub ellipsoid: Ellipsoid,
    /// What is added to earth-centred coordinates in this datum to get those in WGS-84.
    pub shift_m: [f64; 3],
}

impl Datum {
    /// WGS-84 itself.
    pub const WGS_84: Self = Self { ellipsoid: Ellipsoid::WGS_84, shift_m: [0.0; 3] };

    /// The same place in WGS-84.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn to_wgs84(&self, place: Geodetic) -> Geodetic {
        if *self == Self::WGS_84 {
            return place;
        }
        let ([x, y, z], [dx, dy, dz]) = (self.ellipsoid.to_earth_centred(place), self.shift_m);
        Ellipsoid::WGS_84.to_geodetic([x + dx, y + dy, z + dz])
    }
}

impl Epoch {
    /// Sets the position from one in `datum`, and returns its height above the WGS-84 ellipsoid.
    ///
    /// With no datum, the position is flagged in `unknown_datum` under the device's `code` instead.
    pub fn set_position_in(
        &mut self,
        datum: Option<Datum>,
        code: Option<u16>,
        mut place: Geodetic,
    ) -> Option<f64> {
        // A device's rounding can take a pole or the date line a hair past its limit.
        let snap = |angle: f64, limit: f64| {
            if (angle.abs() - limit).abs() < 1e-6 { angle.clamp(-limit, limit) } else { angle }
        };
        (place.lat_deg, place.lon_deg) = (snap(place.lat_deg, 90.0), snap(place.lon_deg, 180.0));
        let Some(datum) = datum else {
            let (reported_lat_deg, reported_lon_deg) = (Some(place.lat_deg), Some(place.lon_deg));
            self.unknown_datum = Some(UnknownDatum { code, reported_lat_deg, reported_lon_deg });
            return None;
        };
        // Shifting would fold an impossible angle into a possible one.
        let possible = place.lat_deg.abs() <= 90.0 && place.lon_deg.abs() <= 180.0;
        let place = if possible { datum.to_wgs84(place) } else { place };
        self.set_position(place.lat_deg, place.lon_deg);
        Some(place.height_m)
    }
}

/// An angle in degrees, brought into 0 up to 360.
pub fn bearing(degrees: f64) -> f64 {
    if (0.0..360.0).contains(&degrees) {
        degrees
    } else {
        remainder(remainder(degrees, 360.0) + 360.0, 360.0)
    }
}

/// An angle in degrees, brought into -180 up to 180.
pub fn signed_angle(degrees: f64) -> f64 {
    if (-180.0..180.0).contains(&degrees) { degrees } else { bearing(degrees + 180.0) - 180.0 }
}

/// The direction of a vector, in degrees from north.
pub fn direction(north: f64, east: f64) -> f64 {
    bearing(atan2(east, north).to_degrees())
}

/// The great circle between two pairs of latitude and longitude: its length in metres, and its direction at the start.
pub fn great_circle(from: (f64, f64), to: (f64, f64)) -> (f64, f64) {
    let place = |(lat_deg, lon_deg)| Geodetic { lat_deg, lon_deg, height_m: 0.0 };
    let [north, east, up] = place(from).to_local(place(to).axes()[2]);
    (RADIUS_M * atan2(hypot(north, east), up), direction(north, east))
}

/// The latitude and longitude that lie a distance in metres along a great circle that starts in a direction.
pub fn destination((lat_deg, lon_deg): (f64, f64), distance_m: f64, direction_deg: f64) -> (f64, f64) {
    let ((away, up), (east, north)) = (sincos(distance_m / RADIUS_M), sincos(direction_deg.to_radians()));
    let [x, y, z] =
        Geodetic { lat_deg, lon_deg, height_m: 0.0 }.to_earth_centred([away * north, away * east, up]);
    (atan2(z, hypot(x, y)).to_degrees(), atan2(y, x).to_degrees())
}

/// The length of a vector.
pub fn magnitude(north: f64, east: f64) -> f64 {
    hypot(north, east)
}

/// The part of a vector, north and east, that points in a direction.
pub fn towards((north, east): (f64, f64), direction_deg: f64) -> f64 {
    let (sin, cos) = sincos(direction_deg.to_radians());
    north * cos + east * sin
}
