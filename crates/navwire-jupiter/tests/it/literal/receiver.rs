//! Output messages about the receiver.

use navwire_testkit::json;

use super::{Case, list};

pub(super) const CASES: [fn() -> Case; 11] = [
    receiver_id,
    user_settings,
    test_results,
    frequency_standard,
    power_management,
    serial_ports,
    eeprom_update,
    eeprom_status,
    frequency_table,
    flash_boot_status,
    error_status,
];

fn receiver_id() -> Case {
    let frame = [
        "FF 81 F3 03 35 00 00 00 D9 79", // 1-5 header: id 1011, 59 words in all
        "1F 60 40 00",                   // 6-7 set_time_s UDI 4218911
        "33 23",                         // 8 sequence I 9011
        "31 32",                         // 9 channels "12"
        &"00 00".repeat(9),              // 10-18 padding
        "30 31 2E 38 30 00",             // 19-21 software_version "01.80"
        &"00 00".repeat(7),              // 22-28 padding
        "31 31 2F 32 36 2F 39 37",       // 29-32 software_date "11/26/97"
        &"00 00".repeat(6),              // 33-38 padding
        "30 30 30 33",                   // 39-40 options "0003"
        &"00 00".repeat(8),              // 41-48 padding
        &"00 00".repeat(10),             // 49-58 reserved
        "80 B3",                         // 59 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.11, "sequence": 9011, "channels": "12", "software_version": "01.80",
        "software_date": "11/26/97", "options": "0003",
    });
    Case::new("receiver_id", &frame, fields)
}

fn user_settings() -> Case {
    let frame = [
        "FF 81 F4 03 10 00 00 00 FD 79", // 1-5 header: id 1012, 22 words in all
        "14 A4 77 59",                   // 6-7 set_time_s UDI 1501013012
        "34 23",                         // 8 sequence I 9012
        "55 65",                         // 9 bits 0, 2, 4, 6, 8, 10, 13, 14
        "2C 01",                         // 10 cold_start_timeout_s UI 300
        "2D 00",                         // 11 correction_timeout_s UI 45
        "A9 FF",                         // 12 elevation_mask_rad I -87
        "01 02 01 80",                   // 13-14 candidates bits 0, 9, 16, 31
        "15 00",                         // 15 criteria bits 0, 2, 4
        "04 00",                         // 16 min_satellites UI 4
        "6E 86 01 00",                   // 17-18 max_horizontal_error_m UDI 99950
        "7F 1B 01 00",                   // 19-20 max_vertical_error_m UDI 72575
        "06 00",                         // 21 platform code 6
        "DA 54",                         // 22 checksum
    ];
    let fields = json!({
        "set_time_s": 15010130.12, "sequence": 9012, "power_management": true,
        "cold_start_disabled": false, "dgps_disabled": true, "held_altitude_disabled": false,
        "track_smoothing_disabled": true, "position_pinning_disabled": false,
        "low_quality_disabled": true, "jamming_detection": false, "active_antenna": true,
        "cn0_threshold_dbhz": 50, "cold_start_timeout_s": 300, "correction_timeout_s": 45,
        "elevation_mask_rad": -0.087, "candidates": [1, 10, 17, 32],
        "criteria": { "altitude_not_used": true, "dgps": false, "dr_measurements": true,
        "concurrent_calibration": false, "gps_only": true, "min_satellites": 4,
        "max_horizontal_error_m": 999.5, "max_vertical_error_m": 725.75 }, "platform": "air",
    });
    Case::new("user_settings", &frame, fields)
}

fn test_results() -> Case {
    let frame = [
        "FF 81 4C 04 0E 00 00 00 A7 79", // 1-5 header: id 1100, 20 words in all
        "78 60 40 00",                   // 6-7 set_time_s UDI 4219000
        "8C 23",                         // 8 sequence I 9100
        "01 00",                         // 9 rom_failure UI 1
        "02 00",                         // 10 ram_failure UI 2
        "03 00",                         // 11 eeprom_failure UI 3
        "04 00",                         // 12 dual_port_ram_failure UI 4
        "05 00",                         // 13 dsp_failure UI 5
        "46 9C",                         // 14 rtc_failure UI 40006
        "07 00 08 00",                   // 15-16 receive_errors UI 7, 8
        "FF FF 80 02",                   // 17-18 received_bytes UI 65535, 640
        "A6 9C",                         // 19 software_version UI 40102
        "33 40",                         // 20 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.0, "sequence": 9100, "rom_failure": 1, "ram_failure": 2, "eeprom_failure": 3,
        "dual_port_ram_failure": 4, "dsp_failure": 5, "rtc_failure": 40006, "receive_errors": [7, 8],
        "received_bytes": [65535, 640], "software_version": 401.02,
    });
    Case::new("test_results", &frame, fields)
}

fn frequency_standard() -> Case {
    let frame = [
        "FF 81 56 04 10 00 00 00 9B 79", // 1-5 header: id 1110, 22 words in all
        "82 60 40 00",                   // 6-7 set_time_s UDI 4219010
        "96 23",                         // 8 sequence I 9110
        "41 9C",                         // 9 issue UI 40001
        "C7 CF",                         // 10 c0 I -12345
        "D7 F6",                         // 11 c1_per_c I -2345
        "A7 FE",                         // 12 c2_per_c2 I -345
        "D3 FF",                         // 13 c3_per_c3 I -45
        "42 F5",                         // 14 inflection_c I -2750
        "F9 FF 08 00",                   // 15-16 dynamics I -7, 8
        "0B FA",                         // 17 reference_c I -1525
        "52 C3",                         // 18 reference_reading UI 50002
        "00 C0",                         // 19 sensor_scale_c I -16384
        "5A FD",                         // 20 u0 I -678
        "EB FC",                         // 21 u1_per_c I -789
        "6A AD",                         // 22 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.1, "sequence": 9110, "parameters": { "issue": 40001, "c0": -2.29943543673e-5,
        "c1_per_c": -6.8248482421e-8, "c2_per_c2": -1.56887836056e-10, "c3_per_c3": -3.19744231092e-13,
        "inflection_c": -27.5, "dynamics": [-7, 8], "reference_c": -15.25, "reference_reading": 50002,
        "sensor_scale_c": -0.0625, "u0": -1.26287341118e-6, "u1_per_c": -2.29629222304e-8 },
    });
    Case::new("frequency_standard", &frame, fields)
}

fn power_management() -> Case {
    let frame = [
        "FF 81 5D 04 04 00 00 00 A0 79", // 1-5 header: id 1117, 10 words in all
        "89 60 40 00",                   // 6-7 set_time_s UDI 4219017
        "9D 23",                         // 8 sequence I 9117
        "03 00",                         // 9 duty_cycle_s I 3
        "97 7B",                         // 10 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.17, "sequence": 9117, "duty_cycle_s": 3,
    });
    Case::new("power_management", &frame, fields)
}

fn serial_ports() -> Case {
    let frame = [
        "FF 81 6A 04 0F 00 00 00 88 79", // 1-5 header: id 1130, 21 words in all
        "96 60 40 00",                   // 6-7 set_time_s UDI 4219030
        "AA 23",                         // 8 sequence I 9130
        "01 00",                         // 9 width code 1
        "00 00",                         // 10 stop_bits code 0
        "02 00",                         // 11 parity code 2
        "07 00",                         // 12 rate code 7
        "C8 00",                         // 13 prescale UI 200
        "03 00",                         // 14 postscale UI 3
        "00 00",                         // 15 width code 0
        "01 00",                         // 16 stop_bits code 1
        "01 00",                         // 17 parity code 1
        "0B 00",                         // 18 rate code 11
        "11 00",                         // 19 prescale UI 17
        "06 00",                         // 20 postscale UI 6
        "87 7A",                         // 21 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.3, "sequence": 9130, "port1": { "width": "eight", "stop_bits": "one",
        "parity": "even", "rate": "bps19200", "prescale": 200, "postscale": 3 },
        "port2": { "width": "seven", "stop_bits": "two", "parity": "odd", "rate": "bps115200",
        "prescale": 17, "postscale": 6 },
    });
    Case::new("serial_ports", &frame, fields)
}

fn eeprom_update() -> Case {
    let frame = [
        "FF 81 6F 04 04 00 00 00 8E 79", // 1-5 header: id 1135, 10 words in all
        "9B 60 40 00",                   // 6-7 set_time_s UDI 4219035
        "AF 23",                         // 8 sequence I 9135
        "17 1F",                         // 9 block 23, PRN 31
        "5F 5C",                         // 10 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.35, "sequence": 9135, "block": "almanac", "prn": 31,
    });
    Case::new("eeprom_update", &frame, fields)
}

fn eeprom_status() -> Case {
    let frame = [
        "FF 81 70 04 0C 00 00 00 85 79", // 1-5 header: id 1136, 18 words in all
        "9C 60 40 00",                   // 6-7 set_time_s UDI 4219036
        "B0 23",                         // 8 sequence I 9136
        "01 00",                         // 9 not_present bits 0
        "01 00 02 00",                   // 10-11 almanac_failed bits 0, 17
        "01 00 20 00",                   // 12-13 blocks_failed bits 0, 21
        "02 01 00 80",                   // 14-15 almanac_stored bits 1, 8, 31
        "02 10 00 80",                   // 16-17 blocks_stored bits 1, 12, 31
        "4B 6A",                         // 18 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.36, "sequence": 9136, "not_present": true, "almanac_failed": [1, 18],
        "blocks_failed": [0, 21], "almanac_stored": [2, 9, 32], "blocks_stored": [1, 12, 31],
    });
    Case::new("eeprom_status", &frame, fields)
}

fn frequency_table() -> Case {
    let frame = [
        "FF 81 88 04 08 01 00 00 71 78", // 1-5 header: id 1160, 270 words in all
        "B4 60 40 00",                   // 6-7 set_time_s UDI 4219060
        "C8 23",                         // 8 sequence I 9160
        "D3 FE",                         // 9 offset_ppm I -301
        "01 00",                         // 10 table bits 0
        "2E FB",                         // 11 offset_error_ppm I -1234
        "1F EF",                         // 12 yearly_ageing_ppm I -4321
        "2E 05",                         // 13 ageing_week I 1326
        "FF 81",                         // 14 first: updated_weeks 255, error -127
        &"4B 03".repeat(254),            // 15-268 entries 254 times
        "01 7F",                         // 269 last: updated_weeks 1, error 127
        "8B 47",                         // 270 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.6, "sequence": 9160, "table": { "offset_ppm": -45.15, "offset_valid": true,
        "offset_error_ppm": -2.468, "yearly_ageing_ppm": -0.8642, "ageing_week": 1326,
        "entries": list(256,
        json!({ "updated_weeks": 1020, "error_ppm": -19.05 }),
        json!({ "updated_weeks": 300, "error_ppm": 0.45 }),
        json!({ "updated_weeks": 4, "error_ppm": 19.05 })) },
    });
    Case::new("frequency_table", &frame, fields)
}

fn flash_boot_status() -> Case {
    let frame = [
        "FF 81 9C 04 01 00 00 00 64 79", // 1-5 header: id 1180, 7 words in all
        "03 00",                         // 6 state code 3
        "FD FF",                         // 7 checksum
    ];
    let fields = json!({
        "state": "waiting",
    });
    Case::new("flash_boot_status", &frame, fields)
}

fn error_status() -> Case {
    let frame = [
        "FF 81 A6 04 07 00 00 00 54 79", // 1-5 header: id 1190, 13 words in all
        "D2 60 40 00",                   // 6-7 set_time_s UDI 4219090
        "E6 23",                         // 8 sequence I 9190
        "04 00",                         // 9 class code 4
        "F4 FF",                         // 10 number I -12
        "43 9C",                         // 11 code_environment UI 40003
        "C9 DB",                         // 12 program_counter UI 56265
        "04 03",                         // 13 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.9, "sequence": 9190, "class": "service_routine_error", "number": -12,
        "code_environment": 40003, "program_counter": 56265,
    });
    Case::new("error_status", &frame, fields)
}
