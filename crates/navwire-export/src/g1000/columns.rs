//! The columns of the flight log, with the names, units and widths of a Garmin TXi's.
//!
//! Garmin publishes no description. The meanings are inferred from a recorded log, in which `HDG`, `TRK`, `CRS` and
//! `WptBrg` are magnetic, `WndDr` is true, `NormAc` is 0 in level flight, and `HCDI` is positive with the needle to
//! the right. It shows neither the signs of `LatAc` and `VCDI`, nor the words `NAV1`, `3D`, `2D` and `NoSoln`.

use navwire_model::geodesy::bearing;
use navwire_model::{Augmentation, Engine, Fix, NeedleSource, Vetted};

use crate::text::fixed;
use crate::units::{FOOT_M, FOOT_PER_MINUTE_MPS, GALLON_L, INCH_HPA, KNOT_MPS, NAUTICAL_MILE_M, PSI_HPA};

pub(super) const ENGINES: u8 = 2;
pub(super) const CYLINDERS: usize = 8;
/// Those of the first engine that every log has columns for.
const USUAL_CYLINDERS: usize = 4;

/// The keys that have columns, and those whose columns hold them only together with the variation.
pub(crate) const KEYS: &str = "time time_of_day_s fix augmentation lat_deg lon_deg alt_baro_m qnh_hpa alt_msl_m oat_c \
    ias_mps ground_speed_mps climb_baro_mps pitch_deg roll_deg accel_right_g accel_down_g accel_forward_g heading_mag_deg \
    track_mag_deg voltage_v tanks.level_l engines.number engines.fuel_flow_lph engines.fuel_pressure_hpa \
    engines.oil_temperature_c engines.oil_pressure_hpa engines.manifold_hpa engines.rpm engines.power_pct engines.cht_c \
    engines.egt_c alt_hae_m tas_mps needles.source needles.course_mag_deg needles.lateral_pct needles.vertical_pct \
    radio.nav_khz wind_speed_mps wind_direction_deg guidance.waypoint.name guidance.distance_m variation_deg \
    autopilot.engaged climb_mps horizontal_integrity_m alt_pressure_m aircraft.airborne";
pub(crate) const TRUE_KEYS: &str = "heading_true_deg track_true_deg guidance.bearing_true_deg";

type Read = Box<dyn Fn(&Vetted<'_>) -> Option<String> + Send>;
type Gauge = Box<dyn Fn(&Engine) -> Option<f32> + Send>;

pub(super) struct Column {
    pub(super) name: String,
    pub(super) unit: &'static str,
    /// With the blanks in front.
    pub(super) width: usize,
    /// It is left out of a log in which it has no value.
    pub(super) is_optional: bool,
    pub(super) read: Read,
}

fn text(
    name: &str,
    unit: &'static str,
    width: usize,
    read: impl Fn(&Vetted<'_>) -> Option<String> + Send + 'static,
) -> Column {
    Column { name: name.into(), unit, width, is_optional: false, read: Box::new(read) }
}

/// The model has nothing for it.
fn blank(name: &str, unit: &'static str, width: usize) -> Column {
    text(name, unit, width, |_| None)
}

/// `read` gives the value in the model's unit.
fn number(
    name: &str,
    unit: &'static str,
    (width, decimals): (usize, usize),
    read: impl Fn(&Vetted<'_>) -> Option<f64> + Send + 'static,
) -> Column {
    let (size, zero) = match unit {
        "ft" | "ft Baro" | "ft msl" | "ft wgs" => (FOOT_M, 0.0),
        "kt" => (KNOT_MPS, 0.0),
        "fpm" => (FOOT_PER_MINUTE_MPS, 0.0),
        "nm" => (NAUTICAL_MILE_M, 0.0),
        "inch" | "Hg" => (INCH_HPA, 0.0),
        "psi" => (PSI_HPA, 0.0),
        "gals" | "gph" => (GALLON_L, 0.0),
        "deg F" => (1.0 / 1.8, 32.0),
        "MHz" => (1000.0, 0.0),
        "fsd" => (100.0, 0.0),
        _ => (1.0, 0.0),
    };
    text(name, unit, width, move |epoch| {
        Some(fixed(read(epoch).filter(|value| value.is_finite())? / size + zero, decimals))
    })
}

/// The columns between the clock's and `LogIdx`.
pub(super) fn leading() -> Vec<Column> {
    let tank = |place: usize| move |it: &Vetted<'_>| it.tanks.get(place)?.level_l.map(f64::from);
    let mut columns = vec![
        text("AtvWpt", "ident", 7, |it| it.guidance.as_ref()?.waypoint.as_ref()?.name.as_deref().map(ident)),
        number("Latitude", "degrees", (13, 7), |it| Some((**it).position()?.0)),
        number("Longitude", "degrees", (13, 7), |it| Some((**it).position()?.1)),
        number("AltB", "ft Baro", (8, 1), |it| it.baro_altitude()),
        number("BaroA", "inch", (6, 2), |it| it.qnh_hpa),
        number("AltMSL", "ft msl", (8, 1), |it| it.alt_msl_m),
        number("OAT", "deg C", (6, 1), |it| it.oat_c),
        number("IAS", "kt", (7, 2), |it| it.ias_mps),
        number("GndSpd", "kt", (7, 2), |it| it.ground_speed_mps),
        number("VSpd", "fpm", (8, 2), |it| it.climb_baro_mps),
        number("Pitch", "deg", (7, 2), |it| it.pitch_deg),
        number("Roll", "deg", (7, 2), |it| it.roll_deg),
        number("LatAc", "G", (6, 2), |it| it.accel_right_g),
        number("NormAc", "G", (7, 2), |it| Some(it.accel_down_g? - 1.0)),
        number("HDG", "deg", (6, 1), |it| it.magnetic_heading()),
        number("TRK", "deg", (6, 1), |it| it.magnetic_track()),
        number("bus1volts", "volts", (10, 1), |it| it.voltage_v),
        blank("alt1amps", "amps", 9),
        number("FQtyL", "gals", (7, 2), tank(0)),
        number("FQtyR", "gals", (7, 2), tank(1)),
        blank("FQtyLlbs", "lbs", 9),
        blank("FQtyRlbs", "lbs", 9),
    ];
    columns.extend((1..=ENGINES).flat_map(engine));
    columns.extend(navigation());
    columns
}

/// The one between `SysTime` and `LogCheck`.
pub(super) fn trailing() -> Column {
    number("LonAc", "G", (6, 2), |it| it.accel_forward_g)
}

fn engine(wanted: u8) -> Vec<Column> {
    let gauge = |name: &str, unit, form, read: Gauge| {
        let column = number(&format!("E{wanted} {name}"), unit, form, move |it| {
            let (_, engine) =
                (1..).zip(&it.engines).find(|(place, it)| it.number.unwrap_or(*place) == wanted)?;
            read(engine).map(f64::from)
        });
        Column { is_optional: wanted > 1, ..column }
    };
    let cylinders = |name: &'static str, list: fn(&Engine) -> &[Option<f32>]| {
        (0..CYLINDERS).map(move |place| {
            let name = format!("{name}{}", place + 1);
            let column = gauge(&name, "deg F", (8, 2), Box::new(move |it| *list(it).get(place)?));
            Column { is_optional: column.is_optional || place >= USUAL_CYLINDERS, ..column }
        })
    };
    let mut columns = vec![
        gauge("FFlow", "gph", (9, 2), Box::new(|it| it.fuel_flow_lph)),
        gauge("FPres", "psi", (9, 2), Box::new(|it| it.fuel_pressure_hpa)),
        gauge("OilT", "deg F", (8, 2), Box::new(|it| it.oil_temperature_c)),
        gauge("OilP", "psi", (8, 2), Box::new(|it| it.oil_pressure_hpa)),
        gauge("MAP", "Hg", (7, 2), Box::new(|it| it.manifold_hpa)),
        gauge("RPM", "rpm", (7, 1), Box::new(|it| it.rpm)),
        gauge("%Pwr", "%", (8, 0), Box::new(|it| it.power_pct)),
    ];
    columns.extend(cylinders("CHT", |it| &it.cht_c));
    columns.push(gauge("CHT CLD", "deg F/min", (11, 0), Box::new(|_| None)));
    columns.extend(cylinders("EGT", |it| &it.egt_c));
    columns
}

fn navigation() -> Vec<Column> {
    let flag = |flag: bool| f64::from(u8::from(flag));
    vec![
        number("AltGPS", "ft wgs", (8, 1), |it| it.alt_hae_m),
        number("TAS", "kt", (4, 0), |it| it.tas_mps),
        text("HSIS", "enum", 5, |it| match it.needles.as_ref()?.source? {
            NeedleSource::Gps => Some("GPS1".into()),
            NeedleSource::Vor | NeedleSource::Ils => Some("NAV1".into()),
            _ => None,
        }),
        number("CRS", "deg", (7, 1), |it| it.needles.as_ref()?.course_mag_deg.map(f64::from)),
        number("NAV1", "MHz", (7, 2), |it| it.radio.as_ref()?.nav_khz.map(f64::from)),
        blank("NAV2", "MHz", 7),
        number("HCDI", "fsd", (7, 3), |it| needle(it, it.needles.as_ref()?.lateral_pct)),
        number("VCDI", "fsd", (7, 3), |it| needle(it, it.needles.as_ref()?.vertical_pct)),
        number("WndSpd", "kt", (7, 2), |it| it.wind_speed_mps),
        number("WndDr", "deg", (6, 1), |it| it.wind_direction_deg),
        number("WptDst", "nm", (7, 1), |it| it.guidance.as_ref()?.distance_m),
        number("WptBrg", "deg", (7, 1), |it| {
            Some(bearing(it.guidance.as_ref()?.bearing_true_deg? - it.variation()?))
        }),
        number("MagVar", "deg", (7, 1), |it| it.variation()),
        number("AfcsOn", "bool", (7, 0), move |it| it.autopilot.as_ref()?.engaged.map(flag)),
        blank("RollM", "enum", 6),
        blank("PitchM", "enum", 7),
        blank("RollC", "deg", 6),
        blank("PitchC", "deg", 7),
        number("VSpdG", "fpm", (6, 1), |it| it.climb_mps),
        text("GPSfix", "enum", 7, |it| fix(it).map(String::from)),
        blank("HAL", "mt", 5),
        blank("VAL", "mt", 6),
        blank("HPLwas", "mt", 7),
        number("HPLfd", "mt", (6, 1), |it| Some((it.horizontal_integrity_m? * 10.0).ceil() / 10.0)),
        blank("VPLwas", "mt", 7),
        number("AltPress", "ft", (9, 1), |it| it.pressure_altitude()),
        number("OnGrnd", "bool", (7, 0), move |it| Some(flag(!it.aircraft.as_ref()?.airborne?))),
    ]
}

/// The model says where the aircraft is, and the log where the needle is. With a doubtful fix it is flagged.
fn needle(epoch: &Vetted<'_>, deviation_pct: Option<f32>) -> Option<f64> {
    deviation_pct.filter(|_| epoch.warnings().next().is_none()).map(|deviation| -f64::from(deviation))
}

/// A doubtful fix is none here.
fn fix(epoch: &Vetted<'_>) -> Option<&'static str> {
    epoch.fix.map(drop).or(epoch.lat_deg.map(drop))?;
    Some(match (epoch.solution(), epoch.augmentation) {
        (Fix::ThreeD, Some(Augmentation::Differential | Augmentation::RtkFloat | Augmentation::RtkFixed)) => {
            "3DDiff"
        }
        (Fix::ThreeD, _) => "3D",
        (Fix::TwoD, _) => "2D",
        _ => "NoSoln",
    })
}

/// The log has no quoting, so a name keeps only what cannot part cells or start a formula.
fn ident(name: &str) -> String {
    let is_safe = |at: usize, it: char| {
        it.is_ascii_alphanumeric() || (at > 0 && matches!(it, '-' | '+' | '.' | '/' | ' '))
    };
    name.trim().chars().enumerate().map(|(at, it)| if is_safe(at, it) { it } else { '_' }).collect()
}
