//! The built-in datums, against PROJ and against appendix E.

use navwire_jupiter::datum;
use navwire_jupiter::frame::units::Metres;
use navwire_jupiter::messages::{Coordinate, GeodeticPosition};
use navwire_jupiter::model::geodesy::{Datum, Geodetic, great_circle};
use navwire_testkit::{assert_near, shared};

use crate::collect;

/// A code; longitude, latitude and height in that datum; and the same in WGS-84 by PROJ 9.1.1:
///
/// ```text
/// echo LON LAT HEIGHT | cs2cs -f %.9f +proj=longlat PARAMETERS +to +proj=geocent +datum=WGS84 |
///     cs2cs -f %.9f +proj=geocent +datum=WGS84 +to +proj=longlat +datum=WGS84
/// ```
///
/// The parameters above each row are the manual's, with the signs of 38 and 39 restored. In one step, `cs2cs`
/// would leave the height as it is.
const PROJ: [(u16, [f64; 3], [f64; 3]); 23] = [
    // +a=6378249.145 +rf=293.465 +towgs84=-166,-15,204
    (1, [32.5, 15.5, 380.0], [32.500713318, 15.50051164, 379.097]),
    // +a=6378245.0 +rf=298.3 +towgs84=-43,-163,45
    (8, [45.3, 2.05, 10.0], [45.299244132, 2.050455711, -26.399]),
    // +a=6378160.0 +rf=298.25 +towgs84=-133,-48,148
    (28, [149.1, -35.3, 600.0], [149.10120364, -35.298440363, 610.304]),
    // +a=6378388.0 +rf=297.0 +towgs84=298,-304,-375
    (38, [-171.7, -2.8, 5.0], [-171.696907622, -2.803417758, 23.427]),
    // +a=6378249.145 +rf=293.465 +towgs84=-136,-108,-292
    (39, [18.4, -33.9, 40.0], [18.39935617, -33.900090988, 71.104]),
    // +a=6378388.0 +rf=297.0 +towgs84=-87,-98,-121
    (49, [2.35, 48.85, 100.0], [2.348714475, 48.84908527, 148.315]),
    // +a=6377301.243 +rf=300.8017 +towgs84=295,736,257
    (75, [85.3, 27.7, 1400.0], [85.297631108, 27.700236701, 1394.156]),
    // +a=6377340.189 +rf=299.324965 +towgs84=506,-122,611
    (78, [-6.25, 53.35, 20.0], [-6.250993915, 53.350235431, 72.325]),
    // +a=6377304.063 +rf=300.8017 +towgs84=-11,851,5
    (84, [101.7, 3.15, 60.0], [101.698544351, 3.149811595, 62.179]),
    // +a=6378206.4 +rf=294.978698 +towgs84=-8,160,176
    (106, [-98.5, 39.2, 550.0], [-98.500365344, 39.200024868, 514.08]),
    // +a=6378137.0 +rf=298.257222 +towgs84=0,0,0
    (121, [-149.9, 61.2, 30.0], [-149.9, 61.199999999, 30.0]),
    // +a=6378200.0 +rf=298.3 +towgs84=-130,110,-13
    (124, [31.25, 30.05, 25.0], [31.251674448, 30.050165035, 35.401]),
    // +a=6377563.396 +rf=299.324965 +towgs84=375,-111,431
    (131, [-0.12, 51.5, 45.0], [-0.12158717, 51.500457441, 90.122]),
    // +a=6377483.865 +rf=299.152813 +towgs84=616,97,-251
    (159, [17.1, -22.55, 1700.0], [17.099140638, -22.550378005, 1722.926]),
    // +a=6378136.0 +rf=298.257 +towgs84=3,9,-9
    (161, [37.6, 55.75, 150.0], [37.600084402, 55.749895987, 145.98]),
    // +a=6378160.0 +rf=298.25 +towgs84=-57,1,-41
    (162, [-47.9, -15.8, 1100.0], [-47.900388418, -15.800449484, 1096.635]),
    // +a=6378155.0 +rf=298.3 +towgs84=7,-10,-26
    (175, [103.8, 1.3, 15.0], [103.799960351, 1.299768491, 21.034]),
    // +a=6377298.556 +rf=300.8017 +towgs84=-679,669,-48
    (177, [114.9, 4.9, 12.0], [114.903013166, 4.899159778, 60.234]),
    // +a=6377397.155 +rf=299.152813 +towgs84=-148,507,685
    (179, [139.7, 35.7, 40.0], [139.696785155, 35.703262616, 80.455]),
    // +a=6378249.145 +rf=293.465 +towgs84=51,391,-36
    (183, [179.999, -17.8, 3.0], [179.995312192, -17.798616869, 45.043]),
    // +a=6378270.0 +rf=297.0 +towgs84=102,52,-38
    (184, [166.6, 19.3, 6.0], [166.599293809, 19.299424923, 34.26]),
    // +a=6378135.0 +rf=298.26 +towgs84=0,0,0
    (186, [15.6, 78.2, 9000.0], [15.6, 78.200000739, 8998.197]),
    // +a=6378388.0 +rf=297.0 +towgs84=-265,120,-358
    (188, [-55.2, 5.85, 2.0], [-55.201346523, 5.846842752, -32.9]),
];

#[test]
fn shifts_agree_with_proj_within_a_centimetre() {
    for (code, [lon_deg, lat_deg, height_m], [lon, lat, height]) in PROJ {
        let place = datum(code).unwrap().to_wgs84(Geodetic { lat_deg, lon_deg, height_m });
        let (apart, _) = great_circle((place.lat_deg, place.lon_deg), (lat, lon));
        let apart = apart.hypot(place.height_m - height);
        println!("{code}: {apart:.4} m");
        assert!(apart < 0.01, "{code}: {apart} m");
    }
}

/// The wire's step of 1e-8 rad is 6 cm.
#[test]
fn collected_positions_agree_with_proj_within_a_decimetre() {
    for (datum, [lon_deg, lat_deg, height_m], [lon, lat, height]) in PROJ {
        let position = GeodeticPosition {
            latitude: Coordinate::from_degrees(lat_deg).unwrap(),
            longitude: Coordinate::from_degrees(lon_deg).unwrap(),
            height: Metres::from_metres(height_m).unwrap(),
            datum,
            ..Default::default()
        };
        let epoch = &collect([position.into()]).items[0];
        let (apart, _) = great_circle(epoch.position().unwrap(), (lat, lon));
        assert!(apart < 0.1, "{datum}: {apart} m");
        assert_near(epoch.alt_hae_m, height, 0.01);
    }
}

#[test]
fn the_codes_are_0_to_188() {
    assert_eq!(datum(0), Some(Datum::WGS_84));
    assert!((0..=u16::MAX).all(|code| datum(code).is_some() == (code <= 188)));
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_table_is_that_of_appendix_e_but_for_two_signs() {
    let manual = String::from_utf8(shared("specs/jupiter.txt")).unwrap();
    let (_, appendix) = manual.split_once("REFERENCE ELLIPSOIDS").unwrap();
    let (ellipsoids, datums) = appendix.split_once("ROM Datums").unwrap();
    // The numbers of each row that has this many, besides its name.
    let rows = |text: &str, len: usize| -> Vec<Vec<f64>> {
        let numbers = |line: &str| line.split('\t').filter_map(|cell| cell.parse().ok()).collect::<Vec<_>>();
        text.lines().map(numbers).filter(|row| row.len() == len).collect()
    };
    let (ellipsoids, datums) = (rows(ellipsoids, 3), rows(datums, 5));
    assert_eq!((ellipsoids.len(), datums.len()), (26, 189));
    for row in datums {
        let (code, ellipsoid) = (row[0] as u16, &ellipsoids[row[1] as usize - 1]);
        let (ours, sign) = (datum(code).unwrap(), if matches!(code, 38 | 39) { -1.0 } else { 1.0 });
        assert_eq!(ours.shift_m, [row[2], sign * row[3], row[4]], "{code}");
        assert_eq!(ours.ellipsoid.semi_major_m, ellipsoid[1], "{code}");
        assert_near(Some(ours.ellipsoid.inverse_flattening), ellipsoid[2], 1e-6);
    }
}
