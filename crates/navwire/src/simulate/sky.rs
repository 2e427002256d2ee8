//! A made-up GPS constellation: 30 satellites in six circular orbits.

use core::f64::consts::TAU;

use crate::model::geodesy::{Ellipsoid, Geodetic, direction, magnitude};
use crate::model::{Constellation, Epoch, Satellite, Timestamp};
use libm::{atan2, sincos, sqrt};

use super::Random;

const ORBIT_M: f64 = 26_560_000.0;
const SIDEREAL_DAY_S: f64 = 86_164.09;

fn position(index: u16, seconds: f64) -> [f64; 3] {
    let (plane, slot) = (f64::from(index % 6), f64::from(index / 6));
    let (sin_node, cos_node) = sincos(TAU * (plane / 6.0 - seconds / SIDEREAL_DAY_S));
    let (sin, cos) = sincos(TAU * (slot / 5.0 + plane / 30.0 + 2.0 * seconds / SIDEREAL_DAY_S));
    let (sin_tilt, cos_tilt) = sincos(55f64.to_radians());
    [cos * cos_node - sin * cos_tilt * sin_node, cos * sin_node + sin * cos_tilt * cos_node, sin * sin_tilt]
        .map(|axis| axis * ORBIT_M)
}

/// Adds the satellites in view, and the accuracy that their geometry gives.
pub(super) fn observe(
    (lat_deg, lon_deg): (f64, f64),
    time: Timestamp,
    lost: bool,
    random: &mut Random,
    epoch: &mut Epoch,
) {
    let place = Geodetic { lat_deg, lon_deg, height_m: 0.0 };
    let (here, seconds) =
        (Ellipsoid::WGS_84.to_earth_centred(place), time.millis_since(Timestamp::GPS_EPOCH) as f64 / 1000.0);
    let mut normal = [[0.0; 4]; 4];
    for index in 0..30 {
        let there = position(index, seconds % SIDEREAL_DAY_S);
        let [north, east, up] = place.to_local([0, 1, 2].map(|axis| there[axis] - here[axis]));
        let elevation = atan2(up, magnitude(north, east)).to_degrees();
        if elevation < 5.0 || epoch.satellites.len() == 12 {
            continue;
        }
        let mut satellite = Satellite::numbered(index + 1, Some(Constellation::Gps));
        (satellite.elevation_deg, satellite.azimuth_deg) =
            (Some(elevation as f32), Some(direction(north, east) as f32));
        satellite.cn0_dbhz =
            (!lost).then_some((36.0 + 1.5 * sqrt(elevation) + random.between(-1.0, 1.0)) as f32);
        satellite.used = Some(!lost && elevation > 8.0);
        if satellite.used == Some(true) {
            let range = magnitude(magnitude(north, east), up);
            let sight = [north / range, east / range, up / range, 1.0];
            normal
                .iter_mut()
                .zip(sight)
                .for_each(|(row, a)| row.iter_mut().zip(sight).for_each(|(cell, b)| *cell += a * b));
        }
        epoch.satellites.push(satellite).ok();
    }
    (epoch.satellites_used, epoch.satellites_visible) =
        (epoch.used_count(), Some(epoch.satellites.len() as u8));
    if !lost {
        let [north, east, up, _] = inverse_diagonal(normal);
        let (hdop, vdop) = (sqrt(north + east), sqrt(up));
        (epoch.hdop, epoch.vdop, epoch.pdop) = (Some(hdop), Some(vdop), Some(magnitude(hdop, vdop)));
        (epoch.horizontal_error_m, epoch.vertical_error_m) = (Some(2.0 * hdop), Some(2.0 * vdop));
    }
}

/// By Gauss-Jordan elimination in place, which needs no pivoting for a positive definite matrix.
fn inverse_diagonal(mut matrix: [[f64; 4]; 4]) -> [f64; 4] {
    for pivot in 0..4 {
        let divisor = core::mem::replace(&mut matrix[pivot][pivot], 1.0);
        matrix[pivot] = matrix[pivot].map(|cell| cell / divisor);
        let scaled = matrix[pivot];
        for (_, row) in matrix.iter_mut().enumerate().filter(|&(index, _)| index != pivot) {
            let factor = core::mem::take(&mut row[pivot]);
            row.iter_mut().zip(scaled).for_each(|(cell, scaled)| *cell -= factor * scaled);
        }
    }
    [0, 1, 2, 3].map(|index| matrix[index][index])
}
