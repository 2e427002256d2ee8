//! The receiver's built-in datums (appendix E of the manual).

use navwire_model::geodesy::{Datum, Ellipsoid as E};

/// The built-in datum with this code: 0, or 3 to 63. Codes 1 and 2 are the user's own.
pub fn datum(code: u16) -> Option<Datum> {
    let &(&ellipsoid, shift) =
        if code == 0 { &(&E::WGS_84, [0; 3]) } else { DATUMS.get(usize::from(code.checked_sub(3)?))? };
    Some(Datum { ellipsoid, shift_m: shift.map(f64::from) })
}

#[rustfmt::skip]
static DATUMS: [(&E, [i16; 3]); 61] = [
    (&E::CLARKE_1880, [-161, -14, 205]),             // 3 Adindan, Sudan
    (&E::CLARKE_1880, [-143, -90, -294]),            // 4 Arc 1950
    (&E::CLARKE_1880, [-169, -19, -278]),            // 5 Arc 1950, Zaire
    (&E::CLARKE_1880, [-160, -6, -302]),             // 6 Arc 1960, Kenya, Tanzania
    (&E::AUSTRALIAN, [-134, -48, 149]),              // 7 Australian Geodetic 1984, Australia, Tasmania
    (&E::INTERNATIONAL, [307, 304, -318]),           // 8 Bogota Observatory, Colombia
    (&E::INTERNATIONAL, [-148, 136, 90]),            // 9 Campo Inchauspe, Argentina
    (&E::CLARKE_1880, [-136, -108, -292]),           // 10 Cape, South Africa
    (&E::CLARKE_1880, [-263, 6, 431]),               // 11 Carthage, Tunisia
    (&E::INTERNATIONAL, [175, -38, 113]),            // 12 Chatham Island Astro 1971
    (&E::INTERNATIONAL, [-134, 229, -29]),           // 13 Chua Astro, Paraguay
    (&E::INTERNATIONAL, [-206, 172, -6]),            // 14 Corrego Alegre, Brazil
    (&E::INTERNATIONAL, [-87, -98, -121]),           // 15 European 1950
    (&E::INTERNATIONAL, [-104, -101, -140]),         // 16 European 1950, Cyprus
    (&E::INTERNATIONAL, [-130, -117, -151]),         // 17 European 1950, Egypt
    (&E::INTERNATIONAL, [-86, -96, -120]),           // 18 European 1950
    (&E::INTERNATIONAL, [-117, -132, -164]),         // 19 European 1950, Iran
    (&E::INTERNATIONAL, [-97, -88, -135]),           // 20 European 1950, Italy (Sicily)
    (&E::INTERNATIONAL, [-86, -98, -119]),           // 21 European 1979
    (&E::INTERNATIONAL, [84, -22, 209]),             // 22 Geodetic Datum 1949, New Zealand
    (&E::INTERNATIONAL, [-73, 46, -86]),             // 23 Hjorsey 1955, Iceland
    (&E::INTERNATIONAL, [-156, -271, -189]),         // 24 Hong Kong 1963, Hong Kong
    (&E::INTERNATIONAL, [-637, -549, -203]),         // 25 Hu-Tzu-Shan, Taiwan
    (&E::EVEREST_1830, [218, 816, 297]),             // 26 Indian 1954, Thailand, Vietnam
    (&E::AIRY_MODIFIED, [506, -122, 611]),           // 27 Ireland 1965, Ireland
    (&E::EVEREST_1948, [-11, 851, 5]),               // 28 Kertau 1948, West Malaysia & Singapore
    (&E::CLARKE_1880, [-90, 40, 88]),                // 29 Liberia 1964, Liberia
    (&E::CLARKE_1866, [-133, -77, -51]),             // 30 Luzon
    (&E::BESSEL, [639, 405, 60]),                    // 31 Massawa, Ethiopia (Eritrea)
    (&E::CLARKE_1880, [31, 146, 47]),                // 32 Merchich, Morocco
    (&E::CLARKE_1880, [-92, -93, 122]),              // 33 Minna, Nigeria
    (&E::CLARKE_1880, [-247, -148, 369]),            // 34 Nahrwan, Oman (Masirah Island)
    (&E::CLARKE_1866, [-5, 135, 172]),               // 35 North American 1927, Alaska
    (&E::CLARKE_1866, [-3, 142, 183]),               // 36 North American 1927
    (&E::CLARKE_1866, [-10, 158, 187]),              // 37 North American 1927, Canada
    (&E::CLARKE_1866, [-7, 162, 188]),               // 38 North American 1927
    (&E::CLARKE_1866, [-9, 157, 184]),               // 39 North American 1927, Canada (Manitoba, Ontario)
    (&E::CLARKE_1866, [-22, 160, 190]),              // 40 North American 1927
    (&E::CLARKE_1866, [4, 159, 188]),                // 41 North American 1927
    (&E::CLARKE_1866, [-7, 139, 181]),               // 42 North American 1927, Canada (Yukon)
    (&E::CLARKE_1866, [0, 125, 201]),                // 43 North American 1927, Canal zone
    (&E::CLARKE_1866, [0, 125, 194]),                // 44 North American 1927, Central America
    (&E::CLARKE_1866, [-12, 130, 190]),              // 45 North American 1927, Mexico
    (&E::GRS_80, [0, 0, 0]),                         // 46 North American 1983
    (&E::HELMERT, [-130, 110, -13]),                 // 47 Old Egyptian 1907, Egypt
    (&E::CLARKE_1866, [61, -285, -181]),             // 48 Old Hawaiian, Hawaii, Kauai, Maui, Oahu
    (&E::CLARKE_1880, [-346, -1, 224]),              // 49 Oman, Oman
    (&E::AIRY, [375, -111, 431]),                    // 50 Ord. Survey G. Britain 1936
    (&E::INTERNATIONAL, [185, 165, 42]),             // 51 Pitcairn Astro 1967, Pitcairn Island
    (&E::INTERNATIONAL, [-128, -283, 22]),           // 52 Qatar National, Qatar
    (&E::INTERNATIONAL, [164, 138, -189]),           // 53 Qornoq, Greenland (South)
    (&E::BESSEL_NAMIBIA, [616, 97, -251]),           // 54 Schwarzeck, Namibia
    (&E::SOUTH_AMERICAN, [-57, 1, -41]),             // 55 South American 1969
    (&E::SOUTH_AMERICAN, [-60, -2, -41]),            // 56 South American 1969, Brazil
    (&E::SOUTH_AMERICAN, [-44, 6, -36]),             // 57 South American 1969, Colombia
    (&E::SOUTH_AMERICAN, [-45, 8, -33]),             // 58 South American 1969, Venezuela
    (&E::FISCHER_MODIFIED, [7, -10, -26]),           // 59 South Asia, Singapore
    (&E::INTERNATIONAL, [-189, -242, -91]),          // 60 Tananarive Observatory 1925, Madagascar
    (&E::BESSEL, [-148, 507, 685]),                  // 61 Tokyo, Japan
    (&E::BESSEL, [-128, 481, 664]),                  // 62 Tokyo, Mean Value
    (&E::WGS_72, [0, 0, 0]),                         // 63 WGS 1972
];
