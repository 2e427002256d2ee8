//! For each command, where the value of a field that is left out comes from, and when the device minds a field at all.

use navwire_translate::allstar::commands::Request;
use navwire_translate::{Dialect, Packet, allstar, jupiter};
use serde_json::Value;

/// A field that must not just be zero when it is left out.
pub(super) struct Setting {
    pub(super) key: &'static str,
    /// Its key in the reply to the command's query.
    pub(super) present: Option<&'static str>,
    /// Its factory default, in JSON.
    pub(super) factory: Option<&'static str>,
    /// Whether the command, with these fields, makes the device use it.
    pub(super) is_used: fn(&Value) -> bool,
}

const fn required(key: &'static str) -> Setting {
    Setting { key, present: None, factory: None, is_used: |_| true }
}

const fn asked(key: &'static str, present: &'static str) -> Setting {
    Setting { present: Some(present), ..required(key) }
}

const fn same(key: &'static str) -> Setting {
    asked(key, key)
}

impl Setting {
    const fn or(self, factory: &'static str) -> Self {
        Self { factory: Some(factory), ..self }
    }

    const fn when(self, is_used: fn(&Value) -> bool) -> Self {
        Self { is_used, ..self }
    }
}

fn all_required(keys: &[&'static str], is_used: fn(&Value) -> bool) -> Vec<Setting> {
    keys.iter().map(|&key| required(key).when(is_used)).collect()
}

const CLOCK: [&str; 6] = ["year", "month", "day", "hour", "minute", "second"];
const ALL_SATELLITES: &str =
    "[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32]";
const PORT_9600_8N1: &str =
    r#"{"width":"eight","stop_bits":"one","parity":"none","rate":"bps9600","prescale":0,"postscale":0}"#;

/// The settings of a command, and the query whose reply has their present values.
pub(super) fn of(command: &Packet) -> (Vec<Setting>, Option<Packet>) {
    match command.dialect() {
        Dialect::JupiterCommand => {
            let (settings, id) = of_jupiter(command.name());
            (settings, id.map(|id| jupiter::request::query(id).into()))
        }
        Dialect::AllstarCommand => {
            let (settings, query) = of_allstar(command.name());
            (settings, query.map(|query| allstar::CommandPacket::new(query(Request::default())).into()))
        }
        Dialect::AllstarSentence => (all_required(of_allstar_sentence(command.name()), |_| true), None),
        _ => (Vec::new(), None),
    }
}

/// The factory defaults are those of table 4-1 and section 3.5.2.
fn of_jupiter(name: &str) -> (Vec<Setting>, Option<u16>) {
    let always = |keys: &[&'static str]| (all_required(keys, |_| true), None);
    let user = |settings| (settings, Some(1012));
    match name {
        "initialise" => {
            let groups = [
                all_required(&["gps_week", "gps_time_s"], |fields| fields["gps_time_valid"] == true),
                all_required(&CLOCK, |fields| fields["utc_time_valid"] == true),
                all_required(&["latitude_rad", "longitude_rad"], |fields| fields["position_valid"] == true),
                all_required(&["altitude_m"], |fields| fields["altitude_valid"] == true),
                all_required(&["ground_speed_mps", "course_rad"], |fields| fields["velocity_valid"] == true),
                all_required(&["climb_mps"], |fields| fields["climb_valid"] == true),
            ];
            (groups.into_iter().flatten().collect(), None)
        }
        "user_datum" => always(&["datum", "semi_major_whole_m", "inverse_flattening_whole", "shift_m"]),
        "select_datum" => (vec![same("datum").or("0")], Some(1000)),
        "elevation_mask" => user(vec![asked("angle_rad", "elevation_mask_rad").or("0.175")]),
        "select_candidates" => user(vec![same("candidates").or(ALL_SATELLITES)]),
        "dgps_control" => user(vec![
            asked("disable", "dgps_disabled").or("false"),
            asked("timeout_s", "correction_timeout_s"),
        ]),
        "cold_start_control" => user(vec![
            asked("disable", "cold_start_disabled").or("false"),
            asked("timeout_s", "cold_start_timeout_s").or("300"),
        ]),
        "set_validity_criteria" => user(vec![same("criteria").or(
            r#"{"altitude_not_used":false,"dgps":false,"dr_measurements":false,"concurrent_calibration":false,
            "gps_only":false,"min_satellites":0,"max_horizontal_error_m":100,"max_vertical_error_m":150}"#,
        )]),
        "user_altitude" => (
            all_required(&["altitude_m"], |fields| {
                fields["clear_ram"] == false && fields["clear_eeprom"] == false
            }),
            None,
        ),
        "set_platform" => user(vec![same("platform").or(r#""default""#)]),
        "navigation_configuration" => user(vec![
            same("held_altitude_disabled").or("false"),
            same("track_smoothing_disabled").or("false"),
            same("position_pinning_disabled").or("false"),
            same("low_quality_disabled").or("false"),
            same("jamming_detection").or("false"),
        ]),
        "set_frequency_standard" => (vec![same("parameters")], Some(1110)),
        "set_power_management" => (vec![same("duty_cycle_s")], Some(1117)),
        "set_serial_ports" => {
            let port = |key, is_used: fn(&Value) -> bool| same(key).or(PORT_9600_8N1).when(is_used);
            let first = port("port1", |fields| fields["port1_valid"] == true);
            (vec![first, port("port2", |fields| fields["port2_valid"] == true)], Some(1130))
        }
        "set_protocol" => always(&["protocol"]),
        "factory_calibration" => always(&["temperature_c", "frequency_error_ppm"]),
        "rtcm_data" => always(&["data"]),
        "set_frequency_table" => (vec![same("table")], Some(1160)),
        _ => always(&[]),
    }
}

type Query = fn(Request) -> allstar::Command;

/// Its manual gives few factory defaults.
fn of_allstar(name: &str) -> (Vec<Setting>, Option<Query>) {
    let always = |keys: &[&'static str]| (all_required(keys, |_| true), None);
    let status = |setting| (vec![setting], Some(allstar::Command::RequestReceiverStatus as Query));
    match name {
        "deselect_channels" => status(asked("channels", "deselected_channels").or("[]")),
        "deselect_satellites" => status(asked("satellites", "deselected_satellites").or("[]")),
        "mask_angle" => status(asked("angle_rad", "mask_angle_deg")),
        "troposphere_model" => status(asked("off", "troposphere_model_off")),
        "sea_level_model" => status(asked("off", "sea_level_model_off")),
        "set_dgps_configuration" => {
            let (rate, types) = (same("rate_bps").or("9600"), same("retransmitted").or("[]"));
            let settings = vec![same("enabled"), same("dedicated_port"), same("coast_time_s"), rate, types];
            (settings, Some(allstar::Command::RequestDgpsConfiguration))
        }
        "set_datum" => {
            let keys = ["shift_m", "semi_major_m", "inverse_flattening"];
            let mut settings = all_required(&keys, |fields| fields["action"] != "select");
            settings.push(required("datum"));
            (settings, None)
        }
        "set_time" => (all_required(&CLOCK, |fields| fields["action"] == "set_time"), None),
        "almanac_header" => always(&["satellites", "week", "toa_s"]),
        "satellite_almanac" => always(&[
            "prn",
            "af0_s",
            "af1_s_per_s",
            "m0_rad",
            "omega_rad",
            "omega0_rad",
            "sqrt_a_sqrt_m",
            "omega_dot_radps",
            "delta_i_rad",
            "eccentricity",
        ]),
        "set_position" => always(&["height_m", "latitude_rad", "longitude_rad"]),
        "set_base_position" => always(&["station.id", "height_m", "latitude_rad", "longitude_rad"]),
        "start_survey" => always(&["station.id", "duration_h"]),
        "rtcm_data" => always(&["data"]),
        "schedule_correction" => always(&["message_type", "period_s"]),
        "track_satellite" => always(&["prn"]),
        "erase_memory" => always(&["element"]),
        "default_messages" => always(&["ids"]),
        _ => always(&[]),
    }
}

fn of_allstar_sentence(name: &str) -> &'static [&'static str] {
    match name {
        "reprogram" => &["rate_kbaud"],
        "erase_memory" => &["element"],
        "define_waypoint" => &["position", "waypoint"],
        "select_waypoint" => &["waypoint"],
        _ => &[],
    }
}
