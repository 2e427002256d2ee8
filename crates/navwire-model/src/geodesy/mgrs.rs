//! From the Military Grid Reference System to degrees.

use libm::{asin, atan2, cos, cosh, sin, sinh};

use super::{Ellipsoid, signed_angle};

const BANDS: &[u8] = b"CDEFGHJKLMNPQRSTUVWX";
const COLUMNS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";
const ROWS: &[u8] = b"ABCDEFGHJKLMNPQRSTUV";
const SQUARE_M: u32 = 100_000;
/// The row letters repeat after this distance.
const CYCLE_M: f64 = 2e6;
/// A metre's square on the edge of a band may have its centre just beyond it.
const BAND_SLACK_DEG: f64 = 0.001;

/// Latitude and longitude of the centre of a one-metre square of the grid on WGS-84.
///
/// `letters` are those of the band, the column and the row. It is `None` for a square that does not exist or does not
/// lie in its band, and for the polar caps, which have no zone.
pub fn from_mgrs(zone: u8, letters: [u8; 3], easting_m: u32, northing_m: u32) -> Option<(f64, f64)> {
    let [band, column, row] = letters;
    // Svalbard's wide zones take the place of these three.
    let exists = (1..=60).contains(&zone) && !(band == b'X' && matches!(zone, 32 | 34 | 36));
    if !exists || easting_m.max(northing_m) >= SQUARE_M {
        return None;
    }
    let place =
        |letters: &[u8], wanted| letters.iter().position(|&letter| letter == wanted).map(|at| at as u32);
    let column = place(COLUMNS.chunks(8).nth(usize::from(zone - 1) % 3)?, column)? + 1;
    let row = (place(ROWS, row)? + if zone.is_multiple_of(2) { 15 } else { 0 }) % 20;
    let south_deg = f64::from(place(BANDS, band)?) * 8.0 - 80.0;
    let north_deg = south_deg + if band == b'X' { 12.0 } else { 8.0 };

    let east = f64::from(column * SQUARE_M + easting_m) + 0.5 - 500_000.0;
    let in_cycle = f64::from(row * SQUARE_M + northing_m) + 0.5;
    let band_centre_m = (south_deg + north_deg) / 2.0 * 111_000.0;
    let north = in_cycle + CYCLE_M * libm::round((band_centre_m - in_cycle) / CYCLE_M);
    let (lat_deg, from_meridian_deg) = unproject(east, north);
    (south_deg - BAND_SLACK_DEG..=north_deg + BAND_SLACK_DEG)
        .contains(&lat_deg)
        .then(|| (lat_deg, signed_angle(f64::from(zone) * 6.0 - 183.0 + from_meridian_deg)))
}

/// The inverse of UTM's transverse Mercator projection, by Krüger's series to the third order.
fn unproject(east_m: f64, north_m: f64) -> (f64, f64) {
    let Ellipsoid { semi_major_m, inverse_flattening } = Ellipsoid::WGS_84;
    let n = 1.0 / (2.0 * inverse_flattening - 1.0);
    let (n2, n3) = (n * n, n * n * n);
    let radius = 0.9996 * semi_major_m / (1.0 + n) * (1.0 + n2 / 4.0 + n2 * n2 / 64.0);
    let to_sphere = [n / 2.0 - n2 * 2.0 / 3.0 + n3 * 37.0 / 96.0, n2 / 48.0 + n3 / 15.0, n3 * 17.0 / 480.0];
    let to_geodetic =
        [2.0 * n - n2 * 2.0 / 3.0 - 2.0 * n3, n2 * 7.0 / 3.0 - n3 * 8.0 / 5.0, n3 * 56.0 / 15.0];
    let series = |terms: [f64; 3], wave: &dyn Fn(f64) -> f64| -> f64 {
        [2.0, 4.0, 6.0].into_iter().zip(terms).map(|(order, term)| term * wave(order)).sum()
    };

    let (y, x) = (north_m / radius, east_m / radius);
    let xi = y - series(to_sphere, &|order| sin(order * y) * cosh(order * x));
    let eta = x - series(to_sphere, &|order| cos(order * y) * sinh(order * x));
    let conformal = asin(sin(xi) / cosh(eta));
    let latitude = conformal + series(to_geodetic, &|order| sin(order * conformal));
    (latitude.to_degrees(), atan2(sinh(eta), cos(xi)).to_degrees())
}
