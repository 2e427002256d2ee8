//! The receiver's built-in datums (appendix E of the manual).

use navwire_model::geodesy::{Datum, Ellipsoid as E};

/// The built-in datum with this code, 0 to 188.
///
/// The Y shifts of 38 and 39 are negative here, as in EPSG transformations 15803 and 1128. That the manual
/// has lost those signs, and the receiver has not, is *inferred*.
pub fn datum(code: u16) -> Option<Datum> {
    let (ellipsoids, ellipsoid_of, shifts) = &COMPACT;
    let ellipsoid = *ellipsoids.get(usize::from(*ellipsoid_of.get(usize::from(code))?))?;
    Some(Datum { ellipsoid, shift_m: shifts.get(usize::from(code))?.map(f64::from) })
}

/// The table below in 1 KB less flash: the different ellipsoids, and for each datum the index of its own, and its shift.
static COMPACT: ([E; 20], [u8; DATUMS.len()], [[i16; 3]; DATUMS.len()]) = {
    let (mut ellipsoids, mut ellipsoid_of, mut shifts) =
        ([E::WGS_84; 20], [0; DATUMS.len()], [[0; 3]; DATUMS.len()]);
    let (mut code, mut known) = (0, 0);
    while code < DATUMS.len() {
        let ((own, shift), mut index) = (DATUMS[code], 0);
        while index < known
            && (ellipsoids[index].semi_major_m != own.semi_major_m
                || ellipsoids[index].inverse_flattening != own.inverse_flattening)
        {
            index += 1;
        }
        (ellipsoids[index], ellipsoid_of[code], shifts[code]) = (*own, index as u8, shift);
        (code, known) = (code + 1, known + (index == known) as usize);
    }
    (ellipsoids, ellipsoid_of, shifts)
};

#[rustfmt::skip]
const DATUMS: [(&E, [i16; 3]); 189] = [
    (&E::WGS_84, [0, 0, 0]),                         // 0 WGS 84, Default
    (&E::CLARKE_1880, [-166, -15, 204]),             // 1 Adindan, mean
    (&E::CLARKE_1880, [-118, -14, 218]),             // 2 Adindan, Burkina Faso
    (&E::CLARKE_1880, [-134, -2, 210]),              // 3 Adindan, Cameroon
    (&E::CLARKE_1880, [-165, -11, 206]),             // 4 Adindan, Ethiopia
    (&E::CLARKE_1880, [-123, -20, 220]),             // 5 Adindan, Mali
    (&E::CLARKE_1880, [-128, -18, 224]),             // 6 Adindan, Senegal
    (&E::CLARKE_1880, [-161, -14, 205]),             // 7 Adindan, Sudan
    (&E::KRASSOVSKY, [-43, -163, 45]),               // 8 Afgooye, Somalia
    (&E::INTERNATIONAL, [-150, -251, -2]),           // 9 Ain el Abd 1970, Bahrain
    (&E::INTERNATIONAL, [-143, -236, 7]),            // 10 Ain el Abd 1970, Saudi Arabia
    (&E::AUSTRALIAN, [-491, -22, 435]),              // 11 Anna 1 Astro 1965, Cocos Islands
    (&E::CLARKE_1880, [-270, 13, 62]),               // 12 Antigua Island Astro 1943 Antigua (Leeward Islands)
    (&E::CLARKE_1880, [-143, -90, -294]),            // 13 Arc 1950, mean
    (&E::CLARKE_1880, [-138, -105, -289]),           // 14 Arc 1950, Botswana
    (&E::CLARKE_1880, [-153, -5, -292]),             // 15 Arc 1950, Burundi
    (&E::CLARKE_1880, [-125, -108, -295]),           // 16 Arc 1950, Lesotho
    (&E::CLARKE_1880, [-161, -73, -317]),            // 17 Arc 1950, Malawi
    (&E::CLARKE_1880, [-134, -105, -295]),           // 18 Arc 1950, Swaziland
    (&E::CLARKE_1880, [-169, -19, -278]),            // 19 Arc 1950, Zaire
    (&E::CLARKE_1880, [-147, -74, -283]),            // 20 Arc 1950, Zambia
    (&E::CLARKE_1880, [-142, -96, -293]),            // 21 Arc 1950, Zimbabwe
    (&E::CLARKE_1880, [-160, -6, -302]),             // 22 Arc 1960, mean
    (&E::INTERNATIONAL, [-191, 103, 51]),            // 23 Ascension Island 1958 Ascension Island
    (&E::INTERNATIONAL, [145, 75, -272]),            // 24 Astro Beacon E 1945, Iwo Jima
    (&E::INTERNATIONAL, [-320, 550, -494]),          // 25 Astro DOS 71/4, St Helena Island
    (&E::INTERNATIONAL, [114, -116, -333]),          // 26 Astro Tern Island (FRIG) 1961 Tern Island
    (&E::INTERNATIONAL, [124, -234, -25]),           // 27 Astronomical Station 1952 Marcus Island
    (&E::AUSTRALIAN, [-133, -48, 148]),              // 28 Australian Geodetic 1966 Australia & Tasmania
    (&E::AUSTRALIAN, [-134, -48, 149]),              // 29 Australian Geodetic 1984 Australia & Tasmania
    (&E::CLARKE_1880, [-79, -129, 145]),             // 30 Ayabelle Lighthouse, Djibouti
    (&E::INTERNATIONAL, [-127, -769, 472]),          // 31 Bellevue (IGN) Efate & Erromango Islands
    (&E::CLARKE_1866, [-73, 213, 296]),              // 32 Bermuda 1957, Bermuda
    (&E::INTERNATIONAL, [-173, 253, 27]),            // 33 Bissau, Guinea-Bissau
    (&E::INTERNATIONAL, [307, 304, -318]),           // 34 Bogota Observatory, Colombia
    (&E::BESSEL, [-384, 664, -48]),                  // 35 Bukit Rimpah Indonesia (Bangka & Belitung Islands)
    (&E::INTERNATIONAL, [-104, -129, 239]),          // 36 Camp Area Astro Antarctica (McMurdo Camp Area)
    (&E::INTERNATIONAL, [-148, 136, 90]),            // 37 Campo Inchauspe, Argentina
    (&E::INTERNATIONAL, [298, -304, -375]),          // 38 Canton Astro 1966, Phoenix Islands
    (&E::CLARKE_1880, [-136, -108, -292]),           // 39 Cape, South Africa
    (&E::CLARKE_1866, [-2, 151, 181]),               // 40 Cape Canaveral, Bahamas, Florida
    (&E::CLARKE_1880, [-263, 6, 431]),               // 41 Carthage, Tunisia
    (&E::INTERNATIONAL, [175, -38, 113]),            // 42 Chatham Island Astro 1971 New Zealand
    (&E::INTERNATIONAL, [-134, 229, -29]),           // 43 Chua Astro, Paraguay
    (&E::INTERNATIONAL, [-206, 172, -6]),            // 44 Corrego Alegre, Brazil
    (&E::CLARKE_1880, [-83, 37, 124]),               // 45 Dabola, Guinea
    (&E::BESSEL, [-377, 681, -50]),                  // 46 Djakarta (Batavia) Indonesia (Sumatra)
    (&E::INTERNATIONAL, [230, -199, -752]),          // 47 DOS 1968 New Georgia Islands (Gizo Island)
    (&E::INTERNATIONAL, [211, 147, 111]),            // 48 Easter Island 1967, Easter Island
    (&E::INTERNATIONAL, [-87, -98, -121]),           // 49 European 1950, mean
    (&E::INTERNATIONAL, [-87, -96, -120]),           // 50 European 1950, mean
    (&E::INTERNATIONAL, [-103, -106, -141]),         // 51 European 1950, mean
    (&E::INTERNATIONAL, [-104, -101, -140]),         // 52 European 1950, Cyprus
    (&E::INTERNATIONAL, [-130, -117, -151]),         // 53 European 1950, Egypt
    (&E::INTERNATIONAL, [-86, -96, -120]),           // 54 European 1950 England, Channel Islands, Ireland, Scotland, Shetland Islands
    (&E::INTERNATIONAL, [-87, -95, -120]),           // 55 European 1950, Finland, Norway
    (&E::INTERNATIONAL, [-84, -95, -130]),           // 56 European 1950, Greece
    (&E::INTERNATIONAL, [-117, -132, -164]),         // 57 European 1950, Iran
    (&E::INTERNATIONAL, [-97, -103, -120]),          // 58 European 1950, Italy (Sardinia)
    (&E::INTERNATIONAL, [-97, -88, -135]),           // 59 European 1950, Italy (Sicily)
    (&E::INTERNATIONAL, [-107, -88, -149]),          // 60 European 1950, Malta
    (&E::INTERNATIONAL, [-84, -107, -120]),          // 61 European 1950, Portugal, Spain
    (&E::INTERNATIONAL, [-86, -98, -119]),           // 62 European 1979, mean
    (&E::CLARKE_1880, [-7, 215, 225]),               // 63 Fort Thomas 1955 Nevis, St. Kitts (Leeward Islands)
    (&E::INTERNATIONAL, [-133, -321, 50]),           // 64 Gan 1970, Republic of Maldives
    (&E::INTERNATIONAL, [84, -22, 209]),             // 65 Geodetic Datum 1949, New Zealand
    (&E::INTERNATIONAL, [-104, 167, -38]),           // 66 Graciosa Base SW 1948 Azores
    (&E::CLARKE_1866, [-100, -248, 259]),            // 67 Guam 1963, Guam
    (&E::BESSEL, [-403, 684, 41]),                   // 68 Gunung Segara, Indonesia (Kalimantan)
    (&E::INTERNATIONAL, [252, -209, -751]),          // 69 GUX 1 Astro, Guadalcanal Island
    (&E::INTERNATIONAL, [-333, -222, 114]),          // 70 Herat North, Afghanistan
    (&E::INTERNATIONAL, [-73, 46, -86]),             // 71 Hjorsey 1955, Iceland
    (&E::INTERNATIONAL, [-156, -271, -189]),         // 72 Hong Kong 1963, Hong Kong
    (&E::INTERNATIONAL, [-637, -549, -203]),         // 73 Hu-Tzu-Shan, Taiwan
    (&E::EVEREST_1830, [282, 726, 254]),             // 74 Indian, Bangladesh
    (&E::EVEREST_1956, [295, 736, 257]),             // 75 Indian, India, Nepal
    (&E::EVEREST_1830, [218, 816, 297]),             // 76 Indian 1954, Thailand, Vietnam
    (&E::EVEREST_1830, [209, 818, 290]),             // 77 Indian 1975, Thailand
    (&E::AIRY_MODIFIED, [506, -122, 611]),           // 78 Ireland 1965, Ireland
    (&E::INTERNATIONAL, [-794, 119, -298]),          // 79 ISTS 061 Astro 1968 South Georgia Islands
    (&E::INTERNATIONAL, [208, -435, -229]),          // 80 ISTS 073 Astro 1969, Diego Garcia
    (&E::INTERNATIONAL, [189, -79, -202]),           // 81 Johnston Island 1961, Johnston Island
    (&E::EVEREST_1830, [-97, 787, 86]),              // 82 Kandawala, Sri Lanka
    (&E::INTERNATIONAL, [145, -187, 103]),           // 83 Kerguelen Island 1949 Kerguelen Island
    (&E::EVEREST_1948, [-11, 851, 5]),               // 84 Kertau 1948, West Malaysia & Singapore
    (&E::INTERNATIONAL, [647, 1777, -1124]),         // 85 Kusaie Astro 1951, Caroline Islands
    (&E::CLARKE_1866, [42, 124, 147]),               // 86 L. C. 5 Astro 1961, Cayman Brac Island
    (&E::CLARKE_1880, [-130, 29, 364]),              // 87 Leigon, Ghana
    (&E::CLARKE_1880, [-90, 40, 88]),                // 88 Liberia 1964, Liberia
    (&E::CLARKE_1866, [-133, -77, -51]),             // 89 Luzon Philippines (Excluding Mindanao)
    (&E::CLARKE_1866, [-133, -79, -72]),             // 90 Luzon, Philippines (Mindanao)
    (&E::CLARKE_1880, [41, -220, -134]),             // 91 Mahe 1971, Mahe Island
    (&E::BESSEL, [639, 405, 60]),                    // 92 Massawa, Ethiopia (Eritrea)
    (&E::CLARKE_1880, [31, 146, 47]),                // 93 Merchich, Morocco
    (&E::INTERNATIONAL, [912, -58, 1227]),           // 94 Midway Astro 1961, Midway Islands
    (&E::CLARKE_1880, [-81, -84, 115]),              // 95 Minna, Cameroon
    (&E::CLARKE_1880, [-92, -93, 122]),              // 96 Minna, Nigeria
    (&E::CLARKE_1880, [174, 359, 365]),              // 97 Montserrat Island Astro 1958 Montserrat
    (&E::CLARKE_1880, [-74, -130, 42]),              // 98 M'Poraloko, Gabon
    (&E::CLARKE_1880, [-247, -148, 369]),            // 99 Nahrwan, Oman (Masirah Island)
    (&E::CLARKE_1880, [-243, -192, 477]),            // 100 Nahrwan, Saudi Arabia
    (&E::CLARKE_1880, [-249, -156, 381]),            // 101 Nahrwan, United Arab Emirates
    (&E::INTERNATIONAL, [-10, 375, 165]),            // 102 Naparima BWI, Trinidad & Tobago
    (&E::CLARKE_1866, [-3, 142, 183]),               // 103 North American 1927, mean
    (&E::CLARKE_1866, [0, 125, 194]),                // 104 North American 1927, mean
    (&E::CLARKE_1866, [-10, 158, 187]),              // 105 North American 1927, mean
    (&E::CLARKE_1866, [-8, 160, 176]),               // 106 North American 1927, mean
    (&E::CLARKE_1866, [-9, 161, 179]),               // 107 North American 1927, mean
    (&E::CLARKE_1866, [-8, 159, 175]),               // 108 North American 1927, mean
    (&E::CLARKE_1866, [-5, 135, 172]),               // 109 North American 1927, Alaska
    (&E::CLARKE_1866, [-4, 154, 178]),               // 110 North American 1927 Bahamas
    (&E::CLARKE_1866, [1, 140, 165]),                // 111 North American 1927 Bahamas (San Salvador Island)
    (&E::CLARKE_1866, [-7, 162, 188]),               // 112 North American 1927 Canada
    (&E::CLARKE_1866, [-9, 157, 184]),               // 113 North American 1927 Canada (Manitoba, Ontario)
    (&E::CLARKE_1866, [-22, 160, 190]),              // 114 North American 1927 Canada
    (&E::CLARKE_1866, [4, 159, 188]),                // 115 North American 1927 Canada
    (&E::CLARKE_1866, [-7, 139, 181]),               // 116 North American 1927, Canada (Yukon)
    (&E::CLARKE_1866, [0, 125, 201]),                // 117 North American 1927, Canal Zone
    (&E::CLARKE_1866, [-9, 152, 178]),               // 118 North American 1927, Cuba
    (&E::CLARKE_1866, [11, 114, 195]),               // 119 North American 1927 Greenland (Hayes Peninsula)
    (&E::CLARKE_1866, [-12, 130, 190]),              // 120 North American 1927, Mexico
    (&E::GRS_80, [0, 0, 0]),                         // 121 North American 1983 Alaska, Canada, CONUS
    (&E::GRS_80, [0, 0, 0]),                         // 122 North American 1983 Central America, Mexico
    (&E::INTERNATIONAL, [-425, -169, 81]),           // 123 Observatorio Metreeo 1939 Azores
    (&E::HELMERT, [-130, 110, -13]),                 // 124 Old Egyptian 1907, Egypt
    (&E::CLARKE_1866, [61, -285, -181]),             // 125 Old Hawaiian, mean
    (&E::CLARKE_1866, [89, -279, -183]),             // 126 Old Hawaiian, Hawaii
    (&E::CLARKE_1866, [45, -290, -172]),             // 127 Old Hawaiian, Kauai
    (&E::CLARKE_1866, [65, -290, -190]),             // 128 Old Hawaiian, Maui
    (&E::CLARKE_1866, [58, -283, -182]),             // 129 Old Hawaiian, Oahu
    (&E::CLARKE_1880, [-346, -1, 224]),              // 130 Oman, Oman
    (&E::AIRY, [375, -111, 431]),                    // 131 Ord. Survey G. Britain 1936, mean
    (&E::AIRY, [371, -112, 434]),                    // 132 Ord. Survey G. Britain 1936, England
    (&E::AIRY, [371, -111, 434]),                    // 133 Ord. Survey G. Britain 1936 England, Isle of Man, Wales
    (&E::AIRY, [384, -111, 425]),                    // 134 Ord. Survey G. Britain 1936 Scotland, Shetland Islands
    (&E::AIRY, [370, -108, 434]),                    // 135 Ord. Survey G. Britain 1936, Wales
    (&E::INTERNATIONAL, [-307, -92, 127]),           // 136 Pico de las Nieves, Canary Islands
    (&E::INTERNATIONAL, [185, 165, 42]),             // 137 Pitcairn Astro 1967, Pitcairn Island
    (&E::CLARKE_1880, [-106, -129, 165]),            // 138 Point 58, mean
    (&E::CLARKE_1880, [-148, 51, -291]),             // 139 Pointe Noire 1948, Congo
    (&E::INTERNATIONAL, [-499, -249, 314]),          // 140 Porto Santo 1936 Porto Santo, Madeira Islands
    (&E::INTERNATIONAL, [-288, 175, -376]),          // 141 Provisional S. American 1956, mean
    (&E::INTERNATIONAL, [-270, 188, -388]),          // 142 Provisional S. American 1956, Bolivia
    (&E::INTERNATIONAL, [-270, 183, -390]),          // 143 Provisional S. American 1956 Chile
    (&E::INTERNATIONAL, [-305, 243, -442]),          // 144 Provisional S. American 1956 Chile
    (&E::INTERNATIONAL, [-282, 169, -371]),          // 145 Provisional S. American 1956, Colombia
    (&E::INTERNATIONAL, [-278, 171, -367]),          // 146 Provisional S. American 1956, Ecuador
    (&E::INTERNATIONAL, [-298, 159, -369]),          // 147 Provisional S. American 1956, Guyana
    (&E::INTERNATIONAL, [-279, 175, -379]),          // 148 Provisional S. American 1956, Peru
    (&E::INTERNATIONAL, [-295, 173, -371]),          // 149 Provisional S. American 1956 Venezuela
    (&E::INTERNATIONAL, [16, 196, 93]),              // 150 Provisional S. Chilean 1963 Chile
    (&E::CLARKE_1866, [11, 72, -101]),               // 151 Puerto Rico Puerto Rico, Virgin Islands
    (&E::INTERNATIONAL, [-128, -283, 22]),           // 152 Qatar National- Qatar
    (&E::INTERNATIONAL, [164, 138, -189]),           // 153 Qornoq, Greenland (South)
    (&E::INTERNATIONAL, [94, -948, -1262]),          // 154 Reunion, Mascarene Islands
    (&E::INTERNATIONAL, [-225, -65, 9]),             // 155 Rome 1940, Italy (Sardinia)
    (&E::INTERNATIONAL, [170, 42, 84]),              // 156 Santo (DOS) 1965 Espirito Santo Island
    (&E::INTERNATIONAL, [-203, 141, 53]),            // 157 Sao Braz Azores (Sao Miguel, Santa Maria Islands)
    (&E::INTERNATIONAL, [-355, 21, 72]),             // 158 Sapper Hill 1943, East Falkland Island
    (&E::BESSEL_NAMIBIA, [616, 97, -251]),           // 159 Schwarzeck, Namibia
    (&E::INTERNATIONAL, [-289, -124, 60]),           // 160 Selvagem Grande, Salvage Islands
    (&E::SGS_85, [3, 9, -9]),                        // 161 SGS 85, Soviet Geodetic System 1985
    (&E::SOUTH_AMERICAN, [-57, 1, -41]),             // 162 South American 1969, mean
    (&E::SOUTH_AMERICAN, [-62, -1, -37]),            // 163 South American 1969, Argentina
    (&E::SOUTH_AMERICAN, [-61, 2, -48]),             // 164 South American 1969, Bolivia
    (&E::SOUTH_AMERICAN, [-60, -2, -41]),            // 165 South American 1969, Brazil
    (&E::SOUTH_AMERICAN, [-75, -1, -44]),            // 166 South American 1969, Chile
    (&E::SOUTH_AMERICAN, [-44, 6, -36]),             // 167 South American 1969, Colombia
    (&E::SOUTH_AMERICAN, [-48, 3, -44]),             // 168 South American 1969, Ecuador
    (&E::SOUTH_AMERICAN, [-47, 27, -42]),            // 169 South American 1969 Ecuador (Baltra, Galapagos)
    (&E::SOUTH_AMERICAN, [-53, 3, -47]),             // 170 South American 1969, Guyana
    (&E::SOUTH_AMERICAN, [-61, 2, -33]),             // 171 South American 1969, Paraguay
    (&E::SOUTH_AMERICAN, [-58, 0, -44]),             // 172 South American 1969, Peru
    (&E::SOUTH_AMERICAN, [-45, 12, -33]),            // 173 South American 1969, Trinidad & Tobago
    (&E::SOUTH_AMERICAN, [-45, 8, -33]),             // 174 South American 1969, Venezuela
    (&E::FISCHER_MODIFIED, [7, -10, -26]),           // 175 South Asia, Singapore
    (&E::INTERNATIONAL, [-189, -242, -91]),          // 176 Tananarive Observatory 1925 Madagascar
    (&E::EVEREST_SABAH, [-679, 669, -48]),           // 177 Timbalai 1948 Brunei, East Malaysia (Sabah, Sarawak)
    (&E::BESSEL, [-148, 507, 685]),                  // 178 Tokyo, mean
    (&E::BESSEL, [-148, 507, 685]),                  // 179 Tokyo, Japan
    (&E::BESSEL, [-146, 507, 687]),                  // 180 Tokyo, Korea
    (&E::BESSEL, [-158, 507, 676]),                  // 181 Tokyo, Okinawa
    (&E::INTERNATIONAL, [-632, 438, -609]),          // 182 Tristan Astro 1968, Tristan da Cunha
    (&E::CLARKE_1880, [51, 391, -36]),               // 183 Viti Levu 1916, Fiji (Viti Levu Island)
    (&E::HOUGH, [102, 52, -38]),                     // 184 Wake-Eniwetok 1960, Marshall Islands
    (&E::INTERNATIONAL, [276, -57, 149]),            // 185 Wake Island Astro 1952, Wake Atoll
    (&E::WGS_72, [0, 0, 0]),                         // 186 WGS 1972, Global Definition
    (&E::INTERNATIONAL, [-155, 171, 37]),            // 187 Yacare, Uruguay
    (&E::INTERNATIONAL, [-265, 120, -358]),          // 188 Zanderij, Suriname
];
