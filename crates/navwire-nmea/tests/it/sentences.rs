//! Each sentence beside its values, in both directions.

mod instruments;

use navwire_nmea::frame::{Catalog, Codec};
use navwire_nmea::{Message, Nmea};
use navwire_testkit::{Value, contracts, decode, json, literal};

use crate::{line, packet, text};

pub(crate) fn cases() -> Vec<(&'static str, &'static str, Value)> {
    [receivers(), instruments::cases()].concat()
}

fn receivers() -> Vec<(&'static str, &'static str, Value)> {
    vec![
        (
            "$GPDTM,999,CH,0.08,S,0.07,E,-47.7,W84*0D\r\n",
            "dtm",
            json!({
                "datum": "999", "subdivision": "CH", "latitude_offset_arcmin": -0.08,
                "longitude_offset_arcmin": 0.07, "altitude_offset_m": -47.7, "reference": "W84",
            }),
        ),
        (
            "$GNGBS,015509.00,1.3,2.4,3.5,19,0.001,-21.4,3.8,3,B*12\r\n",
            "gbs",
            json!({
                "time": "01:55:09.00", "latitude_error_m": 1.3, "longitude_error_m": 2.4,
                "altitude_error_m": 3.5, "failed_satellite": 19, "miss_probability": 0.001,
                "bias_m": -21.4, "bias_deviation_m": 3.8, "system": "galileo", "signal": 11,
            }),
        ),
        (
            "$GPGGA,222435.25,3339.7334,S,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0123*75\r\n",
            "gga",
            json!({
                "time": "22:24:35.25", "latitude_deg": -33.66222333333333,
                "longitude_deg": -117.86266333333333, "quality": "differential", "satellites_used": 6,
                "hdop": 1.33, "altitude_m": 27.0, "geoid_separation_m": -34.4, "correction_age_s": 7,
                "station": 123,
            }),
        ),
        (
            "$GPGLL,4917.24,N,12309.57,E,012338.61,A,D*66\r\n",
            "gll",
            json!({
                "latitude_deg": 49.287333333333336, "longitude_deg": 123.1595, "time": "01:23:38.61",
                "status": "valid", "mode": "differential",
            }),
        ),
        (
            "$GNGNS,014035.00,3339.7334,S,11751.7598,W,RFN,13,0.9,-25.63,11.24,1.5,0023,S*41\r\n",
            "gns",
            json!({
                "time": "01:40:35.00", "latitude_deg": -33.66222333333333,
                "longitude_deg": -117.86266333333333, "modes": "RFN", "satellites_used": 13, "hdop": 0.9,
                "altitude_m": -25.63, "geoid_separation_m": 11.24, "correction_age_s": 1.5, "station": 23,
                "navigation_status": "safe",
            }),
        ),
        (
            "$GNGSA,M,3,04,16,,24,,,,,,,,31,3.33,1.96,2.70,4*07\r\n",
            "gsa",
            json!({
                "selection": "manual", "fix": "three_d",
                "satellites": [4, 16, null, 24, null, null, null, null, null, null, null, 31],
                "pdop": 3.33, "hdop": 1.96, "vdop": 2.7, "system": "beidou",
            }),
        ),
        (
            "$GPGST,172814.0,0.006,0.023,0.020,273.6,0.024,0.019,0.031*67\r\n",
            "gst",
            json!({
                "time": "17:28:14.0", "range_rms_m": 0.006, "semi_major_m": 0.023, "semi_minor_m": 0.02,
                "orientation_deg": 273.6, "latitude_error_m": 0.024, "longitude_error_m": 0.019,
                "altitude_error_m": 0.031,
            }),
        ),
        (
            "$GBGSV,3,2,06,15,23,087,8.2,07,-2,323,,B*36\r\n",
            "gsv",
            json!({
                "parts": 3, "part": 2, "in_view": 6, "satellites": [
                    {"prn": 15, "elevation_deg": 23.0, "azimuth_deg": 87.0, "cn0_dbhz": 8.2, "digits": "2.0 3.0 1.1"},
                    {"prn": 7, "elevation_deg": -2.0, "azimuth_deg": 323.0, "cn0_dbhz": null, "digits": "1.0 3.0"},
                ], "signal": 11,
            }),
        ),
        (
            "$HEHDT,274.07,T*19\r\n",
            "hdt",
            json!({
                "heading_true_deg": 274.07,
            }),
        ),
        (
            "$GPMSK,308.0,M,25,A,010,2*6F\r\n",
            "msk",
            json!({
                "frequency_khz": 308.0, "frequency_selection": "manual", "bit_rate_bps": 25,
                "bit_rate_selection": "automatic", "report_interval_s": 10, "channel": 2,
            }),
        ),
        (
            "$GPMSS,55,27.5,318.0,100,1*4C\r\n",
            "mss",
            json!({
                "strength_db": 55, "snr_db": 27.5, "frequency_khz": 318.0, "bit_rate_bps": 100,
                "channel": 1,
            }),
        ),
        (
            "$LCGPQ,GSV*27\r\n",
            "query",
            json!({
                "device": "GP", "sentence": "GSV",
            }),
        ),
        (
            "$LCRMA,A,4917.24,N,12309.57,E,14162.8,36169.3,12.5,275.4,14.2,W,A*10\r\n",
            "rma",
            json!({
                "status": "valid", "latitude_deg": 49.287333333333336, "longitude_deg": 123.1595,
                "time_difference_a_us": 14162.8, "time_difference_b_us": 36169.3, "speed_kt": 12.5,
                "track_true_deg": 275.4, "variation_deg": -14.2, "mode": "autonomous",
            }),
        ),
        (
            "$GPRMB,A,0.66,R,FROM,TO,4917.24,N,12309.57,E,001.3,052.5,-0.5,V,D*63\r\n",
            "rmb",
            json!({
                "status": "valid", "crosstrack_nm": -0.66, "origin": "FROM", "destination": "TO",
                "latitude_deg": 49.287333333333336, "longitude_deg": 123.1595, "range_nm": 1.3,
                "bearing_true_deg": 52.5, "closing_speed_kt": -0.5, "arrived": "invalid",
                "mode": "differential",
            }),
        ),
        (
            "$GNRMC,185203,A,3339.7334,S,11751.7598,W,3.800,121.7,160496,13.8,W,F,C*4C\r\n",
            "rmc",
            json!({
                "time": "18:52:03", "status": "valid", "latitude_deg": -33.66222333333333,
                "longitude_deg": -117.86266333333333, "speed_kt": 3.8, "track_true_deg": 121.7,
                "date": {"day": 16, "month": 4, "year": 96}, "variation_deg": -13.8, "mode": "rtk_float",
                "navigation_status": "caution",
            }),
        ),
        (
            "$GPRTE,3,2,w,HOME,EDDM,A^2CB*09\r\n",
            "rte",
            json!({
                "parts": 3, "part": 2, "kind": "working", "name": "HOME", "waypoints": ["EDDM", "A,B"],
            }),
        ),
        (
            "$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K,E*26\r\n",
            "vtg",
            json!({
                "track_true_deg": 291.3, "track_magnetic_deg": 277.3, "speed_kt": 0.784,
                "metric_speed_kmh": 1.452, "mode": "estimated",
            }),
        ),
        (
            "$GPWPL,3339.7334,S,11751.7598,W,BUOY 3*5F\r\n",
            "wpl",
            json!({
                "latitude_deg": -33.66222333333333, "longitude_deg": -117.86266333333333, "name": "BUOY 3",
            }),
        ),
        (
            "$GPXTE,A,V,0.67,L,N,S*07\r\n",
            "xte",
            json!({
                "status": "valid", "cycle_lock": "invalid", "crosstrack_nm": 0.67, "unit": "N",
                "mode": "simulated",
            }),
        ),
        (
            "$GPZDA,224512.45,12,01,2003,-05,30*4D\r\n",
            "zda",
            json!({
                "time": "22:45:12.45", "day": 12, "month": 1, "year": 2003, "zone_hours": -5,
                "zone_minutes": 30,
            }),
        ),
        (
            "$SDDPX,5.3,,0.4*75\r\n",
            "unknown",
            json!({
                "id": "DPX", "values": ["5.3", "", "0.4"],
            }),
        ),
    ]
}

#[test]
fn literal_values() {
    for (sentence, name, fields) in cases() {
        literal(&Nmea::new(), sentence.as_bytes(), name, fields);
        contracts::lossless(&Nmea::new(), sentence.as_bytes()).unwrap();
    }
}

#[test]
fn every_id_has_a_type_and_a_case() {
    let ids = "DTM GBS GGA GLL GNS GSA GST GSV HDT MSK MSS Q RMA RMB RMC RTE VTG WPL XTE ZDA AAM ALM APA APB BOD BWC BWR BWW \
        DBK DBS DBT DPT GRS HDG HDM MDA MTW MWD MWV ROT RSA THS TTM TXT VBW VHW VLW VWR WNC XDR ZFO ZTG PASHR PFLAA PFLAU PGRME \
        PGRMM PGRMZ PQGSA PQGSV";
    for id in ids.split(' ') {
        let info = Message::MESSAGES.iter().find(|info| info.id.is_some_and(|known| known.to_string() == id));
        let name = info.expect(id).name;
        assert!(cases().iter().any(|case| case.1 == name), "{id}");
    }
    assert_eq!(Message::MESSAGES.len(), cases().len());
}

#[test]
fn samples_of_the_jupiter_and_allstar_manuals() {
    for sample in [
        "$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000*41",
        // With the commas that the print lost.
        "$GPGSA,A,3,04,16,09,24,,,,,,,,,3.33,1.96,2.70*06",
        "$GPGSV,2,1,07,24,60,216,50,20,47,135,47,12,40,020,47,16,36,319,46*75",
        "$GPRMC,185203,A,3339.7332,N,11751.7598,W,0.000,121.7,160496,13.8,E*55",
        "$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F",
        "$LCGPQ,GSV",
        "$GPMSK,308.0,M,25,A,010*71",
        "$GPMSK,308.0,M,25,M,010*7D",
        "$GPGLL,5619.2837,N,17235.8964,E,012338.61,A*0C",
        "$GPGSA,A,3,14,22,03,09,08,29,17,,,,,,2.7,2.2,1.6*3A",
        "$GPGSV,2,1,06,03,12,238,06,07,82,008,15,11,04,053,,27,43,178,12*7F",
        "$GPVTG,234.6,T,,,075.3,N,139.5,K*21",
    ] {
        assert_ne!(decode(&Nmea::new(), sample.as_bytes()).message.name(), "unknown");
        contracts::keeps_values(&Nmea::new(), sample.as_bytes()).unwrap();
    }
    // ALLSTAR's samples whose printed checksums do not hold.
    for body in [
        "GPGGA,012338.61,5619.2837,N,17235.8964,E,1,05,02.3,00034.2,M,,M,,",
        "GPRMC,224512.45,A,2518.3847,S,08339.8367,E,003.8,311.5,080793,,",
        "GPGSV,2,2,06,15,23,187,8.2,17,35,323,11,,,,,",
        "GPZDA,224512.45,12,01,2003,,",
    ] {
        assert_eq!(text(&packet(body)), line(body));
    }
}

#[test]
fn any_sentence_may_end_after_any_field() {
    for (sentence, name, _) in cases() {
        let body = &sentence[1..sentence.len() - 5];
        for (end, _) in body.match_indices(',') {
            let cut = contracts::keeps_values(&Nmea::new(), line(&body[..end]).as_bytes());
            assert_eq!(cut.map(|cut| cut.message.name()), Some(name), "{}", &body[..end]);
        }
    }
}

#[test]
fn empty_fields_are_not_available() {
    for info in Message::MESSAGES.iter().filter(|info| !["query", "unknown"].contains(&info.name)) {
        let id = info.id.unwrap().to_string();
        let empty =
            Nmea::new().decode(line(&if id.len() == 3 { format!("GP{id}") } else { id }).as_bytes()).unwrap();
        assert_eq!(Some(empty.message), Message::with_defaults(info.name));
    }
    let body = "GPRMC,,V,,,,,,,,,,N";
    let Message::Rmc(rmc) = packet(body).message else { panic!() };
    assert_eq!((rmc.time, rmc.latitude, rmc.speed, rmc.date, rmc.variation), Default::default());
    assert_eq!(text(&packet(body)), line(body));
}
