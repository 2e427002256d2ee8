//! Outputs 6 to 33, byte by byte as in section 5.3.2. Output 22 follows figure 20-1 of ICD-GPS-200.

use crate::tables::Case;

#[rustfmt::skip]
pub(crate) const CASES: &[Case] = &[
    (6, "lower_channels", r#"
      1 | 01 06 F9 55             |
      5 | C8                      | "data_set": 200,
      6 | 1F 00 5E D0 B2 00 00 42 | "channels": [{"prn": 32, "carrier_cycles": 3000000000,
        | 42 00 00 00 00 1A       | "cn0_dbhz": 48.5, "tracking": "measurement_ready",
        |                         | "allocation": "tracking", "automatic": true},
     20 | 1A E9 61 D0 B2 00 00 3E | {"prn": 27, "carrier_cycles": 3000001001, "cn0_dbhz": 47.5,
        | 42 00 00 00 00 03       | "tracking": "failed", "allocation": "idle", "automatic": false},
     34 | 15 D2 65 D0 B2 00 00 3A | {"prn": 22, "carrier_cycles": 3000002002, "cn0_dbhz": 46.5,
        | 42 00 00 00 00 14       | "tracking": "not_ready", "allocation": "locating",
        |                         | "automatic": true},
     48 | 10 BB 69 D0 B2 00 00 36 | {"prn": 17, "carrier_cycles": 3000003003, "cn0_dbhz": 45.5,
        | 42 00 00 00 00 09       | "tracking": "bits_ready", "allocation": "tracking",
        |                         | "automatic": false},
     62 | 0B A4 6D D0 B2 00 00 32 | {"prn": 12, "carrier_cycles": 3000004004, "cn0_dbhz": 44.5,
        | 42 00 00 00 00 12       | "tracking": "measurement_ready", "allocation": "idle",
        |                         | "automatic": true},
     76 | 06 8D 71 D0 B2 00 00 2E | {"prn": 7, "carrier_cycles": 3000005005, "cn0_dbhz": 43.5,
        | 42 00 00 00 00 07       | "tracking": "failed", "allocation": "locating",
        |                         | "automatic": false}],
     90 | D9 14                   |
    "#),
    (7, "upper_channels", r#"
      1 | 01 07 F8 55             |
      5 | CE                      | "data_set": 206,
      6 | 01 76 75 D0 B2 00 00 2A | "channels": [{"prn": 2, "carrier_cycles": 3000006006,
        | 42 00 00 00 00 18       | "cn0_dbhz": 42.5, "tracking": "not_ready", "allocation": "tracking",
        |                         | "automatic": true},
     20 | 1C 5F 79 D0 B2 00 00 26 | {"prn": 29, "carrier_cycles": 3000007007, "cn0_dbhz": 41.5,
        | 42 00 00 00 00 01       | "tracking": "bits_ready", "allocation": "idle", "automatic": false},
     34 | 17 48 7D D0 B2 00 00 22 | {"prn": 24, "carrier_cycles": 3000008008, "cn0_dbhz": 40.5,
        | 42 00 00 00 00 16       | "tracking": "measurement_ready", "allocation": "locating",
        |                         | "automatic": true},
     48 | 12 31 81 D0 B2 00 00 1E | {"prn": 19, "carrier_cycles": 3000009009, "cn0_dbhz": 39.5,
        | 42 00 00 00 00 0B       | "tracking": "failed", "allocation": "tracking", "automatic": false},
     62 | 0D 1A 85 D0 B2 00 00 1A | {"prn": 14, "carrier_cycles": 3000010010, "cn0_dbhz": 38.5,
        | 42 00 00 00 00 10       | "tracking": "not_ready", "allocation": "idle", "automatic": true},
     76 | 08 03 89 D0 B2 00 00 16 | {"prn": 9, "carrier_cycles": 3000011011, "cn0_dbhz": 37.5,
        | 42 00 00 00 00 05       | "tracking": "bits_ready", "allocation": "locating",
        |                         | "automatic": false}],
     90 | 8A 12                   |
    "#),
    (20, "geodetic_position", r#"
      1 | 01 14 EB 47             |
      5 | 37                      | "hour": 23, "time_uncorrected": true,
      6 | 22                      | "minute": 34,
      7 | 8F 8C D5 E6 FF FF 4C 40 | "second_s": 57.999997,
     15 | 10 05 D8 07             | "day": 16, "month": 5, "year": 2008,
     19 | CD CC CC CC CC CC E2 BF | "latitude_rad": -0.5875,
     27 | 14 D0 44 D8 F0 74 00 C0 | "longitude_rad": -2.0571,
     35 | 00 00 DA C1             | "altitude_m": -27.25,
     39 | 00 00 7A 42             | "ground_speed_mps": 62.5,
     43 | 00 00 10 C0             | "track_rad": -2.25,
     47 | 00 00 1D C2             | "velocity_north_mps": -39.25,
     51 | 00 80 42 C2             | "velocity_east_mps": -48.625,
     55 | 00 00 C0 BF             | "velocity_up_mps": -1.5,
     59 | 00 00 70 40             | "hfom_m": 3.75,
     63 | 00 00 B0 40             | "vfom_m": 5.5,
     67 | 0D 00                   | "hdop": 1.3,
     69 | 16 01                   | "vdop": 27.8,
     71 | A4                      | "status": {"mode": "differential3d", "high_confidence": true,
        |                         | "time_aligned": true},
     72 | D9                      | "satellites_used": 9,
     73 | 63                      | "system_mode": "navigation", "datum": 45, "sky_search": true,
     74 | 00 00                   |
     76 | 2F 1D                   |
    "#),
    (21, "ecef_position", r#"
      1 | 01 15 EA 4F             |
      5 | 00 00 00 00 06 8C 1F 41 | "gps_time_s": 516865.5,
     13 | C7 05                   | "gps_week": 1479,
     15 | 00 00 00 90 33 85 4D C1 | "position_m": [-3869287.125, 3436573.25, -3717373.5],
        | 00 00 00 A0 0E 38 4A 41 |
        | 00 00 00 C0 7E 5C 4C C1 |
     39 | 00 00 C0 BF 00 00 B2 41 | "velocity_mps": [-1.5, 22.25, -33.75],
        | 00 00 07 C2             |
     51 | 77 BE 9F 1A 2F DD 5E C0 | "clock_bias_us": -123.456,
     59 | 8D ED B5 A0 F7 C6 90 BE | "clock_drift_s": -2.5e-07,
     67 | 00 00 70 40             | "hfom_m": 3.75,
     71 | 00 00 B0 40             | "vfom_m": 5.5,
     75 | 0D 00                   | "hdop": 1.3,
     77 | 16 01                   | "vdop": 27.8,
     79 | 23                      | "status": {"mode": "two_d", "high_confidence": true,
        |                         | "time_aligned": false},
     80 | 0B                      | "satellites_used": 11,
     81 | 00 00 00                |
     84 | 9A 18                   |
    "#),
    (22, "ephemeris", r#"
      1 | 01 16 E9 49             |
      5 | 19                      | "prn": 26,
      6 | B1 D9 96                | "week": 711, "l2_codes": 1, "ura_index": 9, "health": 37,
      9 | 80 00 00 00 00 00 00 00 | "l2p_data_off": true,
        | 00 00 00                |
     20 | F8                      | "tgd_s": -3.725290298461914e-09,
     21 | 63                      | "iodc": 611,
     22 | 93 A7                   | "toc_s": 604784,
     24 | FD                      | "af2_s_per_s2": -8.326672684688674e-17,
     25 | FF F2                   | "af1_s_per_s": -1.5916157281026244e-12,
     27 | EB E8 84                | "af0_s": -0.00015328777953982353,
     30 | 63                      | "iode": 99,
     31 | FB 36                   | "crs_m": -38.3125,
     33 | D4 84                   | "delta_n_semicircles_per_s": -1.2655618775170296e-09,
     35 | 8A 55 E1 75             | "m0_semicircles": -0.9192541292868555,
     39 | FF 9B                   | "cuc_rad": -1.8812716007232666e-07,
     41 | 88 53 11 D4             | "eccentricity": 0.26625877106562257,
     45 | EA 69                   | "cus_rad": -1.02948397397995e-05,
     47 | A1 0C ED 56             | "sqrt_a_sqrt_m": 5153.615886688232,
     51 | 91 E6                   | "toe_s": 597600,
     53 | CC                      | "long_fit": true, "aodo_s": 17100,
     54 | FF BB                   | "cic_rad": -1.2852251529693604e-07,
     56 | 85 A7 63 C9             | "omega0_semicircles": -0.9558291691355407,
     60 | FF F8                   | "cis_rad": -1.4901161193847656e-08,
     62 | D7 EB CC D9             | "i0_semicircles": -0.3131164493970573,
     66 | E7 87                   | "crc_m": -195.78125,
     68 | 8A AB BF 9F             | "omega_semicircles": -0.9166336511261761,
     72 | FF AE 72                | "omega_dot_semicircles_per_s": -2.3735537979518995e-09,
     75 | 62                      | "iode_subframe3": 98,
     76 | EB 10                   | "idot_semicircles_per_s": -1.5234036254696548e-10,
     78 | CA 2A                   |
    "#),
    (23, "measurements", r#"
      1 | 01 17 E8 21             |
      5 | 00 00                   |
      7 | 02                      |
      8 | 4A F9 FF FF 05 8C 1F 41 | "gps_time_s": 516865.4999999,
     16 | 99 CD 40 10 FD 34 02 04 | "measurements": [{"prn": 26, "ephemeris_toggle": true,
        | 24 F4 C9                | "cn0_dbhz": 51.25, "code_phase_s": 0.42432261119257086,
        |                         | "lock": "cycle_slip", "carrier_phase_cycles": 1000000.25,
        |                         | "slip_count": 201},
     27 | 02 A1 07 FC ED 33 01 9C | {"prn": 3, "ephemeris_toggle": false, "cn0_dbhz": 40.25,
        | 03 03 07                | "code_phase_s": 0.41584311184552175, "lock": "unlocked",
        |                         | "carrier_phase_cycles": 12345.75, "slip_count": 7}],
        |                         | "pseudoranges_m": [22687510.406, 25229600.357],
     38 | 93 0D                   |
    "#),
    (33, "satellite_visibility", r#"
      1 | 01 21 DE 3D             |
      5 | 0C                      | "count": 12,
      6 | FF 55 1C 01 33          | "satellites": [{"prn": 32, "state": "used", "corrections": true,
        |                         | "elevation_deg": 85, "azimuth_deg": 284, "sbas_prn": null,
        |                         | "cn0_dbhz": 51},
     11 | 5D 4D 41 01 32          | {"prn": 30, "state": "measurement_ready", "corrections": false,
        |                         | "elevation_deg": 77, "azimuth_deg": 321, "sbas_prn": null,
        |                         | "cn0_dbhz": 50},
     16 | 3B 45 66 01 31          | {"prn": 28, "state": "tracking", "corrections": false,
        |                         | "elevation_deg": 69, "azimuth_deg": 358, "sbas_prn": null,
        |                         | "cn0_dbhz": 49},
     21 | 99 3D 23 00 30          | {"prn": 26, "state": "in_view", "corrections": true,
        |                         | "elevation_deg": 61, "azimuth_deg": 35, "sbas_prn": null,
        |                         | "cn0_dbhz": 48},
     26 | 77 35 48 00 2F          | {"prn": 24, "state": "used", "corrections": false,
        |                         | "elevation_deg": 53, "azimuth_deg": 72, "sbas_prn": null,
        |                         | "cn0_dbhz": 47},
     31 | 55 2D 6D 00 2E          | {"prn": 22, "state": "measurement_ready", "corrections": false,
        |                         | "elevation_deg": 45, "azimuth_deg": 109, "sbas_prn": null,
        |                         | "cn0_dbhz": 46},
     36 | B3 25 92 00 2D          | {"prn": 20, "state": "tracking", "corrections": true,
        |                         | "elevation_deg": 37, "azimuth_deg": 146, "sbas_prn": null,
        |                         | "cn0_dbhz": 45},
     41 | 00 1C AC 64 00          | {"prn": 1, "state": "in_view", "corrections": false,
        |                         | "elevation_deg": 28, "azimuth_deg": 172, "sbas_prn": 138,
        |                         | "cn0_dbhz": 0},
     46 | 6F 15 DC 00 2B          | {"prn": 16, "state": "used", "corrections": false,
        |                         | "elevation_deg": 21, "azimuth_deg": 220, "sbas_prn": null,
        |                         | "cn0_dbhz": 43},
     51 | CD 0D 01 01 2A          | {"prn": 14, "state": "measurement_ready", "corrections": true,
        |                         | "elevation_deg": 13, "azimuth_deg": 257, "sbas_prn": null,
        |                         | "cn0_dbhz": 42},
     56 | 2B 05 26 01 29          | {"prn": 12, "state": "tracking", "corrections": false,
        |                         | "elevation_deg": 5, "azimuth_deg": 294, "sbas_prn": null,
        |                         | "cn0_dbhz": 41},
     61 | 09 FD 4B 01 28          | {"prn": 10, "state": "in_view", "corrections": false,
        |                         | "elevation_deg": -3, "azimuth_deg": 331, "sbas_prn": null,
        |                         | "cn0_dbhz": 40}],
     66 | DA 0F                   |
    "#),
];
