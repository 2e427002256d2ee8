//! The sentences of instruments: heading, attitude, air, wind and water.

use navwire_frame::units::Feet;
use navwire_frame::{List, Text};
use navwire_model::geodesy::bearing as within_a_turn;
use navwire_model::{Sink, Vetted};

use super::{bearing, knots, number, send, send_as};
use crate::Packet;
use crate::fields::Decimal;
use crate::messages::{
    Dpt, Hdg, Hdt, Mtw, Mwd, Mwv, Pgrmz, Reading, Rot, SpeedUnit, Status, Vhw, WindKind, Xdr,
};

/// The talker of integrated instruments.
const TALKER: &[u8; 2] = b"II";

/// Whether [`emit`] has anything to send.
pub(super) fn are_in(epoch: &Vetted<'_>) -> bool {
    let mut any = false;
    emit(epoch, &mut |_: &mut Packet| any = true);
    any
}

fn reading(kind: &[u8], value: Option<f64>, decimals: u8, unit: &[u8], name: &[u8]) -> Option<Reading> {
    let value = Some(Decimal::rounded(value?, decimals)?);
    Some(Reading {
        kind: Text::from_bytes(kind)?,
        value,
        unit: Text::from_bytes(unit)?,
        name: Text::from_bytes(name)?,
    })
}

fn transducers<const N: usize>(readings: [Option<Reading>; N], sink: &mut impl Sink<Packet>) {
    if let Some(readings) =
        List::from_items(readings.into_iter().flatten()).filter(|readings| !readings.is_empty())
    {
        send_as(TALKER, sink, Xdr { readings });
    }
}

pub(super) fn emit(epoch: &Vetted<'_>, sink: &mut impl Sink<Packet>) {
    let (heading_true, heading_magnetic) =
        (bearing(epoch.true_heading(), 1), bearing(epoch.magnetic_heading(), 1));
    if heading_true.is_some() {
        send(sink, Hdt { heading_true });
    }
    if epoch.heading_mag_deg.is_some() {
        send_as(
            TALKER,
            sink,
            Hdg { heading: heading_magnetic, deviation: None, variation: number(epoch.variation(), 1) },
        );
    }
    if let Some(rate) = epoch.turn_rate_dps {
        send_as(TALKER, sink, Rot { rate: number(Some(rate * 60.0), 1), status: Some(Status::Valid) });
    }
    transducers(
        [reading(b"A", epoch.pitch_deg, 1, b"D", b"PITCH"), reading(b"A", epoch.roll_deg, 1, b"D", b"ROLL")],
        sink,
    );
    let air = [
        reading(b"C", epoch.oat_c, 1, b"C", b"AIRTEMP"),
        reading(b"P", epoch.static_pressure_hpa.map(|hpa| hpa / 1000.0), 4, b"B", b"BARO"),
        reading(b"H", epoch.humidity_pct, 1, b"P", b"HUMIDITY"),
    ];
    transducers(air, sink);
    // A barometer alone is a boat's, and no altimeter.
    if let Some(altitude) = epoch.alt_pressure_m.or(epoch.alt_baro_m).and(epoch.pressure_altitude()) {
        let feet = Feet::<f64>::from_metres(altitude).map(|feet| feet.raw);
        send(sink, Pgrmz { altitude: number(feet, 0), dimensions: Some(2) });
    }
    if epoch.wind_apparent_speed_mps.or(epoch.wind_apparent_angle_deg).is_some() {
        let (angle, speed) =
            (bearing(epoch.wind_apparent_angle_deg, 1), knots(epoch.wind_apparent_speed_mps, 1));
        let (kind, unit, status) = (Some(WindKind::Apparent), Some(SpeedUnit::Knots), Some(Status::Valid));
        send_as(TALKER, sink, Mwv { angle, kind, speed: speed.map(|speed| speed.raw), unit, status });
    }
    if epoch.wind_speed_mps.or(epoch.wind_direction_deg).is_some() {
        let magnetic = epoch
            .wind_direction_deg
            .zip(epoch.variation())
            .map(|(wind, variation)| within_a_turn(wind - variation));
        let (direction_true, direction_magnetic) =
            (bearing(epoch.wind_direction_deg, 1), bearing(magnetic, 1));
        let (speed, metric_speed) = (knots(epoch.wind_speed_mps, 1), number(epoch.wind_speed_mps, 2));
        send_as(TALKER, sink, Mwd { direction_true, direction_magnetic, speed, metric_speed });
    }
    if epoch.depth_m.is_some() {
        send_as(TALKER, sink, Dpt { depth: number(epoch.depth_m, 2), offset: None, range: None });
    }
    if epoch.water_temperature_c.is_some() {
        send_as(TALKER, sink, Mtw { temperature: number(epoch.water_temperature_c, 1) });
    }
    if let Some(speed) = epoch.water_speed_mps {
        let metric_speed = number(Some(speed * 3.6), 2);
        send_as(
            TALKER,
            sink,
            Vhw { heading_true, heading_magnetic, speed: knots(Some(speed), 2), metric_speed },
        );
    }
}
