//! The readers of an almanac and of a grid reference.

use navwire::allstar::AlmanacUpload;
use navwire::allstar::yuma::Almanac;
use navwire::model::geodesy::from_mgrs;

/// A text is refused with a line that it has, or gives an almanac that can be uploaded.
pub fn yuma(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    match Almanac::parse(&text) {
        Ok(almanac) => {
            _ = AlmanacUpload::new(almanac.full_week(u16::MAX), almanac.toa, &almanac.satellites).unwrap()
        }
        Err(error) => assert!(error.line <= text.lines().count() + 1),
    }
    if let Some(&[zone, band, column, row, a, b, c, d]) = input.last_chunk() {
        let metres = |high, low| 2 * u32::from(u16::from_be_bytes([high, low]));
        let place = from_mgrs(zone, [band, column, row], metres(a, b), metres(c, d));
        assert!(place.is_none_or(|(lat, lon)| lat.abs() < 85.0 && lon.abs() <= 180.0));
    }
}
