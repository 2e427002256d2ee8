//! The datums of appendix E.

use navwire_allstar::frame::units::{Metres, Radians};
use navwire_allstar::messages::GeodeticPosition;
use navwire_allstar::model::geodesy::great_circle;
use navwire_allstar::{Packet, datum};
use navwire_testkit::{assert_near, shared};

/// A code, a latitude and longitude at 250 m in that datum, and the same place in WGS-84 by PROJ:
///
/// ```text
/// echo LON LAT 250 |
///     cs2cs -f %.4f +proj=longlat +a=A +rf=RF +towgs84=SHIFT +to +proj=geocent +datum=WGS84 |
///     cs2cs -f %.8f +proj=geocent +datum=WGS84 +to +proj=longlat +datum=WGS84
/// ```
///
/// The comments give the manual's A, RF and SHIFT. In one step, cs2cs would leave the height as it is.
#[rustfmt::skip]
const PROJ: &[(u8, [f64; 2], [f64; 3])] = &[
    (3, [15.5, 32.5], [15.50050888, 32.50069615, 253.945]), // 6378249.145 293.465 -161,-14,205
    (7, [-33.9, 151.2], [-33.89840597, 151.20115264, 267.986]), // 6378160.0 298.25 -134,-48,149
    (12, [-43.9, -176.5], [-43.89952121, -176.49939495, 254.602]), // 6378388.0 297.0 175,-38,113
    (15, [48.1, 11.6], [48.09915848, 11.59894604, 290.323]), // 6378388.0 297.0 -87,-98,-121
    (22, [-41.3, 174.8], [-41.29827979, 174.80017069, 258.993]), // 6378388.0 297.0 84,-22,209
    (26, [13.7, 100.5], [13.70173759, 100.49664384, 210.886]), // 6377276.345 300.8017 218,816,297
    (27, [53.3, -6.3], [53.30024162, -6.30098596, 302.337]), // 6377340.189 299.3249646 506,-122,611
    (28, [3.1, 101.7], [3.09981531, 101.69854446, 252.197]), // 6377304.063 300.8017 -11,851,5
    (35, [61.2, -149.9], [61.19943607, -149.90221876, 257.039]), // 6378206.4 294.9786982 -5,135,172
    (46, [40.7, -74.1], [40.70000000, -74.10000000, 250.000]), // 6378137.0 298.257222101 0,0,0
    (47, [30.1, 31.2], [30.10016611, 31.20167474, 260.295]), // 6378200.0 298.3 -130,110,-13
    (50, [51.5, -0.1], [51.50045770, -0.10158901, 295.098]), // 6377563.396 299.3249646 375,-111,431
    (54, [-22.6, 17.1], [-22.60037357, 17.09914013, 272.962]), // 6377483.865 299.1528128 616,97,-251
    (56, [-15.8, -47.9], [-15.80044902, -47.90042802, 246.842]), // 6378160.0 298.25 -60,-2,-41
    (59, [1.3, 103.8], [1.29976850, 103.79996035, 256.034]), // 6378155.0 298.3 7,-10,-26
    (61, [35.7, 139.7], [35.70326251, 139.69678526, 290.455]), // 6377397.155 299.1528128 -148,507,685
    (63, [-77.8, 166.7], [-77.80000076, 166.70000000, 248.197]), // 6378135.0 298.26 0,0,0
];

#[test]
fn positions_agree_with_proj_within_a_decimetre() {
    for &(datum, [lat, lon], [lat_wgs84, lon_wgs84, height]) in PROJ {
        let position = GeodeticPosition {
            datum,
            latitude: Radians::new(lat.to_radians()),
            longitude: Radians::new(lon.to_radians()),
            altitude: Metres::new(250.0),
            ..crate::collect::geodetic(0.0)
        };
        let epoch = &crate::collect([Packet::new(position)]).items[0];
        let (apart, _) = great_circle(epoch.position().unwrap(), (lat_wgs84, lon_wgs84));
        let apart = apart.hypot(epoch.alt_hae_m.unwrap() - height);
        println!("datum {datum}: {apart:.4} m");
        assert_near(Some(apart), 0.0, 0.1);
    }
}

#[test]
fn all_but_the_users_two_are_built_in() {
    assert_eq!((0..=64).filter(|&code| datum(code).is_none()).collect::<Vec<_>>(), [1, 2, 64]);
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_table_is_the_manuals() {
    let manual = String::from_utf8(shared("specs/allstar.txt")).unwrap();
    let appendix = manual.rsplit_once("E.1 DATUM Description Table").unwrap().1;
    let rows: Vec<Vec<_>> = appendix.lines().take(100).map(|row| row.split('\t').collect()).collect();
    // The two tables spell the ellipsoids' names differently.
    let key = |name: &str| name.replace('_', " ").replace("Helmert", "Helmer");
    let number = |text: &str| text.parse::<f64>().unwrap();
    for code in (0..64).filter(|code| !matches!(code, 1 | 2)) {
        let row = rows.iter().find(|row| row[0] == code.to_string()).unwrap();
        let shape = rows.iter().find(|shape| key(shape[0]) == key(row[2])).expect(row[2]);
        let ours = datum(code).unwrap();
        assert_eq!(ours.shift_m, [row[3], row[4], row[5]].map(number), "{code}");
        assert_eq!(
            [ours.ellipsoid.semi_major_m, ours.ellipsoid.inverse_flattening],
            [shape[1], shape[2]].map(number),
            "{code}"
        );
    }
}
