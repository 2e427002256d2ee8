//! The manual's sample sentences, repaired where the scan has damaged them, and some model-written ones.

use navwire_jupiter::frame::{Catalog, Codec, EncodeError, Event, Id, frames};
use navwire_jupiter::nmea::{Nmea, Packet, SentenceSet};
use navwire_jupiter::sentences::{ChannelSummary, SelfTest, SetProtocol};
use navwire_jupiter::{JupiterNmea, Sentence};
use navwire_testkit::{Value, decode, encode, json, literal};

type Case = (&'static str, &'static str, Value);

fn line(text: &str) -> Vec<u8> {
    format!("{text}\r\n").into_bytes()
}

/// Checks a sentence against its values in both directions.
fn check(text: &str, name: &str, fields: Value) -> Sentence {
    let (codec, line) = (JupiterNmea::default(), line(text));
    if text.starts_with("$P") {
        return literal(&codec, &line, name, fields).message;
    }
    let packet = decode(&codec, &line);
    assert_eq!(packet.message, Sentence::Standard(literal(&Nmea::new(), &line, name, fields).message));
    assert_eq!(encode(&codec, &packet), line);
    packet.message
}

fn channel(prn: Option<u8>, [used, ephemeris, valid, corrections]: [bool; 4]) -> Value {
    let status = json!({ "used": used, "ephemeris": ephemeris, "valid": valid, "corrections": corrections });
    json!({ "prn": prn, "status": status })
}

fn proprietary_outputs() -> Vec<Case> {
    let (full, idle) = (|prn| channel(Some(prn), [true; 4]), channel(None, [false; 4]));
    vec![
        // The sample has lost one `0000`; with it, the printed checksum holds.
        (
            "$PRWIBIT,0001,0000,0000,0000,0000,0000,0,0,15,640,01.02*75",
            "test_results",
            json!({
                "rom_failure": 1, "ram_failure": 0, "eeprom_failure": 0, "dual_port_ram_failure": 0,
                "dsp_failure": 0, "rtc_failure": 0, "receive_errors": [0, 0], "received_bytes": [15, 640],
                "software_version": 1.02,
            }),
        ),
        (
            "$PRWIBIT,0001,0020,0300,4000,00AB,FFFF,7,8,15,640,01.02*7C",
            "test_results",
            json!({
                "rom_failure": 1, "ram_failure": 32, "eeprom_failure": 768, "dual_port_ram_failure": 16384,
                "dsp_failure": 171, "rtc_failure": 65535, "receive_errors": [7, 8],
                "received_bytes": [15, 640], "software_version": 1.02,
            }),
        ),
        // The sample's checksum is printed as 01.
        (
            "$PRWIERR,0,0,005BC9*78",
            "error_status",
            json!({ "class": "user_exception", "number": 0, "address": 0x5BC9 }),
        ),
        (
            "$PRWIERR,3,12,0A5BC9*39",
            "error_status",
            json!({ "class": "executive_error", "number": 12, "address": 0xA5BC9 }),
        ),
        (
            "$PRWIRID,12,00.90,12/25/95,0003,*40",
            "receiver_id",
            json!({ "channels": 12, "software_version": "00.90", "software_date": "12/25/95", "options": 3 }),
        ),
        (
            "$PRWIZCH,05,F,20,F,04,F,09,F,16,F,06,F,07,6,00,0,24,F,00,0,00,0,00,0*37",
            "channel_summary",
            json!({ "channels": [
                full(5), full(20), full(4), full(9), full(16), full(6),
                channel(Some(7), [false, true, true, false]), idle, full(24), idle, idle, idle,
            ] }),
        ),
    ]
}

fn standard_outputs() -> Vec<Case> {
    let seen = |prn: u8, elevation: u8, azimuth: u16, cn0: u8| {
        json!({
            "prn": prn, "elevation_deg": elevation, "azimuth_deg": azimuth, "cn0_dbhz": cn0,
            "digits": "2.0 3.0 2.0",
        })
    };
    vec![
        (
            "$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000*41",
            "gga",
            json!({
                "time": "22:24:35", "latitude_deg": 33.66222333333333, "longitude_deg": -117.86266333333333,
                "quality": "differential", "satellites_used": 6, "hdop": 1.33, "altitude_m": 27.0,
                "geoid_separation_m": -34.4, "correction_age_s": 7, "station": 0,
            }),
        ),
        // The sample has lost four commas.
        (
            "$GPGSA,A,3,04,16,09,24,,,,,,,,,3.33,1.96,2.70*06",
            "gsa",
            json!({
                "selection": "automatic", "fix": "three_d",
                "satellites": [4, 16, 9, 24, null, null, null, null, null, null, null, null],
                "pdop": 3.33, "hdop": 1.96, "vdop": 2.7, "system": null,
            }),
        ),
        (
            "$GPGSV,2,1,07,24,60,216,50,20,47,135,47,12,40,020,47,16,36,319,46*75",
            "gsv",
            json!({
                "parts": 2, "part": 1, "in_view": 7, "signal": null,
                "satellites": [
                    seen(24, 60, 216, 50), seen(20, 47, 135, 47), seen(12, 40, 20, 47), seen(16, 36, 319, 46),
                ],
            }),
        ),
        (
            "$GPRMC,185203,A,3339.7332,N,11751.7598,W,0.000,121.7,160496,13.8,E*55",
            "rmc",
            json!({
                "time": "18:52:03", "status": "valid", "latitude_deg": 33.66222,
                "longitude_deg": -117.86266333333333, "speed_kt": 0.0, "track_true_deg": 121.7,
                "date": { "day": 16, "month": 4, "year": 96 }, "variation_deg": 13.8,
                "mode": null, "navigation_status": null,
            }),
        ),
        (
            "$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F",
            "vtg",
            json!({
                "track_true_deg": 291.3, "track_magnetic_deg": 277.3, "speed_kt": 0.784,
                "metric_speed_kmh": 1.452, "mode": null,
            }),
        ),
    ]
}

/// The manual prints these without a checksum.
fn inputs() -> Vec<Case> {
    vec![
        ("$PRWIIBIT,*26", "self_test", json!({})),
        // Both samples are printed as `$PRWILOG`.
        (
            "$PRWIILOG,RMC,A,T,5,0*71",
            "log_control",
            json!({
                "sentence": "RMC", "enable": "valid", "trigger": "on_time", "interval_s": 5, "offset_s": 0,
            }),
        ),
        (
            "$PRWIILOG,???,V,,*78",
            "log_control",
            json!({
                "sentence": "???", "enable": "invalid", "trigger": null, "interval_s": null, "offset_s": null,
            }),
        ),
        (
            "$PRWIILOG,ZCH,V,U,10,30*6D",
            "log_control",
            json!({
                "sentence": "ZCH", "enable": "invalid", "trigger": "on_update", "interval_s": 10,
                "offset_s": 30,
            }),
        ),
        // The sample has lost its two reserved fields.
        (
            "$PRWIINIT,V,,,3339.650,N,11751.680,W,64.131,0.0,M,0.0,T,162338,190594*76",
            "initialise",
            json!({
                "reset": "invalid", "latitude_deg": 33.660833333333336, "longitude_deg": -117.86133333333333,
                "altitude_m": 64.131, "speed": 0.0, "speed_unit": "mps", "heading_deg": 0.0, "north": "true",
                "time": "16:23:38", "date": { "day": 19, "month": 5, "year": 94 },
            }),
        ),
        (
            "$PRWIINIT,A,,,3339.650,S,11751.680,E,-64.131,12.5,N,271.5,M,162338,190504*67",
            "initialise",
            json!({
                "reset": "valid", "latitude_deg": -33.660833333333336, "longitude_deg": 117.86133333333333,
                "altitude_m": -64.131, "speed": 12.5, "speed_unit": "kt", "heading_deg": 271.5,
                "north": "magnetic", "time": "16:23:38", "date": { "day": 19, "month": 5, "year": 4 },
            }),
        ),
        (
            "$PRWIINIT,A,,,,,,,,,,,,,*47",
            "initialise",
            json!({
                "reset": "valid", "latitude_deg": null, "longitude_deg": null, "altitude_m": null,
                "speed": null, "speed_unit": null, "heading_deg": null, "north": null, "time": null,
                "date": null,
            }),
        ),
        ("$PRWIIPRO,,RBIN*0F", "set_protocol", json!({ "protocol": "RBIN" })),
        ("$LCGPQ,GSV*27", "query", json!({ "device": "GP", "sentence": "GSV" })),
    ]
}

#[test]
fn outputs_and_their_values_agree_in_both_directions() {
    for (text, name, fields) in proprietary_outputs().into_iter().chain(standard_outputs()) {
        assert!(!check(text, name, fields).is_command());
    }
}

#[test]
fn inputs_and_their_values_agree_and_need_no_checksum() {
    let codec = JupiterNmea::default();
    for (text, name, fields) in inputs() {
        let sentence = check(text, name, fields);
        assert_eq!(sentence.is_command(), name != "query");
        let bare = decode(&codec, &line(&text[..text.len() - 3]));
        assert_eq!((bare.header.checksum, &bare.message), (false, &sentence));
    }
}

#[test]
fn every_sentence_of_table_3_44_is_typed_and_has_a_case() {
    let cases = [proprietary_outputs(), standard_outputs(), inputs()].concat();
    let sentences: Vec<_> =
        cases.iter().map(|case| decode(&JupiterNmea::default(), &line(case.0)).message).collect();
    let own = ["PRWIBIT", "PRWIERR", "PRWIRID", "PRWIZCH", "PRWIIBIT", "PRWIILOG", "PRWIINIT", "PRWIIPRO"];
    for id in own {
        assert!(Sentence::MESSAGES.iter().any(|info| info.id == Some(Id::Text(id))), "{id}");
    }
    for id in own.into_iter().chain(["GGA", "GSA", "GSV", "RMC", "VTG", "Q"]) {
        assert!(sentences.iter().any(|sentence| sentence.id() == id && sentence.name() != "unknown"), "{id}");
    }
}

#[test]
fn the_samples_with_a_wrong_checksum_are_damage() {
    for text in ["$PRWIBIT,0001,0000,0000,0000,0000,0,0,15,640,01.02*75", "$PRWIERR,0,0,005BC9*01"] {
        assert!(frames(JupiterNmea::default(), &line(text)).all(|event| matches!(event, Event::Gap(_))));
    }
}

#[test]
fn default_commands_are_the_samples() {
    let codec = JupiterNmea::default();
    assert_eq!(encode(&codec, &Packet::<Sentence>::new(SelfTest::default())), line("$PRWIIBIT,*26"));
    assert_eq!(encode(&codec, &Packet::<Sentence>::new(SetProtocol::default())), line("$PRWIIPRO,,RBIN*0F"));
}

#[test]
fn errors_name_their_field() {
    let codec = JupiterNmea::default();
    for (text, field) in
        [("$PRWIZCH,256,F", "prn"), ("$PRWIZCH,05,G", "status"), ("$PRWIBIT,0000,10000", "ram_failure")]
    {
        let mut lost = Vec::new();
        assert!(codec.decode_noting(&line(text), &mut |name| lost.push(name)).is_ok());
        assert_eq!(lost, [field]);
    }
    let mut summary = ChannelSummary::default();
    summary.channels[2].prn = Some(0);
    assert_eq!(
        codec.encode(&Packet::<Sentence>::new(summary), &mut [0; 100]),
        Err(EncodeError::Field("prn"))
    );
}
