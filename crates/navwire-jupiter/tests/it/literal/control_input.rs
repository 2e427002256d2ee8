//! Input messages 1300 to 1380.

use navwire_testkit::json;

use super::{Case, list};

pub(super) const CASES: [fn() -> Case; 10] = [
    self_test,
    restart,
    set_frequency_standard,
    set_power_management,
    set_serial_ports,
    set_protocol,
    factory_calibration,
    rtcm_data,
    set_frequency_table,
    flash_reprogram,
];

fn self_test() -> Case {
    let frame = [
        "FF 81 14 05 02 00 00 00 EB 78", // 1-5 header: id 1300, 8 words in all
        "40 06",                         // 6 sequence I 1600
        "00 00",                         // 7 reserved
        "C0 F9",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1600,
    });
    Case::new("self_test", &frame, fields)
}

fn restart() -> Case {
    let frame = [
        "FF 81 17 05 02 00 00 00 E8 78", // 1-5 header: id 1303, 8 words in all
        "43 06",                         // 6 sequence I 1603
        "05 80",                         // 7 bits 0, 2, 15
        "B8 79",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1603, "invalidate_ram": true, "invalidate_eeprom": false, "invalidate_rtc": true,
        "cold_start": true,
    });
    Case::new("restart", &frame, fields)
}

fn set_frequency_standard() -> Case {
    let frame = [
        "FF 81 1E 05 0E 00 00 00 D5 78", // 1-5 header: id 1310, 20 words in all
        "4A 06",                         // 6 sequence I 1610
        "41 9C",                         // 7 issue UI 40001
        "C7 CF",                         // 8 c0 I -12345
        "D7 F6",                         // 9 c1_per_c I -2345
        "A7 FE",                         // 10 c2_per_c2 I -345
        "D3 FF",                         // 11 c3_per_c3 I -45
        "42 F5",                         // 12 inflection_c I -2750
        "F9 FF 08 00",                   // 13-14 dynamics I -7, 8
        "0B FA",                         // 15 reference_c I -1525
        "52 C3",                         // 16 reference_reading UI 50002
        "00 C0",                         // 17 sensor_scale_c I -16384
        "5A FD",                         // 18 u0 I -678
        "EB FC",                         // 19 u1_per_c I -789
        "78 2B",                         // 20 checksum
    ];
    let fields = json!({
        "sequence": 1610, "parameters": { "issue": 40001, "c0": -2.29943543673e-5,
        "c1_per_c": -6.8248482421e-8, "c2_per_c2": -1.56887836056e-10, "c3_per_c3": -3.19744231092e-13,
        "inflection_c": -27.5, "dynamics": [-7, 8], "reference_c": -15.25, "reference_reading": 50002,
        "sensor_scale_c": -0.0625, "u0": -1.26287341118e-6, "u1_per_c": -2.29629222304e-8 },
    });
    Case::new("set_frequency_standard", &frame, fields)
}

fn set_power_management() -> Case {
    let frame = [
        "FF 81 25 05 02 00 00 00 DA 78", // 1-5 header: id 1317, 8 words in all
        "51 06",                         // 6 sequence I 1617
        "04 00",                         // 7 duty_cycle_s I 4
        "AB F9",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1617, "duty_cycle_s": 4,
    });
    Case::new("set_power_management", &frame, fields)
}

fn set_serial_ports() -> Case {
    let frame = [
        "FF 81 32 05 0E 00 00 00 C1 78", // 1-5 header: id 1330, 20 words in all
        "5E 06",                         // 6 sequence I 1630
        "02 00",                         // 7 bits 1
        "01 00",                         // 8 width code 1
        "00 00",                         // 9 stop_bits code 0
        "02 00",                         // 10 parity code 2
        "07 00",                         // 11 rate code 7
        "C8 00",                         // 12 prescale UI 200
        "03 00",                         // 13 postscale UI 3
        "00 00",                         // 14 width code 0
        "01 00",                         // 15 stop_bits code 1
        "01 00",                         // 16 parity code 1
        "0B 00",                         // 17 rate code 11
        "11 00",                         // 18 prescale UI 17
        "06 00",                         // 19 postscale UI 6
        "A7 F8",                         // 20 checksum
    ];
    let fields = json!({
        "sequence": 1630, "port1_valid": false, "port2_valid": true, "port1": { "width": "eight",
        "stop_bits": "one", "parity": "even", "rate": "bps19200", "prescale": 200, "postscale": 3 },
        "port2": { "width": "seven", "stop_bits": "two", "parity": "odd", "rate": "bps115200",
        "prescale": 17, "postscale": 6 },
    });
    Case::new("set_serial_ports", &frame, fields)
}

fn set_protocol() -> Case {
    let frame = [
        "FF 81 33 05 03 00 00 00 CB 78", // 1-5 header: id 1331, 9 words in all
        "5F 06",                         // 6 sequence I 1631
        "00 00",                         // 7 reserved
        "01 00",                         // 8 protocol code 1
        "A0 F9",                         // 9 checksum
    ];
    let fields = json!({
        "sequence": 1631, "protocol": "nmea",
    });
    Case::new("set_protocol", &frame, fields)
}

fn factory_calibration() -> Case {
    let frame = [
        "FF 81 46 05 04 00 00 00 B7 78", // 1-5 header: id 1350, 10 words in all
        "72 06",                         // 6 sequence I 1650
        "92 F0",                         // 7 temperature_c I -3950
        "15 EC FF FF",                   // 8-9 frequency_error_ppm DI -5099
        "E8 1C",                         // 10 checksum
    ];
    let fields = json!({
        "sequence": 1650, "temperature_c": -39.5, "frequency_error_ppm": -50.99,
    });
    Case::new("factory_calibration", &frame, fields)
}

fn rtcm_data() -> Case {
    let frame = [
        "FF 81 47 05 04 00 00 00 B6 78", // 1-5 header: id 1351, 10 words in all
        "73 06",                         // 6 sequence I 1651
        "66 59 41 42 7F 40",             // 7-9 data
        "67 1D",                         // 10 checksum
    ];
    let fields = json!({
        "sequence": 1651, "data": "665941427f40",
    });
    Case::new("rtcm_data", &frame, fields)
}

fn set_frequency_table() -> Case {
    let frame = [
        "FF 81 50 05 06 01 00 00 AB 77", // 1-5 header: id 1360, 268 words in all
        "7C 06",                         // 6 sequence I 1660
        "D3 FE",                         // 7 offset_ppm I -301
        "01 00",                         // 8 table bits 0
        "2E FB",                         // 9 offset_error_ppm I -1234
        "1F EF",                         // 10 yearly_ageing_ppm I -4321
        "2E 05",                         // 11 ageing_week I 1326
        "FF 81",                         // 12 first: updated_weeks 255, error -127
        &"4B 03".repeat(254),            // 13-266 entries 254 times
        "01 7F",                         // 267 last: updated_weeks 1, error 127
        "CB C5",                         // 268 checksum
    ];
    let fields = json!({
        "sequence": 1660, "table": { "offset_ppm": -45.15, "offset_valid": true,
        "offset_error_ppm": -2.468, "yearly_ageing_ppm": -0.8642, "ageing_week": 1326,
        "entries": list(256,
        json!({ "updated_weeks": 1020, "error_ppm": -19.05 }),
        json!({ "updated_weeks": 300, "error_ppm": 0.45 }),
        json!({ "updated_weeks": 4, "error_ppm": 19.05 })) },
    });
    Case::new("set_frequency_table", &frame, fields)
}

fn flash_reprogram() -> Case {
    let frame = [
        "FF 81 64 05 01 00 00 00 9C 78", // 1-5 header: id 1380, 7 words in all
        "02 01",                         // 6 request UI 258
        "FE FE",                         // 7 checksum
    ];
    let fields = json!({
        "request": 258,
    });
    Case::new("flash_reprogram", &frame, fields)
}
