//! The instruments beside the receiver: compass, log, sounder, wind and air. Each keeps its own pace.

use navwire_frame::List;
use navwire_model::geodesy::bearing;
use navwire_model::{Epoch, Fix};

use crate::Message;
use crate::messages::{Depth, Mode, Reading, Status, WindKind};

/// A value of one kind of sentence. Where several give the same, the first listed is preferred.
#[derive(Debug, Clone, Copy)]
pub(super) enum Slot {
    HdtHeading,
    ThsHeading,
    PashrHeading,
    HdgHeading,
    HdmHeading,
    VhwHeading,
    VhwMagneticHeading,
    Variation,
    PashrPitch,
    PashrRoll,
    XdrPitch,
    XdrRoll,
    TurnRate,
    DbtDepth,
    DptDepth,
    DbkDepth,
    DbsDepth,
    MtwTemperature,
    MdaWaterTemperature,
    XdrWaterTemperature,
    VhwSpeed,
    VbwSpeed,
    MwvSpeed,
    MwvAngle,
    VwrSpeed,
    VwrAngle,
    MwdSpeed,
    MwdDirection,
    MwdMagneticDirection,
    MdaSpeed,
    MdaDirection,
    MdaMagneticDirection,
    TrueMwvSpeed,
    TrueMwvAngle,
    MdaPressure,
    MdaTemperature,
    MdaHumidity,
    XdrPressure,
    XdrTemperature,
    XdrHumidity,
    Altitude,
    HorizontalError,
    VerticalError,
}

const SLOTS: usize = Slot::VerticalError as usize + 1;

/// Two seconds of a busy line.
const BACKLOG: usize = if cfg!(target_os = "none") { 8 } else { 64 };

/// One value of a sentence.
#[derive(Debug, Clone, Copy)]
pub(super) struct Value(Slot, f64);

/// The values of one instant.
#[derive(Debug, Clone)]
struct Values {
    /// One bit a slot.
    present: u64,
    values: [f64; SLOTS],
}

impl Values {
    const NONE: Self = Self { present: 0, values: [0.0; SLOTS] };

    fn set(&mut self, index: usize, value: f64) {
        self.present |= 1 << index;
        self.values.get_mut(index).into_iter().for_each(|place| *place = value);
    }

    fn first(&self, slots: &[Slot]) -> Option<f64> {
        slots
            .iter()
            .find(|&&slot| self.present >> slot as usize & 1 != 0)
            .map(|&slot| self.values[slot as usize])
    }
}

/// An epoch gets the reading that is next to its position: the last before it from an instrument that speaks
/// first, and otherwise the first after it.
#[derive(Debug, Clone)]
pub(super) struct Sensors {
    open: Values,
    /// Newer readings of what the open epoch has already.
    waiting: Values,
    /// The slots that have come ahead of the position in every cycle so far.
    leading: u64,
    /// The first readings of a stream that would each end an epoch, until it shows whether there are positions.
    backlog: List<Value, BACKLOG>,
    /// Whether Garmin's other sentences and FLARM's have come, which says what the altitude of PGRMZ is.
    is_garmin: bool,
    is_flarm: bool,
}

/// Hands `put` each value of a sentence. Returns false for one that is no instrument's.
fn read(message: &Message, mut put: impl FnMut(Slot, Option<f64>)) -> bool {
    use Slot::*;
    let is_valid = |status| status == Some(Status::Valid);
    let depth = |depth: &Depth| {
        let by_feet = depth.imperial_depth.map(|depth| depth.metres());
        depth
            .depth
            .map(|depth| depth.metres())
            .or(by_feet)
            .or(depth.nautical_depth.map(|depth| depth.metres()))
    };
    macro_rules! value {
        ($field:expr) => {
            $field.map(|quantity| quantity.value())
        };
        ($field:expr, $($other:expr),*; $get:ident) => {
            $field.map(|quantity| quantity.$get())$(.or($other.map(|quantity| quantity.$get())))*
        };
    }
    match message {
        Message::Hdt(hdt) => put(HdtHeading, value!(hdt.heading_true)),
        Message::Hdm(hdm) => put(HdmHeading, value!(hdm.heading_magnetic)),
        Message::Ths(ths) => {
            put(ThsHeading, value!(ths.heading_true).filter(|_| ths.mode == Some(Mode::Autonomous)))
        }
        Message::Hdg(hdg) => {
            let heading = value!(hdg.heading).filter(|heading| (0.0..=360.0).contains(heading));
            put(HdgHeading, heading.map(|heading| bearing(heading + value!(hdg.deviation).unwrap_or(0.0))));
            put(Variation, value!(hdg.variation));
        }
        Message::Pashr(pashr) => {
            put(PashrHeading, value!(pashr.heading_true));
            put(PashrPitch, value!(pashr.pitch));
            put(PashrRoll, value!(pashr.roll));
        }
        Message::Rot(rot) => {
            put(TurnRate, value!(rot.rate).filter(|_| is_valid(rot.status)).map(|rate| rate / 60.0))
        }
        Message::Dpt(dpt) => put(DptDepth, value!(dpt.depth)),
        Message::Dbt(dbt) => put(DbtDepth, depth(dbt)),
        Message::Dbk(dbk) => put(DbkDepth, depth(dbk)),
        Message::Dbs(dbs) => put(DbsDepth, depth(dbs)),
        Message::Mtw(mtw) => put(MtwTemperature, value!(mtw.temperature)),
        Message::Vhw(vhw) => {
            put(VhwHeading, value!(vhw.heading_true));
            put(VhwMagneticHeading, value!(vhw.heading_magnetic));
            put(VhwSpeed, value!(vhw.speed, vhw.metric_speed; mps));
        }
        Message::Vbw(vbw) => {
            put(VbwSpeed, vbw.water_ahead.filter(|_| is_valid(vbw.water_status)).map(|speed| speed.mps()))
        }
        // Older instruments end before the status.
        Message::Mwv(mwv) if mwv.status.is_none() || is_valid(mwv.status) => {
            let (speed, angle) = match mwv.kind {
                Some(WindKind::Apparent) => (MwvSpeed, MwvAngle),
                Some(WindKind::True) => (TrueMwvSpeed, TrueMwvAngle),
                _ => return true,
            };
            put(
                speed,
                value!(mwv.speed).zip(mwv.unit.and_then(|unit| unit.mps())).map(|(speed, unit)| speed * unit),
            );
            put(angle, value!(mwv.angle).map(from_the_bow));
        }
        Message::Mwv(_) => {}
        Message::Vwr(vwr) => {
            put(VwrSpeed, value!(vwr.speed, vwr.metric_speed, vwr.hourly_speed; mps));
            put(VwrAngle, value!(vwr.angle).map(from_the_bow));
        }
        Message::Mwd(mwd) => {
            put(MwdSpeed, value!(mwd.metric_speed, mwd.speed; mps));
            put(MwdDirection, value!(mwd.direction_true));
            put(MwdMagneticDirection, value!(mwd.direction_magnetic));
        }
        Message::Mda(mda) => {
            put(MdaSpeed, value!(mda.metric_speed, mda.speed; mps));
            put(MdaDirection, value!(mda.direction_true));
            put(MdaMagneticDirection, value!(mda.direction_magnetic));
            put(MdaPressure, value!(mda.pressure, mda.imperial_pressure; hpa));
            put(MdaTemperature, value!(mda.air_temperature));
            put(MdaWaterTemperature, value!(mda.water_temperature));
            put(MdaHumidity, value!(mda.relative_humidity));
        }
        Message::Xdr(xdr) => {
            xdr.readings.iter().filter_map(transducer).for_each(|(slot, value)| put(slot, Some(value)))
        }
        Message::Pgrmz(pgrmz) => put(Altitude, pgrmz.altitude.map(|altitude| altitude.metres())),
        Message::Pgrme(pgrme) => {
            put(HorizontalError, value!(pgrme.horizontal_error));
            put(VerticalError, value!(pgrme.vertical_error));
        }
        _ => return false,
    }
    true
}

/// An angle to port is negative in some sentences. Anything further out is left as it is, to be found impossible.
fn from_the_bow(angle: f64) -> f64 {
    if (-180.0..0.0).contains(&angle) { angle + 360.0 } else { angle }
}

/// What a reading of XDR is, by the names that instruments are seen to use (*inferred*).
pub(super) fn transducer(reading: &Reading) -> Option<(Slot, f64)> {
    let (name, value) = (reading.name.as_bytes(), reading.value?.value());
    let names = |words: &[&str]| {
        words.iter().any(|word| {
            name.windows(word.len().max(1)).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
        })
    };
    Some(match (reading.kind.as_bytes(), reading.unit.as_bytes()) {
        (b"A", b"D" | b"") if names(&["RATE"]) => return None,
        (b"A", b"D" | b"") if names(&["PITCH", "PTCH", "TRIM"]) && !names(&["TAB", "PROP"]) => {
            (Slot::XdrPitch, value)
        }
        (b"A", b"D" | b"") if names(&["ROLL", "HEEL"]) => (Slot::XdrRoll, value),
        (b"C", b"C") if names(&["AIR", "OUTSIDE"]) => (Slot::XdrTemperature, value),
        (b"C", b"C") if names(&["WATER", "WTHI"]) && !names(&["ENG", "COOL"]) => {
            (Slot::XdrWaterTemperature, value)
        }
        (b"P", b"B") if names(&["BARO", "ATMOS"]) => (Slot::XdrPressure, value * 1000.0),
        (b"P", b"P") if names(&["BARO", "ATMOS"]) => (Slot::XdrPressure, value / 100.0),
        (b"H", b"P") if !names(&["INSIDE"]) => (Slot::XdrHumidity, value),
        _ => return None,
    })
}

impl Sensors {
    pub(super) const NONE: Self = Self {
        open: Values::NONE,
        waiting: Values::NONE,
        leading: u64::MAX,
        backlog: List::new(),
        is_garmin: false,
        is_flarm: false,
    };

    /// Hands `each` the values of a sentence. Returns false for one that is no instrument's.
    pub(super) fn values(message: &Message, mut each: impl FnMut(Value)) -> bool {
        read(message, |slot, value| value.into_iter().for_each(|value| each(Value(slot, value))))
    }

    /// Whether a reading of its kind waits, and would be replaced.
    pub(super) fn waits_with(&self, Value(slot, _): Value) -> bool {
        self.waiting.present >> slot as usize & 1 != 0
    }

    /// Sets a value aside, if it or one before it would end an epoch and there is room.
    pub(super) fn set_aside(&mut self, value: Value) -> bool {
        (!self.backlog.is_empty() || self.waits_with(value)) && self.backlog.push(value).is_ok()
    }

    pub(super) fn take_backlog(&mut self) -> List<Value, BACKLOG> {
        core::mem::take(&mut self.backlog)
    }

    pub(super) fn has_backlog(&self) -> bool {
        !self.backlog.is_empty()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.present == 0
    }

    pub(super) fn has_waiting(&self) -> bool {
        self.waiting.present != 0
    }

    /// Notes what a sentence shows of the equipment on the line.
    pub(super) fn recognise(&mut self, message: &Message) {
        self.is_garmin |= matches!(message, Message::Pgrme(_) | Message::Pgrmm(_));
        self.is_flarm |= matches!(message, Message::Pflau(_) | Message::Pflaa(_));
    }

    pub(super) fn take(&mut self, Value(slot, value): Value) {
        let is_new = self.open.present >> slot as usize & 1 == 0;
        if is_new { &mut self.open } else { &mut self.waiting }.set(slot as usize, value);
    }

    /// What waits has turned out to be of the open instant.
    pub(super) fn absorb(&mut self) {
        let mut present = core::mem::take(&mut self.waiting.present);
        while present != 0 {
            let index = present.trailing_zeros() as usize;
            self.open.set(index, self.waiting.values.get(index).copied().unwrap_or_default());
            present &= present - 1;
        }
    }

    /// Goes on to the next epoch, which starts with what waits.
    pub(super) fn advance(&mut self) {
        self.open.present = 0;
        self.absorb();
    }

    /// A cycle has begun with a position. What came before it counts only for an instrument that always speaks first.
    pub(super) fn begin_cycle(&mut self) {
        self.absorb();
        self.leading &= self.open.present;
        self.open.present = self.leading;
    }

    /// After a pause, whatever comes is the start of a cycle.
    pub(super) fn forget_order(&mut self) {
        self.leading = u64::MAX;
    }

    /// Adds the values to an epoch that has its solution.
    pub(super) fn write(&self, epoch: &mut Epoch) {
        use Slot::*;
        if self.is_empty() {
            return;
        }
        let first = |slots: &[Slot]| self.open.first(slots);
        let variation = first(&[Variation]).or(epoch.variation_deg);
        let to_true = |magnetic: Option<f64>| Some(bearing(magnetic? + variation?));
        epoch.variation_deg = epoch.variation_deg.or(variation);
        let compass = first(&[HdgHeading, HdmHeading]);
        epoch.heading_mag_deg = compass.or(first(&[VhwMagneticHeading]));
        epoch.heading_true_deg = first(&[HdtHeading, ThsHeading, PashrHeading])
            .or(to_true(compass))
            .or(first(&[VhwHeading]))
            .or(to_true(epoch.heading_mag_deg));
        (epoch.pitch_deg, epoch.roll_deg) = (first(&[PashrPitch, XdrPitch]), first(&[PashrRoll, XdrRoll]));
        epoch.turn_rate_dps = first(&[TurnRate]);

        epoch.depth_m = first(&[DbtDepth, DptDepth, DbkDepth, DbsDepth]);
        epoch.water_temperature_c = first(&[MtwTemperature, MdaWaterTemperature, XdrWaterTemperature]);
        epoch.water_speed_mps = first(&[VhwSpeed, VbwSpeed]);
        epoch.wind_apparent_speed_mps = first(&[MwvSpeed, VwrSpeed]);
        epoch.wind_apparent_angle_deg = first(&[MwvAngle, VwrAngle]);
        epoch.wind_speed_mps = first(&[MwdSpeed, MdaSpeed, TrueMwvSpeed]);
        epoch.wind_direction_deg = first(&[MwdDirection, MdaDirection])
            .or(to_true(first(&[MwdMagneticDirection, MdaMagneticDirection])))
            .or_else(|| Some(bearing(first(&[TrueMwvAngle])? + epoch.heading_true_deg?)));
        epoch.static_pressure_hpa = first(&[MdaPressure, XdrPressure]);
        epoch.oat_c = first(&[MdaTemperature, XdrTemperature]);
        epoch.humidity_pct = first(&[MdaHumidity, XdrHumidity]);

        epoch.horizontal_error_m = epoch.horizontal_error_m.or(first(&[HorizontalError]));
        epoch.vertical_error_m = epoch.vertical_error_m.or(first(&[VerticalError]));
        if self.is_flarm || !self.is_garmin {
            epoch.alt_pressure_m = first(&[Altitude]);
        } else if epoch.fix == Some(Fix::ThreeD) {
            epoch.alt_msl_m = epoch.alt_msl_m.or(first(&[Altitude]));
        }
    }
}
