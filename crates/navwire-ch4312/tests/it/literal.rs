//! Every word of the manual as literal bits beside literal values, worked out from its tables.

use std::collections::BTreeSet;

use navwire_ch4312::Channel::{self, Input, Output0, Output1, Output2, Output3};
use navwire_ch4312::Message;
use navwire_ch4312::arinc429::{Label, Trust, Word};
use navwire_ch4312::frame::Catalog;
use navwire_testkit::{Value, json, literal, to_json};

use crate::{codec, decode, word};

/// Table, channel, label, bits, name and fields. The bits run from 32 down to 1, with a space between the
/// table's rows: parity, status, the data from bit 29 down, and the label.
#[rustfmt::skip]
fn cases() -> Vec<(&'static str, Channel, u8, &'static str, &'static str, Value)> {
    vec![
        ("1.8", Output2, 0o024, "1 11 010 0100 0111 00000000 01 00010100", "selected_course",
            json!({"source": 1, "course_deg": 247})),
        ("1.9", Output2, 0o034, "1 11 000 1001 0011 0101 10 0 1 10 00011100", "nav_tuning",
            json!({"source": 2, "antenna_failed": true, "mode": "ils", "frequency_mhz": 109.35})),
        ("1.9", Output2, 0o034, "0 11 001 0000 0111 0000 11 0 0 11 00011100", "nav_tuning",
            json!({"source": 3, "antenna_failed": false, "mode": "sp50", "frequency_mhz": 110.7})),
        ("1.10", Output2, 0o035, "0 11 001 0100 0110 1 1 1 01 011 10 00011101", "dme_tuning",
            json!({"source": 2, "mode": "frequency3", "pairing": "ils", "distance_output": true,
                   "identification": true, "plus_50_khz": true, "base_frequency_mhz": 114.6,
                   "frequency_mhz": 114.65})),
        ("1.10", Output2, 0o035, "1 11 000 1000 0010 0 1 1 10 110 01 00011101", "dme_tuning",
            json!({"source": 1, "mode": "free_scan", "pairing": "mls", "distance_output": true,
                   "identification": true, "plus_50_khz": false, "base_frequency_mhz": 108.2,
                   "frequency_mhz": 108.2})),
        ("1.11", Output0, 0o062, "0 11 0 100011001001101 000 10 00110010", "turn_lead",
            json!({"source": 2, "distance_nm": 70.30078125})),
        ("1.12", Output0, 0o063, "1 11 0 100100101001101 000 01 00110011", "distance_along_track",
            json!({"source": 1, "distance_nm": 2345.625})),
        ("1.13", Output1, 0o074, "0 11 00000000 1 00000 1100101 00111100", "record_header",
            json!({"records": 101, "updated": true})),
        ("1.14", Output1, 0o075, "1 00 0 1001 0001 0011 0100 0 0 1 0 00111101", "active_leg",
            json!({"manual": false, "true_north": true, "polar": false, "to": 41, "from": 39})),
        ("1.14", Output0, 0o075, "1 00 0 0010 0111 1001 1000 1 0 0 1 00111101", "active_leg",
            json!({"manual": true, "true_north": false, "polar": true, "to": 87, "from": 92})),
        ("1.15", Output3, 0o076, "1 11 1 11111101100101101011 00111110", "altitude",
            json!({"altitude_ft": -1234.625})),
        ("1.15", Output3, 0o076, "1 11 0 10001000111101011011 00111110", "altitude",
            json!({"altitude_ft": 70123.375})),
        ("1.16", Output3, 0o100, "1 11 1 100100000001 000000 10 01000000", "desired_heading",
            json!({"source": 2, "angle_deg": 281.293945312})),
        ("1.16", Output3, 0o321, "0 11 1 111011100111 000000 01 11010001", "drift",
            json!({"source": 1, "angle_deg": -12.3486328125})),
        ("1.17", Output3, 0o101, "0 11 0 000000000101101 000 10 01000001", "hdop",
            json!({"source": 2, "dop": 1.40625})),
        ("1.18", Output3, 0o102, "0 11 0 100101100010111 000 01 01000010", "vdop",
            json!({"source": 1, "dop": 600.71875})),
        ("1.19", Output3, 0o103, "1 11 1 000111010010101 000 10 01000011", "track_true",
            json!({"source": 2, "angle_deg": 200.505981445})),
        ("1.19", Output3, 0o317, "0 11 0 100001001000111 000 01 11001111", "track_magnetic",
            json!({"source": 1, "angle_deg": 93.2025146484})),
        ("1.19", Output3, 0o320, "0 11 1 111101000011001 000 10 11010000", "heading_magnetic",
            json!({"source": 2, "angle_deg": 351.699829102})),
        ("1.20", Output3, 0o110, "1 11 1 11001111101110001011 01001000", "latitude",
            json!({"angle_deg": -33.9458656311})),
        ("1.20", Output3, 0o111, "1 11 0 11010111000000011111 01001001", "longitude",
            json!({"angle_deg": 151.177196503})),
        ("1.21", Output3, 0o112, "1 11 0 000110110101011 000 01 01001010", "ground_speed",
            json!({"source": 1, "speed_kt": 437.375})),
        ("1.22", Output1, 0o113, "1 11 110100010101100111101 01001011", "checksum",
            json!({"sum": 1715005})),
        ("1.23", Output3, 0o114, "1 11 0 101011111001 000000 10 01001100", "desired_track",
            json!({"source": 2, "angle_deg": 123.442382812})),
        ("1.23", Output3, 0o057, "0 11 1 101110100111 000000 01 00101111", "desired_track_magnetic",
            json!({"source": 1, "angle_deg": 311.088867188})),
        ("1.24", Output1, 0o115, "0 11 1 001111000001 000000 10 01001101", "waypoint_bearing",
            json!({"source": 2, "angle_deg": 222.231445312})),
        ("1.25", Output3, 0o116, "0 11 1 111111001001101 010 01 01001110", "crosstrack",
            json!({"source": 1, "stage": "approach", "distance_nm": -1.69921875})),
        ("1.25", Output3, 0o116, "0 11 0 100110110110011 001 10 01001110", "crosstrack",
            json!({"source": 2, "stage": "terminal", "distance_nm": 77.69921875})),
        ("1.25", Output3, 0o116, "0 11 1 001101111001101 000 01 01001110", "crosstrack",
            json!({"source": 1, "stage": "en_route", "distance_nm": -100.19921875})),
        ("1.26", Output3, 0o120, "0 11 1 10110011101 0000000 10 01010000", "fine_latitude",
            json!({"source": 2, "angle_deg": 0.000120447948575, "negative": true})),
        ("1.27", Output3, 0o121, "1 11 0 01011001011 0000000 01 01010001", "fine_longitude",
            json!({"source": 1, "angle_deg": 5.99306076765e-05, "negative": false})),
        ("1.28", Output0, 0o121, "1 11 1 11100111011001 0000 10 01010001", "steering_command",
            json!({"source": 2, "bank_deg": -17.3034667969})),
        ("1.29", Output1, 0o125, "0 00 0 10 0011 0100 1000 0111 01 01010101", "short_time",
            json!({"source": 1, "minute_min": 48.7, "hour": 23})),
        ("1.30", Output3, 0o130, "1 11 0 10010100110011011 1 10 01011000", "integrity",
            json!({"source": 2, "satellite_failed": true, "threshold_nm": 9.30017089844})),
        ("1.31", Output0, 0o132, "1 00 0 0110 1001 001 0 10 011 1 01 01011010", "flight_stage",
            json!({"source": 1, "manual_threshold": true, "stage": "approach", "coordinates": "pz90",
                   "threshold_exceeded": false, "systems": "glonass", "gps_satellites": 9,
                   "glonass_satellites": 6})),
        ("1.31", Output0, 0o132, "0 00 0 1100 0101 010 1 01 001 0 10 01011010", "flight_stage",
            json!({"source": 2, "manual_threshold": false, "stage": "en_route", "coordinates": "wgs84",
                   "threshold_exceeded": true, "systems": "gps", "gps_satellites": 5,
                   "glonass_satellites": 12})),
        ("1.31", Output0, 0o132, "0 00 0 0011 0111 000 0 11 010 0 01 01011010", "flight_stage",
            json!({"source": 1, "manual_threshold": false, "stage": "terminal", "coordinates": "sk42",
                   "threshold_exceeded": false, "systems": "both", "gps_satellites": 7,
                   "glonass_satellites": 3})),
        ("1.32", Output3, 0o136, "0 11 0 100001001101000011 10 01011110", "vfom",
            json!({"source": 2, "height_ft": 17000.375})),
        ("1.33", Output3, 0o140, "0 11 0 10110011001100110011 01100000", "time_fraction",
            json!({"fraction_s": 0.699999809265})),
        ("1.34", Output1, 0o147, "1 11 1 111100111101 000000 01 01100111", "variation",
            json!({"source": 1, "angle_deg": -8.5693359375})),
        ("1.35", Output3, 0o150, "0 11 0 10101 110001 100101 0 10 01101000", "time",
            json!({"source": 2, "second": 37, "minute": 49, "hour": 21})),
        ("1.36", Output3, 0o165, "0 11 1 111100011000101 000 01 01110101", "vertical_speed",
            json!({"source": 1, "speed_fpm": -1851})),
        ("1.37", Output3, 0o166, "1 11 1 111011001001101 000 10 01110110", "velocity_north",
            json!({"source": 2, "velocity_kt": -310.375})),
        ("1.38", Output3, 0o174, "1 11 0 000010000000111 000 01 01111100", "velocity_east",
            json!({"source": 1, "velocity_kt": 128.875})),
        ("1.39", Output3, 0o247, "0 11 0 100000110100010011 10 10100111", "hfom",
            json!({"source": 2, "distance_nm": 2100.296875})),
        ("1.40", Output3, 0o251, "1 11 0 000001010111011 000 01 10101001", "waypoint_distance",
            json!({"source": 1, "distance_nm": 87.375})),
        ("1.41", Output3, 0o252, "0 11 0 100101101010011 000 10 10101010", "time_to_go",
            json!({"source": 2, "time_min": 301.296875})),
        ("1.42", Output3, 0o260, "0 00 10 1000 1 0010 1001 0111 01 10110000", "date",
            json!({"source": 1, "year": 97, "month": 12, "day": 28})),
        ("1.43", Output0, 0o273, "1 00 0 01101 1101 0101 00 00 1 10 10111011", "navigator_state",
            json!({"source": 2, "satellites_visible": 21, "satellites_used": 13, "mode": "sbas"})),
        ("1.43", Output0, 0o273, "0 00 1 01100 0010 1011 00 00 1 01 10111011", "navigator_state",
            json!({"source": 1, "satellites_visible": 27, "satellites_used": 18, "mode": "satellite"})),
        ("1.43", Output0, 0o273, "1 00 0 00000 0001 0011 00 00 0 10 10111011", "navigator_state",
            json!({"source": 2, "satellites_visible": 3, "satellites_used": 1, "mode": "self_test"})),
        ("1.43", Output0, 0o273, "0 00 0 01000 0010 0101 00 00 0 01 10111011", "navigator_state",
            json!({"source": 1, "satellites_visible": 5, "satellites_used": 2, "mode": "search"})),
        ("1.43", Output0, 0o273, "0 00 0 11000 0011 0110 00 00 0 10 10111011", "navigator_state",
            json!({"source": 2, "satellites_visible": 6, "satellites_used": 3, "mode": "air_data"})),
        ("1.43", Output0, 0o273, "1 00 0 11100 0010 0111 00 00 0 01 10111011", "navigator_state",
            json!({"source": 1, "satellites_visible": 7, "satellites_used": 2, "mode": "dme_dme"})),
        ("1.43", Output0, 0o273, "1 00 0 11110 0001 1001 00 00 0 10 10111011", "navigator_state",
            json!({"source": 2, "satellites_visible": 9, "satellites_used": 1, "mode": "vor_dme"})),
        ("1.44", Output1, 0o301, "0 11 0111001 0101110 1011010 11000001", "name_part3",
            json!({"text": "Z.9"})),
        ("1.44", Output1, 0o302, "1 11 0000000 0101100 0110000 11000010", "name_part4",
            json!({"text": "0,"})),
        ("1.46", Output1, 0o303, "1 11 00 1 0 1 0 1001100 1 110 1100 11000011", "point_header",
            json!({"words": 12, "kind": "vor", "on_route": true, "number": 76, "fms_selected": false,
                   "centre": true, "gap": false, "graphical": true})),
        ("1.46", Output1, 0o303, "0 11 00 0 0 1 1 1001001 0 011 1001 11000011", "point_header",
            json!({"words": 9, "kind": "ndb", "on_route": false, "number": 73, "fms_selected": true,
                   "centre": true, "gap": false, "graphical": false})),
        ("1.46", Output1, 0o303, "1 11 00 1 1 0 0 1001101 0 111 1101 11000011", "point_header",
            json!({"words": 13, "kind": "intersection", "on_route": false, "number": 77,
                   "fms_selected": false, "centre": false, "gap": true, "graphical": true})),
        ("1.46", Output1, 0o303, "0 11 00 0 1 0 0 1001011 1 101 1011 11000011", "point_header",
            json!({"words": 11, "kind": "no_symbol", "on_route": true, "number": 75, "fms_selected": false,
                   "centre": false, "gap": true, "graphical": false})),
        ("1.47", Output1, 0o304, "0 11 1000110 1001010 1001011 11000100", "name_part1",
            json!({"text": "KJF"})),
        ("1.47", Output1, 0o305, "1 11 0110010 0110100 1001011 11000101", "name_part2",
            json!({"text": "K42"})),
        ("1.48", Output1, 0o306, "1 11 0 00111001110011001001 11000110", "point_latitude",
            json!({"angle_deg": 40.6399726868})),
        ("1.48", Output1, 0o307, "0 11 1 10010111000100011111 11000111", "point_longitude",
            json!({"angle_deg": -73.7788581848})),
        ("1.49", Output1, 0o310, "1 11 1 10110010000000000011 11001000", "display_latitude",
            json!({"angle_deg": -54.8432350159})),
        ("1.49", Output1, 0o311, "0 11 1 00010000101001010111 11001001", "display_longitude",
            json!({"angle_deg": -168.295612335})),
        ("1.50", Output1, 0o312, "1 11 0 100000000010111 000 01 11001010", "display_ground_speed",
            json!({"source": 1, "speed_kt": 2050.875})),
        ("1.51", Output1, 0o313, "1 11 1 000010101101 000000 10 11001011", "display_track_true",
            json!({"source": 2, "angle_deg": 187.602539062})),
        ("1.52", Output0, 0o315, "1 11 0 10001101 0000000000 01 11001101", "wind_speed",
            json!({"source": 1, "speed_kt": 141})),
        ("1.53", Output0, 0o316, "1 11 1 011010011011 000000 10 11001110", "wind_angle",
            json!({"source": 2, "angle_deg": 254.311523438})),
        ("1.54", Output1, 0o326, "1 11 0 000010101001101 000 01 11010110", "deviation_scale",
            json!({"source": 1, "distance_nm": 5.30078125})),
        ("1.55", Output1, 0o330, "1 11 1 010010001101001 00 1 00 11011000", "arc_direction",
            json!({"anticlockwise": true, "angle_deg": 231.201782227})),
        ("1.56", Output1, 0o331, "1 11 0 100001010100111 00000 11011001", "arc_radius",
            json!({"radius_nm": 133.3046875})),
        ("1.57", Output1, 0o332, "1 11 1 000101011110011 00000 11011010", "arc_angle",
            json!({"angle_deg": 195.397338867})),
        ("1.58", Output1, 0o351, "0 11 0 100001011100011011 10 11101001", "destination_distance",
            json!({"source": 2, "distance_nm": 17123.375})),
        ("1.59", Output1, 0o352, "0 11 0 100100101001 000000 01 11101010", "destination_time",
            json!({"source": 1, "time_min": 2345})),
        ("2.2", Input, 0o035, "0 11 001 0111 1001 1 1 0 00 101 10 00011101", "dme_tuning",
            json!({"source": 2, "mode": "frequency5", "pairing": "vor", "distance_output": false,
                   "identification": true, "plus_50_khz": true, "base_frequency_mhz": 117.9,
                   "frequency_mhz": 117.95})),
        ("2.3", Input, 0o202, "0 11 0 1000011110100111 0 1 01 10000010", "beacon_distance",
            json!({"source": 1, "memory": true, "near": false, "distance_nm": 271.3046875})),
        ("2.4", Input, 0o203, "0 11 1 11111110000100101 0 10 10000011", "pressure_altitude",
            json!({"source": 2, "altitude_ft": -987})),
        ("2.5", Input, 0o210, "0 11 0 100010011000101 000 01 10001000", "true_airspeed",
            json!({"source": 1, "speed_kt": 1100.3125})),
        ("2.6", Input, 0o270, "0 11 0000000000 1 0 0 1 0 1 0 0 1 10 10111000", "heading_status",
            json!({"source": 2, "aligning": true, "normal_mode": false, "magnetic": true,
                   "attitude_failed": false, "heading_hold_failed": true, "airspeed_failed": false,
                   "unit_failed": true})),
        ("2.6", Input, 0o270, "0 11 0000000000 1 1 0 0 0 1 1 0 0 01 10111000", "heading_status",
            json!({"source": 1, "aligning": false, "normal_mode": true, "magnetic": true,
                   "attitude_failed": false, "heading_hold_failed": false, "airspeed_failed": true,
                   "unit_failed": true})),
        ("2.6", Input, 0o270, "0 11 0000000000 1 1 0 1 1 0 0 0 0 10 10111000", "heading_status",
            json!({"source": 2, "aligning": false, "normal_mode": false, "magnetic": false,
                   "attitude_failed": true, "heading_hold_failed": true, "airspeed_failed": true,
                   "unit_failed": true})),
        ("2.7", Input, 0o320, "1 11 1 011110110010101 000 01 11010000", "gyro_heading",
            json!({"source": 1, "angle_deg": 266.599731445})),
        ("2.8", Input, 0o034, "1 11 001 0111 1001 0101 00 0 0 01 00011100", "nav_tuning",
            json!({"source": 1, "antenna_failed": false, "mode": "vor", "frequency_mhz": 117.95})),
        ("2.9", Input, 0o222, "0 11 1 000111000101 000 0 0 1 10 10010010", "beacon_azimuth",
            json!({"source": 2, "outer_marker": true, "middle_marker": false, "inner_marker": false,
                   "azimuth_deg": 199.907226562})),
        ("2.9", Input, 0o222, "1 11 0 010000001111 000 0 1 0 01 10010010", "beacon_azimuth",
            json!({"source": 1, "outer_marker": false, "middle_marker": true, "inner_marker": false,
                   "azimuth_deg": 45.6591796875})),
        ("2.9", Input, 0o222, "1 11 1 110110100001 000 1 0 0 10 10010010", "beacon_azimuth",
            json!({"source": 2, "outer_marker": false, "middle_marker": false, "inner_marker": true,
                   "azimuth_deg": 333.325195312})),
        ("2.10", Input, 0o205, "0 11 0 1000011110100001 00 01 10000101", "mach",
            json!({"source": 1, "mach": 2.1700625})),
        ("2.11", Input, 0o213, "0 11 1 1110101101011011 00 10 10001011", "temperature",
            json!({"source": 2, "temperature_c": -41.2890625})),
    ]
}

/// Tables 1.1, 1.2 with 1.3, section 1.4, and tables 1.4 and 2.1, each in the manual's order.
const LISTS: [(Channel, &str); 5] = [
    (Output0, "121 132 273 315 316 062 063 074 075 113 303 304 305 306 307 330 331 332"),
    (
        Output1,
        "114 100 115 116 125 147 150 251 252 260 310 311 312 313 320 321 326 351 352 \
         074 075 113 301 302 303 304 305 306 307 330 331 332",
    ),
    (Output2, "035 034 024"),
    (
        Output3,
        "120 121 130 136 140 150 165 166 174 247 251 252 260 317 320 321 116 100 114 057 076 101 102 103 110 \
         111 112",
    ),
    (Input, "035 202 203 210 270 320 034 222 205 213"),
];

fn labels(list: &str) -> BTreeSet<u8> {
    list.split(' ').map(|label| u8::from_str_radix(label, 8).unwrap()).collect()
}

fn bits(text: &str) -> u32 {
    let digits = text.replace(' ', "");
    assert_eq!(digits.len(), 32);
    u32::from_str_radix(&digits, 2).unwrap()
}

#[test]
fn every_case_decodes_and_encodes() {
    for (table, channel, label, text, name, fields) in cases() {
        println!("table {table}: {name}");
        assert_eq!(bits(text) as u8, label);
        literal(&codec(channel), &bits(text).to_le_bytes(), name, fields);
        assert_eq!(codec(channel).trust(Word::from_bits(bits(text))), Trust::Expected);
    }
}

#[test]
fn every_table_and_message_has_a_case() {
    // Table 1.45 is the alphabet, not a word.
    let outputs = (8..=59).filter(|&table| table != 45).map(|table| format!("1.{table}"));
    let tables: BTreeSet<_> = outputs.chain((2..=11).map(|table| format!("2.{table}"))).collect();
    assert_eq!(cases().iter().map(|case| case.0.to_string()).collect::<BTreeSet<_>>(), tables);
    let typed: BTreeSet<_> = Message::MESSAGES.iter().filter_map(|info| info.id.map(|_| info.name)).collect();
    assert_eq!(cases().iter().map(|case| case.4).collect::<BTreeSet<_>>(), typed);
}

#[test]
fn each_channel_carries_the_manuals_labels_as_typed_messages() {
    let cases = cases();
    for (channel, list) in LISTS {
        let carried = (0..=255).filter(|&label| channel.carries(Label::new(label)));
        assert_eq!(carried.collect::<BTreeSet<_>>(), labels(list), "{channel:?}");
        for label in labels(list) {
            let candidates = cases.iter().filter(|case| case.2 == label);
            let case = candidates.min_by_key(|case| (case.1 != channel, case.1 == Input)).expect("a case");
            literal(&codec(channel), &bits(case.3).to_le_bytes(), case.4, case.5.clone());
        }
    }
}

/// `trust` has a table of its own for the reserved bits, which must agree with the messages.
#[test]
fn reserved_bits_are_kept_and_lower_the_trust() {
    for (_, channel, label, text, name, _) in cases() {
        for bit in 0..21 {
            let changed = word(label, (bits(text) >> 8 & 0x1F_FFFF) ^ 1 << bit, bits(text) >> 29 & 3);
            if navwire_testkit::contracts::lossless(&codec(channel), &changed.to_le_bytes()).is_none() {
                continue;
            }
            let fields = to_json(&decode(channel, changed))["message"][name].take();
            let reserved = fields.as_object().unwrap().keys().any(|key| key.starts_with("reserved"));
            // Tables 1.8 and 1.9 have a third set, and label 121 is judged by what its two meanings share.
            let no_such_source = fields["source"] == 3 && ![0o024, 0o034].contains(&label);
            let unusual = no_such_source || (reserved && !(label == 0o121 && bit + 9 > 14));
            let trust = codec(channel).trust(Word::from_bits(changed));
            assert_eq!(
                trust,
                if unusual { Trust::Known } else { Trust::Expected },
                "{name}, bit {}",
                bit + 9
            );
        }
    }
}
