//! Outputs 43 to 126, byte by byte as in section 5.3.2.

use crate::tables::Case;

#[rustfmt::skip]
pub(crate) const CASES: &[Case] = &[
    (43, "dgps_configuration", r#"
      1 | 01 2B D4 15             |
      5 | 83                      | "enabled": true, "kind": 1, "dedicated_port": true,
      6 | 2D                      | "coast_time_s": 45,
      7 | 00                      |
      8 | 10                      | "rate_bps": 4800,
      9 | 01 81 00 00 00 00 00 84 | "retransmitted": [1, 9, 16, 59, 64],
     17 | 80                      | "message5_disabled": true,
     18 | 00 00 00 00 00 00 00 00 |
     26 | 5B 03                   |
    "#),
    (45, "software_id", r#"
      1 | 01 2D D2 5F             |
      5 | 31 36 39 2D 36 31 33 39 | "operational_part": "169-613913-042",
        | 31 33 2D 30 34 32       |
     19 | 41 4C 4C 53 54 41 52 20 | "reserved_text": "ALLSTAR 12 CHANNEL",
        | 31 32 20 43 48 41 4E 4E |
        | 45 4C                   |
     37 | 31 36 39 2D 36 31 33 39 | "boot_part": "169-613914-007",
        | 31 34 2D 30 30 37       |
     51 | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
     91 | EF CD AB 89             | "boot_checksum": 2309737967,
     95 | 78 56 34 12             | "operational_checksum": 305419896,
     99 | 00                      |
    100 | A2 0F                   |
    "#),
    (47, "base_status", r#"
      1 | 01 2F D0 2E             |
      5 | 16                      | "state": "ready", "rate": "bps9600",
      6 | 00 00 00 00 00 80 27 40 | "survey_remaining_h": 11.75,
     14 | 00 00 20 40             | "cep_m": 2.5,
     18 | CD CC CC CC CC CC E2 BF | "latitude_rad": -0.5875,
     26 | 22 FD F6 75 E0 1C 05 40 | "longitude_rad": 2.6391,
     34 | 00 00 00 00 00 80 28 C0 | "height_m": -12.25,
     42 | 00 00 00 00             |
     46 | 02                      | "count": 2,
     47 | 01 05                   | "messages": [{"message_type": 1, "period_s": 5},
     49 | 03 82                   | {"message_type": 3, "period_s": 130}],
     51 | B5 0E                   |
    "#),
    (48, "differential_status", r#"
      1 | 01 30 CF 18             |
      5 | A5 4C                   | "station": 677, "station_health": 3,
      7 | 05 01 00 00 00 00 00 84 | "received": [1, 3, 9, 59, 64],
     15 | 41 9C                   | "valid_words": 40001,
     17 | 02 01                   | "parity_errors": 258,
     19 | 00 00 00 00 00 00       |
     25 | 6F B7                   | "z_count_s": 3599.4, "state": "station_unhealthy",
     27 | 00 00                   |
     29 | 99 04                   |
    "#),
    (49, "receiver_status", r#"
      1 | 01 31 CE 28             |
      5 | 42                      | "system_mode": "acquisition", "sky_search": true, "nvm_busy": false,
      6 | 6A                      | "troposphere_model_off": false, "sea_level_model_off": true,
        |                         | "power_up": "warm", "time_source": "navigation",
      7 | C8 05                   | "almanac_week": 1480,
      9 | C7 05                   | "gps_week": 1479,
     11 | 01 10 00 80             | "deselected_satellites": [1, 13, 32],
     15 | 02 08                   | "deselected_channels": [2, 12],
     17 | 00 00 00 00 00 00 00    |
     24 | C2 01                   | "mask_angle_deg": 4.5,
     26 | 16                      | "discrete_inputs": 22,
     27 | 2C FC                   | "tcxo_error_hz": -980,
     29 | FA                      | "tcxo_ageing_ppm": 25.0,
     30 | 00 00 E8 C0             | "search_noise_db": -7.25,
     34 | 86                      | "status": {"mode": "dead_reckoning", "high_confidence": false,
        |                         | "time_aligned": true},
     35 | 00 00 00 00 00 00 00 00 |
        | 00 00                   |
     45 | 31 09                   |
    "#),
    (50, "satellite_health", r#"
      1 | 01 32 CD 08             |
      5 | 01                      | "satellites": [{"code": 1}, {"code": 0}, {"code": 0}, {"code": 0},
      6 | 04                      | {"code": 0}, {"code": 1}, {"code": 0}, {"code": 0},
      7 | 10                      | {"code": 0}, {"code": 0}, {"code": 1}, {"code": 0},
      8 | 40                      | {"code": 0}, {"code": 0}, {"code": 0}, {"code": 1},
      9 | 05                      | {"code": 1}, {"code": 1}, {"code": 0}, {"code": 0},
     10 | 50                      | {"code": 0}, {"code": 0}, {"code": 1}, {"code": 1},
     11 | 11                      | {"code": 1}, {"code": 0}, {"code": 1}, {"code": 0},
     12 | 44                      | {"code": 0}, {"code": 1}, {"code": 0}, {"code": 1}],
     13 | 07 02                   |
    "#),
    (51, "test_results", r#"
      1 | 01 33 CC 24             |
      5 | 01                      | "kind": "initiated",
      6 | 31                      | "ram_passed": true, "flash_passed": false, "eeprom_passed": false,
        |                         | "uart_passed": false, "rtc_passed": true, "correlator_passed": true,
      7 | 00 00 00                |
     10 | 16                      | "boot_checksum_bad": false, "operational_checksum_bad": true,
        |                         | "flash_error": 5,
     11 | C8                      | "eeprom_pages": 200,
     12 | 15                      | "ports": [{"not_ready": true, "transmit_flag_error": false,
        |                         | "no_loopback": true, "framing_error": false,
        |                         | "receive_flag_error": true, "overrun_failed": false},
     13 | 26                      | {"not_ready": false, "transmit_flag_error": true,
        |                         | "no_loopback": true, "framing_error": false,
        |                         | "receive_flag_error": false, "overrun_failed": true}],
     14 | 16                      | "rtc_warning": 6, "rtc_retention_error": 2,
     15 | 83                      | "rf_warning": 131,
     16 | 81 42 3C                | "iq_failures": 3201, "measurement_failures": 834,
     19 | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00 00 00 |
        | 00 00 00 00 00 00       |
     41 | 07 04                   |
    "#),
    (63, "initiate_link", r#"
      1 | 01 3F C0 08             |
      5 | 55 47 50 53 2D 31 32 33 | "password": "UGPS-123",
     13 | 0A 03                   |
    "#),
    (78, "almanac_status", r#"
      1 | 01 CE 31 00             | "successful": true,
      5 | 00 01                   |
    "#),
    (83, "rtcm_part", r#"
      1 | 01 53 AC 07             |
      5 | 06                      | "sequence": 2, "first": true, "last": false,
      6 | 66 06 A5 BB 79 08       | "data": "6606a5bb7908",
     12 | 5A 03                   |
    "#),
    (85, "beacon_status", r#"
      1 | 01 55 AA 10             |
      5 | 00                      |
      6 | B2 0C                   | "frequency_khz": 325.0,
      8 | D7                      | "bit_rate": "bps200",
      9 | 00 00 00                |
     12 | 37 01                   | "strength_db": 311,
     14 | 1B                      | "snr_db": 27,
     15 | 03 02 81                | "impulses": 8454659,
     18 | 02                      | "antenna_fault": false, "ram_invalid": true,
     19 | 07 02                   | "software_version": 519,
     21 | 89 03                   |
    "#),
    (125, "link_overload", r#"
      1 | 01 7D 82 10             |
      5 | 01 00 40 00 01 00 00 00 | "ids": [1, 23, 33, 127],
        | 00 00 00 00 00 00 00 40 |
     21 | 92 01                   |
    "#),
    (126, "acknowledge", r#"
      1 | 01 7E 81 05             |
      5 | 14 16 17 31 6E          | "ids": [20, 22, 23, 49, 110],
     10 | E5 01                   |
    "#),
];
