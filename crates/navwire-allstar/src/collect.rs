//! From messages to epochs: one for each solution, be that in output 20, in 21 or in both.

mod values;

use navwire_model::geodesy::{Datum, Ellipsoid};
use navwire_model::{Epoch, Fix, Gather, Sink};

use crate::commands::{DatumAction, SetDatum};
use crate::messages::{EcefPosition, GeodeticPosition, SatelliteVisibility, SystemMode, TimeSource};
use crate::{Message, Packet};

navwire_model::collector! {
    /// Makes one epoch for each solution, in WGS-84, with the output 33 that goes with it.
    ///
    /// It is delivered when outputs 20, 21 and 33 have all come, or else when a later one does, or at [`flush`](navwire_model::Collect::flush).
    /// Output 33 has no time. It goes with the solution before it, as a Superstar II sends them in that order; one that
    /// has no such solution goes with the next, unless that gets its own.
    ///
    /// Until an output 49 says otherwise, the altitude of output 20 is taken to be above the ellipsoid (*inferred*).
    pub struct Collector(Gatherer) of Packet;
}

/// The state of a [`Collector`], without its epoch.
#[derive(Debug, Clone)]
pub struct Gatherer {
    /// With whether its altitude is above sea level.
    geodetic: Option<(GeodeticPosition, bool)>,
    ecef: Option<EcefPosition>,
    /// With whether it came after the solution.
    visibility: Option<(SatelliteVisibility, bool)>,
    sea_level: bool,
    /// From the last output 49 or 20, as 21 has none. Zero is self-test, but also what a sender that does not report
    /// its state leaves there, so that counts only after some other mode (*inferred*).
    system_mode: Option<SystemMode>,
    /// The last output 49 named no source of time.
    lacks_time: bool,
    leap_seconds: Option<u8>,
    /// From the last output 113.
    stated_leap_seconds: Option<u8>,
    user_datums: [Option<Datum>; 2],
    datum: u8,
}

impl Collector {
    /// Makes a user's datum known. The receiver never reports its parameters, so positions in it are flagged until then.
    pub fn define_datum(&mut self, user: &SetDatum) {
        self.gatherer.define_datum(user);
    }

    /// The datum of the last position: its parameters if known, and its code. That NMEA output uses it too is *inferred*.
    pub fn datum(&self) -> (Option<Datum>, u16) {
        (self.datum_of(self.gatherer.datum), self.gatherer.datum.into())
    }

    /// The parameters of a built-in datum, or of a user's that has been defined.
    pub fn datum_of(&self, code: u8) -> Option<Datum> {
        self.gatherer.datum_of(code)
    }
}

impl Gatherer {
    /// See [`Collector::define_datum`].
    pub fn define_datum(&mut self, user: &SetDatum) {
        let ellipsoid = Ellipsoid {
            semi_major_m: user.semi_major.metres(),
            inverse_flattening: user.inverse_flattening.value(),
        };
        let valid = (6.3e6..=6.4e6).contains(&ellipsoid.semi_major_m)
            && (280.0..=320.0).contains(&ellipsoid.inverse_flattening);
        let slot = self.user_datums.get_mut(usize::from(user.datum.wrapping_sub(1)));
        if let (Some(slot), DatumAction::Define | DatumAction::DefineAndSelect) = (slot, user.action) {
            *slot = valid.then(|| Datum { ellipsoid, shift_m: user.shift.map(|shift| shift.metres()) });
        }
    }

    /// See [`Collector::datum_of`].
    pub fn datum_of(&self, code: u8) -> Option<Datum> {
        self.user_datums
            .get(usize::from(code.wrapping_sub(1)))
            .copied()
            .unwrap_or_else(|| crate::datum(code.into()))
    }

    fn set_mode(&mut self, mode: SystemMode) {
        self.system_mode = (self.system_mode.is_some() || mode != SystemMode::SelfTest).then_some(mode);
    }

    fn is_open(&self) -> bool {
        self.geodetic.is_some() || self.ecef.is_some()
    }

    /// Whether an output 33 has followed the solution.
    fn has_own_satellites(&self) -> bool {
        matches!(self.visibility, Some((_, true)))
    }
}

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self {
        geodetic: None,
        ecef: None,
        visibility: None,
        sea_level: false,
        system_mode: None,
        lacks_time: false,
        leap_seconds: None,
        stated_leap_seconds: None,
        user_datums: [None; 2],
        datum: 0,
    };

    fn uses(packet: &Packet) -> bool {
        matches!(
            packet.message,
            Message::GeodeticPosition(_)
                | Message::EcefPosition(_)
                | Message::SatelliteVisibility(_)
                | Message::ReceiverStatus(_)
                | Message::TimingStatus(_)
        )
    }

    fn push(&mut self, packet: &Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let (leap, adjacent) = (self.leap_seconds, !self.has_own_satellites());
        let differ = |geodetic: &GeodeticPosition, ecef: &EcefPosition| {
            !values::same_solution(geodetic, ecef, leap, adjacent)
        };
        match &packet.message {
            Message::GeodeticPosition(geodetic) => {
                if self.geodetic.is_some() || self.ecef.as_ref().is_some_and(|ecef| differ(geodetic, ecef)) {
                    self.flush(epoch, sink);
                }
                (self.geodetic, self.datum) = (Some((geodetic.clone(), self.sea_level)), geodetic.datum);
                self.set_mode(geodetic.system_mode);
            }
            Message::EcefPosition(ecef) => {
                if self.ecef.is_some()
                    || self.geodetic.as_ref().is_some_and(|(geodetic, _)| differ(geodetic, ecef))
                {
                    self.flush(epoch, sink);
                }
                self.ecef = Some(ecef.clone());
            }
            Message::SatelliteVisibility(visibility) => {
                if self.has_own_satellites() {
                    self.flush(epoch, sink);
                }
                self.visibility = Some((visibility.clone(), self.is_open()));
            }
            Message::ReceiverStatus(status) => {
                let lacks_time = status.time_source == TimeSource::None;
                // A change of state is news about the solutions to come, not about one that waits.
                if self
                    .system_mode
                    .is_some_and(|mode| (mode, self.lacks_time) != (status.system_mode, lacks_time))
                {
                    self.flush(epoch, sink);
                }
                self.sea_level = !status.sea_level_model_off;
                self.set_mode(status.system_mode);
                self.lacks_time = self.system_mode.is_some() && lacks_time;
            }
            Message::TimingStatus(timing) => {
                // Zero is what a receiver has before it gets the UTC parameters (*inferred*).
                self.stated_leap_seconds =
                    u8::try_from(timing.leap_seconds).ok().filter(|leap| (1..100).contains(leap));
                self.leap_seconds = self.stated_leap_seconds.or(self.leap_seconds);
            }
            _ => {}
        }
        if self.geodetic.is_some() && self.ecef.is_some() && self.has_own_satellites() {
            self.flush(epoch, sink);
        }
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let visibility = self.visibility.take();
        if !self.is_open() {
            return;
        }
        let (geodetic, ecef) = (self.geodetic.take(), self.ecef.take());
        values::fix(geodetic.as_ref().map(|(geodetic, _)| geodetic), ecef.as_ref(), self.system_mode, epoch);
        if let Some((geodetic, sea_level)) = &geodetic {
            values::geodetic(geodetic, *sea_level, self.datum_of(geodetic.datum), self.leap_seconds, epoch);
        }
        if let Some(ecef) = &ecef {
            values::ecef(ecef, self.leap_seconds, epoch);
        }
        // The same holds for a count of zero.
        epoch.satellites_used =
            epoch.satellites_used.filter(|&count| count > 0 || self.system_mode.is_some());
        if self.lacks_time && epoch.fix == Some(Fix::None) && epoch.time.is_some() {
            epoch.forget_time(sink);
        }
        epoch.leap_seconds = epoch.leap_seconds.or(self.stated_leap_seconds.filter(|_| epoch.time.is_some()));
        self.leap_seconds = epoch.leap_seconds.or(self.leap_seconds);
        if let Some((visibility, _)) = &visibility {
            values::satellites(visibility, epoch);
        }
        epoch.deliver(sink);
    }
}
