//! The model-written vectors, against the meanings that they state.

use navwire_northstar::Northstar;
use navwire_northstar::frame::{Catalog, MessageSet};
use navwire_testkit::{Value, assert_close, contracts, encode, hex, json, serde_json, shared, to_json};

use crate::read;

/// For each vector, for each of its frames, values by their paths.
fn meanings() -> Value {
    json!([
        [{
            "position/latitude_deg": 42.0 + 28.20 / 60.0, "position/longitude_deg": -71.0 - 17.35 / 60.0,
            "variation_deg": -15.5, "estimated_error_nm": 0.5, "zone_offset": null,
            "ground_speed_kt": 125.5, "track_true_deg": 270.5, "time": {"hours": 14, "minutes": 5, "seconds": 9},
        }],
        [{"position": null, "variation_deg": null, "estimated_error_nm": null}],
        [{
            "track/identifier": "YSSY", "waypoint_type": "airport",
            "position/latitude_deg": -33.0 - 56.77 / 60.0, "position/longitude_deg": 151.0 + 10.63 / 60.0,
            "variation_deg": -0.0625, "distance_nm": 12.5, "bearing_true_deg": 90.5,
            "time_en_route": {"hours": 0, "minutes": 6, "seconds": 30}, "crosstrack_nm": -0.5,
            "track/leg": "route", "track/waypoint_number": 3, "parallel_offset_nm": -2,
        }],
        [{
            "number": 4, "last": true, "identifier": "BOS", "waypoint_type": "vor", "variation_deg": -16,
            "position/latitude_deg": 42.0 + 21.45 / 60.0, "position/longitude_deg": -70.0 - 59.37 / 60.0,
        }],
        [{
            "gri": 9960, "master/time_of_arrival_us": -1, "master/snr": 255,
            "secondaries/0/time_difference_us": 14026.5, "secondaries/0/snr": 200,
            "secondaries/1/time_difference_us": 25950.1, "secondaries/1/status/low_snr": true, "secondaries/1/snr": 60,
            "secondaries/2/time_difference_us": null, "secondaries/2/status/not_acquired": true,
            "secondaries/3/time_difference_us": null, "secondaries/3/status/not_acquired": true,
            "secondaries/4/time_difference_us": null, "secondaries/4/status/not_acquired": true,
        }],
        [{
            "desired_track_true_deg": 90.5, "pressure_altitude_ft": -300, "cdi_span_nm": 10,
            "indicators": {
                "crosstrack_delta_nm": 3.0 / 128.0,
                "reversed": false, "nav_flag": false, "from_flag": false, "to_flag": true,
                "approach": "off", "waypoint": "flashing", "parallel_track": "on", "message": "off",
            },
            "crosstrack_nm": -0.0625, "distance_nm": 12.5,
        }],
        [{
            "altitude_m": -12, "mode": "differential3d", "hdop": 2.5, "vdop": 4,
            "satellites/0/satellite": {"prn": 32, "azimuth_deg": 359, "elevation_deg": -2, "snr_db": 45.5},
            "satellites/1/satellite": {"prn": 1, "azimuth_deg": 256, "elevation_deg": 90, "snr_db": 28},
            "satellites/2/satellite/prn": null, "satellites/3/satellite/prn": null,
            "satellites/4/satellite": null, "satellites/5/satellite": null, "satellites/6/satellite": null,
            "satellites/7/satellite": null, "satellites/8/satellite": null, "satellites/9/satellite": null,
            "satellites/10/satellite": null, "satellites/11/satellite": null,
            "geometric_integrity_limit_nm": 0.25, "residual_integrity_limit_nm": null, "hfom_nm": 0.03,
        }],
        [{"number": 1, "last": false, "identifier": "ABCDE"}, {"number": 2, "last": true, "identifier": "FGHIJ"}],
    ])
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn every_vector_means_what_it_says_and_encodes_to_its_bytes() {
    let text = String::from_utf8(shared("vectors/northstar.jsonl")).unwrap();
    let meanings: Vec<Vec<serde_json::Map<String, Value>>> = serde_json::from_value(meanings()).unwrap();
    assert_eq!(text.lines().count(), meanings.len());
    for (line, meaning) in text.lines().zip(meanings) {
        let vector: Value = serde_json::from_str(line).unwrap();
        let bytes = hex(vector["hex"].as_str().unwrap());
        contracts::deframing(&Northstar, &bytes, &[]);
        let packets = read(&bytes);
        assert_eq!(packets.len(), meaning.len());
        let frames: Vec<_> = packets.iter().map(|packet| encode(&Northstar, packet)).collect();
        assert_eq!(frames.concat(), bytes);
        for ((packet, frame), values) in packets.iter().zip(frames).zip(meaning) {
            assert_eq!(vector["type"], packet.message.id());
            contracts::lossless(&Northstar, &frame).unwrap();
            let fields = &to_json(packet)["message"][packet.message.name()];
            for (path, expected) in values {
                assert_close(fields.pointer(&format!("/{path}")).expect(&path), &expected, &path);
            }
        }
    }
}
