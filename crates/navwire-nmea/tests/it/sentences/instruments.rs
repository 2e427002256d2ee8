//! The sentences of instruments, autopilots and makers, each beside its values.

use navwire_testkit::{Value, json};

pub(super) fn cases() -> Vec<(&'static str, &'static str, Value)> {
    vec![
        (
            "$GPAAM,A,V,0.10,N,WPT*63\r\n",
            "aam",
            json!({
                "circle_entered": "valid", "perpendicular_passed": "invalid", "radius_nm": 0.1,
                "waypoint": "WPT"
            }),
        ),
        (
            "$GPALM,31,1,02,1617,00,50F6,0F,FD98,FD39,A10CF3,81389B,423632,BD913C,148,001*3C\r\n",
            "alm",
            json!({
                "parts": 31, "part": 1, "prn": 2, "week": 1617, "health": 0, "eccentricity": 0x50F6,
                "reference_time": 15, "inclination": 0xFD98, "ascension_rate": 0xFD39,
                "root_semi_major": 0xA10CF3, "perigee": 0x81389B,"ascending_node": 0x423632,
                "mean_anomaly": 0xBD913C,"clock_bias": 0x148, "clock_drift": 1
            }),
        ),
        (
            "$GPAPA,A,A,0.10,R,N,V,A,011,M,DEST*28\r\n",
            "apa",
            json!({
                "status": "valid", "cycle_lock": "valid", "crosstrack_nm": -0.1, "unit": "N",
                "circle_entered": "invalid", "perpendicular_passed": "valid", "desired_track_deg": 11,
                "desired_track_north": "magnetic", "destination": "DEST"
            }),
        ),
        (
            "$GPAPB,A,A,0.10,R,N,V,A,011,M,DEST,012.5,T,014,M,D*47\r\n",
            "apb",
            json!({
                "status": "valid", "cycle_lock": "valid", "crosstrack_nm": -0.1, "unit": "N",
                "circle_entered": "invalid", "perpendicular_passed": "valid", "desired_track_deg": 11,
                "desired_track_north": "magnetic", "destination": "DEST", "bearing_deg": 12.5,
                "bearing_north": "true", "heading_to_steer_deg": 14, "heading_north": "magnetic",
                "mode": "differential"
            }),
        ),
        (
            "$GPBOD,097.0,T,103.2,M,TO,FROM*44\r\n",
            "bod",
            json!({
                "bearing_true_deg": 97.0, "bearing_magnetic_deg": 103.2, "destination": "TO",
                "origin": "FROM"
            }),
        ),
        (
            "$GPBWC,220516,5130.00,N,00045.00,W,213.8,T,218.0,M,0004.6,N,EGLM,A*4A\r\n",
            "bwc",
            json!({
                "latitude_deg": 51.5, "longitude_deg": -0.75, "bearing_true_deg": 213.8,
                "bearing_magnetic_deg": 218.0, "distance_nm": 4.6, "waypoint": "EGLM", "time": "22:05:16",
                "mode": "autonomous"
            }),
        ),
        (
            "$GPBWR,220516,5130.00,N,00045.00,W,213.8,T,218.0,M,0004.6,N,EGLM,D*5E\r\n",
            "bwr",
            json!({
                "latitude_deg": 51.5, "longitude_deg": -0.75, "bearing_true_deg": 213.8,
                "bearing_magnetic_deg": 218.0, "distance_nm": 4.6, "waypoint": "EGLM", "time": "22:05:16",
                "mode": "differential"
            }),
        ),
        (
            "$GPBWW,097.0,T,103.2,M,TO,FROM*4F\r\n",
            "bww",
            json!({
                "bearing_true_deg": 97.0, "bearing_magnetic_deg": 103.2, "destination": "TO",
                "origin": "FROM"
            }),
        ),
        (
            "$SDDBK,7.8,f,2.4,M,1.3,F*12\r\n",
            "dbk",
            json!({
                "imperial_depth_ft": 7.8, "depth_m": 2.4, "nautical_depth_fathoms": 1.3
            }),
        ),
        (
            "$SDDBS,7.8,f,2.4,M,1.3,F*0A\r\n",
            "dbs",
            json!({
                "imperial_depth_ft": 7.8, "depth_m": 2.4, "nautical_depth_fathoms": 1.3
            }),
        ),
        (
            "$SDDBT,7.8,f,2.4,M,1.3,F*0D\r\n",
            "dbt",
            json!({
                "imperial_depth_ft": 7.8, "depth_m": 2.4, "nautical_depth_fathoms": 1.3
            }),
        ),
        (
            "$SDDPT,5.3,-0.4,100*65\r\n",
            "dpt",
            json!({
                "depth_m": 5.3, "offset_m": -0.4, "range_m": 100
            }),
        ),
        (
            "$GNGRS,104148.00,1,2.6,-2.2,,,,,,,,,,0.1,3,7*5A\r\n",
            "grs",
            json!({
                "time": "10:41:48.00", "mode": 1, "residuals_m": [2.6, -2.2, null, null, null, null, null,
                null, null, null, null, 0.1], "system": "galileo", "signal": 7
            }),
        ),
        (
            "$HCHDG,98.3,0.5,E,12.6,W*52\r\n",
            "hdg",
            json!({
                "heading_deg": 98.3, "deviation_deg": 0.5, "variation_deg": -12.6
            }),
        ),
        (
            "$HCHDM,238.5,M*25\r\n",
            "hdm",
            json!({
                "heading_magnetic_deg": 238.5
            }),
        ),
        (
            "$WIMDA,29.75,I,1.0076,B,35.5,C,18.5,C,42.1,12,20.6,C,116.4,T,107.7,M,1.2,N,0.6,M*34\r\n",
            "mda",
            json!({
                "imperial_pressure_inhg": 29.75, "pressure_bar": 1.0076, "air_temperature_c": 35.5,
                "water_temperature_c": 18.5, "relative_humidity_pct": 42.1, "absolute_humidity_pct": 12,
                "dew_point_c": 20.6, "direction_true_deg": 116.4, "direction_magnetic_deg": 107.7,
                "speed_kt": 1.2, "metric_speed_mps": 0.6
            }),
        ),
        (
            "$INMTW,17.9,C*1B\r\n",
            "mtw",
            json!({
                "temperature_c": 17.9
            }),
        ),
        (
            "$WIMWD,328.2,T,326.8,M,11.2,N,5.8,M*61\r\n",
            "mwd",
            json!({
                "direction_true_deg": 328.2, "direction_magnetic_deg": 326.8, "speed_kt": 11.2,
                "metric_speed_mps": 5.8
            }),
        ),
        (
            "$WIMWV,57.5,R,13.0,K,A*23\r\n",
            "mwv",
            json!({
                "angle_deg": 57.5, "kind": "apparent", "speed": 13.0, "unit": "kilometres_per_hour",
                "status": "valid"
            }),
        ),
        (
            "$HEROT,-12.5,A*30\r\n",
            "rot",
            json!({
                "rate_dpm": -12.5, "status": "valid"
            }),
        ),
        (
            "$AGRSA,-3.9,A,2.5,V*71\r\n",
            "rsa",
            json!({
                "starboard_deg": -3.9, "starboard_status": "valid", "port_deg": 2.5,
                "port_status": "invalid"
            }),
        ),
        (
            "$HETHS,77.52,E*2E\r\n",
            "ths",
            json!({
                "heading_true_deg": 77.52, "mode": "estimated"
            }),
        ),
        (
            "$RATTM,02,1.43,170.5,T,0.16,264.4,R,1.42,-36.9,N,BUOY,T,R,120000.00,M*7F\r\n",
            "ttm",
            json!({
                "number": 2, "distance": 1.43, "bearing_deg": 170.5, "bearing_north": "true", "speed": 0.16,
                "course_deg": 264.4, "course_north": "relative", "closest_distance": 1.42,
                "closest_time_min": -36.9, "unit": "knots", "name": "BUOY", "status": "tracking",
                "reference": "R", "time": "12:00:00.00", "acquisition": "M"
            }),
        ),
        (
            "$GPTXT,02,01,07,ANTENNA OK*30\r\n",
            "txt",
            json!({
                "parts": 2, "part": 1, "kind": 7, "text": "ANTENNA OK"
            }),
        ),
        (
            "$VDVBW,6.1,-0.2,A,5.9,0.3,V,0.4,A,-0.5,V*5A\r\n",
            "vbw",
            json!({
                "water_ahead_kt": 6.1, "water_across_kt": -0.2, "water_status": "valid",
                "ground_ahead_kt": 5.9, "ground_across_kt": 0.3, "ground_status": "invalid",
                "stern_water_across_kt": 0.4, "stern_water_status": "valid", "stern_ground_across_kt": -0.5,
                "stern_ground_status": "invalid"
            }),
        ),
        (
            "$VWVHW,231.3,T,229.9,M,6.6,N,12.3,K*67\r\n",
            "vhw",
            json!({
                "heading_true_deg": 231.3, "heading_magnetic_deg": 229.9, "speed_kt": 6.6,
                "metric_speed_kmh": 12.3
            }),
        ),
        (
            "$VWVLW,900.5,N,545.6,N,1109.4,N,393.6,N*70\r\n",
            "vlw",
            json!({
                "water_total_nm": 900.5, "water_trip_nm": 545.6, "ground_total_nm": 1109.4,
                "ground_trip_nm": 393.6
            }),
        ),
        (
            "$IIVWR,045,L,10.0,N,5.1,M,18.5,K*41\r\n",
            "vwr",
            json!({
                "angle_deg": -45, "speed_kt": 10.0, "metric_speed_mps": 5.1, "hourly_speed_kmh": 18.5
            }),
        ),
        (
            "$GPWNC,200.00,N,370.40,K,TO,FROM*47\r\n",
            "wnc",
            json!({
                "distance_nm": 200.0, "metric_distance_km": 370.4, "destination": "TO", "origin": "FROM"
            }),
        ),
        (
            "$HCXDR,A,17.1,D,PITCH,G,367,,MAGX*79\r\n",
            "xdr",
            json!({
                "readings": [{"kind": "A", "value": 17.1, "unit": "D", "name": "PITCH", "digits": "2.1"}, {"kind": "G",
                "value": 367, "unit": "", "name": "MAGX", "digits": "3.0"}]
            }),
        ),
        (
            "$GPZFO,145832.12,042359.17,FROM*7B\r\n",
            "zfo",
            json!({
                "time": "14:58:32.12", "duration": 42359.17, "waypoint": "FROM"
            }),
        ),
        (
            "$GPZTG,145832.12,312359,TO*42\r\n",
            "ztg",
            json!({
                "time": "14:58:32.12", "duration": 312359, "waypoint": "TO"
            }),
        ),
        (
            "$PASHR,085335.000,224.19,T,-01.26,0.83,0.05,0.101,0.113,0.267,1,0*03\r\n",
            "pashr",
            json!({
                "time": "08:53:35.000", "heading_true_deg": 224.19, "roll_deg": -1.26, "pitch_deg": 0.83,
                "heave_m": 0.05, "roll_accuracy_deg": 0.101, "pitch_accuracy_deg": 0.113,
                "heading_accuracy_deg": 0.267, "aiding": 1, "inertial_status": 0
            }),
        ),
        (
            "$PFLAA,1,500,-250,40,1,4B1234,90,3,45,-1.5,D,0,6,-71.2*4A\r\n",
            "pflaa",
            json!({
                "alarm": "low", "north_m": 500, "east_m": -250, "relative_height_m": 40, "id_kind": "icao",
                "id": "4B1234", "track_true_deg": 90, "turn_rate_dps": 3, "speed_mps": 45,
                "climb_mps": -1.5, "aircraft_type": 13, "no_track": 0, "source": 6, "signal_db": -71.2
            }),
        ),
        (
            "$PFLAU,3,1,2,1,2,-30,41,-32,755,A25703*3F\r\n",
            "pflau",
            json!({
                "received": 3, "transmitting": 1, "gps": 2, "power": 1, "alarm": "important",
                "relative_bearing_deg": -30, "alarm_type": 0x41, "relative_height_m": -32,
                "distance_m": 755, "id": "A25703"
            }),
        ),
        (
            "$PGRME,9.1,M,15.0,M,12.0,M*21\r\n",
            "pgrme",
            json!({
                "horizontal_error_m": 9.1, "vertical_error_m": 15.0, "spherical_error_m": 12.0
            }),
        ),
        (
            "$PGRMM,NAD27 Canada*2F\r\n",
            "pgrmm",
            json!({
                "datum": "NAD27 Canada"
            }),
        ),
        (
            "$PGRMZ,-15,f,2*03\r\n",
            "pgrmz",
            json!({
                "altitude_ft": -15, "dimensions": 2
            }),
        ),
        (
            "$PQGSA,A,3,01,13,,,,,,,,,,,1.5,0.7,1.3,4*3E\r\n",
            "pqgsa",
            json!({
                "gsa": {"selection": "automatic", "fix": "three_d", "satellites": [1, 13, null, null, null,
                null, null, null, null, null, null, null], "pdop": 1.5, "hdop": 0.7, "vdop": 1.3,
                "system": "beidou", "digits": "1.1 1.1 1.1"}
            }),
        ),
        (
            "$PQGSV,2,1,05,03,63,188,32,0,5*5A\r\n",
            "pqgsv",
            json!({
                "parts": 2, "part": 1, "in_view": 5, "satellites": [{"prn": 3, "elevation_deg": 63,
                "azimuth_deg": 188, "cn0_dbhz": 32, "digits": "2.0 3.0 2.0"}], "signal": 0, "system": "qzss"
            }),
        ),
    ]
}
