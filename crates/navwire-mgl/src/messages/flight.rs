//! Air data and attitude.

use navwire_frame::units::{
    Celsius, Degrees, DegreesPerSecond, Feet, FeetPerMinute, Gravities, Hectopascals, KilometresPerHour,
    Number, Percent,
};
use navwire_frame::{Scalar, wire};

/// Message 1: air data and the clock.
#[wire]
pub struct PrimaryFlight {
    /// Altitude at the standard setting.
    pub pressure_altitude: Feet<i32>,
    /// Altitude at the local setting.
    pub baro_altitude: Feet<i32>,
    /// Indicated airspeed.
    pub indicated_airspeed: KilometresPerHour<u16, 10>,
    /// True airspeed.
    pub true_airspeed: KilometresPerHour<u16, 10>,
    /// Angle of attack.
    pub angle_of_attack: Degrees<i16, 10>,
    /// Vertical speed, up positive.
    pub vertical_speed: FeetPerMinute<i16>,
    /// Pressure at the altimeter's sensor.
    pub static_pressure: Hectopascals<u16, 10>,
    /// The local setting.
    pub qnh: Hectopascals<u16, 10>,
    /// Outside air temperature; meaningless without `oat_sensor`.
    pub oat: Celsius<i16>,
    /// Relative humidity.
    #[wire(none = 0xFF)]
    pub humidity: Option<Percent<u8>>,
    /// A flight is under way.
    pub flight_active: bool,
    /// An outside air temperature sensor is fitted.
    pub oat_sensor: bool,
    /// A humidity sensor is fitted.
    pub humidity_sensor: bool,
    #[wire(bits = 5)]
    pub reserved: u8,
    /// Hour on the clock that the pilot sets, which has no zone.
    pub hour: u8,
    /// Minute on that clock.
    pub minute: u8,
    /// Second on that clock. Real units begin each minute with second 60 of the minute before.
    pub second: u8,
    /// Day of the month.
    pub day: u8,
    /// Month.
    pub month: u8,
    /// Year in two digits.
    pub year: u8,
    /// Whole hours since take-off.
    pub flight_hours: u8,
    /// Further minutes since take-off.
    pub flight_minutes: u8,
}

impl PrimaryFlight {
    /// The outside air temperature, if there is a sensor for it.
    pub fn measured_oat(&self) -> Option<Celsius<i16>> {
        self.oat_sensor.then_some(self.oat)
    }
}

/// Message 3: attitude, accelerations and rates. The flags say which are measured.
#[wire]
pub struct Attitude {
    /// Compass heading.
    pub heading_magnetic: Degrees<u16, 10>,
    /// Nose up is positive.
    pub pitch: Degrees<i16, 10>,
    /// Right wing down is positive.
    pub bank: Degrees<i16, 10>,
    /// Yaw from a reference that may drift. Real units send whole degrees, where the manual has tenths.
    pub yaw: Degrees<i16>,
    /// Rate of turn.
    pub turn_rate: DegreesPerSecond<i16, 10>,
    /// The slip ball, from -50 at the left to 50 at the right.
    pub slip: i16,
    /// Acceleration, down positive.
    pub acceleration_down: Gravities<i16, 100>,
    /// Acceleration, right positive.
    pub acceleration_right: Gravities<i16, 100>,
    /// Acceleration, forward positive.
    pub acceleration_forward: Gravities<i16, 100>,
    /// Rate of bank, right positive.
    pub bank_rate: GyroRate,
    /// Rate of pitch, up positive.
    pub pitch_rate: GyroRate,
    /// Rate of yaw, right positive.
    pub yaw_rate: GyroRate,
    /// A magnetic compass is fitted.
    pub compass: bool,
    /// An attitude reference is fitted.
    pub ahrs: bool,
    /// A GPS receiver is working.
    pub gps: bool,
    /// The attitude reference is out of its range, or otherwise not to be trusted.
    pub ahrs_compromised: bool,
    /// The attitude comes from GPS, not from gyros.
    pub attitude_from_gps: bool,
    /// The right and forward accelerations are measured.
    pub accelerations_measured: bool,
    /// The three rates are measured.
    pub rates_measured: bool,
    #[wire(bits = 25)]
    pub reserved: u32,
}

/// A rate in hundredths of a degree a second below 150, and in tenths from there on.
pub type GyroRate = DegreesPerSecond<TwoScale>;

/// The number inside a [`GyroRate`].
#[wire(irregular)]
#[derive(Copy, Eq)]
pub struct TwoScale {
    /// As on the wire.
    pub code: i16,
}

/// The first code of the coarse scale.
const KNEE: f64 = 15_000.0;

impl Number for TwoScale {
    const WHOLE: bool = false;

    fn to_f64(self) -> f64 {
        let code = f64::from(self.code);
        if code.abs() < KNEE { code / 100.0 } else { (code - (KNEE - KNEE / 10.0).copysign(code)) / 10.0 }
    }

    fn from_f64(rate: f64) -> Option<Self> {
        let code = if rate.abs() * 100.0 < KNEE {
            rate * 100.0
        } else {
            rate * 10.0 + (KNEE - KNEE / 10.0).copysign(rate)
        };
        i16::from_f64(code).map(|code| Self { code })
    }
}

impl Scalar for TwoScale {
    const WIDTH: usize = 16;
    const SIGNED: bool = true;

    #[inline]
    fn from_raw(raw: i64) -> Self {
        Self { code: raw as i16 }
    }

    fn to_raw(self) -> i64 {
        self.code.into()
    }
}
