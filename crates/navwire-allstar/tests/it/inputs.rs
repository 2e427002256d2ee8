//! The messages to the receiver, byte by byte as in section 5.2.2.

use crate::tables::Case;

#[rustfmt::skip]
pub(crate) const CASES: &[Case] = &[
    (6, "request_channels", r#"
      1 | 01 86 79 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (20, "request_geodetic_position", r#"
      1 | 01 94 6B 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (21, "request_ecef_position", r#"
      1 | 01 15 EA 00             | "continuous": false,
      5 | 00 01                   |
    "#),
    (22, "request_ephemerides", r#"
      1 | 01 96 69 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (23, "request_measurements", r#"
      1 | 01 97 68 01             | "continuous": true,
      5 | 02                      | "rate": "hz5",
      6 | 03 01                   |
    "#),
    (33, "request_satellite_visibility", r#"
      1 | 01 A1 5E 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (43, "request_dgps_configuration", r#"
      1 | 01 2B D4 00             | "continuous": false,
      5 | 00 01                   |
    "#),
    (45, "request_software_id", r#"
      1 | 01 2D D2 00             | "continuous": false,
      5 | 00 01                   |
    "#),
    (47, "request_base_status", r#"
      1 | 01 AF 50 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (48, "request_differential_status", r#"
      1 | 01 B0 4F 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (49, "request_receiver_status", r#"
      1 | 01 31 CE 00             | "continuous": false,
      5 | 00 01                   |
    "#),
    (50, "request_satellite_health", r#"
      1 | 01 B2 4D 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (51, "request_test", r#"
      1 | 01 33 CC 01             | "continuous": false,
      5 | 01                      | "kind": "initiated",
      6 | 02 01                   |
    "#),
    (63, "initiate_link", r#"
      1 | 01 3F C0 08             |
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 04 03                   |
    "#),
    (64, "deselect_channels", r#"
      1 | 01 40 BF 0A             |
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 41 08                   | "channels": [1, 7, 12],
     15 | 4F 03                   |
    "#),
    (65, "request_raw_dgps", r#"
      1 | 01 C1 3E 00             | "continuous": true,
      5 | 00 01                   |
    "#),
    (77, "update_almanac", r#"
      1 | 01 4D B2 00             |
      5 | 00 01                   |
    "#),
    (78, "almanac_header", r#"
      1 | 01 4E B1 0F             |
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 01 02 04 80             | "satellites": [1, 10, 19, 32],
     17 | C7 05                   | "week": 1479,
     19 | 93                      | "toa_s": 602112,
     20 | F1 04                   |
    "#),
    (79, "satellite_almanac", r#"
      1 | 01 4F B0 49             |
      5 | 5A                      | "prn": 26, "system": "gps",
      6 | F3 75 19 FE D3 0D 24 BF | "af0_s": -0.000153,
     14 | 52 A5 52 B5 7A AA 8F 3D | "af1_s_per_s": 3.6e-12,
     22 | 7C F2 B0 50 6B 1A 07 C0 | "m0_rad": -2.8879,
     30 | 61 54 52 27 A0 09 07 40 | "omega_rad": 2.8797,
     38 | 2F 6E A3 01 BC 05 08 C0 | "omega0_rad": -3.0028,
     46 | 9A 99 99 99 99 21 B4 40 | "sqrt_a_sqrt_m": 5153.6,
     54 | DB 22 95 93 5C FF 3F BE | "omega_dot_radps": -7.45e-09,
     62 | 0E BE 30 99 2A 18 A5 3F | "delta_i_rad": 0.0412,
     70 | D7 4C BE D9 E6 C6 84 3F | "eccentricity": 0.010145,
     78 | E9 22                   |
    "#),
    (80, "set_position", r#"
      1 | 01 50 AF 20             |
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 00 00 00 00 00 80 28 C0 | "height_m": -12.25,
     21 | CD CC CC CC CC CC E2 BF | "latitude_rad": -0.5875,
     29 | 22 FD F6 75 E0 1C 05 40 | "longitude_rad": 2.6391,
     37 | B9 0E                   |
    "#),
    (80, "set_rover_mode", r#"
      1 | 01 50 AF 20             |
      5 | 55 47 50 53 2D 52 30 30 |
     13 | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
     37 | 3E 03                   |
    "#),
    (80, "get_survey_position", r#"
      1 | 01 50 AF 20             |
      5 | 55 47 50 53 2D 47 53 50 |
     13 | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
     37 | 76 03                   |
    "#),
    (80, "set_base_position", r#"
      1 | 01 50 AF 20             |
      5 | 55 47 50 53 2D 42       |
     11 | 09 17                   | "station": {"id": 777, "health": 5},
     13 | 00 00 00 00 00 80 28 C0 | "height_m": -12.25,
     21 | CD CC CC CC CC CC E2 BF | "latitude_rad": -0.5875,
     29 | 22 FD F6 75 E0 1C 05 40 | "longitude_rad": 2.6391,
     37 | 8B 0E                   |
    "#),
    (80, "start_survey", r#"
      1 | 01 50 AF 20             |
      5 | 55 47 50 53 2D 53       |
     11 | FF 0B                   | "station": {"id": 1023, "health": 2},
     13 | 00 00 00 00 00 40 42 40 | "duration_h": 36.5,
     21 | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
     37 | AB 04                   |
    "#),
    (81, "mask_angle", r#"
      1 | 01 51 AE 0C             |
      5 | 00 00 40 3E             | "angle_rad": 0.1875,
      9 | 00 00 00 00 00 00 00 00 |
     17 | 8A 01                   |
    "#),
    (82, "rtcm_data", r#"
      1 | 01 52 AD 05             |
      5 | 66 59 40 7F 4A          | "data": "6659407f4a",
     10 | CD 02                   |
    "#),
    (83, "set_dgps_configuration", r#"
      1 | 01 53 AC 15             |
      5 | 83                      | "enabled": true, "kind": 1, "dedicated_port": true,
      6 | 2D                      | "coast_time_s": 45,
      7 | 00                      |
      8 | 10                      | "rate_bps": 4800,
      9 | 01 81 00 00 00 00 00 84 | "retransmitted": [1, 9, 16, 59, 64],
     17 | 00                      | "message5_disabled": false,
     18 | 00 00 00 00 00 00 00 00 |
     26 | DB 02                   |
    "#),
    (84, "troposphere_model", r#"
      1 | 01 D4 2B 08             | "off": true,
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 04 03                   |
    "#),
    (85, "set_beacon", r#"
      1 | 01 55 AA 05             |
      5 | 00                      |
      6 | 13 0B                   | "frequency_khz": 283.5,
      8 | D6                      | "bit_rate": "bps100",
      9 | 0A                      | "report_interval_s": 10,
     10 | 03 02                   |
    "#),
    (86, "sea_level_model", r#"
      1 | 01 56 A9 08             | "off": false,
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 04 03                   |
    "#),
    (88, "set_datum", r#"
      1 | 01 58 A7 20             |
      5 | 02                      | "action": "define_and_select",
      6 | 01                      | "datum": 1,
      7 | 6C FF FB 01 AD 02       | "shift_m": [-148, 507, 685],
     13 | 1F 85 EB 49 ED 53 58 41 | "semi_major_m": 6377397.155,
     21 | 90 A6 D5 EB 71 B2 72 40 | "inverse_flattening": 299.1528128,
     29 | 00 00 00 00 00 00 00 00 |
     37 | B5 0C                   |
    "#),
    (90, "deselect_satellites", r#"
      1 | 01 5A A5 0C             |
      5 | 55 47 50 53 2D 30 30 30 | "password": "UGPS-000",
     13 | 02 01 80 40             | "satellites": [2, 9, 24, 31],
     17 | CB 03                   |
    "#),
    (91, "schedule_correction", r#"
      1 | 01 5B A4 02             |
      5 | BB                      | "message_type": 59, "format": "rtca",
      6 | C8                      | "period_s": 200,
      7 | 85 02                   |
    "#),
    (95, "track_satellite", r#"
      1 | 01 5F A0 0D             |
      5 | A0                      | "prn": 32, "system": "sbas",
      6 | 88 19 FF FF             | "centre_frequency_hz": -59000,
     10 | 64                      | "window_khz": 100,
     11 | 00 00 06 42             | "min_cn0_dbhz": 33.5,
     15 | 40 9C                   | "doppler_rate_hzps": 40000,
     17 | 01                      | "manual": true,
     18 | D5 05                   |
    "#),
    (99, "erase_memory", r#"
      1 | 01 63 9C 08             |
      5 | 55 47 50 53 2D 30       | "password": "UGPS-0",
     11 | 31 35                   | "element": "serial_configuration",
     13 | 0A 03                   |
    "#),
    (103, "set_time", r#"
      1 | 01 67 98 0F             |
      5 | 55 47 50 53 2D 30 30    | "password": "UGPS-00",
     12 | 31                      | "action": "align",
     13 | 17 22 0B                | "hour": 23, "minute": 34, "second": 11,
     16 | 10 05 D8 07             | "day": 16, "month": 5, "year": 2008,
     20 | 44 04                   |
    "#),
    (105, "default_messages", r#"
      1 | 01 69 96 18             |
      5 | 40 00 10 00 02 00 02 00 | "ids": [6, 20, 33, 49, 127],
        | 00 00 00 00 00 00 00 80 |
     21 | 00 00 00 00 00 00 00 00 |
     29 | EC 01                   |
    "#),
    (110, "configure_port", r#"
      1 | 01 6E 91 01             |
      5 | C1                      | "rate": "bps38400", "binary": true,
      6 | C2 01                   |
    "#),
    (112, "reprogram", r#"
      1 | 01 70 8F 01             |
      5 | 40                      | "rate_bps": 19200,
      6 | 41 01                   |
    "#),
];
