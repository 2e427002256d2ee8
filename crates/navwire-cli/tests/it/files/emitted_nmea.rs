//! pynmea2 reads every kind of sentence that the emitter sends.

use navwire_testkit::{Value, json, serde_json};

use super::{Folder, case, on_file, tool};

fn read_by_pynmea2(sentences: &[u8]) -> Vec<Value> {
    let folder = Folder::new();
    let script = folder.file("read.py", include_str!("read_nmea.py"));
    let lines = String::from_utf8(tool(&format!("/usr/bin/python3 {script}"), sentences)).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
#[ignore = "needs pynmea2"]
fn pynmea2_reads_the_values_of_the_epoch() {
    let (lat, lon, time) = (-33.975, -151.175, "12:34:56.250000");
    let expected = json!([
        {"address": "GPRMC", "timestamp": time, "datestamp": "2026-05-01", "status": "A", "latitude": lat, "longitude": lon,
            "spd_over_grnd": 100, "true_course": 126.6, "mag_variation": 12.3, "mag_var_dir": "W"},
        {"address": "GPGGA", "timestamp": time, "latitude": lat, "longitude": lon, "gps_qual": 2, "num_sats": 5,
            "horizontal_dil": 0.9, "altitude": 1000.5, "geo_sep": -21.3},
        {"address": "GPGSA", "mode_fix_type": 3, "sv_id01": 7, "pdop": 1.7, "hdop": 0.9, "vdop": 1.4},
        {"address": "GPGSV", "num_sv_in_view": 1, "sv_prn_num_1": 7, "elevation_deg_1": 40, "azimuth_1": 100, "snr_1": 41},
        {"address": "GPVTG", "true_track": 126.6, "mag_track": 138.9, "spd_over_grnd_kts": 100, "spd_over_grnd_kmph": 185.2, "faa_mode": "D"},
        {"address": "GPZDA", "timestamp": time, "day": 1, "month": 5, "year": 2026},
        {"address": "GPHDT", "heading": 130},
        {"address": "IIROT", "rate_of_turn": -90, "status": "A"},
        {"address": "IIXDR", "data": ["A", "2.5", "D", "PITCH", "A", "-15.0", "D", "ROLL"]},
        {"address": "IIXDR", "data": ["C", "11.5", "C", "AIRTEMP", "P", "0.9081", "B", "BARO", "H", "40.0", "P", "HUMIDITY"]},
        {"address": "PGRMZ", "altitude": 3000, "altitude_unit": "f"},
        {"address": "IIMWV", "wind_angle": 320, "reference": "R", "wind_speed": 20, "wind_speed_units": "N", "status": "A"},
        {"address": "IIMWD", "direction_true": 270, "direction_magnetic": 282.3, "wind_speed_knots": 10, "wind_speed_meters": 5.14},
        {"address": "IIDPT", "depth": 7.5},
        {"address": "IIMTW", "temperature": 18.2, "units": "C"},
        {"address": "IIVHW", "heading_true": 130, "heading_magnetic": 142.3, "water_speed_knots": 6, "water_speed_km": 11.11},
        {"address": "PFLAA", "data": ["A", "", "0", "1000", "-120", "", "", "180", "", "30", "", "A"]},
        {"address": "GPRMB", "status": "A", "cross_track_error": 0.5, "cte_correction_dir": "L", "origin_waypoint_id": "FROM",
            "dest_waypoint_id": "ABC", "dest_lat": 3430, "dest_lon": 15015, "dest_range": 10, "dest_true_bearing": 124},
        {"address": "GPXTE", "warning_flag": "A", "cross_track_err_dist": 0.5, "correction_dir": "L", "dist_units": "N"},
        {"address": "GPAPB", "status_gen": "A", "cross_track_err_mag": 0.5, "dir_steer": "L", "bearing_to_dest": 125,
            "dest_waypoint_id": "ABC", "bearing_pres_dest": 124, "heading_to_dest": 124, "heading_to_dest_type": "T"},
        {"address": "GPWPL", "lat": 3430, "lat_dir": "S", "lon": 15015, "lon_dir": "W", "waypoint_id": "ABC"},
        {"address": "GPWPL", "lat": 3500, "lon": 15000, "waypoint_id": "DEF"},
        {"address": "GPRTE", "data": ["1", "1", "c", "0", "ABC", "DEF"]},
        {"address": "IIHDG", "heading": 21.5},
        {"address": "GPBOD", "bearing_t": 125, "dest": "ABC", "start": "FROM"},
    ]);
    let mut epochs = case("nmea/every-key.jsonl");
    epochs.extend(br#"{"heading_mag_deg":21.5,"guidance":{"origin":"FROM","waypoint":{"name":"ABC"},"desired_track_true_deg":125}}"#);
    let mut read = read_by_pynmea2(&on_file(&["convert", "--to", "nmea"], epochs).ok());
    let number = |value: &Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
    for sentence in expected.as_array().unwrap() {
        let place = read.iter().position(|theirs| theirs["address"] == sentence["address"]);
        let theirs = read.remove(place.unwrap_or_else(|| panic!("no {sentence} in {read:?}")));
        for (key, ours) in sentence.as_object().unwrap() {
            let agrees =
                ours.as_f64().map_or(theirs[key] == *ours, |ours| number(&theirs[key]) == Some(ours));
            assert!(agrees, "{key} of {theirs}");
        }
    }
}
